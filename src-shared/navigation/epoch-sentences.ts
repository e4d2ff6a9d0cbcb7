import type { Epoch } from './epoch';
import { KNOT } from '../gnss/geodesy';
import { formatDate, formatTimeOfDay } from '../gnss/gps-time';
import { satelliteOfKey, type System } from '../gnss/satellite';

export type EpochSentence = 'GGA' | 'GLL' | 'GSA' | 'GSV' | 'RMC' | 'VTG' | 'ZDA';

export interface NmeaStyle {
  /** NMEA 3.0 ends GLL, RMC and VTG with a mode; 2.2 does not. */
  withMode: boolean;
  minuteDecimals: number;
}

const TALKERS: Record<System, string> = {
  gps: 'GP',
  sbas: 'GP',
  glonass: 'GL',
  galileo: 'GA',
  beidou: 'GB',
  qzss: 'GP',
  navic: 'GI',
};

function fixed(value: number | null, decimals: number, width = 0): string {
  return value === null ? '' : value.toFixed(decimals).padStart(value < 0 ? 0 : width, '0');
}

function coordinate(
  angle: number | null,
  hemispheres: string,
  degreeDigits: number,
  decimals: number,
): string {
  if (angle === null) return ',';
  const perMinute = 10 ** decimals;
  const counts = Math.round(Math.abs(angle) * 60 * perMinute);
  const degrees = Math.floor(counts / (60 * perMinute));
  const minutes = (counts % (60 * perMinute)) / perMinute;
  return `${fixed(degrees, 0, degreeDigits)}${fixed(minutes, decimals, decimals + 3)},${hemispheres[angle < 0 ? 1 : 0]}`;
}

function byTalker<Item extends { system: System }>(
  items: readonly Item[],
): [talker: string, items: Item[]][] {
  const talkers = new Set(['GP', ...items.map(({ system }) => TALKERS[system])]);
  return [...talkers].map((talker) => [talker, items.filter(({ system }) => TALKERS[system] === talker)]);
}

function gsaBodies(epoch: Epoch): string[] {
  const fixType = !epoch.valid ? '1' : epoch.fix === '3d' ? '3' : epoch.fix === 'unknown' ? '' : '2';
  const dops = [epoch.pdop, epoch.hdop, epoch.vdop].map((dop) => fixed(dop, 1));
  return byTalker(epoch.used.map(satelliteOfKey)).map(([talker, used]) => {
    const channels = Array.from({ length: 12 }, (_, channel) => fixed(used[channel]?.prn ?? null, 0, 2));
    return [`${talker}GSA`, 'A', fixType, ...channels, ...dops].join(',');
  });
}

function gsvBodies(epoch: Epoch): string[] {
  return byTalker(epoch.sky.satellites).flatMap(([talker, satellites]) => {
    const parts = Math.max(1, Math.ceil(satellites.length / 4));
    return Array.from({ length: parts }, (_, part) => {
      const blocks = satellites
        .slice(part * 4, part * 4 + 4)
        .flatMap(({ prn, elevation, azimuth, snr }) => [
          fixed(prn, 0, 2),
          fixed(elevation, 0, 2),
          fixed(azimuth === null ? null : Math.round(azimuth) % 360, 0, 3),
          fixed(snr, 0, 2),
        ]);
      return [`${talker}GSV`, parts, part + 1, fixed(satellites.length, 0, 2), ...blocks].join(',');
    });
  });
}

/** What an epoch says in one type of sentence, without `$` and checksum. */
export function sentenceBodies(
  type: EpochSentence,
  epoch: Epoch,
  { withMode, minuteDecimals }: NmeaStyle,
): string[] {
  if (type === 'GSA') return gsaBodies(epoch);
  if (type === 'GSV') return gsvBodies(epoch);
  const { valid, altMsl, altEllipsoid, speed } = epoch;
  const time = epoch.timeOfDay === null ? '' : formatTimeOfDay(epoch.timeOfDay).replaceAll(':', '');
  const [year = '', month = '', day = ''] = epoch.date === null ? [] : formatDate(epoch.date).split('-');
  const position = `${coordinate(epoch.lat, 'NS', 2, minuteDecimals)},${coordinate(epoch.lon, 'EW', 3, minuteDecimals)}`;
  const [quality, letter] = !valid
    ? [0, 'N']
    : epoch.fix === 'dr'
      ? [6, 'E']
      : epoch.dgps
        ? [2, 'D']
        : [1, 'A'];
  const mode = withMode ? `,${letter}` : '';
  const status = valid ? 'A' : 'V';
  const knots = fixed(speed === null ? null : speed / KNOT, 2);
  const course = fixed(epoch.course, 2);
  switch (type) {
    case 'GGA': {
      const separation = fixed(altMsl === null || altEllipsoid === null ? null : altEllipsoid - altMsl, 1);
      return [
        `GPGGA,${time},${position},${quality},${fixed(epoch.satellitesUsed, 0, 2)},${fixed(epoch.hdop, 1)},${fixed(altMsl, 1)},M,${separation},M,,0000`,
      ];
    }
    case 'GLL':
      return [`GPGLL,${position},${time},${status}${mode}`];
    case 'RMC':
      return [
        `GPRMC,${time},${status},${position},${knots},${course},${day}${month}${year.slice(2)},,${mode}`,
      ];
    case 'VTG':
      return [`GPVTG,${course},T,,M,${knots},N,${fixed(speed === null ? null : speed * 3.6, 1)},K${mode}`];
    case 'ZDA':
      return [`GPZDA,${time.slice(0, 6)},${day},${month},${year},00,00`];
  }
}
