import { utcOf, type Epoch } from '@shared/navigation/epoch';
import { LocalFrame, RADIANS, toEcef } from '@shared/gnss/geodesy';
import { utcToGps } from '@shared/gnss/gps-time';
import { prnsToMask, textToBytes } from '@shared/protocol/bytes';

/** A field: its offset, its size in bytes, and its value in counts. */
type Field = readonly [offset: number, size: number, value: number | null];

export function payloadOf(mid: number, length: number, fields: readonly Field[]): Uint8Array {
  const bytes = new Uint8Array(length);
  bytes[0] = mid;
  for (const [offset, size, value] of fields) {
    for (let at = 0; at < size; at++) bytes[offset + at] = Math.round(value ?? 0) >>> ((size - 1 - at) * 8);
  }
  return bytes;
}

export function textPayload(mid: number, text: string): Uint8Array {
  return Uint8Array.of(mid, ...textToBytes(text));
}

function scaled(value: number | null, scale: number, limit = Infinity): number {
  return Math.min(limit, (value ?? 0) * scale);
}

function mode1(epoch: Epoch): number {
  return epoch.fix === '3d' ? 4 : epoch.fix === '2d' ? 3 : 0;
}

function navigation(epoch: Epoch, week: number, towMs: number): Uint8Array {
  const { lat, lon, altEllipsoid, speed, course, used } = epoch;
  const placed = lat !== null && lon !== null;
  const position: readonly number[] = placed ? toEcef(lat, lon, altEllipsoid ?? 0) : [];
  const heading = (course ?? 0) * RADIANS;
  const velocity: readonly number[] = placed
    ? new LocalFrame({ lat, lon }).unrotate([
        scaled(speed, Math.sin(heading)),
        scaled(speed, Math.cos(heading)),
        0,
      ])
    : [];
  return payloadOf(2, 41, [
    ...position.map((metres, axis): Field => [1 + axis * 4, 4, metres]),
    ...velocity.map((rate, axis): Field => [13 + axis * 2, 2, rate * 8]),
    [19, 1, mode1(epoch)],
    [20, 1, scaled(epoch.hdop ?? 50, 5, 250)],
    [22, 2, week % 1024],
    [24, 4, towMs / 10],
    [28, 1, used.length],
    ...used.map((prn, channel): Field => [29 + channel, 1, prn]),
  ]);
}

function tracker({ sky }: Epoch, week: number, towMs: number): Uint8Array {
  const channels = sky.satellites.flatMap(({ prn, azimuth, elevation, snr }, channel): Field[] => {
    const at = 8 + channel * 15;
    const samples = Array.from({ length: 10 }, (_, sample): Field => [at + 5 + sample, 1, snr]);
    return [
      [at, 1, prn],
      [at + 1, 1, scaled(azimuth, 2 / 3, 239)],
      [at + 2, 1, scaled(elevation, 2)],
      [at + 3, 2, snr ? 0xbf : 0],
      ...samples,
    ];
  });
  return payloadOf(4, 188, [[1, 2, week % 1024], [3, 4, towMs / 10], [7, 1, 12], ...channels]);
}

function geodetic(epoch: Epoch, week: number, towMs: number): Uint8Array {
  const utc = new Date(utcOf(epoch) ?? 0);
  return payloadOf(41, 91, [
    [1, 2, epoch.valid ? 0 : 1],
    [4, 1, mode1(epoch)],
    [5, 2, week],
    [7, 4, towMs],
    [11, 2, utc.getUTCFullYear()],
    [13, 1, utc.getUTCMonth() + 1],
    [14, 1, utc.getUTCDate()],
    [15, 1, utc.getUTCHours()],
    [16, 1, utc.getUTCMinutes()],
    [17, 2, utc.getTime() % 60_000],
    [19, 4, prnsToMask(epoch.used)],
    [23, 4, scaled(epoch.lat, 1e7)],
    [27, 4, scaled(epoch.lon, 1e7)],
    [31, 4, scaled(epoch.altEllipsoid, 100)],
    [35, 4, scaled(epoch.altMsl, 100)],
    [39, 1, epoch.datum],
    [40, 2, scaled(epoch.speed, 100)],
    [42, 2, scaled(epoch.course, 100)],
    [50, 4, scaled(epoch.horizontalError, 100)],
    [88, 1, epoch.used.length],
    [89, 1, scaled(epoch.hdop, 5, 250)],
  ]);
}

/** The payload of a message that describes an epoch; null for a MID that the simulator does not have. */
export function epochPayload(mid: number, wgs84: Epoch, inDatum: Epoch): Uint8Array | null {
  const { week, towMs } = utcToGps(utcOf(wgs84) ?? 0);
  const { satellites } = wgs84.sky;
  switch (mid) {
    case 2:
      return navigation(wgs84, week, towMs);
    case 4:
      return tracker(wgs84, week, towMs);
    case 7:
      return payloadOf(7, 20, [
        [1, 2, week],
        [3, 4, towMs / 10],
        [7, 1, wgs84.used.length],
        [8, 4, 96_000],
        [16, 4, towMs],
      ]);
    case 13:
      return payloadOf(13, 2 + 5 * satellites.length, [
        [1, 1, satellites.length],
        ...satellites.flatMap(({ prn, azimuth, elevation }, at): Field[] => [
          [2 + at * 5, 1, prn],
          [3 + at * 5, 2, azimuth],
          [5 + at * 5, 2, elevation],
        ]),
      ]);
    case 41:
      return geodetic(inDatum, week, towMs);
    default:
      return null;
  }
}
