import { holdOf, SWITCHED_OFF_MS } from './report-table';

/** Whether a message comes at a rate. One that was polled, or has been switched off, must not shut out a lesser one. */
export class Recurrence {
  private heardAt = -Infinity;
  private expectedUntil = -Infinity;

  heard(t: number): void {
    const interval = t - this.heardAt;
    this.heardAt = t;
    this.expectedUntil = interval < SWITCHED_OFF_MS ? t + holdOf(interval) : -Infinity;
  }

  isExpected(t: number): boolean {
    return t <= this.expectedUntil;
  }
}
