import { fromEcef, LocalFrame, type Vector } from '../gnss/geodesy';
import type { Offsets } from './position-errors';
import { Samples } from './statistics';
import { firstAtLeast, placeOf, unfolded, type Height, type TrackData } from './track-data';

const SAME_INSTANT_MS = 10;
const LONGEST_INTERPOLATION_MS = 2000;

/** Where the reference was at one instant. */
export interface Truth {
  place: Vector;
  /** In ECEF, m/s; null at a fix that has no neighbour. */
  velocity: Vector | null;
  /** A column's value at this instant. */
  value: (column: Float64Array) => number;
}

/** A reference's fixes by UTC. Between two that are at most 2 s apart it interpolates. */
export class ReferenceTrack {
  private readonly order: Uint32Array;
  private readonly utc: Float64Array;

  constructor(readonly data: TrackData) {
    const { utc } = data;
    this.order = Uint32Array.from(utc.keys())
      .filter((at) => !Number.isNaN(utc[at]))
      .sort((a, b) => utc[a]! - utc[b]!);
    this.utc = Float64Array.from(this.order, (at) => utc[at]!);
  }

  at(utc: number): Truth | null {
    const { data, order } = this;
    const after = firstAtLeast(this.utc, utc - SAME_INSTANT_MS);
    if (after === order.length || Number.isNaN(utc)) return null;
    const before = this.utc[after]! <= utc + SAME_INSTANT_MS ? after : after - 1;
    if (before !== after && !this.joins(before)) return null;
    const share = before === after ? 0 : (utc - this.utc[before]!) / (this.utc[after]! - this.utc[before]!);
    const value = (column: Float64Array): number =>
      column[order[before]!]! + share * (column[order[after]!]! - column[order[before]!]!);
    // At a fix itself, the motion is that from the fix before to the one after.
    const from = before === after && this.joins(before - 1) ? before - 1 : before;
    const to = before === after && this.joins(after) ? after + 1 : after;
    const seconds = (this.utc[to]! - this.utc[from]!) / 1000;
    const rate = (column: Float64Array): number => (column[order[to]!]! - column[order[from]!]!) / seconds;
    return {
      place: [value(data.x), value(data.y), value(data.z)],
      velocity: seconds > 0 ? [rate(data.x), rate(data.y), rate(data.z)] : null,
      value,
    };
  }

  /** Whether the fix at this place in the order is near enough to the next to interpolate. */
  private joins(at: number): boolean {
    return this.utc[at + 1]! - this.utc[at]! <= LONGEST_INTERPOLATION_MS;
  }
}

/** Fixes that the reference does not cover are left out. */
export function offsetsFromTrack(own: TrackData, reference: ReferenceTrack, height: Height | null): Offsets {
  const [t, east, north, up] = [new Samples(), new Samples(), new Samples(), new Samples()];
  own.utc.forEach((utc, at) => {
    const truth = reference.at(utc);
    if (!truth) return;
    const offset = unfolded(new LocalFrame(fromEcef(truth.place)).offsetOf(placeOf(own, at)));
    t.push(own.t[at]!);
    east.push(offset[0]);
    north.push(offset[1]);
    up.push(height ? own[height][at]! - truth.value(reference.data[height]) : NaN);
  });
  return {
    t: t.values,
    east: Float32Array.from(east.values),
    north: Float32Array.from(north.values),
    up: Float32Array.from(up.values),
  };
}
