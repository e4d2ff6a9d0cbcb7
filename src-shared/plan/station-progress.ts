import type { Progress } from '../receiver/procedure-progress';

/** How one receiver's part in a run stands. */
export interface StationProgress extends Progress {
  /** The session time at which the present step should end, and about how long those after it take. */
  left: { stepEndsAt: number; laterMs: number };
  /** The steps that have failed, and the limits that would fail on what the finished steps measured. */
  failing: string[];
}

export function timeLeftMs({ left }: StationProgress, now: number): number {
  return Math.max(0, left.stepEndsAt - now) + left.laterMs;
}
