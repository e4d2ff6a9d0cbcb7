import { MotionDetector } from '../analysis/motion';
import { looksPinned, PinningMeter } from '../analysis/pinned';
import { fromEcef, toEcef, type LatLon } from '../gnss/geodesy';
import type { FixedEpoch } from '../navigation/epoch';

/** Every fix is measured anew when the mean moves, so a live session's mean waits for this many times the fixes. */
const GROWTH = 1.1;

export interface MeanPosition extends LatLon {
  fixes: number;
}

/** The mean of a session's fixes, with none of them kept. */
export class RunningMean {
  private readonly motion = new MotionDetector();
  private readonly pins = new PinningMeter();
  private resolution: number | null = null;
  private readonly sum = { x: 0, y: 0, z: 0 };
  private fixes = 0;
  private given: MeanPosition | null = null;

  get moving(): boolean {
    return this.motion.moving;
  }

  /** Whether most fixes of a receiver at rest repeat one position. */
  get isPinned(): boolean {
    return !this.moving && looksPinned(this.pins.result(), this.resolution);
  }

  /** Null before the first fix, and for a receiver that moved. */
  get position(): MeanPosition | null {
    const { sum, fixes } = this;
    if (fixes === 0 || this.moving) return null;
    if (!this.given || fixes >= GROWTH * this.given.fixes) {
      const { lat, lon } = fromEcef([sum.x / fixes, sum.y / fixes, sum.z / fixes]);
      this.given = { lat, lon, fixes };
    }
    return this.given;
  }

  add(epoch: FixedEpoch): void {
    if (this.moving) return;
    const point = toEcef(epoch.lat, epoch.lon, 0);
    this.motion.add(point, epoch.speed);
    this.pins.add(epoch);
    this.resolution = epoch.resolution;
    this.sum.x += point[0];
    this.sum.y += point[1];
    this.sum.z += point[2];
    this.fixes++;
  }
}
