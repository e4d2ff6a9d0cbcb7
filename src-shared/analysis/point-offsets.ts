import { toEcef, type LocalFrame } from '../gnss/geodesy';
import type { Offsets } from './position-errors';
import { FAR_BELOW_M, unfolded } from './track-data';

/**
 * Fills in the offsets of some fixes from a frame's origin, and from a level. This is `frame.offsetOf` written out,
 * since the loop is half over before V8 has compiled the functions that it would call.
 */
export function measureOffsets(
  frame: LocalFrame,
  level: number,
  { lat, lon, height }: Record<'lat' | 'lon' | 'height', Float64Array>,
  { east, north, up }: Omit<Offsets, 't'>,
): void {
  const { origin, axes } = frame;
  const { 0: toEast, 1: toNorth, 2: toUp } = axes;
  for (let at = 0; at < east.length; at++) {
    const place = toEcef(lat[at]!, lon[at]!, 0);
    const x = place[0] - origin[0];
    const y = place[1] - origin[1];
    const z = place[2] - origin[2];
    east[at] = toEast[0] * x + toEast[1] * y;
    north[at] = toNorth[0] * x + toNorth[1] * y + toNorth[2] * z;
    up[at] = height[at]! - level;
    if (toUp[0] * x + toUp[1] * y + toUp[2] * z > FAR_BELOW_M) continue;
    const far = unfolded(frame.offsetOf(place));
    east[at] = far[0];
    north[at] = far[1];
  }
}
