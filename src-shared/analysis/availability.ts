import type { Epoch } from '../navigation/epoch';
import { expectedEpochs, type RateChange } from './expected-epochs';
import { rateCommandOf } from './rate-commands';
import type { RateCommand } from './rate-in-force';
import { mean, rootMeanSquare, Samples, selectPercentile } from './statistics';

export interface Outage {
  t: number;
  seconds: number;
}

export interface Continuity {
  /** Seconds between epochs, as their median. */
  interval: number | null;
  expectedEpochs: number;
  missedEpochs: number;
  availability: number | null;
  /** The longest hundred are listed, in order of time. The wait for the first fix is no outage. */
  outages: { count: number; totalSeconds: number; longestSeconds: number; list: Outage[] };
  /** The standard deviation of arrival times against the receiver's own; null without receive times. */
  jitter: { count: number; ms: number } | null;
}

/** What findings and the figures of a drive need besides. */
export interface Breaks {
  /** Every outage, with the epochs that were due in it, and how many of those never came. */
  outages: (Outage & { due: number; missed: number })[];
  rateChanges: RateChange[];
}

const LISTED_OUTAGES = 100;
/** A receiver cannot really have been silent for this much longer than the host waited. */
const IMPOSSIBLE_SILENCE_MS = 86_400_000;
export const CLOCK_SLIP_MS = 1500;

/** Flags lie above an epoch's `openers`. */
const [VALID, COVERED, CLOCK_STEP] = [0x100, 0x200, 0x400];

/** Counts the epochs that came, and those that should have. */
export class ContinuityMeter {
  private readonly t = new Samples();
  /** Runs of like epochs: the first one's number, the receiver's time since the one before (or NaN), and flags. */
  private readonly runs = { first: new Samples(), elapsed: new Samples(), flags: new Samples() };
  private readonly commands: RateCommand[] = [];
  private lastElapsed = NaN;
  private lastFlags = 0;

  constructor(private readonly timed: boolean) {}

  sent(t: number, bytes: Uint8Array): void {
    const command = rateCommandOf(t, bytes);
    if (command) this.commands.push(command);
  }

  /** An epoch that is not `covered` is not counted, but still shows the rate in force. */
  add(epoch: Epoch, covered: boolean): void {
    const elapsed = epoch.elapsed ?? NaN;
    const flags =
      epoch.openers |
      (epoch.valid ? VALID : 0) |
      (covered ? COVERED : 0) |
      (epoch.clockStep ? CLOCK_STEP : 0);
    if (elapsed !== this.lastElapsed || flags !== this.lastFlags) {
      this.runs.first.push(this.t.length);
      this.runs.elapsed.push((this.lastElapsed = elapsed));
      this.runs.flags.push((this.lastFlags = flags));
    }
    this.t.push(epoch.t);
  }

  /** Takes back every fix so far. */
  voidAll(): void {
    this.runs.flags.values.forEach((flags, run, all) => (all[run] = flags & ~VALID));
    this.lastFlags &= ~VALID;
  }

  result(): Continuity & { breaks: Breaks } {
    const t = this.t.values;
    const { flags, gaps, isOwn, interval } = this.unpack();
    const { missed, stepMs, changes } = expectedEpochs(
      { t, gaps, openers: new Uint8Array(flags) },
      this.commands,
    );
    if (isCutOff(flags)) flags[flags.length - 1]! &= ~COVERED;
    const lateness = new Samples();
    const outages: Breaks['outages'] = [];
    let [epochs, expected, valid] = [0, 0, 0];
    let lastValid = -1;
    let [due, absent, ms] = [0, 0, 0];
    const endOutage = (): void => {
      if (lastValid >= 0 && due > 0)
        outages.push({ t: t[lastValid]! + stepMs[lastValid + 1]!, seconds: ms / 1000, due, missed: absent });
      due = absent = ms = 0;
    };

    for (let at = 0; at < t.length; at++) {
      if (!(flags[at]! & COVERED)) continue;
      const follows = at > 0 && (flags[at - 1]! & COVERED) !== 0;
      if (!follows) {
        endOutage();
        lastValid = -1;
      }
      const lost = follows ? missed[at]! : 0;
      const isValid = (flags[at]! & VALID) !== 0;
      if (this.timed && follows && isOwn[at] && lost === 0) lateness.push(t[at]! - t[at - 1]! - gaps[at]!);
      epochs++;
      expected += lost + 1;
      absent += lost;
      due += isValid ? lost : lost + 1;
      ms += (isValid ? lost : lost + 1) * stepMs[at]!;
      if (!isValid) continue;
      endOutage();
      valid++;
      lastValid = at;
    }
    endOutage();

    const longest = [...outages].sort((a, b) => b.seconds - a.seconds).slice(0, LISTED_OUTAGES);
    return {
      interval: interval === null ? null : interval / 1000,
      expectedEpochs: expected,
      missedEpochs: expected - epochs,
      availability: expected > 0 ? valid / expected : null,
      outages: {
        count: outages.length,
        totalSeconds: outages.reduce((sum, outage) => sum + outage.seconds, 0),
        longestSeconds: longest[0]?.seconds ?? 0,
        list: longest.sort((a, b) => a.t - b.t).map(({ t, seconds }) => ({ t, seconds })),
      },
      jitter:
        lateness.length > 1
          ? { count: lateness.length, ms: rootMeanSquare(lateness.values, mean(lateness.values)) }
          : null,
      breaks: { outages, rateChanges: changes },
    };
  }

  /** Each epoch's flags and the time before it, which `isOwn` where the receiver's clock gave it. */
  private unpack(): { flags: Uint16Array; gaps: Float64Array; isOwn: Uint8Array; interval: number | null } {
    const t = this.t.values;
    const [flags, gaps, isOwn] = [
      new Uint16Array(t.length),
      new Float64Array(t.length),
      new Uint8Array(t.length),
    ];
    const [first, elapsed] = [this.runs.first.values, this.runs.elapsed.values];
    const intervals = { own: new Map<number, number>(), waited: new Samples() };
    this.runs.flags.values.forEach((runFlags, run) => {
      const [from, to] = [first[run]!, first[run + 1] ?? t.length];
      const own = runFlags & CLOCK_STEP ? NaN : elapsed[run]!;
      flags.fill(runFlags, from, to);
      for (let at = from; at < to; at++) {
        const waited = at > 0 ? t[at]! - t[at - 1]! : NaN;
        // Data that keeps pace with the host, and then gains on it at a stroke, has stepped its clock.
        const keptPace = at > 1 && Math.abs(gaps[at - 1]! - (t[at - 1]! - t[at - 2]!)) < gaps[at - 1]! / 4;
        const gainMs = keptPace && waited > gaps[at - 1]! / 2 ? CLOCK_SLIP_MS : IMPOSSIBLE_SILENCE_MS;
        isOwn[at] = Number(!Number.isNaN(own) && !(this.timed && own - waited > gainMs));
        // Across a clock step only the host's clock can tell of silence.
        gaps[at] = isOwn[at] ? own : this.timed ? waited : NaN;
      }
      if (!(runFlags & COVERED)) return;
      const start = from > 0 && flags[from - 1]! & COVERED ? from : from + 1;
      if (elapsed[run]! > 0 && start < to)
        intervals.own.set(elapsed[run]!, (intervals.own.get(elapsed[run]!) ?? 0) + to - start);
      else for (let at = start; at < to; at++) intervals.waited.push(t[at]! - t[at - 1]!);
    });
    const waited = intervals.waited.length > 0 ? selectPercentile(intervals.waited.values, 50) : null;
    return { flags, gaps, isOwn, interval: medianOf(intervals.own) ?? (waited && Math.max(1, waited)) };
  }
}

/** A log can end in the middle of an epoch, before the message that would have given its fix. That is no outage. */
function isCutOff(flags: Uint16Array): boolean {
  const [before = 0, last = 0] = flags.slice(-2);
  const lacksOpeners = (before & 0xff) !== (last & 0xff) && (last & ~before & 0xff) === 0;
  return flags.length > 1 && (before & VALID) !== 0 && !(last & VALID) && lacksOpeners;
}

function medianOf(countsByValue: ReadonlyMap<number, number>): number | null {
  const counts = [...countsByValue].sort(([a], [b]) => a - b);
  let rank = Math.ceil(counts.reduce((total, [, count]) => total + count, 0) / 2);
  for (const [value, count] of counts) if ((rank -= count) <= 0) return value;
  return null;
}
