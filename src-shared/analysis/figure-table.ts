import { DASH, formatCount, formatNumber } from '../format';
import type { Figures } from './analyser';
import { BENCH_ROWS } from './figures/bench-rows';
import { CLOCK_ROWS } from './figures/clock-rows';
import type { FigureSpec, Reading } from './figures/figure-spec';
import { FINDING_ROWS, FINDINGS_GROUP } from './figures/finding-rows';
import { FIX_ROWS } from './figures/fix-rows';
import { LINK_ROWS } from './figures/link-rows';
import { POSITION_ROWS } from './figures/position-rows';
import { TTFF_ROWS } from './figures/ttff-rows';

export const FIGURES: readonly FigureSpec[] = [
  ...POSITION_ROWS,
  ...FIX_ROWS,
  ...CLOCK_ROWS,
  ...LINK_ROWS,
  ...TTFF_ROWS,
  ...BENCH_ROWS,
  ...FINDING_ROWS,
];

/** For a key that is known to be in the table. */
export function figureOf(key: string): FigureSpec {
  const spec = FIGURES.find((figure) => figure.key === key);
  if (!spec) throw new Error(`There is no figure ${key}.`);
  return spec;
}

/** Whether a value is smaller than the step of the data that it comes from. */
export function isUnresolved({ value, resolution }: Pick<Reading, 'value' | 'resolution'>): boolean {
  return value !== null && Math.abs(value) < (resolution ?? 0);
}

/** A value with its unit, or a dash. It claims to be no finer than its data. */
export function formatReading(
  { unit, decimals }: Pick<FigureSpec, 'unit' | 'decimals'>,
  reading: Omit<Reading, 'count'>,
): string {
  const { value, margin, resolution, isBound, doubt } = reading;
  if (value === null) return doubt?.startsWith('Not measured') ? 'not measured' : DASH;
  const scale = 10 ** decimals;
  if (isUnresolved(reading)) return `under ${Math.ceil(resolution! * scale) / scale} ${unit}`;
  const spread = margin === null || margin === undefined ? '' : ` ± ${margin.toFixed(decimals)}`;
  const bound = isBound ? (value < 0 ? 'at most ' : 'at least ') : '';
  return `${bound}${decimals === 0 && value >= 10_000 ? formatCount(Math.round(value)) : formatNumber(value, decimals)}${spread} ${unit}`.trim();
}

export interface FigureGroup {
  name: string;
  rows: { spec: FigureSpec; readings: Reading[] }[];
}

/** The groups that any of the sessions has data for, with one reading per session. */
export function figureGroups(sessions: readonly Figures[]): FigureGroup[] {
  const rows = FIGURES.filter(({ group }) => group !== FINDINGS_GROUP).map((spec) => ({
    spec,
    readings: sessions.map(spec.read),
  }));
  return [...new Set(FIGURES.map((spec) => spec.group))]
    .map((name) => ({ name, rows: rows.filter(({ spec }) => spec.group === name) }))
    .filter((entry) => entry.rows.some(({ readings }) => readings.some(({ count }) => count > 0)));
}
