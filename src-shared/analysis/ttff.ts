import { distanceBetween, type LatLon } from '../gnss/geodesy';
import { RESET_MODES, type ResetMode } from '../protocol/commands/reset-modes';
import type { Trial } from '../pipeline/events';
import { confidence95, mean, percentile } from './statistics';

/** Seconds. A failed trial ranks as longer than any other, and a figure that lands on one is null. */
export interface TtffFigures {
  count: number;
  failed: number;
  min: number | null;
  median: number | null;
  p95: number | null;
  max: number | null;
  /** Over the trials that gave a fix. */
  mean: number | null;
  confidence95: number | null;
}

export interface Campaign extends TtffFigures {
  mode: ResetMode;
  /** `error` is the first fix's distance from the reference point, or else from the session's mean. */
  trials: (Trial & { t: number; error: number | null })[];
}

export function ttffFigures(trials: readonly Pick<Trial, 'ttff'>[]): TtffFigures {
  const ranked = trials.map(({ ttff }) => ttff ?? Infinity).sort((a, b) => (a === b ? 0 : a - b));
  const reached = ranked.filter(Number.isFinite);
  const at = (percent: number): number | null => {
    const value = percentile(ranked, percent);
    return Number.isFinite(value) ? value : null;
  };
  return {
    count: trials.length,
    failed: trials.length - reached.length,
    min: at(0),
    median: at(50),
    p95: at(95),
    max: at(100),
    mean: reached.length > 0 ? mean(reached) : null,
    confidence95: confidence95(reached),
  };
}

export function campaignsOf(trials: readonly (Trial & { t: number })[], truth: LatLon | null): Campaign[] {
  return RESET_MODES.flatMap((mode) => {
    const own = trials.filter((trial) => trial.mode === mode);
    if (own.length === 0) return [];
    const measured = own.map((trial) => ({
      ...trial,
      error: truth && trial.firstFix && distanceBetween(truth, trial.firstFix),
    }));
    return { mode, ...ttffFigures(own), trials: measured };
  });
}
