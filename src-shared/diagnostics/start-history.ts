import { RestartRule } from '../analysis/finding-rules/restart-rule';
import { FindingList, type Finding, type FindingKind } from '../analysis/findings';
import { isMeasuredFix, type Epoch } from '../navigation/epoch';
import type { SessionEvent } from '../pipeline/events';
import { startName } from '../protocol/commands/reset-modes';
import { isStartupBanner, type Message } from '../protocol/message';
import { hasSignal, hasState } from '../protocol/sirf-binary/channel-state';
import type { ReportedChannel } from './channel-history';

/** What a start goes through: how many channels must be in which state. */
const CHANNEL_MILESTONES = {
  signal: [1, hasSignal],
  bitSync: [1, (state) => hasSignal(state) && hasState(state, 'bitSync')],
  frameSync: [1, (state) => hasSignal(state) && hasState(state, 'frameSync')],
  ephemeris: [1, (state) => hasState(state, 'ephemeris')],
  fourEphemerides: [4, (state) => hasState(state, 'ephemeris')],
} satisfies Record<string, [number, (state: number) => boolean]>;

export type Milestone = keyof typeof CHANNEL_MILESTONES | 'fix';

export interface Start {
  t: number;
  /** What restarted the module; null for the beginning of the session. */
  cause: string | null;
  /** Whether a reset was sent, and nothing showed that the module took it. */
  isUnconfirmed: boolean;
  /** Whether any channel report has come since. */
  hasChannels: boolean;
  /** `isBound` where the first report, or the first after a gap, had it: it may have been reached long before. */
  reached: Partial<Record<Milestone, { t: number; isBound: boolean }>>;
}

type KeptStart = Omit<Start, 'hasChannels'> & { firstReportAt: number };

/** For this long after a reset leaves, a report may still be one from before it. */
const IN_FLIGHT_MS = 2000;
const MOST_STARTS = 20_000;

/** Hands on every restart, where a list of findings would count those close together as one. */
class UnaskedRestarts extends FindingList {
  constructor(private readonly onRestart: (t: number) => void) {
    super();
  }

  override raise(kind: FindingKind, t: number, text: string): Finding {
    this.onRestart(t);
    return { kind, t, text, times: 1 };
  }
}

/** Each start of a session, and when it came to its first signal, ephemeris and fix. */
export class StartHistory {
  private readonly starts: KeptStart[] = [];
  private readonly rule = new RestartRule(new UnaskedRestarts((t) => this.begin(t, 'Unasked restart', 0)));
  private inFlightUntil = 0;
  private hasEpoch = false;

  constructor() {
    this.begin(0, null, 0);
  }

  event(t: number, event: SessionEvent): void {
    this.rule.event(t, event);
    if (event.type === 'reset')
      this.begin(t, event.mode ? startName(event.mode) : 'Restart for new port settings', IN_FLIGHT_MS);
    else if (event.type === 'power' && event.on) this.begin(t, 'Power on', 0);
    else if (event.type === 'trial' && this.latest.cause !== null) {
      // The trial's own TTFF stands in the Lab and the report, and this view must not give another.
      const { latest } = this;
      latest.isUnconfirmed = event.trial.outcome === 'not-confirmed';
      if (event.trial.ttff !== null)
        latest.reached.fix = { t: latest.t + 1000 * event.trial.ttff, isBound: false };
    }
  }

  sent(t: number, bytes: Uint8Array): void {
    this.rule.sent(t, bytes);
  }

  message(t: number, message: Message): void {
    this.rule.message(t, message);
    if (isStartupBanner(message) || message.type === 'MID6')
      this.inFlightUntil = Math.min(this.inFlightUntil, t);
  }

  epoch(epoch: Epoch): void {
    this.rule.epoch(epoch, true);
    const { t } = epoch;
    const isFix = isMeasuredFix(epoch);
    if (t < this.latest.t || (isFix && !this.hasEpoch && t < this.inFlightUntil)) return;
    if (isFix) this.latest.reached.fix ??= { t, isBound: !this.hasEpoch };
    this.hasEpoch = true;
  }

  channels(t: number, channels: readonly ReportedChannel[], followsGap: boolean): void {
    const { reached, firstReportAt } = this.latest;
    const isFirst = firstReportAt === Infinity;
    if (isFirst && t < this.inFlightUntil && channels.some(({ state }) => hasSignal(state))) return;
    for (const name of Object.keys(CHANNEL_MILESTONES) as (keyof typeof CHANNEL_MILESTONES)[]) {
      const [least, counts] = CHANNEL_MILESTONES[name];
      if (!reached[name] && channels.filter(({ state }) => counts(state)).length >= least)
        reached[name] = { t, isBound: isFirst || followsGap };
    }
    if (isFirst) this.latest.firstReportAt = t;
  }

  /** The last start up to a time, with what it had reached by then. */
  at(t: number): Start | null {
    const start = this.starts.findLast((each) => each.t <= t);
    if (!start) return null;
    const { firstReportAt, ...rest } = start;
    return {
      ...rest,
      hasChannels: firstReportAt <= t,
      reached: Object.fromEntries(Object.entries(start.reached).filter(([, at]) => at.t <= t)),
    };
  }

  private get latest(): KeptStart {
    return this.starts.at(-1)!;
  }

  private begin(t: number, cause: string | null, inFlightMs: number): void {
    if (this.starts.length === MOST_STARTS) this.starts.shift();
    this.starts.push({ t, cause, isUnconfirmed: false, firstReportAt: Infinity, reached: {} });
    this.inFlightUntil = t + inFlightMs;
    this.hasEpoch = false;
  }
}
