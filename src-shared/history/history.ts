import { topFour } from '../navigation/top-four';
import { blankEpoch, FIXES, utcOffsetOf, type Epoch } from '../navigation/epoch';
import { DAY_MS, ROLLOVER_MS } from '../gnss/gps-time';
import { satelliteKey, satelliteOfKey, type Satellite, type SatelliteKey } from '../gnss/satellite';
import { Column, type ColumnData, type Encoding } from './column';
import { DateBackfill, type DatedEpoch } from './date-backfill';
import { StyleAssignment, type StyleChanges } from './satellite-styles';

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
  resolution: F32,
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
  /** The height above the ellipsoid, where there is none above sea level. */
  onlyEllipsoid: F32,
  computedPdop: F32,
  computedHdop: F32,
  computedVdop: F32,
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

/** Bits of `flags`. */
const FLAGS = { dgps: 1, dateTrusted: 2, timeDerived: 4, dateDerived: 8, secondClock: 16 };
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
  styles: StyleChanges;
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
  /** Set for a source whose epochs come at no steady rate, as from a logger that writes a point at each bend. */
  isIrregular = false;
  readonly columns: Record<EpochColumn, Column>;
  readonly satellites: Map<SatelliteKey, SatelliteColumns>;
  readonly styles: StyleAssignment;
  readonly dates = new DateBackfill();
  private lastIndex = -1;

  /** An outline keeps only what the lab's charts draw, and so takes a fifth of the memory. */
  constructor(
    data?: HistoryData,
    private readonly detail: 'all' | 'outline' = 'all',
  ) {
    this.length = data?.length ?? 0;
    this.styles = new StyleAssignment(data?.styles);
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
    return { length: this.length, columns: dataOf(this.columns), satellites, styles: this.styles.changes };
  }

  /** Appends an epoch, or replaces the last one if this is a later state of it. */
  add(epoch: Epoch): void {
    const replaces = epoch.index === this.lastIndex;
    const row = replaces ? this.length - 1 : this.length++;
    const columns = this.columns;
    this.lastIndex = epoch.index;
    for (const name of this.detail === 'all' ? MEASURE_NAMES : OUTLINE_NAMES)
      columns[name].set(row, epoch[name]);
    columns.computedPdop.set(row, epoch.computedDop?.pdop ?? null);
    columns.computedHdop.set(row, epoch.computedDop?.hdop ?? null);
    columns.computedVdop.set(row, epoch.computedDop?.vdop ?? null);
    columns.fix.set(row, FIXES.indexOf(epoch.fix));
    columns.inView.set(row, epoch.sky.satellites.length || null);
    columns.top4.set(row, topFour(epoch.sky));
    columns.gapBefore.set(row, this.followsGap(row) ? 1 : null);
    if (this.detail === 'outline') return;

    columns.day.set(row, epoch.date === null ? null : epoch.date / DAY_MS);
    columns.onlyEllipsoid.set(row, epoch.altMsl === null ? epoch.altEllipsoid : null);
    columns.flags.set(
      row,
      (epoch.dgps ? FLAGS.dgps : 0) |
        (epoch.dateTrusted ? FLAGS.dateTrusted : 0) |
        (epoch.timeDerived ? FLAGS.timeDerived : 0) |
        (epoch.secondClock ? FLAGS.secondClock : 0),
    );
    columns.rollovers.set(row, epoch.rollovers);
    columns.datum.set(row, epoch.datum);
    columns.missing.set(row, epoch.sky.missing || null);
    if (!this.dates.hasDate && !epoch.secondClock) {
      this.dates.epoch(epoch);
      if (this.dates.hasDate) this.dateBackwards();
    }
    this.styles.add(row, epoch.sky);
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

  /** Dates the epochs before the first date. `add` does so by itself, but for a date that no epoch follows. */
  dateBackwards(): void {
    const { day, timeOfDay, rollovers, flags } = this.columns;
    for (let row = 0; row < this.length; row++) {
      const found = day.value(row) === null && timeOfDay.get(row) >= 0 && this.dates.dateAt(this.timeAt(row));
      if (!found) continue;
      day.set(row, found.date / DAY_MS);
      rollovers.set(row, found.rollovers);
      flags.set(row, flags.get(row) | FLAGS.dateTrusted | FLAGS.dateDerived);
    }
  }

  /** Whether a row has a position, and not that of a second receiver in the stream. */
  isOnTrack(row: number): boolean {
    const { fix, flags } = this.columns;
    return fix.get(row) > 0 && (flags.get(row) & FLAGS.secondClock) === 0;
  }

  /** Whether a row's position follows on the one before it with no outage between them. */
  continuesTrack(row: number): boolean {
    const { flags, gapBefore } = this.columns;
    let before = row - 1;
    while (flags.get(before) & FLAGS.secondClock) before--;
    return this.isOnTrack(before) && gapBefore.get(row) !== 1;
  }

  /** As `trustedUtcOf`, with NaN for none. */
  utcAt(row: number): number {
    const { flags, day, timeOfDay, rollovers } = this.columns;
    if ((flags.get(row) & FLAGS.dateTrusted) === 0) return NaN;
    return day.get(row) * DAY_MS + timeOfDay.get(row) + rollovers.get(row) * ROLLOVER_MS;
  }

  timeAt(row: number): number {
    return this.columns.t.get(row);
  }

  /** The last row at or before a time, or -1. */
  rowAt(t: number): number {
    return this.columns.t.lastRowUpTo(t, this.length);
  }

  /** The epoch of a row, less what only analysis needs: its elapsed time and its sky reports. */
  epochAt(row: number): DatedEpoch {
    const columns = this.columns;
    const day = columns.day.value(row);
    const fix = FIXES[columns.fix.get(row)] ?? 'none';
    const has = (flag: number): boolean => (columns.flags.get(row) & flag) !== 0;
    const [pdop, hdop, vdop] = [columns.computedPdop, columns.computedHdop, columns.computedVdop];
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
      dgps: has(FLAGS.dgps),
      dateTrusted: has(FLAGS.dateTrusted),
      timeDerived: has(FLAGS.timeDerived),
      dateDerived: has(FLAGS.dateDerived),
      secondClock: has(FLAGS.secondClock),
      ...(pdop.value(row) !== null && {
        computedDop: { pdop: pdop.value(row)!, hdop: hdop.value(row)!, vdop: vdop.value(row)! },
      }),
      rollovers: columns.rollovers.get(row),
      datum: columns.datum.get(row),
      used,
      sky: { satellites, missing: columns.missing.value(row) ?? 0 },
    };
  }

  /** The date, fix and position of a row and no more, which is quick enough for a walk through all rows. */
  fixAt(row: number): Epoch {
    const { day, fix, flags, lat, lon, speed } = this.columns;
    const epoch = blankEpoch(row, this.timeAt(row));
    const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
    epoch.date = orNull(day.get(row) * DAY_MS);
    epoch.dateTrusted = (flags.get(row) & FLAGS.dateTrusted) !== 0;
    epoch.secondClock = (flags.get(row) & FLAGS.secondClock) !== 0;
    epoch.fix = FIXES[fix.get(row)] ?? 'none';
    epoch.valid = epoch.fix !== 'none';
    epoch.lat = lat.value(row);
    epoch.lon = lon.value(row);
    epoch.speed = orNull(speed.get(row));
    return epoch;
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

  /** A gap is an interval well over the median of the three before it, or with no steady rate, over the longest. */
  private followsGap(row: number): boolean {
    const interval = (before: number): number => this.timeAt(row - before) - this.timeAt(row - before - 1);
    if (row === 0 || interval(0) <= SHORTEST_GAP_MS) return false;
    const earlier = [1, 2, 3]
      .filter((before) => before < row)
      .map(interval)
      .sort((a, b) => a - b);
    if (this.isIrregular) return interval(0) > 4 * (earlier.at(-1) ?? 10_000);
    return interval(0) > 1.6 * (earlier[(earlier.length - 1) >> 1] ?? 10_000);
  }
}
