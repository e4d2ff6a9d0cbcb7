/** A list of numbers that stays compact at millions of entries. */
export class Samples {
  length = 0;
  private data = new Float64Array(256);

  push(value: number): void {
    if (this.length === this.data.length) this.grow();
    this.data[this.length++] = value;
  }

  get values(): Float64Array {
    return this.data.subarray(0, this.length);
  }

  private grow(): void {
    // Memory costs time only when it is first written, so early copies cost more than spare room does.
    const grown = new Float64Array(this.length * (this.length < 2 ** 20 ? 8 : 2));
    grown.set(this.data);
    this.data = grown;
  }
}

export interface Spread {
  count: number;
  min: number;
  mean: number;
  max: number;
}

/** Count, mean and extremes of values that need not be kept. */
export class Tally {
  count = 0;
  private sum = 0;
  private min = Infinity;
  private max = -Infinity;

  add(value: number | null): void {
    if (value === null) return;
    this.count++;
    this.sum += value;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  include(other: Tally): void {
    this.count += other.count;
    this.sum += other.sum;
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
  }

  get spread(): Spread | null {
    return this.count === 0
      ? null
      : { count: this.count, min: this.min, mean: this.sum / this.count, max: this.max };
  }
}

export function medianOf(countsByValue: ReadonlyMap<number, number>): number | null {
  const counts = [...countsByValue].sort(([a], [b]) => a - b);
  let rank = Math.ceil(counts.reduce((total, [, count]) => total + count, 0) / 2);
  for (const [value, count] of counts) if ((rank -= count) <= 0) return value;
  return null;
}

/** A tally with a median too, for values that come in steps and so are mostly repeats. */
export class Distribution {
  private readonly tally = new Tally();
  private readonly counts = new Map<number, number>();

  add(value: number | null): void {
    if (value === null) return;
    this.tally.add(value);
    this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
  }

  get spread(): (Spread & { median: number }) | null {
    const { spread } = this.tally;
    return spread && { ...spread, median: medianOf(this.counts)! };
  }
}

/** The nearest rank, ⌈p·n⌉, as an index. `percent` is whole, so that the rank is exact. */
function rankOf(percent: number, count: number): number {
  return Math.max(0, Math.ceil((percent * count) / 100) - 1);
}

export function percentile(sorted: ArrayLike<number>, percent: number): number {
  return sorted[rankOf(percent, sorted.length)] ?? NaN;
}

const SAMPLE_SIZE = 2000;
/** A sample of that size puts a percentile within this many points of the truth, by over three deviations. */
const SAMPLE_MARGIN = 4;

/** The same percentile, sorting only the values near it. It reorders `values`, which must hold no NaN. */
export function selectPercentile(values: Float32Array | Float64Array, percent: number): number {
  const stride = values.length / SAMPLE_SIZE;
  if (stride < 4) return percentile(values.sort(), percent);
  const sample = new Float64Array(SAMPLE_SIZE).map((_, at) => values[Math.floor(at * stride)]!).sort();
  const low = percent > SAMPLE_MARGIN ? percentile(sample, percent - SAMPLE_MARGIN) : -Infinity;
  const high = percent + SAMPLE_MARGIN < 100 ? percentile(sample, percent + SAMPLE_MARGIN) : Infinity;
  const count = { below: 0, near: 0 };
  gather(values, low, high, count);
  // Where the sample misled, the rank lies outside the near values.
  return (
    values.subarray(0, count.near).sort()[rankOf(percent, values.length) - count.below] ??
    percentile(values.sort(), percent)
  );
}

/** Moves the values from `low` to `high` to the front. V8 drops a compiled loop that is followed by code it has not run. */
function gather(
  values: Float32Array | Float64Array,
  low: number,
  high: number,
  count: { below: number; near: number },
): void {
  for (let at = 0; at < values.length; at++) {
    const value = values[at]!;
    if (value < low) count.below++;
    else if (value <= high) {
      values[at] = values[count.near]!;
      values[count.near++] = value;
    }
  }
}

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at]!;
  return sum / values.length;
}

export function rootMeanSquare(values: ArrayLike<number>, about = 0): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += (values[at]! - about) * (values[at]! - about);
  return Math.sqrt(sum / values.length);
}

/** Student's t at 97.5 %, for 1 to 9 degrees of freedom. */
const STUDENT_T = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262];

function studentT(degrees: number): number {
  // From ten degrees on, the Cornish-Fisher expansion is right to three decimals.
  return (
    STUDENT_T[degrees - 1] ?? 1.959964 + 2.372272 / degrees + 2.822499 / degrees ** 2 + 2.55585 / degrees ** 3
  );
}

/** Half the width of the 95 % confidence interval of the mean; null for fewer than two values. */
export function confidence95(values: ArrayLike<number>): number | null {
  const degrees = values.length - 1;
  return degrees < 1 ? null : (studentT(degrees) * rootMeanSquare(values, mean(values))) / Math.sqrt(degrees);
}
