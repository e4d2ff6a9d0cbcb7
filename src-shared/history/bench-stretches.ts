import type { BenchSetting } from '../pipeline/bench-events';
import type { TimeRange } from './history';

export type BenchChange = BenchSetting & { t: number };

/** A stretch of time in which neither the level nor the power changed. */
export type BenchStretch = BenchSetting & TimeRange;

/** The stretches within a range, cut to it. There is none before the first change. */
export function benchStretchesIn(changes: readonly BenchChange[], range: TimeRange): BenchStretch[] {
  return changes.flatMap(({ t, level, isPowered }, at) => {
    const [from, to] = [Math.max(t, range.from), Math.min(changes[at + 1]?.t ?? Infinity, range.to)];
    return from < to ? { from, to, level, isPowered } : [];
  });
}
