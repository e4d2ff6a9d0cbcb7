import { topFour } from '../navigation/top-four';
import { blankEpoch, FIXES, utcOffsetOf, type Epoch } from '../navigation/epoch';
import { DAY_MS } from '../gnss/gps-time';
import { satelliteKey, satelliteOfKey, type Satellite, type SatelliteKey } from '../gnss/satellite';
import { Column, type ColumnData, type Encoding } from './column';

export interface TimeRange {
  from: number;
  to: number;
}

const F64: Encoding = { kind: 'f64' };
const F32: Encoding = { kind: 'f32' };
const U8: Encoding = { kind: 'u8' };
const TENTHS: Encoding = { kind: 'u16', scale: 10 };

/** The epoch's own numbers. */
const MEASURES = {
  t: F64,
  span: F32,
  timeOfDay: F64,
  lat: F64,
  lon: F64,
  altMsl: F32,
  altEllipsoid: F32,
  speed: F32,
  course: F32,
  pdop: F32,
  hdop: F32,
  vdop: F32,
  horizontalError: F32,
  satellitesUsed: U8,
};
const DERIVED = {
  day: F32,
  top4: F32,
  fix: U8,
  flags: U8,
  rollovers: U8,
  datum: U8,
  inView: U8,
  missing: U8,
  gapBefore: U8,
};
const EPOCH_COLUMNS = { ...MEASURES, ...DERIVED };
const SATELLITE_COLUMNS = { state: U8, snr: TENTHS, azimuth: TENTHS, elevation: { ...TENTHS, min: -90 } };
const MEASURE_NAMES = Object.keys(MEASURES) as (keyof typeof MEASURES)[];

const OUTLINE_NAMES: typeof MEASURE_NAMES = ['t', 'pdop', 'hdop', 'vdop', 'satellitesUsed'];

/** Bits of a satellite's `state`. */
const IN_VIEW = 1;
const USED = 2;
/** More than all constellations together, so that only a broken source reaches it. */
const MAX_SATELLITES = 400;
const SHORTEST_GAP_MS = 1500;

export type EpochColumn = keyof typeof EPOCH_COLUMNS;
type SatelliteColumns = Record<keyof typeof SATELLITE_COLUMNS, Column>;

/** A history in a form that can pass between threads. */
export interface HistoryData {
  length: number;
  columns: Record<string, ColumnData>;
  satellites: [SatelliteKey, Record<string, ColumnData>][];
}

function columnsOf<Name extends string>(
  encodings: Record<Name, Encoding>,
  data?: Record<string, ColumnData>,
): Record<Name, Column> {
  const entries = Object.entries<Encoding>(encodings).map(([name, encoding]) => [
    name,
    new Column(encoding, data?.[name]),
  ]);
  return Object.fromEntries(entries) as Record<Name, Column>;
}

function dataOf(columns: Record<string, Column>): Record<string, ColumnData> {
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column.chunks]));
}

/** Every epoch of a session, as columns of typed arrays. */
export class History {
  length: number;
  readonly columns: Record<EpochColumn, Column>;
  readonly satellites: Map<SatelliteKey, SatelliteColumns>;
  private lastIndex = -1;

  /** An outline keeps only what the lab's charts draw, and so takes a fifth of the memory. */
  constructor(
    data?: HistoryData,
    private readonly detail: 'all' | 'outline' = 'all',
  ) {
    this.length = data?.length ?? 0;
    this.columns = columnsOf(EPOCH_COLUMNS, data?.columns);
    this.satellites = new Map(
      data?.satellites.map(([key, columns]) => [key, columnsOf(SATELLITE_COLUMNS, columns)]),
    );
  }

  toData(): HistoryData {
    const satellites: HistoryData['satellites'] = [...this.satellites].map(([key, columns]) => [
      key,
      dataOf(columns),
    ]);
    return { length: this.length, columns: dataOf(this.columns), satellites };
  }

  /** Appends an epoch, or replaces the last one if this is a later state of it. */
  add(epoch: Epoch): void {
    const replaces = epoch.index === this.lastIndex;
    const row = replaces ? this.length - 1 : this.length++;
    const columns = this.columns;
    this.lastIndex = epoch.index;
    for (const name of this.detail === 'all' ? MEASURE_NAMES : OUTLINE_NAMES)
      columns[name].set(row, epoch[name]);
    columns.fix.set(row, FIXES.indexOf(epoch.fix));
    columns.inView.set(row, epoch.sky.satellites.length || null);
    columns.top4.set(row, topFour(epoch.sky));
    columns.gapBefore.set(row, this.followsGap(row) ? 1 : null);
    if (this.detail === 'outline') return;

    columns.day.set(row, epoch.date === null ? null : epoch.date / DAY_MS);
    columns.flags.set(row, Number(epoch.dgps) + 2 * Number(epoch.dateTrusted));
    columns.rollovers.set(row, epoch.rollovers);
    columns.datum.set(row, epoch.datum);
    columns.missing.set(row, epoch.sky.missing || null);
    if (replaces) {
      for (const stored of this.satellites.values())
        for (const column of Object.values(stored)) column.set(row, null);
    }
    for (const satellite of epoch.sky.satellites) {
      const stored = this.columnsFor(satelliteKey(satellite.system, satellite.prn));
      if (!stored) continue;
      stored.state.set(row, IN_VIEW);
      stored.snr.set(row, satellite.snr);
      stored.azimuth.set(row, satellite.azimuth);
      stored.elevation.set(row, satellite.elevation);
    }
    for (const key of epoch.used) {
      const state = this.columnsFor(key)?.state;
      state?.set(row, (state.get(row) || 0) | USED);
    }
  }

  timeAt(row: number): number {
    return this.columns.t.get(row);
  }

  /** The last row at or before a time, or -1. */
  rowAt(t: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.timeAt(middle) <= t) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The epoch of a row, less what only analysis needs: its elapsed time and its sky reports. */
  epochAt(row: number): Epoch {
    const columns = this.columns;
    const day = columns.day.value(row);
    const fix = FIXES[columns.fix.get(row)] ?? 'none';
    const satellites: Satellite[] = [];
    const used: SatelliteKey[] = [];
    for (const [key, stored] of [...this.satellites].sort(([a], [b]) => a - b)) {
      const state = stored.state.get(row);
      if (state & USED) used.push(key);
      if (state & IN_VIEW) {
        satellites.push({
          ...satelliteOfKey(key),
          elevation: stored.elevation.value(row),
          azimuth: stored.azimuth.value(row),
          snr: stored.snr.value(row),
        });
      }
    }
    return {
      ...blankEpoch(row, 0),
      ...Object.fromEntries(MEASURE_NAMES.map((name) => [name, columns[name].value(row)])),
      date: day === null ? null : day * DAY_MS,
      fix,
      valid: fix !== 'none',
      dgps: (columns.flags.get(row) & 1) !== 0,
      dateTrusted: (columns.flags.get(row) & 2) !== 0,
      rollovers: columns.rollovers.get(row),
      datum: columns.datum.get(row),
      used,
      sky: { satellites, missing: columns.missing.value(row) ?? 0 },
    };
  }

  /** The UTC offset of the epoch at a time, or of the first. */
  utcOffsetAt(t: number): number | null {
    return this.length === 0 ? null : utcOffsetOf(this.epochAt(Math.max(0, this.rowAt(t))));
  }

  private columnsFor(key: SatelliteKey): SatelliteColumns | undefined {
    let stored = this.satellites.get(key);
    if (!stored && this.satellites.size < MAX_SATELLITES)
      this.satellites.set(key, (stored = columnsOf(SATELLITE_COLUMNS)));
    return stored;
  }

  /** A gap is an interval well over the median of the three before it. */
  private followsGap(row: number): boolean {
    const interval = (before: number): number => this.timeAt(row - before) - this.timeAt(row - before - 1);
    if (row === 0 || interval(0) <= SHORTEST_GAP_MS) return false;
    const earlier = [1, 2, 3]
      .filter((before) => before < row)
      .map(interval)
      .sort((a, b) => a - b);
    return interval(0) > 1.6 * (earlier[(earlier.length - 1) >> 1] ?? 10_000);
  }
}
