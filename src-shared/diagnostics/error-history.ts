import { Column } from '../history/column';
import type { BinaryFields } from '../protocol/sirf-binary/messages';
import { ReportTable } from './report-table';

export interface ModuleError {
  id: number;
  meaning: string | null;
  count: number;
  /** The time of the latest, and its first few values. */
  t: number;
  values: number[];
}

/** Four times as many as are known, so that only a broken source reaches it. */
const MOST_KINDS = 64;
const KEPT_VALUES = 4;

/** The errors that the module reported in MID 10. */
export class ErrorHistory {
  private readonly kinds = new Map<
    number,
    { meaning: string | null; reports: ReportTable; values: Column[] }
  >();

  get isEmpty(): boolean {
    return this.kinds.size === 0;
  }

  add(t: number, { id, meaning, values }: BinaryFields['MID10']): void {
    let kind = this.kinds.get(id);
    if (!kind) {
      if (this.kinds.size === MOST_KINDS) return;
      const columns = Array.from({ length: KEPT_VALUES }, () => new Column({ kind: 'f64' }));
      this.kinds.set(id, (kind = { meaning, reports: new ReportTable({}), values: columns }));
    }
    const row = kind.reports.add(t);
    kind.values.forEach((column, at) => column.set(row, values[at] ?? null));
  }

  /** Each kind that had come by a time, the latest first. */
  at(t: number): ModuleError[] {
    return [...this.kinds]
      .flatMap(([id, { meaning, reports, values }]) => {
        const row = reports.rowAt(t);
        if (row < 0) return [];
        const last = values.flatMap((column) => column.value(row) ?? []);
        return { id, meaning, count: row + 1, t: reports.timeAt(row), values: last };
      })
      .sort((a, b) => b.t - a.t);
  }
}
