import { driftOf } from '../analysis/clock';
import { LIGHT_SPEED } from '../gnss/signal';
import type { Decoded } from '../protocol/message';
import { Recurrence } from './recurrence';
import { ReportTable } from './report-table';

/** A later source is a better one. */
export const CLOCK_SOURCES = ['MID41', 'MID67,1', 'MID7'] as const;
export type ClockSource = (typeof CLOCK_SOURCES)[number];

/** Hz at L1, and milliseconds. Both are null without a fix. */
export interface ClockReading {
  source: ClockSource;
  drift: number | null;
  bias: number | null;
}

/** The receiver's clock over time, by one message at a time, since each rounds in its own way. */
export class ClockHistory {
  readonly reports = new ReportTable({
    source: { kind: 'u8' },
    drift: { kind: 'f32' },
    bias: { kind: 'f32' },
  });
  private readonly rates = CLOCK_SOURCES.map(() => new Recurrence());

  add(t: number, message: Decoded<ClockSource>): void {
    const source = CLOCK_SOURCES.indexOf(message.type);
    this.rates[source]!.heard(t);
    if (this.rates.some((rate, other) => other > source && rate.isExpected(t))) return;
    const drift = driftOf(message);
    const { clockBias } = message.fields;
    const bias = message.type === 'MID7' ? clockBias / 1e6 : (clockBias / LIGHT_SPEED) * 1000 || null;
    this.reports.add(t, { source, drift, bias: drift === null ? null : bias });
  }

  at(t: number): ClockReading | null {
    const row = this.reports.currentRow(t);
    const { source, drift, bias } = this.reports.columns;
    return row < 0
      ? null
      : { source: CLOCK_SOURCES[source.get(row)]!, drift: drift.value(row), bias: bias.value(row) };
  }
}
