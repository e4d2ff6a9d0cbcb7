import { dot, fromEcef, LocalFrame, type Vector } from '../gnss/geodesy';
import type { ReferenceTrack } from './reference-track';
import { Samples, selectPercentile } from './statistics';
import { placeOf, type TrackData } from './track-data';

/** Slower than this, a reference's direction is mostly its own noise. */
const MOVING_SPEED = 1;
const LONGEST_LAG_S = 30;
const LAG_SAMPLES = 2000;
/** Unless the velocity varies by this share of its square, an offset along the road and a lag look the same. */
const TELLING_VARIETY = 0.1;

/** Errors while the reference moves. They are null where it never does. */
export interface MotionErrors {
  /** The fixes that they are of. */
  movingCount: number;
  crossTrack95: number | null;
  alongTrack95: number | null;
  /** Seconds by which the receiver trails. */
  lag: number | null;
  /** In m/s, of the `speedCount` fixes that report a speed. */
  speed95: number | null;
  speedCount: number;
}

/** Each fix's error in metres: to the right of the reference's motion, and ahead. */
export interface TrackOffsets {
  t: Float64Array;
  cross: Float64Array;
  along: Float64Array;
}

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

function percentile95(values: Float64Array): number | null {
  return values.length > 0 ? selectPercentile(values.map(Math.abs), 95) : null;
}

export function motionErrors(
  own: TrackData,
  reference: ReferenceTrack,
): { figures: MotionErrors; offsets: TrackOffsets } {
  const [t, cross, along, speed] = [new Samples(), new Samples(), new Samples(), new Samples()];
  const moving: number[] = [];
  own.utc.forEach((utc, at) => {
    const truth = reference.at(utc);
    if (!truth?.velocity) return;
    const frame = new LocalFrame(fromEcef(truth.place));
    const [towardsEast, towardsNorth] = frame.rotate(truth.velocity);
    const pace = Math.hypot(towardsEast, towardsNorth);
    if (pace < MOVING_SPEED) return;
    const [east, north] = frame.offsetOf(placeOf(own, at));
    moving.push(at);
    t.push(own.t[at]!);
    cross.push((east * towardsNorth - north * towardsEast) / pace);
    along.push((east * towardsEast + north * towardsNorth) / pace);
    const reported = truth.value(reference.data.speed);
    if (!Number.isNaN(own.speed[at])) speed.push(own.speed[at]! - (Number.isNaN(reported) ? pace : reported));
  });
  const stride = Math.ceil(moving.length / LAG_SAMPLES);
  return {
    figures: {
      movingCount: moving.length,
      crossTrack95: percentile95(cross.values),
      alongTrack95: percentile95(along.values),
      lag: lagOf(
        own,
        reference,
        moving.filter((_, at) => at % stride === 0),
      ),
      speed95: percentile95(speed.values),
      speedCount: speed.length,
    },
    offsets: { t: t.values, cross: cross.values, along: along.values },
  };
}

/** How well the fixes fit the reference as it was `lag` seconds earlier, and the change of lag that fits better. */
function fitAt(
  own: TrackData,
  reference: ReferenceTrack,
  fixes: readonly number[],
  lag: number,
): { count: number; meanSquare: number; step: number } {
  const [error, velocity] = [[0, 0, 0] as [number, number, number], [0, 0, 0] as [number, number, number]];
  let [count, squares, products, paces] = [0, 0, 0, 0];
  for (const at of fixes) {
    const truth = reference.at(own.utc[at]! - lag * 1000);
    if (!truth?.velocity) continue;
    const offset = minus(placeOf(own, at), truth.place);
    count++;
    squares += dot(offset, offset);
    products += dot(offset, truth.velocity);
    paces += dot(truth.velocity, truth.velocity);
    for (const axis of [0, 1, 2] as const) {
      error[axis] += offset[axis];
      velocity[axis] += truth.velocity[axis];
    }
  }
  // A constant offset is no lag, and is taken out where the drive turns or stops enough to tell the two apart.
  const variety = paces - dot(velocity, velocity) / count;
  const step =
    variety > TELLING_VARIETY * paces
      ? (dot(error, velocity) / count - products) / variety
      : -products / paces;
  return { count, meanSquare: squares / count, step: step || 0 };
}

/** The delay with which the fixes fit the reference best, by least squares. */
function lagOf(own: TrackData, reference: ReferenceTrack, fixes: readonly number[]): number | null {
  if (fixes.length === 0) return null;
  let [lag, best] = [0, fitAt(own, reference, fixes, 0).meanSquare];
  for (let tried = -LONGEST_LAG_S; tried <= LONGEST_LAG_S; tried++) {
    const { count, meanSquare } = fitAt(own, reference, fixes, tried);
    if (count >= fixes.length / 2 && meanSquare < best) [lag, best] = [tried, meanSquare];
  }
  for (let round = 0; round < 20; round++) {
    const step = Math.max(-1, Math.min(1, fitAt(own, reference, fixes, lag).step));
    // Interpolation bends the fit at every whole interval, so ever smaller steps keep it from swinging.
    lag += step / (1 + round / 4);
    if (Math.abs(step) < 1e-4) break;
  }
  return lag;
}
