import { EARTH_RATE } from '@shared/gnss/kepler';
import { dot, toEcef, type Vector } from '@shared/gnss/geodesy';
import { utcToGps } from '@shared/gnss/gps-time';
import { L1_HZ, LIGHT_SPEED } from '@shared/gnss/signal';
import { hasPosition } from '@shared/navigation/epoch';
import { hasState } from '@shared/protocol/sirf-binary/channel-state';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import { withParity } from '@shared/protocol/sirf-binary/subframe';
import { positionFromElements } from './constellation';
import { broadcastEphemeris } from './orbit-store';
import { velocityOf, type Snapshot } from './snapshot';

const SUBFRAME_S = 6;
const PREAMBLE = 0x8b0000;
const LONGEST_TIME_IN_TRACK_MS = 30_000;

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

function channelsOf({
  epoch,
  states,
}: Snapshot): { prn: number; snr: number | null; state: number; channel: number }[] {
  return epoch.sky.satellites
    .map(({ prn, snr }, channel) => ({ prn, snr, state: states.get(prn) ?? 0, channel }))
    .filter(({ state }) => hasState(state, 'ephemeris') && hasState(state, 'codeLock'));
}

/** The way that a signal has come, over which the Earth has turned a little. */
function rangeTo(place: Vector, positionAt: (tow: number) => Vector, tow: number): number {
  let range = 0;
  for (let round = 0; round < 3; round++) {
    const [x, y, z] = positionAt(tow - range / LIGHT_SPEED);
    const turn = (EARTH_RATE * range) / LIGHT_SPEED;
    const way = minus([x + y * turn, y - x * turn, z], place);
    range = Math.sqrt(dot(way, way));
  }
  return range;
}

/** The ranges that would give the epoch's position, with no atmosphere. */
export function measurements(snapshot: Snapshot): Uint8Array[] {
  const { epoch, utc, clock } = snapshot;
  if (!hasPosition(epoch)) return [];
  const tow = utcToGps(utc).towMs / 1000;
  const place = toEcef(epoch.lat, epoch.lon, epoch.altEllipsoid ?? 0);
  const velocity = velocityOf(epoch);
  return channelsOf(snapshot).map((channel) => {
    const ephemeris = broadcastEphemeris(channel.prn, utc);
    const positionAt = (time: number): Vector => positionFromElements(ephemeris, time);
    const range = rangeTo(place, positionAt, tow);
    const rate = range - rangeTo(minus(place, velocity), positionAt, tow - 1);
    const pseudorange = range + LIGHT_SPEED * clock.bias;
    return encodePayload('MID28', {
      ...channel,
      receiverTime: tow + clock.bias,
      pseudorange,
      carrierPhase: pseudorange,
      carrierFrequency: rate + (clock.drift * LIGHT_SPEED) / L1_HZ,
      timeInTrack: Math.min(LONGEST_TIME_IN_TRACK_MS, snapshot.sinceStartMs),
      deltaRangeInterval: 1000,
      deltaRangeMidTime: 500,
    });
  });
}

export function satelliteStates(snapshot: Snapshot): Uint8Array[] {
  const tow = utcToGps(snapshot.utc).towMs / 1000;
  return channelsOf(snapshot).map(({ prn }) => {
    const ephemeris = broadcastEphemeris(prn, snapshot.utc);
    const [x, y, z] = positionFromElements(ephemeris, tow);
    const [vx, vy, vz] = minus(
      positionFromElements(ephemeris, tow + 0.5),
      positionFromElements(ephemeris, tow - 0.5),
    );
    return encodePayload('MID30', { prn, tow, x, y, z, vx, vy, vz, basis: 'ephemeris' });
  });
}

/** The subframe that has just ended. Subframes 4 and 5 are empty. */
export function subframes(snapshot: Snapshot): Uint8Array[] {
  const count = Math.round(utcToGps(snapshot.utc).towMs / 1000) / SUBFRAME_S;
  if (!Number.isInteger(count)) return [];
  const subframe = ((count + 4) % 5) + 1;
  return channelsOf(snapshot).map(({ prn, channel }) => {
    const digits = broadcastEphemeris(prn, snapshot.utc)
      .data.slice((subframe - 1) * 60)
      .padEnd(60, '0');
    const words = Array.from({ length: 8 }, (_, at) => parseInt(digits.slice(12 + 6 * at, 18 + 6 * at), 16));
    const rawWords = withParity([PREAMBLE, (count << 7) | (subframe << 2), ...words]);
    return encodePayload('MID8', { channel, prn, rawWords });
  });
}
