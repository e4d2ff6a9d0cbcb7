import type { Vector } from '../gnss/geodesy';

/** A slow walk. A receiver at rest reports less, save for a moment. */
export const WALKING_SPEED = 0.7;
const JOURNEY_M = 20;
const WINDOW_FIXES = 10;

export function separation(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** Tells a receiver that travelled from one whose position only wanders. */
export class MotionDetector {
  moving = false;
  private start: Vector | null = null;
  private last: Vector | null = null;
  private steps = 0;
  private path = 0;
  private longestStep = 0;

  add(point: Vector, speed: number | null): void {
    if (this.moving) return;
    if (speed !== null && speed < WALKING_SPEED) {
      this.start = null;
      return;
    }
    if (!this.start || !this.last) return this.begin(point);
    const step = separation(this.last, point);
    this.last = point;
    this.steps++;
    this.path += step;
    this.longestStep = Math.max(this.longestStep, step);
    const covered = separation(this.start, point);
    const travelled = covered >= JOURNEY_M && this.longestStep <= 0.75 * covered;
    if (speed !== null) this.moving = travelled;
    else if (this.steps === WINDOW_FIXES) {
      // With no speed to go by, only a steady and nearly straight course counts: noise has neither.
      this.moving = travelled && covered >= 0.8 * this.path;
      this.begin(point);
    }
  }

  private begin(point: Vector): void {
    this.start = this.last = point;
    this.steps = this.path = this.longestStep = 0;
  }
}
