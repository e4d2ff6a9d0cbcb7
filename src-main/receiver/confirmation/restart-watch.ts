import { isMeasuredFix, type Epoch, type FixedEpoch } from '@shared/navigation/epoch';
import type { Frame } from '@shared/protocol/framer';
import { wireTimeMs, type Line } from '@shared/protocol/line';
import { isStartupBanner, type Message } from '@shared/protocol/message';
import type { Trial } from '@shared/pipeline/events';
import type { Observer } from '@shared/pipeline/pipeline';
import type { CommandedReceiver } from '../commanded-receiver';

/** Looks for a sign that the receiver restarted, and then for its first fix. */
export class RestartWatch implements Observer {
  sign: Trial['restartSign'] = null;
  firstFix: FixedEpoch | null = null;
  private last: Epoch | null;
  /** Epochs up to this one began before the restart, and their fix is stale. */
  private lastStaleIndex: number;
  private staleUntil = -Infinity;
  private wasIdle = false;
  private lastMessageAt: number;
  private readonly line: Line;
  private readonly startedAt: number;
  private readonly missedMs: number;

  constructor(
    receiver: CommandedReceiver,
    private readonly isFix: (epoch: Epoch) => epoch is FixedEpoch = isMeasuredFix,
  ) {
    this.last = receiver.known.lastEpoch;
    this.lastStaleIndex = this.last?.index ?? -1;
    this.startedAt = receiver.now;
    this.lastMessageAt = receiver.known.lastMessageAt;
    this.line = receiver.connection.line;
    this.missedMs = 1.5 * (receiver.known.intervalMs ?? Infinity);
  }

  /** Whether a receiver that was speaking has been silent for too long. The latest epoch may not be known yet. */
  isOverdue(now: number): boolean {
    const { last, missedMs } = this;
    if (!last || last.t <= this.startedAt - 2 * missedMs || now - last.t <= missedMs) return false;
    // An overrun line drops epochs too, but it never falls idle.
    return this.wasIdle || now - this.lastMessageAt > missedMs;
  }

  message(t: number, message: Message, { start, end }: Frame): void {
    this.wasIdle ||= t - this.lastMessageAt - wireTimeMs(end - start, this.line) > this.missedMs / 3;
    this.lastMessageAt = t;
    // In binary, a version that nobody asked for is the banner.
    if (message.type === 'MID6' && !this.sign) {
      this.sign = 'banner';
      this.staleUntil = t;
    }
    if (!isStartupBanner(message) || this.firstFix) return;
    this.sign ??= 'banner';
    this.lastStaleIndex = this.last?.index ?? -1;
  }

  epoch(epoch: Epoch): void {
    const last = this.last;
    if (last && !this.sign && epoch.index > last.index && epoch.t > this.startedAt) {
      // An epoch that is late, but next in the receiver's own time, was only held up on the way.
      const skipped = epoch.elapsed === null || epoch.elapsed <= 0 || epoch.elapsed > this.missedMs;
      if (isMeasuredFix(last) && !isMeasuredFix(epoch)) this.sign = 'loss of fix';
      else if (skipped && this.isOverdue(epoch.t)) this.sign = 'missed epoch';
    }
    if (!this.sign) this.lastStaleIndex = epoch.index;
    else if (epoch.index > this.lastStaleIndex && epoch.t > this.staleUntil && this.isFix(epoch))
      this.firstFix ??= epoch;
    this.last = epoch;
  }
}
