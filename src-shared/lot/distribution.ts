import { FIGURES } from '../analysis/figure-table';
import { mean, percentile, rootMeanSquare } from '../analysis/statistics';
import { isBound, type ReceiverResults } from './run-record';

type LimitResult = ReceiverResults['limits'][number];

/** How one figure of a plan's limits is spread over the units of a lot. */
export interface Distribution {
  figure: string;
  label: string;
  unit: string;
  decimals: number;
  bounds: Pick<LimitResult, 'relation' | 'bound' | 'requirement'>[];
  /** In rising order. */
  values: number[];
  /** Units that have no value for it. */
  missing: number;
  /** Units whose value is only a bound: "at least", or "under" the step of the data. */
  bounded: number;
  /** Null without a value. */
  spread: { min: number; median: number; mean: number; max: number; deviation: number | null } | null;
}

/** A value stands out beyond this many robust standard deviations from the median. */
const FAR = 3.5;
const TELLING_UNITS = 5;
/** These turn the median and the mean of absolute deviations into a normal distribution's standard deviation. */
const [FROM_MEDIAN, FROM_MEAN] = [1.4826, 1.2533];

/** `results` has that of each unit, for the first of the plan's limits on this figure. */
export function distributionOf(
  limits: readonly LimitResult[],
  results: readonly (LimitResult | undefined)[],
): Distribution {
  const { figure, label } = limits[0]!;
  const { unit = '', decimals = 2 } = FIGURES.find(({ key }) => key === figure) ?? {};
  const values = results.flatMap((result) => result?.value ?? []).sort((a, b) => a - b);
  const count = values.length;
  const deviation = count > 1 ? rootMeanSquare(values, mean(values)) * Math.sqrt(count / (count - 1)) : null;
  return {
    figure,
    label,
    unit,
    decimals,
    bounds: limits.map(({ relation, bound, requirement }) => ({ relation, bound, requirement })),
    values,
    missing: results.length - count,
    bounded: results.filter((result) => result && isBound(result)).length,
    spread:
      count > 0
        ? {
            min: values[0]!,
            median: percentile(values, 50),
            mean: mean(values),
            max: values.at(-1)!,
            deviation,
          }
        : null,
  };
}

/**
 * Gives, for a value that stands out from the lot, by how many standard deviations; else null. Those are taken
 * from the median, so that a bad unit cannot hide by widening them.
 */
export function outlierTest({ values, spread, decimals }: Distribution): (value: number) => number | null {
  if (!spread || values.length < TELLING_UNITS) return () => null;
  const offsets = values.map((value) => Math.abs(value - spread.median)).sort((a, b) => a - b);
  const scale = FROM_MEDIAN * percentile(offsets, 50) || FROM_MEAN * mean(offsets);
  // Where nearly all units agree, a difference in the last digit is no news.
  const least = Math.max(0.99 * 10 ** -decimals, Math.abs(spread.median) / 50);
  return (value) => {
    const offset = Math.abs(value - spread.median);
    return offset > least && offset > FAR * scale ? offset / scale : null;
  };
}
