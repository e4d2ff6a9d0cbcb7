import type { Outage } from './availability';
import { separation, WALKING_SPEED } from './motion';
import { firstAtLeast, placeOf, type TrackData } from './track-data';

/** Where no speed is reported, a receiver has gone somewhere once it is this far away, or as fast as a cyclist. */
const WANDER = { metres: 10, speed: 4 };

/** Metres from fix to fix. While the receiver stands, its wander is passed over. */
export function distanceOf(track: TrackData): number {
  const { t, speed } = track;
  let [distance, from] = [0, 0];
  for (let at = 1; at < t.length; at++) {
    const step = separation(placeOf(track, from), placeOf(track, at));
    const reported = Math.max(speed[at]!, speed[at - 1] || 0);
    const moves = Number.isNaN(reported)
      ? step >= WANDER.metres || (from === at - 1 && step >= (WANDER.speed * (t[at]! - t[from]!)) / 1000)
      : reported >= WALKING_SPEED || (step >= WANDER.metres && t[at]! - t[at - 1]! > 5000);
    if (!moves) continue;
    distance += step;
    from = at;
  }
  return distance;
}

/** Metres in a straight line from the last fix before each outage to the first after it. */
export function distanceAcross(track: TrackData, outages: readonly Outage[]): number {
  return outages.reduce((sum, { t }) => {
    const after = firstAtLeast(track.t, t);
    if (after === 0 || after === track.t.length) return sum;
    const step = separation(placeOf(track, after - 1), placeOf(track, after));
    const stood = track.speed[after - 1]! < WALKING_SPEED && step < WANDER.metres;
    return stood ? sum : sum + step;
  }, 0);
}
