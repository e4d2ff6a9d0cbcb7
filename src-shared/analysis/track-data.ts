import type { Point, Vector } from '../gnss/geodesy';

/**
 * Fixes in order of time, with NaN for what is missing. Positions are on the ellipsoid's surface, so that height
 * cannot leak into them.
 */
export type TrackData = Record<
  't' | 'utc' | 'x' | 'y' | 'z' | 'altMsl' | 'altEllipsoid' | 'speed',
  Float64Array
>;

/** The truth that accuracy is measured against. */
export type Reference =
  { kind: 'point'; name: string; point: Point } | { kind: 'track'; name: string; track: TrackData };

export type Height = 'altMsl' | 'altEllipsoid';
export const HEIGHT_NAMES: Record<Height, string> = {
  altMsl: 'above sea level',
  altEllipsoid: 'above the ellipsoid',
};

const FAR_BELOW_M = -1000;

/** Towards the far side of the Earth the tangent plane folds back, and a wrong reference would look close. */
export function unfolded(offset: Vector): Vector {
  if (offset[2] > FAR_BELOW_M) return offset;
  const [distance, bearing] = [Math.hypot(...offset), Math.atan2(offset[0], offset[1])];
  return [distance * Math.sin(bearing), distance * Math.cos(bearing), 0];
}

export function placeOf({ x, y, z }: TrackData, at: number): Vector {
  return [x[at]!, y[at]!, z[at]!];
}

/** The index of the first value that is at least `wanted`, or the length. */
export function firstAtLeast(sorted: Float64Array, wanted: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
