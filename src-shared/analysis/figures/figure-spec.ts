import type { Figures } from '../analyser';

export interface Reading {
  value: number | null;
  /** The sample size. */
  count: number;
  /** Half the width of a 95 % confidence interval. */
  margin?: number | null;
  /** The step of the data. A smaller value is known only to be under this. */
  resolution?: number | null;
  /** Whether the true value may be further from zero, as where a sweep ended before the receiver failed. */
  isBound?: boolean;
  /** Why no limit can pass on this figure. */
  doubt?: string;
}

/** One figure, as the Lab, the report, `stats` and a plan's limits all know it. */
export interface FigureSpec {
  /** Its name in a plan. */
  key: string;
  group: string;
  label: string;
  unit: string;
  decimals: number;
  /** What the sample size counts. */
  of: string;
  definition: string;
  read: (figures: Figures) => Reading;
}

export type Row<Source> = [
  key: string,
  label: string,
  unit: string,
  definition: string,
  read: (
    source: Source,
    figures: Figures,
  ) => [value: number | null | undefined, count: number | undefined, more?: Partial<Reading>],
];

const DECIMALS: Record<string, number> = { '': 0, m: 2, 'm/s': 2, Hz: 0, ppm: 3 };

/** Rows that are read from one part of the figures. `decimals` overrides what their units suggest. */
export function group<Source>(
  name: string,
  of: string,
  pick: (figures: Figures) => Source | null | undefined,
  rows: Row<Source>[],
  decimals?: number,
): FigureSpec[] {
  return rows.map(([key, label, unit, definition, read]) => ({
    key,
    group: name,
    label,
    unit,
    of,
    definition,
    decimals: decimals ?? DECIMALS[unit] ?? 1,
    read: (figures) => {
      const source = pick(figures);
      const [value, count = 0, more] = source ? read(source, figures) : [];
      return { value: count > 0 ? (value ?? null) : null, count, ...more };
    },
  }));
}

export const whole = (figures: Figures): Figures => figures;
export const percent = (share: number | null): number | null => (share === null ? null : share * 100);
