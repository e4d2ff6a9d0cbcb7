import { isMeasuredFix, type Epoch } from '../../navigation/epoch';
import type { SessionEvent } from '../../pipeline/events';
import { isStartupBanner, type Message } from '../../protocol/message';
import type { FindingList } from '../findings';

const EXPLAINED_MS = 15_000;
/** A banner has several lines, and the power-on date follows it. */
const ONE_RESTART_MS = 5000;
const POLL_VERSION_MID = 132;

/** Tells the restarts that were asked for from the others, and knows while a receiver is still settling after one. */
export class RestartRule {
  /** The stretches from each restart that was asked for to the fix after it. */
  readonly asked: { from: number; to: number }[] = [];
  /** Whether the receiver was made to forget the leap seconds, and will step its time when it hears them. */
  lacksLeapSeconds = false;
  private explainsUntil = -Infinity;
  private restartAt = -Infinity;
  private settledAt = -Infinity;
  /** How long it takes to settle after the fix that is awaited; null while none is. */
  private settlingMs: number | null = null;
  private last: Epoch | null = null;
  private seesCommands = false;
  private polledAt = -Infinity;
  private versionAt = -Infinity;

  constructor(private readonly list: FindingList) {}

  isSettling(t: number): boolean {
    return this.settlingMs !== null || t < this.settledAt;
  }

  event(t: number, event: SessionEvent): void {
    if (event.type === 'connected') {
      this.seesCommands = true;
      // Opening a port restarts some boards.
      this.explainsUntil = t + ONE_RESTART_MS;
    } else if (event.type === 'reset' || (event.type === 'power' && event.on)) {
      const mode = event.type === 'reset' ? event.mode : 'cold';
      this.explainsUntil = t + EXPLAINED_MS;
      this.lacksLeapSeconds ||= mode === 'cold' || mode === 'factory';
      this.expectBreak(t, mode === 'hot' ? 0 : EXPLAINED_MS);
    } else if (event.type === 'power') this.expectBreak(t, EXPLAINED_MS);
  }

  sent(t: number, bytes: Uint8Array): void {
    if (bytes[0] === 0xa0 && bytes[4] === POLL_VERSION_MID) this.polledAt = t;
  }

  message(t: number, message: Message): void {
    if (isStartupBanner(message)) this.restarted(t, 'printed its start-up banner');
    else if (message.type !== 'MID6' || t - this.polledAt < EXPLAINED_MS) return;
    else if (this.seesCommands) this.restarted(t, 'sent its version unasked, as it does at start-up');
    // In another program's log the poll cannot be seen, so the fix must be lost too.
    else if (this.last?.valid) this.versionAt = t;
  }

  /** `follows` is false where epochs were passed over since the last. */
  epoch(epoch: Epoch, follows: boolean): void {
    if (follows && this.last?.dateTrusted && epoch.date !== null && !epoch.dateTrusted)
      this.restarted(epoch.t, 'went back to its power-on date');
    if (!epoch.valid && epoch.t - this.versionAt < ONE_RESTART_MS)
      this.restarted(this.versionAt, 'sent its version and lost its fix, as it does at start-up');
    this.last = epoch;
    const open = this.asked.at(-1);
    // The epoch that was on its way when the command left still has the old fix.
    if (this.settlingMs === null || !isMeasuredFix(epoch) || epoch.t <= this.restartAt) return;
    if (open?.to === Infinity && this.restartAt < open.from && epoch.t < open.from + 2000) return;
    if (open?.to === Infinity) open.to = epoch.t;
    this.settledAt = epoch.t + this.settlingMs + 1;
    this.settlingMs = null;
  }

  private expectBreak(t: number, settlingMs: number): void {
    this.settlingMs = settlingMs;
    if (this.asked.at(-1)?.to !== Infinity) this.asked.push({ from: t, to: Infinity });
  }

  private restarted(t: number, sign: string): void {
    const isExplained = t < this.explainsUntil;
    if (!isExplained && this.last && t - this.restartAt >= ONE_RESTART_MS) {
      this.list.raise(
        'restart',
        t,
        `The receiver ${sign}, and this session holds no command that asked it to restart. Check its power and reset line.`,
      );
    }
    // One command explains one restart.
    this.explainsUntil = -Infinity;
    if (isExplained || t - this.restartAt >= ONE_RESTART_MS) this.restartAt = t;
    if (this.last) this.settlingMs ??= EXPLAINED_MS;
  }
}
