import { ReceiverClock } from './receiver-clock';

/** Times further apart than this may be of two clocks. */
const JUMP_MS = 10_000;
/** How long a receiver may stay out of a shared stream and still be known again. */
const LONGEST_TURN_MS = 30_000;

/** Tells a receiver whose time jumped from two receivers whose sentences take turns in one stream. */
export class ClockChoice {
  /** The clock of the open epoch. */
  clock = new ReceiverClock();
  onSecond = false;
  /** The clock as it stood before the last jump. */
  private other: ReceiverClock | null = null;
  private returns = 0;
  private isShared = false;
  /** The size of the jump with which the open epoch began; 0 for none. */
  private jumpMs = 0;

  /** A restart explains the next jump. */
  restart(): void {
    this.clock.restart();
    if (!this.isShared) this.other = null;
  }

  /** Told the next epoch's time before the open one closes: a jump that is undone at once was another clock. */
  foresee(towMs: number | null, timeOfDay: number | null): void {
    if (this.jumpMs > 0 && this.otherGoesOnAt(towMs, timeOfDay, this.jumpMs))
      this.isShared = this.onSecond = true;
  }

  /** Chooses the clock for an epoch that opens, and says whether that is the other one. */
  choose(towMs: number | null, timeOfDay: number | null): boolean {
    const elapsed = this.clock.elapsedTo(towMs, timeOfDay, null);
    this.jumpMs = 0;
    if (elapsed === null || Math.abs(elapsed) <= JUMP_MS) return false;
    const isReturn = this.otherGoesOnAt(towMs, timeOfDay, Math.abs(elapsed));
    this.returns = isReturn ? this.returns + 1 : 0;
    this.isShared = isReturn && (this.isShared || this.returns > 1);
    if (this.isShared) [this.clock, this.other] = [this.other!, this.clock];
    else this.other = this.clock.copy();
    this.onSecond = this.isShared && !this.onSecond;
    if (!this.isShared) this.jumpMs = Math.abs(elapsed);
    return this.isShared;
  }

  private otherGoesOnAt(towMs: number | null, timeOfDay: number | null, jumpMs: number): boolean {
    const elapsed = this.other?.elapsedTo(towMs, timeOfDay, null) ?? -1;
    return elapsed >= 0 && elapsed <= Math.min(LONGEST_TURN_MS, jumpMs / 2);
  }
}
