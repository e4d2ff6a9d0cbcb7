import { Column, type Encoding } from '../history/column';
import type { TimedRows } from '../history/series';

/** A message can be set to come every 30 s at the slowest, so one that stays away for longer was switched off. */
export const SWITCHED_OFF_MS = 35_000;
const SHORTEST_HOLD_MS = 3000;
const HOLD_INTERVALS = 2.5;

/** How long a report stands for the present, where reports come at an interval. */
export function holdOf(intervalMs: number | null): number {
  return Math.max(SHORTEST_HOLD_MS, Math.min(SWITCHED_OFF_MS, HOLD_INTERVALS * (intervalMs ?? Infinity)));
}

/** A row for each report of one kind. Binary messages have rates of their own, so epochs cannot be their rows. */
export class ReportTable<Name extends string = never> implements TimedRows {
  length = 0;
  readonly columns: Record<Name | 'gapBefore', Column>;
  private readonly times = new Column({ kind: 'f64' });

  constructor(encodings: Record<Name, Encoding>) {
    const all = Object.entries<Encoding>({ ...encodings, gapBefore: { kind: 'u8' } });
    const columns = Object.fromEntries(all.map(([name, encoding]) => [name, new Column(encoding)]));
    this.columns = columns as Record<Name | 'gapBefore', Column>;
  }

  /** Gives the new row. */
  add(t: number, values: Partial<Record<Name, number | null>> = {}): number {
    const row = this.length++;
    this.times.set(row, t);
    if (row > 0 && t > this.holdsUntil(row - 1)) this.columns.gapBefore.set(row, 1);
    for (const name in values) this.columns[name].set(row, values[name] ?? null);
    return row;
  }

  timeAt(row: number): number {
    return this.times.get(row);
  }

  /** The last row at or before a time, or -1. */
  rowAt(t: number): number {
    return this.times.lastRowUpTo(t, this.length);
  }

  /** As `rowAt`, but -1 also where that report is too old to stand for the time. */
  currentRow(t: number): number {
    const row = this.rowAt(t);
    return row >= 0 && t <= this.holdsUntil(row) ? row : -1;
  }

  /** The middle one of the three intervals up to a row; null for the first row. */
  usualInterval(row: number): number | null {
    const intervals = [0, 1, 2]
      .filter((before) => before < row)
      .map((before) => this.timeAt(row - before) - this.timeAt(row - before - 1))
      .sort((a, b) => a - b);
    return intervals[intervals.length >> 1] ?? null;
  }

  private holdsUntil(row: number): number {
    return this.timeAt(row) + holdOf(this.usualInterval(row));
  }
}
