import type { Trial } from '../pipeline/events';

/** What a procedure has to tell while it runs. */
export interface Progress {
  /** What it is doing now. */
  step: string;
  /** Something that the user must be told, and that the next step must not wipe away. */
  notice?: string;
  /** The session time that the stopwatch runs from. */
  stopwatchFrom?: number;
  count?: { done: number; total: number };
  trials?: Trial[];
}

export interface ProcedureResult {
  ok: boolean;
  summary: string;
  trials?: Trial[];
}
