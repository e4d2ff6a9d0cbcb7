import { KNOT } from '@shared/gnss/geodesy';
import { DAY_MS } from '@shared/gnss/gps-time';
import { blankEpoch, type Epoch, type Fix } from '@shared/navigation/epoch';
import { sentenceBodies } from '@shared/navigation/epoch-sentences';
import type { Observer } from '@shared/pipeline/pipeline';
import { bytesToText } from '@shared/protocol/bytes';
import { withChecksum } from '@shared/protocol/envelope';

/** One position of a GPX or RTKLIB file. */
export interface TrackPoint extends Partial<
  Pick<
    Epoch,
    'altMsl' | 'altEllipsoid' | 'speed' | 'course' | 'satellitesUsed' | 'pdop' | 'hdop' | 'vdop' | 'dgps'
  >
> {
  utc: number | null;
  lat: number;
  lon: number;
  fix: Fix;
}

/** Takes a track file's text piece by piece, and gives the points that each piece completed. */
export interface TrackParser {
  push(text: string): TrackPoint[];
  /** Throws if the file gave no point. */
  end(): TrackPoint[];
}

/** The years that RMC's two digits can stand for. */
export const TRACK_TIMES = { from: Date.UTC(1981, 0, 1), to: Date.UTC(2080, 0, 1) };
const STYLE = { withMode: true, minuteDecimals: 8 };
/** GGA cannot give a height above the ellipsoid without one above sea level, so this sentence of our own does. */
const HEIGHT_SENTENCE = 'PSKYH';
const [GGA_ALTITUDE, GGA_SEPARATION] = [9, 11];
const FASTEST_KNOTS = 99_999;

/** A decimal number within limits; null for any other text. */
export function numberIn(text: string | undefined, least: number, most: number): number | null {
  const value = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text ?? '') ? Number(text) : NaN;
  return value >= least && value <= most ? value : null;
}

/** A point as NMEA, in which form it takes the same way as any log: into tabs, figures, exports and replays. */
export function sentencesOf({ utc, ...point }: TrackPoint): string {
  const timeOfDay = utc === null ? null : Math.round(utc) % DAY_MS;
  const date = utc === null ? null : Math.round(utc) - timeOfDay!;
  const epoch: Epoch = { ...blankEpoch(0, 0), ...point, valid: point.fix !== 'none', timeOfDay, date };
  if (epoch.speed !== null && epoch.speed / KNOT > FASTEST_KNOTS) epoch.speed = null;
  const { altMsl, altEllipsoid } = epoch;
  // A reference is finer than the decimetres that a receiver writes.
  const gga = sentenceBodies('GGA', epoch, STYLE)[0]!.split(',');
  gga[GGA_ALTITUDE] = altMsl?.toFixed(4) ?? '';
  gga[GGA_SEPARATION] = altMsl === null || altEllipsoid === null ? '' : (altEllipsoid - altMsl).toFixed(4);
  return [
    ...sentenceBodies('RMC', epoch, STYLE),
    gga.join(','),
    ...sentenceBodies('GSA', epoch, STYLE),
    ...(altMsl === null && altEllipsoid !== null ? [`${HEIGHT_SENTENCE},${altEllipsoid.toFixed(4)}`] : []),
  ]
    .map((body) => `${withChecksum(body)}\r\n`)
    .join('');
}

/** Gives each epoch the height that `sentencesOf` could not put into GGA. */
export function withEllipsoidHeights(observer: Observer): Observer {
  let height: number | null = null;
  return {
    message(t, message, frame) {
      if (message.status === 'unknown' && frame.checksum === 'good') {
        const [address, value] = bytesToText(frame.bytes, frame.start + 1, frame.bodyEnd).split(',');
        if (address === HEIGHT_SENTENCE) height = Number(value);
      }
      observer.message?.(t, message, frame);
    },
    epoch(epoch) {
      if (epoch.valid) epoch.altEllipsoid ??= height;
      height = null;
      observer.epoch?.(epoch);
    },
  };
}

/** Text that was copied from a page or a terminal, with plain spaces for no-break ones, and no colour codes. */
export function plainText(text: string): string {
  return text.replace(/\xc2?\xa0/g, ' ').replace(/\p{Cc}\[[\d;]{0,40}m/gu, '');
}
