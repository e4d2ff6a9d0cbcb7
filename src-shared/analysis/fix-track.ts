import { trustedUtcOf, type FixedEpoch } from '../navigation/epoch';
import { fromEcef, LocalFrame, toEcef, type Point, type Vector } from '../gnss/geodesy';
import { MotionDetector } from './motion';
import { errorFigures, type ErrorFigures, type Offsets } from './position-errors';
import { Samples } from './statistics';

export type { Point };

/** Fixes in order of time. Positions are on the ellipsoid's surface, so that height cannot leak into them. */
export type TrackData = Record<'t' | 'utc' | 'x' | 'y' | 'z' | 'altMsl', Float64Array>;

/** The truth that accuracy is measured against. */
export type Reference =
  { kind: 'point'; name: string; point: Point } | { kind: 'track'; name: string; track: TrackData };

export interface Scatter {
  about: 'mean' | 'reference';
  count: number;
  /** East and north in turn, thinned to at most 2,000 points, and ending with the latest. */
  points: Float64Array;
  /** Null for a receiver that moved: its spread is no error. */
  rings: { cep50: number; cep95: number } | null;
}

const SCATTER_POINTS = 2000;
const FAR_BELOW_M = -1000;
const SAME_INSTANT_MS = 10;
const LONGEST_INTERPOLATION_MS = 2000;

/** The measured fixes of a session, and their offsets from their mean or from a reference. */
export class FixTrack {
  private readonly motion = new MotionDetector();
  private readonly sums = { x: 0, y: 0, z: 0, altMsl: 0, heights: 0 };
  private readonly samples = {
    t: new Samples(),
    utc: new Samples(),
    x: new Samples(),
    y: new Samples(),
    z: new Samples(),
    altMsl: new Samples(),
  };

  /** Figures and plots ask for the same offsets in turn. */
  private lastOffsets: { reference: Reference | null; offsets: Offsets | null } | null = null;

  get moving(): boolean {
    return this.motion.moving;
  }

  get data(): TrackData {
    const { t, utc, x, y, z, altMsl } = this.samples;
    return { t: t.values, utc: utc.values, x: x.values, y: y.values, z: z.values, altMsl: altMsl.values };
  }

  /** Gives the fix's place in ECEF. */
  add(epoch: FixedEpoch): Vector {
    const point = toEcef(epoch.lat, epoch.lon, 0);
    const { t, utc, x, y, z, altMsl } = this.samples;
    this.lastOffsets = null;
    t.push(epoch.t);
    utc.push(trustedUtcOf(epoch) ?? NaN);
    x.push(point[0]);
    y.push(point[1]);
    z.push(point[2]);
    // A 2D fix holds its altitude, and does not measure it.
    const height = epoch.fix === '2d' ? null : epoch.altMsl;
    altMsl.push(height ?? NaN);
    const { sums } = this;
    sums.x += point[0];
    sums.y += point[1];
    sums.z += point[2];
    sums.altMsl += height ?? 0;
    if (height !== null) sums.heights++;
    this.motion.add(point, epoch.speed);
    return point;
  }

  /** Averaged in ECEF, which is right at the poles and across the date line. */
  mean(): Point | null {
    const count = this.samples.t.length;
    if (count === 0) return null;
    const { x, y, z, altMsl, heights } = this.sums;
    const { lat, lon } = fromEcef([x / count, y / count, z / count]);
    return { lat, lon, altMsl: heights > 0 ? altMsl / heights : null };
  }

  offsetsFrom(point: Point): Offsets {
    const { t, x, y, z, altMsl } = this.data;
    const { origin, axes } = new LocalFrame(point);
    const [east, north, up] = [
      new Float64Array(t.length),
      new Float64Array(t.length),
      new Float64Array(t.length),
    ];
    const height = point.altMsl ?? NaN;
    for (let at = 0; at < t.length; at++) {
      // `offsetOf`, with no array for each fix.
      const dx = x[at]! - origin[0];
      const dy = y[at]! - origin[1];
      const dz = z[at]! - origin[2];
      east[at] = axes[0][0] * dx + axes[0][1] * dy + axes[0][2] * dz;
      north[at] = axes[1][0] * dx + axes[1][1] * dy + axes[1][2] * dz;
      const rise = axes[2][0] * dx + axes[2][1] * dy + axes[2][2] * dz;
      if (rise <= FAR_BELOW_M) [east[at], north[at]] = unfolded([east[at]!, north[at]!, rise]);
      up[at] = altMsl[at]! - height;
    }
    return { t, east, north, up };
  }

  /** Against a reference, or about the mean without one. Null where there is no fix. */
  offsets(reference: Reference | null): Offsets | null {
    if (this.lastOffsets?.reference !== reference)
      this.lastOffsets = { reference, offsets: this.measure(reference) };
    return this.lastOffsets.offsets;
  }

  private measure(reference: Reference | null): Offsets | null {
    if (reference?.kind === 'track') return offsetsFromTrack(this.data, reference.track);
    const centre = this.samples.t.length > 0 ? (reference?.point ?? this.mean()) : null;
    return centre && this.offsetsFrom(centre);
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
    };
  }
}

/** Towards the far side of the Earth the tangent plane folds back, and a wrong reference would look close. */
function unfolded(offset: Vector): Vector {
  if (offset[2] > FAR_BELOW_M) return offset;
  const [distance, bearing] = [Math.hypot(...offset), Math.atan2(offset[0], offset[1])];
  return [distance * Math.sin(bearing), distance * Math.cos(bearing), 0];
}

/** Matches by UTC. Between two reference fixes at most 2 s apart it interpolates; other fixes are left out. */
function offsetsFromTrack(own: TrackData, truth: TrackData): Offsets {
  const order = Uint32Array.from(truth.utc.keys())
    .filter((at) => !Number.isNaN(truth.utc[at]))
    .sort((a, b) => truth.utc[a]! - truth.utc[b]!);
  const [t, east, north, up] = [new Samples(), new Samples(), new Samples(), new Samples()];
  own.utc.forEach((utc, at) => {
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (truth.utc[order[middle]!]! < utc - SAME_INSTANT_MS) low = middle + 1;
      else high = middle;
    }
    const after = order[low];
    if (after === undefined || Number.isNaN(utc)) return;
    const before = truth.utc[after]! <= utc + SAME_INSTANT_MS ? after : order[low - 1];
    if (before === undefined) return;
    const span = truth.utc[after]! - truth.utc[before]!;
    if (span > LONGEST_INTERPOLATION_MS) return;

    const share = span === 0 ? 0 : (utc - truth.utc[before]!) / span;
    const between = (values: Float64Array): number =>
      values[before]! + share * (values[after]! - values[before]!);
    const frame = new LocalFrame(fromEcef([between(truth.x), between(truth.y), between(truth.z)]));
    const offset = unfolded(frame.offsetOf([own.x[at]!, own.y[at]!, own.z[at]!]));
    t.push(own.t[at]!);
    east.push(offset[0]);
    north.push(offset[1]);
    up.push(own.altMsl[at]! - between(truth.altMsl));
  });
  return { t: t.values, east: east.values, north: north.values, up: up.values };
}
