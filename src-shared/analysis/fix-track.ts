import { fromEcef, LocalFrame, toEcef, type Point, type Vector } from '../gnss/geodesy';
import { trustedUtcOf, type FixedEpoch } from '../navigation/epoch';
import { MotionDetector } from './motion';
import { errorFigures, type ErrorFigures, type Offsets } from './position-errors';
import { offsetsFromTrack, ReferenceTrack } from './reference-track';
import { Samples } from './statistics';
import { FAR_BELOW_M, unfolded, type Height, type Reference, type TrackData } from './track-data';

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

/** The measured fixes of a session, and their offsets from their mean or from a reference. */
export class FixTrack {
  private readonly motion = new MotionDetector();
  private readonly sums = { x: 0, y: 0, z: 0, altMsl: 0, altEllipsoid: 0 };
  private readonly heights = { altMsl: 0, altEllipsoid: 0 };
  private readonly samples = {
    t: new Samples(),
    utc: new Samples(),
    x: new Samples(),
    y: new Samples(),
    z: new Samples(),
    altMsl: new Samples(),
    altEllipsoid: new Samples(),
    speed: new Samples(),
  };
  /** The commonest step, by a running majority vote: some loggers drop trailing zeros. */
  private readonly step: { metres: number | null; votes: number } = { metres: null, votes: 0 };
  /** The times of day of the fixes before the first date. */
  private readonly undated = new Samples();

  /** Figures and plots ask for the same offsets in turn. */
  private lastOffsets: { reference: Reference | null; offsets: Offsets | null } | null = null;

  get length(): number {
    return this.samples.t.length;
  }

  get moving(): boolean {
    return this.motion.moving;
  }

  get resolution(): number | null {
    return this.step.metres;
  }

  get data(): TrackData {
    const { t, utc, x, y, z, altMsl, altEllipsoid, speed } = this.samples;
    return {
      t: t.values,
      utc: utc.values,
      x: x.values,
      y: y.values,
      z: z.values,
      altMsl: altMsl.values,
      // With no geoid separation, the one height may be either.
      altEllipsoid: (this.heights.altEllipsoid > 0 ? altEllipsoid : altMsl).values,
      speed: speed.values,
    };
  }

  /** Gives the fix's place in ECEF. */
  add(epoch: FixedEpoch): Vector {
    const point = toEcef(epoch.lat, epoch.lon, 0);
    const { samples, sums, heights, step } = this;
    const utc = trustedUtcOf(epoch);
    this.lastOffsets = null;
    if (utc === null && this.undated.length === this.length) this.undated.push(epoch.timeOfDay ?? NaN);
    samples.t.push(epoch.t);
    samples.utc.push(utc ?? NaN);
    samples.x.push(point[0]);
    samples.y.push(point[1]);
    samples.z.push(point[2]);
    samples.speed.push(epoch.speed ?? NaN);
    sums.x += point[0];
    sums.y += point[1];
    sums.z += point[2];
    // A 2D fix holds its altitude, and does not measure it.
    const altMsl = epoch.fix === '2d' ? null : epoch.altMsl;
    const altEllipsoid = epoch.fix === '2d' ? null : epoch.altEllipsoid;
    samples.altMsl.push(altMsl ?? NaN);
    samples.altEllipsoid.push(altEllipsoid ?? NaN);
    sums.altMsl += altMsl ?? 0;
    sums.altEllipsoid += altEllipsoid ?? 0;
    if (altMsl !== null) heights.altMsl++;
    if (altEllipsoid !== null) heights.altEllipsoid++;
    if (step.votes === 0) step.metres = epoch.resolution;
    step.votes += step.metres === epoch.resolution ? 1 : -1;
    this.motion.add(point, epoch.speed);
    return point;
  }

  /** Dates the fixes that came before the first date. */
  date(midnightAt: (t: number) => number | null): void {
    const [t, utc] = [this.samples.t.values, this.samples.utc.values];
    this.undated.values.forEach((timeOfDay, at) => (utc[at] = (midnightAt(t[at]!) ?? NaN) + timeOfDay));
    this.lastOffsets = null;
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
    return centre && offsetsFromPoint(this.data, centre, height);
  }
}

function offsetsFromPoint(track: TrackData, point: Point, height: Height | null): Offsets {
  const { t, x, y, z } = track;
  const { origin, axes } = new LocalFrame(point);
  const [east, north, up] = [
    new Float64Array(t.length),
    new Float64Array(t.length),
    new Float64Array(t.length),
  ];
  const [heights, level] = [track[height ?? 'altMsl'], (height && point[height]) ?? NaN];
  for (let at = 0; at < t.length; at++) {
    // `offsetOf`, with no array for each fix.
    const dx = x[at]! - origin[0];
    const dy = y[at]! - origin[1];
    const dz = z[at]! - origin[2];
    east[at] = axes[0][0] * dx + axes[0][1] * dy + axes[0][2] * dz;
    north[at] = axes[1][0] * dx + axes[1][1] * dy + axes[1][2] * dz;
    const rise = axes[2][0] * dx + axes[2][1] * dy + axes[2][2] * dz;
    if (rise <= FAR_BELOW_M) [east[at], north[at]] = unfolded([east[at]!, north[at]!, rise]);
    up[at] = heights[at]! - level;
  }
  return { t, east, north, up };
}
