import type { Clock } from './clock';

interface Timer {
  due: number;
  callback: () => void;
}

const PUMP_MS = 5;
const LONGEST_BATCH_MS = 15;
/** The fractions of its multiples never repeat, and fill the space from 0 to 1 evenly. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A clock that moves only when it is told to. */
export class VirtualClock implements Clock {
  protected time = 0;
  /** Soonest last. */
  protected readonly timers: Timer[] = [];
  private jitters = 0;

  constructor(private readonly startedAt: number) {}

  now(): number {
    return this.time;
  }

  wall(): number {
    return this.startedAt + this.time;
  }

  after(ms: number, callback: () => void): () => void {
    const timer = { due: this.time + Math.max(0, ms), callback };
    let at = this.timers.length;
    while (at > 0 && this.timers[at - 1]!.due <= timer.due) at--;
    this.timers.splice(at, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  jitter(ms: number): number {
    return ((++this.jitters * GOLDEN_RATIO) % 1) * ms;
  }

  /** Moves on, letting the promises that each timer settles run before the next timer. */
  async advance(ms: number, shouldStop: () => boolean = () => false): Promise<void> {
    const end = this.time + ms;
    for (;;) {
      await new Promise((resolve) => process.nextTick(resolve));
      if (shouldStop()) return;
      const timer = this.timers.at(-1);
      if (!timer || timer.due > end) break;
      this.timers.pop();
      this.time = timer.due;
      timer.callback();
    }
    this.time = end;
  }
}

/** Runs faster than real time. When the computer cannot keep up it falls behind, and skips nothing. */
export class WarpClock extends VirtualClock {
  private pumping = false;

  constructor(private readonly factor: number) {
    super(Date.now());
  }

  /** Whether it has run, and has nothing more to wait for. */
  get hasStopped(): boolean {
    return this.time > 0 && !this.pumping;
  }

  override after(ms: number, callback: () => void): () => void {
    const cancel = super.after(ms, callback);
    if (!this.pumping) void this.pump();
    return cancel;
  }

  private async pump(): Promise<void> {
    this.pumping = true;
    for (let last = performance.now(); this.timers.length > 0;) {
      await new Promise((resolve) => setTimeout(resolve, PUMP_MS));
      // Two clocks that are both behind would otherwise keep Node among its timers, and no file would be read.
      await new Promise(setImmediate);
      const started = performance.now();
      await this.advance(
        Math.min(100, started - last) * this.factor,
        () => performance.now() - started > LONGEST_BATCH_MS,
      );
      last = started;
    }
    this.pumping = false;
  }
}
