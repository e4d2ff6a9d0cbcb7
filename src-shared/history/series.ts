import { FIXES, type Epoch, type Fix } from '../navigation/epoch';
import { satelliteKey, satelliteName, type SatelliteKey } from '../gnss/satellite';
import type { Column } from './column';
import type { History, TimeRange } from './history';

export const CHARTS = ['snr', 'top4', 'dop', 'satellites', 'altitude', 'speed'] as const;
export type Chart = (typeof CHARTS)[number];

export const HEIGHT_NAMES = { msl: 'MSL', ellipsoid: 'Ellipsoid' };

export interface Series {
  name: string;
  satellite?: SatelliteKey;
  /** Time and value in turn. A value of NaN breaks the line. */
  points: Float64Array;
}

export type FixState = Fix | 'gap';
export interface FixRun extends TimeRange {
  state: FixState;
}

/** Rows in the order of time: a session's epochs, or the reports of one message. */
export interface TimedRows {
  readonly columns: { gapBefore: Column };
  timeAt(row: number): number;
  rowAt(t: number): number;
}

/** Rows from `start` up to `end` that fall into one bucket of a chart. */
interface Bucket {
  start: number;
  end: number;
  gapBefore: boolean;
  gapInside: boolean;
}

/** How long the last epoch before a gap is drawn. */
const EPOCH_MS = 1000;
const HOLD_MS = 10_000;

export function bucketsOf(history: TimedRows, { from, to }: TimeRange, count: number): Bucket[] {
  const { gapBefore } = history.columns;
  const buckets: Bucket[] = [];
  const add = (start: number, end: number): void => {
    if (end <= start) return;
    buckets.push({
      start,
      end,
      gapBefore: gapBefore.get(start) === 1,
      gapInside: gapBefore.extent(start + 1, end).max === 1,
    });
  };
  // The row on the left of the range leads its line to the edge.
  let start = history.rowAt(from) + 1;
  add(Math.max(0, start - 1), start);
  for (let bucket = 1; bucket <= count; bucket++) {
    const end = history.rowAt(from + ((to - from) * bucket) / count) + 1;
    add(start, end);
    start = end;
  }
  return buckets;
}

/**
 * First, least, greatest and last value of each bucket, so that no spike or dropout is averaged away.
 * A column that is reported only every few epochs is given `heldByFix`, and keeps its value while that fix lasts.
 */
function reduce(
  history: TimedRows,
  column: Column,
  buckets: Bucket[],
  bucketMs: number,
  heldByFix: Column | null,
): Float64Array {
  const points: number[] = [];
  let reportedAt = -Infinity;
  let runStart = 0;
  const add = (t: number, value: number): void => {
    const count = points.length;
    if (Number.isNaN(value) || (count > runStart && points[count - 2] === t && points[count - 1] === value))
      return;
    if (count - runStart >= 4 && points[count - 1] === value && points[count - 3] === value)
      points[count - 2] = t;
    else points.push(t, value);
  };
  const breakLine = (): void => {
    if (points.length === runStart) return;
    const [t, value] = [points.at(-2)!, points.at(-1)!];
    // A lone value is given a short stroke, since a line through one point cannot be seen.
    if (points.length - runStart === 2) points.push(t + bucketMs, value);
    points.push(points.at(-2)!, NaN);
    runStart = points.length;
  };

  for (const { start, end, gapBefore, gapInside } of buckets) {
    const { min, max, holes } = column.extent(start, end);
    const [first, last] = [column.get(start), column.get(end - 1)];
    const [from, to] = [history.timeAt(start), history.timeAt(end - 1)];
    const isHeld =
      heldByFix !== null &&
      holes &&
      heldByFix.extent(start, end).min > 0 &&
      (min <= max || to - reportedAt <= HOLD_MS);
    if (gapBefore || (Number.isNaN(first) && !isHeld)) breakLine();
    if (min > max) {
      if (isHeld && points.length > runStart) add(to, points.at(-1)!);
      continue;
    }
    reportedAt = to;
    const falling = first > last;
    add(from, first);
    if (end - start > 2) {
      const [early, late] = falling ? [max, min] : [min, max];
      if (early !== first) add((from + to) / 2, early);
      if (late !== last) add((from + to) / 2, late);
    }
    add(to, last);
    if (isHeld && Number.isNaN(last)) add(to, points.at(-1)!);
    if ((holes && !isHeld) || gapInside) breakLine();
  }
  breakLine();
  return Float64Array.from(points);
}

export function pointsOf(
  rows: TimedRows,
  column: Column,
  range: TimeRange,
  bucketCount: number,
): Float64Array {
  return reduce(
    rows,
    column,
    bucketsOf(rows, range, bucketCount),
    (range.to - range.from) / bucketCount,
    null,
  );
}

export function seriesOf(history: History, chart: Chart, range: TimeRange, bucketCount: number): Series[] {
  const buckets = bucketsOf(history, range, bucketCount);
  const line = (name: string, column: Column): Series => ({
    name,
    points: reduce(
      history,
      column,
      buckets,
      (range.to - range.from) / bucketCount,
      chart === 'dop' ? history.columns.fix : null,
    ),
  });
  const dop = (name: string, reported: Column, computed: Column): Series =>
    reported.hasValues || !computed.hasValues ? line(name, reported) : line(`${name} (computed)`, computed);
  const { columns } = history;
  switch (chart) {
    case 'snr':
      return [...history.satellites]
        .filter(([, { snr }]) => snr.extent(buckets[0]?.start ?? 0, buckets.at(-1)?.end ?? 0).max >= 0)
        .sort(([a], [b]) => a - b)
        .map(([satellite, { snr }]) => ({ ...line(satelliteName(satellite), snr), satellite }));
    case 'top4':
      return [line('Top-4 C/N0', columns.top4)];
    case 'dop':
      return [
        dop('PDOP', columns.pdop, columns.computedPdop),
        dop('HDOP', columns.hdop, columns.computedHdop),
        dop('VDOP', columns.vdop, columns.computedVdop),
      ];
    case 'satellites':
      return [line('Used', columns.satellitesUsed), line('In view', columns.inView)];
    case 'altitude':
      if (!columns.onlyEllipsoid.hasValues) return [line(HEIGHT_NAMES.msl, columns.altMsl)];
      return [
        ...(columns.altMsl.hasValues ? [line(HEIGHT_NAMES.msl, columns.altMsl)] : []),
        line(HEIGHT_NAMES.ellipsoid, columns.onlyEllipsoid),
      ];
    case 'speed':
      return [line('Speed', columns.speed)];
  }
}

/** The fix state over time. Where several states share a bucket, the worst one shows. */
export function fixRunsOf(history: History, range: TimeRange, bucketCount: number): FixRun[] {
  const runs: FixRun[] = [];
  const add = (state: FixState, from: number, to: number): void => {
    const last = runs.at(-1);
    if (last) last.to = from;
    if (last?.state === state) last.to = to;
    else runs.push({ state, from, to });
  };
  for (const { start, end, gapBefore, gapInside } of bucketsOf(history, range, bucketCount)) {
    const from = history.timeAt(start);
    const last = runs.at(-1);
    if (gapBefore && last) add('gap', Math.min(last.to, from), from);
    add(
      gapInside ? 'gap' : FIXES[history.columns.fix.extent(start, end).min]!,
      from,
      history.timeAt(end - 1) + EPOCH_MS,
    );
  }
  return runs;
}

/** A series' value at a time, for a read-out beside its chart; null in a gap. */
export function valueAt({ points }: Series, t: number, slackMs: number): number | null {
  for (let at = points.length - 2; at >= 0; at -= 2) {
    if (points[at]! > t) continue;
    if (!Number.isNaN(points[at + 1])) return points[at + 1]!;
    return t - points[at]! <= slackMs ? points[at - 1]! : null;
  }
  return null;
}

/**
 * A series' value in one epoch; null where the epoch has none. The series itself is thinned, and would give a
 * neighbour's. Undefined where only the series knows, as for a DOP that is held from an earlier epoch.
 */
export function valueIn(epoch: Epoch, chart: Chart, { name, satellite }: Series): number | null | undefined {
  const { satellites } = epoch.sky;
  switch (chart) {
    case 'snr':
      return satellites.find(({ system, prn }) => satelliteKey(system, prn) === satellite)?.snr ?? null;
    case 'dop': {
      const key = name.slice(0, 4).toLowerCase() as 'pdop' | 'hdop' | 'vdop';
      return (name.length > 4 ? epoch.computedDop?.[key] : epoch[key]) ?? (epoch.valid ? undefined : null);
    }
    case 'satellites':
      return name === 'Used' ? epoch.satellitesUsed : satellites.length || null;
    case 'altitude':
      return name === HEIGHT_NAMES.msl ? epoch.altMsl : epoch.altEllipsoid;
    case 'speed':
      return epoch.speed;
    case 'top4':
      return undefined;
  }
}
