import { percentile, selectPercentile } from './statistics';

/** Each fix's offset from where it should be, in metres to seven digits. `up` is NaN where a height is missing. */
export interface Offsets {
  t: Float64Array;
  east: Float32Array;
  north: Float32Array;
  up: Float32Array;
}

export interface ErrorFigures {
  count: number;
  cep50: number;
  cep95: number;
  drms2: number;
  max: number;
  bias: { east: number; north: number; horizontal: number };
  vertical: { count: number; bias: number; rms: number; p95: number } | null;
  spatial: { count: number; rms: number; p95: number } | null;
}

export interface ErrorPlots {
  /** Time and horizontal error in turn: the least and the greatest of each stretch. */
  overTime: Float64Array;
  /** The error at each whole percentile from 0 to 100. */
  distribution: number[];
}

const TIME_STRETCHES = 400;

function horizontalErrors({ east, north }: Offsets): Float32Array {
  const errors = new Float32Array(east.length);
  for (let at = 0; at < errors.length; at++) errors[at] = Math.sqrt(east[at]! ** 2 + north[at]! ** 2);
  return errors;
}

export function errorFigures({ east, north, up }: Offsets): ErrorFigures | null {
  const count = east.length;
  if (count === 0) return null;
  // Squares rank as the errors do.
  const [horizontal, vertical, spatial] = [
    new Float32Array(count),
    new Float32Array(count),
    new Float32Array(count),
  ];
  const sum = { east: 0, north: 0, up: 0, horizontal: 0, vertical: 0, spatial: 0 };
  let heights = 0;
  let greatest = 0;
  for (let at = 0; at < count; at++) {
    const square = east[at]! * east[at]! + north[at]! * north[at]!;
    const height = up[at]!;
    sum.east += east[at]!;
    sum.north += north[at]!;
    sum.horizontal += horizontal[at] = square;
    if (square > greatest) greatest = square;
    if (Number.isNaN(height)) continue;
    sum.up += height;
    sum.vertical += vertical[heights] = height * height;
    sum.spatial += spatial[heights++] = square + height * height;
  }
  const ranked = (values: Float32Array, percent: number): number =>
    Math.sqrt(selectPercentile(values, percent));
  const [cep50, cep95] = [ranked(horizontal, 50), ranked(horizontal, 95)];
  const summary = (total: number, squares: Float32Array): { count: number; rms: number; p95: number } => ({
    count: heights,
    rms: Math.sqrt(total / heights),
    p95: ranked(squares.subarray(0, heights), 95),
  });
  return {
    count,
    cep50,
    cep95,
    drms2: 2 * Math.sqrt(sum.horizontal / count),
    max: Math.sqrt(greatest),
    bias: {
      east: sum.east / count,
      north: sum.north / count,
      horizontal: Math.hypot(sum.east, sum.north) / count,
    },
    vertical: heights > 0 ? { ...summary(sum.vertical, vertical), bias: sum.up / heights } : null,
    spatial: heights > 0 ? summary(sum.spatial, spatial) : null,
  };
}

/** Time and value in turn: the least and the greatest of each stretch, with NaN at a gap. */
export function extremesOverTime(
  t: Float64Array,
  values: ArrayLike<number>,
  intervalMs: number,
): Float64Array {
  const points: number[] = [];
  const stretch = Math.ceil(values.length / TIME_STRETCHES);
  const gapMs = Math.max(2.5 * intervalMs, (t.at(-1)! - t[0]!) / TIME_STRETCHES);
  const gapBefore = (at: number): boolean => t[at]! - t[at - 1]! > gapMs;
  for (let start = 0; start < values.length;) {
    let [least, greatest, end] = [start, start, start + 1];
    for (; end < Math.min(values.length, start + stretch) && !gapBefore(end); end++) {
      if (values[end]! < values[least]!) least = end;
      if (values[end]! > values[greatest]!) greatest = end;
    }
    if (start > 0 && gapBefore(start)) points.push(t[start]!, NaN);
    for (const at of new Set([least, greatest].sort((a, b) => a - b))) points.push(t[at]!, values[at]!);
    start = end;
  }
  return Float64Array.from(points);
}

export function errorPlots(offsets: Offsets, intervalMs: number): ErrorPlots {
  const errors = horizontalErrors(offsets);
  const overTime = extremesOverTime(offsets.t, errors, intervalMs);
  errors.sort();
  return { overTime, distribution: Array.from({ length: 101 }, (_, percent) => percentile(errors, percent)) };
}
