/** A step between two lines' stamps that is longer than this is believed only if the next line bears it out. */
const JUMP_MS = 1000;
/** The limit for a jump with no witness: in the last line, or before another damaged one. */
const LONGEST_LONE_JUMP_MS = 86_400_000;
/** A longer jump is a computer that woke up in 1970 having its clock set, and is no gap. */
const LONGEST_GAP_MS = 365 * 86_400_000;
const MAX_HELD_LINES = 64;

type Deliver = (t: number) => void;

/** Turns a log's time stamps into monotonic session time, past damaged stamps and clocks that were set back. */
export class StampLine {
  /** The session time of the latest line. */
  now = 0;
  private held: { stamp: number; lines: Deliver[] } | null = null;

  /** `last` starts as the stamp of time zero. */
  constructor(private last: number) {}

  /** Moves on to a line's stamp. False means that it is a jump, and that the line must go to `hold`. */
  accepts(stamp: number): boolean {
    if (this.held) this.release(stamp);
    const step = stamp - this.last;
    if (step > JUMP_MS || step < -JUMP_MS) return false;
    if (step > 0) {
      this.now += step;
      this.last = stamp;
    }
    return true;
  }

  hold(stamp: number, deliver: Deliver): void {
    this.held = { stamp, lines: [deliver] };
  }

  /** Takes a line that has no stamp, and keeps it in order behind a held one. */
  follow(deliver: Deliver): void {
    if (this.held?.lines.length === MAX_HELD_LINES) this.release();
    if (this.held) this.held.lines.push(deliver);
    else deliver(this.now);
  }

  /** Delivers a held line, judged by the next stamp if there is one. */
  release(next: number | null = null): void {
    const { held, last } = this;
    if (!held) return;
    this.held = null;
    const step = held.stamp - last;
    const believed =
      step < 0
        ? next !== null && next < last
        : next === null || next < last
          ? step <= LONGEST_LONE_JUMP_MS
          : next >= held.stamp;
    if (believed) {
      if (step > 0 && step <= LONGEST_GAP_MS) this.now += step;
      this.last = held.stamp;
    }
    for (const deliver of held.lines) deliver(this.now);
  }
}
