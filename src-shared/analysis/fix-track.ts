import { fromEcef, LocalFrame, toEcef, type Point, type Vector } from '../gnss/geodesy';
import { Column, type Encoding } from '../history/column';
import { trustedUtcOf, type FixedEpoch } from '../navigation/epoch';
import { MotionDetector } from './motion';
import { errorFigures, type ErrorFigures, type Offsets } from './position-errors';
import { PinningMeter, type Pinning } from './pinned';
import { offsetsFromTrack, ReferenceTrack } from './reference-track';
import { Samples } from './statistics';
import { unfolded, type Height, type Reference, type TrackData } from './track-data';

export type { Point, Reference };

export interface Scatter {
  about: 'mean' | 'reference';
  count: number;
  /** East and north in turn, thinned to at most 2,000 points, and ending with the latest. */
  points: Float64Array;
  /** Null for a receiver that moved: its spread is no error. */
  rings: { cep50: number; cep95: number } | null;
  /** The step of the reported position, in metres. */
  resolution: number | null;
}

const SCATTER_POINTS = 2000;
/** For a day at 1 Hz, packing would cost `stats` more time than the memory is worth. */
const ENCODING: Encoding = { kind: 'f64', plainRows: 100_000 };

/** The measured fixes of a session, and their offsets from their mean or from a reference. */
export class FixTrack {
  private readonly motion = new MotionDetector();
  private readonly pins = new PinningMeter();
  private readonly sums = { x: 0, y: 0, z: 0, altMsl: 0, altEllipsoid: 0 };
  private readonly heights = { altMsl: 0, altEllipsoid: 0 };
  private readonly t = new Samples();
  private readonly columns = {
    utc: new Column(ENCODING),
    lat: new Column(ENCODING),
    lon: new Column(ENCODING),
    altMsl: new Column(ENCODING),
    altEllipsoid: new Column(ENCODING),
    speed: new Column(ENCODING),
  };
  /** The commonest step, by a running majority vote: some loggers drop trailing zeros. */
  private readonly step: { metres: number | null; votes: number } = { metres: null, votes: 0 };
  /** The times of day of the fixes before the first date. */
  private readonly undated = new Samples();

  private unpacked: TrackData | null = null;
  /** Figures and plots ask for the same offsets in turn. */
  private lastOffsets: { reference: Reference | null; offsets: Offsets | null } | null = null;

  get length(): number {
    return this.t.length;
  }

  get moving(): boolean {
    return this.motion.moving;
  }

  get resolution(): number | null {
    return this.step.metres;
  }

  /** The session time of the first fix. */
  get start(): number {
    return this.t.values[0] ?? NaN;
  }

  /** It takes 56 bytes a fix, so it is asked for only on a drive, or with a reference track. */
  get data(): TrackData {
    return (this.unpacked ??= this.unpack());
  }

  get pinning(): Pinning {
    return this.pins.result();
  }

  /** Gives the fix's place in ECEF. */
  add(epoch: FixedEpoch): Vector {
    const point = toEcef(epoch.lat, epoch.lon, 0);
    const { length: row, columns, sums, heights, step } = this;
    const utc = trustedUtcOf(epoch);
    this.lastOffsets = this.unpacked = null;
    if (utc === null && this.undated.length === row) this.undated.push(epoch.timeOfDay ?? NaN);
    this.t.push(epoch.t);
    columns.utc.set(row, utc);
    columns.lat.set(row, epoch.lat);
    columns.lon.set(row, epoch.lon);
    columns.speed.set(row, epoch.speed);
    sums.x += point[0];
    sums.y += point[1];
    sums.z += point[2];
    // A 2D fix holds its altitude, and does not measure it.
    const altMsl = epoch.fix === '2d' ? null : epoch.altMsl;
    const altEllipsoid = epoch.fix === '2d' ? null : epoch.altEllipsoid;
    columns.altMsl.set(row, altMsl);
    columns.altEllipsoid.set(row, altEllipsoid);
    sums.altMsl += altMsl ?? 0;
    sums.altEllipsoid += altEllipsoid ?? 0;
    if (altMsl !== null) heights.altMsl++;
    if (altEllipsoid !== null) heights.altEllipsoid++;
    if (step.votes === 0) step.metres = epoch.resolution;
    step.votes += step.metres === epoch.resolution ? 1 : -1;
    this.pins.add(epoch);
    this.motion.add(point, epoch.speed);
    return point;
  }

  /** Dates the fixes that came before the first date. */
  date(midnightAt: (t: number) => number | null): void {
    const [t, { utc }] = [this.t.values, this.columns];
    this.undated.values.forEach((timeOfDay, at) => utc.set(at, (midnightAt(t[at]!) ?? NaN) + timeOfDay));
    this.lastOffsets = this.unpacked = null;
  }

  /** Averaged in ECEF, which is right at the poles and across the date line. */
  mean(): Point | null {
    const { length, sums, heights } = this;
    if (length === 0) return null;
    const { lat, lon } = fromEcef([sums.x / length, sums.y / length, sums.z / length]);
    const mean = (height: Height): number | null =>
      heights[height] > 0 ? sums[height] / heights[height] : null;
    return { lat, lon, altMsl: mean('altMsl'), altEllipsoid: mean('altEllipsoid') };
  }

  /** The kind of height that these fixes and a reference both have. Sea level comes first. */
  heightFor(reference: Reference | null): Height | null {
    const { altMsl, altEllipsoid } = this.heights;
    const has = (height: Height): boolean =>
      reference?.kind === 'track'
        ? !reference.track[height].every(Number.isNaN)
        : !reference || typeof reference.point[height] === 'number';
    if (altMsl > 0 && has('altMsl')) return 'altMsl';
    return altMsl + altEllipsoid > 0 && has('altEllipsoid') ? 'altEllipsoid' : null;
  }

  /** Against a reference, or about the mean without one. Null where there is no fix. */
  offsets(reference: Reference | null): Offsets | null {
    if (this.lastOffsets?.reference !== reference)
      this.lastOffsets = { reference, offsets: this.measure(reference) };
    return this.lastOffsets.offsets;
  }

  /** `known` spares working out the same errors again, which for ten days takes 20 MB. */
  scatter(reference: Reference | null, known: ErrorFigures | null = null): Scatter | null {
    const offsets = this.offsets(reference);
    const figures = known ?? (offsets && errorFigures(offsets));
    if (!offsets || !figures) return null;
    const points: number[] = [];
    const stride = Math.ceil(figures.count / SCATTER_POINTS);
    for (let at = (figures.count - 1) % stride; at < figures.count; at += stride)
      points.push(offsets.east[at]!, offsets.north[at]!);
    const rings = this.moving && !reference ? null : { cep50: figures.cep50, cep95: figures.cep95 };
    return {
      about: reference ? 'reference' : 'mean',
      count: figures.count,
      points: Float64Array.from(points),
      rings,
      resolution: this.resolution,
    };
  }

  private measure(reference: Reference | null): Offsets | null {
    const height = this.heightFor(reference);
    if (reference?.kind === 'track')
      return offsetsFromTrack(this.data, new ReferenceTrack(reference.track), height);
    const centre = this.length > 0 ? (reference?.point ?? this.mean()) : null;
    return centre && this.offsetsFromPoint(centre, height);
  }

  private offsetsFromPoint(point: Point, height: Height | null): Offsets {
    const { length, columns } = this;
    const frame = new LocalFrame(point);
    const [east, north, up] = [new Float32Array(length), new Float32Array(length), new Float32Array(length)];
    const [heights, level] = [this.heightColumn(height ?? 'altMsl'), (height && point[height]) ?? NaN];
    for (let at = 0; at < length; at++) {
      const offset = unfolded(frame.offsetOf(toEcef(columns.lat.get(at), columns.lon.get(at), 0)));
      east[at] = offset[0];
      north[at] = offset[1];
      up[at] = heights.get(at) - level;
    }
    return { t: this.t.values, east, north, up };
  }

  /** With no geoid separation, the one height may be either. */
  private heightColumn(height: Height): Column {
    return this.columns[this.heights[height] > 0 ? height : 'altMsl'];
  }

  private unpack(): TrackData {
    const { length, columns } = this;
    const whole = (column: Column): Float64Array => new Float64Array(length).map((_, at) => column.get(at));
    const [x, y, z] = [new Float64Array(length), new Float64Array(length), new Float64Array(length)];
    for (let at = 0; at < length; at++)
      [x[at], y[at], z[at]] = toEcef(columns.lat.get(at), columns.lon.get(at), 0);
    return {
      t: this.t.values,
      utc: whole(columns.utc),
      x,
      y,
      z,
      altMsl: whole(columns.altMsl),
      altEllipsoid: whole(this.heightColumn('altEllipsoid')),
      speed: whole(columns.speed),
    };
  }
}
