import { Column } from '../history/column';
import { ReportTable } from './report-table';

/** Hz, and the level as the module gives it. */
export interface Peak {
  frequency: number;
  level: number;
}

export interface Spectrum {
  /** Those of the report in force, strongest first; null where none is. */
  peaks: Peak[] | null;
  /** Those of the reports before it. A steady spur piles up among them. */
  earlier: Peak[];
  reports: number;
}

const SLOTS = 8;
const RECENT_REPORTS = 60;

/** The CW peaks of one band over time. */
export class InterferenceHistory {
  readonly reports = new ReportTable({});
  /** The strongest peak of each report is in the first. */
  readonly slots = Array.from({ length: SLOTS }, () => ({
    frequency: new Column({ kind: 'f64' }),
    level: new Column({ kind: 'u16', scale: 100 }),
  }));

  add(t: number, peaks: readonly Peak[]): void {
    const row = this.reports.add(t);
    for (const [at, { frequency, level }] of [...peaks].sort((a, b) => b.level - a.level).entries()) {
      this.slots[at]!.frequency.set(row, frequency);
      this.slots[at]!.level.set(row, level);
    }
  }

  at(t: number): Spectrum {
    const last = this.reports.rowAt(t);
    const isCurrent = this.reports.currentRow(t) >= 0;
    const reports = Math.min(RECENT_REPORTS, last + 1);
    const each = Array.from({ length: reports }, (_, back) => this.peaksOf(last - back));
    return { peaks: isCurrent ? each[0]! : null, earlier: each.slice(Number(isCurrent)).flat(), reports };
  }

  private peaksOf(row: number): Peak[] {
    return this.slots
      .map(({ frequency, level }) => ({ frequency: frequency.get(row), level: level.get(row) }))
      .filter(({ frequency }) => frequency > 0);
  }
}
