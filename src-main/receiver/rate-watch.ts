import { MAX_MESSAGE_TYPES } from '@shared/analysis/link';
import { percentile } from '@shared/analysis/statistics';
import type { Message } from '@shared/protocol/message';
import type { ObservedRate } from '@shared/protocol/commands/rate-commands';

const REMEMBERED_GAPS = 3;

interface Arrivals {
  talker: string;
  last: number;
  gaps: number[];
  /** Whether the time until the next arrival will be a period. */
  isInStep: boolean;
  checked: boolean;
}

/** Whether a message is the one that counts for its type's rate: the first part, or a waking. */
function beginsReport({ fields }: Message): boolean {
  if (fields === null) return true;
  return 'part' in fields ? fields.part === 1 : !('okToSend' in fields) || fields.okToSend;
}

/** Measures how often each message really comes. */
export class RateWatch {
  /** The latest message that counted as an arrival of its type. */
  lastCounted: Message | null = null;
  private readonly arrivals = new Map<string, Arrivals>();
  private lastType = '';
  /** For a message that comes once for each satellite: those that it has named in this round. */
  private readonly burstPrns = new Map<string, Set<number>>();
  /** Since when nothing has been forgotten. */
  private since = Infinity;

  add(t: number, message: Message): void {
    // A receiver with several systems sends one GNGSA for each, in a row.
    const isSequel = message.talker === 'GN' && message.type === 'GSA' && this.lastType === 'GSA';
    this.lastType = message.type;
    this.since = Math.min(this.since, t);
    if (isSequel || !beginsReport(message) || this.continuesRound(message)) return;
    const known = this.arrivals.get(message.type) ?? {
      talker: message.talker,
      last: t,
      gaps: [],
      isInStep: false,
      checked: true,
    };
    if (this.arrivals.size < MAX_MESSAGE_TYPES) this.arrivals.set(message.type, known);
    if (message.talker !== known.talker) return;
    known.checked = message.status !== 'unchecked';
    if (known.isInStep) known.gaps = [...known.gaps.slice(1 - REMEMBERED_GAPS), t - known.last];
    known.last = t;
    known.isInStep = true;
    this.lastCounted = message;
  }

  /** Forgets a type's past, or every type's, once it no longer tells the present rate. */
  forget(type?: string): void {
    this.since = Infinity;
    if (type === undefined) this.arrivals.clear();
    else this.arrivals.delete(type);
  }

  /** Forgets all but a type's last gap, which has shown its new rate. */
  keepLastGap(type: string): void {
    const known = this.arrivals.get(type);
    if (known) known.gaps = known.gaps.slice(-1);
  }

  /** A receiver that restarts counts its cycles anew, so the gaps across that are no periods. */
  interrupt(): void {
    for (const known of this.arrivals.values()) known.isInStep = false;
  }

  /** For how long every message has been watched without a break. */
  watchedMs(now: number): number {
    return Math.max(0, now - this.since);
  }

  cameOnlyOnce(type: string): boolean {
    return this.arrivals.get(type)?.gaps.length === 0;
  }

  lastArrival(type: string): number | null {
    return this.arrivals.get(type)?.last ?? null;
  }

  /** Milliseconds between arrivals; null for a message that has not recurred, or has stopped. */
  periodOf(type: string, now: number): number | null {
    const known = this.arrivals.get(type);
    if (!known || known.gaps.length === 0) return null;
    const period = percentile(
      [...known.gaps].sort((a, b) => a - b),
      50,
    );
    return now - known.last > 2.5 * period + 1000 ? null : period;
  }

  snapshot(now: number): ObservedRate[] {
    return [...this.arrivals].map(([type, { checked }]) => {
      const period = this.periodOf(type, now);
      return { type, checked, period: period === null ? null : period / 1000 };
    });
  }

  /** A round of such a message ends when a satellite is named again. */
  private continuesRound(message: Message): boolean {
    if (
      message.fields === null ||
      (message.type !== 'MID8' && message.type !== 'MID28' && message.type !== 'MID30')
    )
      return false;
    const named = this.burstPrns.get(message.type);
    const continues = named !== undefined && !named.has(message.fields.prn);
    this.burstPrns.set(message.type, (continues ? named : new Set<number>()).add(message.fields.prn));
    return continues;
  }
}
