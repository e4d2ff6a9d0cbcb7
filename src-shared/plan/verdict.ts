import type { Figures } from '../analysis/analyser';
import { caveatsOf } from '../analysis/caveats';
import { figureOf, formatReading, isUnresolved } from '../analysis/figure-table';
import { summariseFindings, type FindingSummary } from '../analysis/findings';
import type { Limit } from './limit';

export interface LimitResult extends Limit {
  label: string;
  /** The limit in words, as in "≤ 10 m". */
  requirement: string;
  value: number | null;
  count: number;
  passed: boolean;
  /** The value with its unit, or why there is none. */
  measured: string;
}

export interface StepResult {
  step: string;
  passed: boolean;
  detail: string;
}

export interface ReceiverVerdict {
  name: string;
  passed: boolean;
  steps: StepResult[];
  limits: LimitResult[];
  /** What was seen in the whole run, whether a limit counts it or not. */
  findings: FindingSummary[];
  caveats: string[];
}

export interface Verdict {
  plan: string;
  passed: boolean;
  /** Whether the run was stopped before its end. Such a run does not pass. */
  stopped: boolean;
  receivers: ReceiverVerdict[];
}

const MOST_DECIMALS = 9;

export function judgeLimit(limit: Limit, figures: Figures): LimitResult {
  const spec = figureOf(limit.figure);
  const reading = spec.read(figures);
  const { value, count, resolution, isBound } = reading;
  const meets = (number: number): boolean =>
    limit.relation === '<=' ? number <= limit.bound : number >= limit.bound;
  // Floating point must not fail a value that is exactly on its bound.
  const within = value !== null && meets(Number(value.toFixed(MOST_DECIMALS)));
  // Nor may the value be shown rounded to the other side of the bound.
  let { decimals } = spec;
  while (value !== null && meets(Number(value.toFixed(decimals))) !== within) decimals++;
  const shown = formatReading({ ...spec, decimals }, reading);
  const isTooCoarse = isUnresolved(reading) && Math.abs(limit.bound) < resolution!;
  // "At least 40" can show that a value is over 30, but not that it is under 50.
  const isOpenEnded = isBound && within && !meets(value < 0 ? -Infinity : Infinity);
  const doubt =
    reading.doubt ??
    (isTooCoarse || isOpenEnded ? `${shown}, which is not exact enough to judge this limit` : null);
  return {
    ...limit,
    label: spec.group === spec.label ? spec.label : `${spec.group}: ${spec.label}`,
    requirement: `${limit.relation === '<=' ? '≤' : '≥'} ${limit.bound} ${spec.unit}`.trim(),
    value,
    count,
    passed: within && doubt === null,
    measured: doubt ?? (value === null ? 'No data' : shown),
  };
}

export function judgeReceiver(
  name: string,
  steps: StepResult[],
  planLimits: readonly Limit[],
  figures: Figures,
): ReceiverVerdict {
  const limits = planLimits.map((limit) => judgeLimit(limit, figures));
  return {
    name,
    passed: [...steps, ...limits].every(({ passed }) => passed),
    steps,
    limits,
    findings: summariseFindings(figures.findings),
    caveats: caveatsOf(figures),
  };
}
