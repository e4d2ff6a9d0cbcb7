import type { Epoch } from '../navigation/epoch';
import { EpochRuns, FLAG, type Runs } from './epoch-runs';
import { expectedEpochs, type RateChange } from './expected-epochs';
import { rateCommandOf } from './rate-commands';
import type { RateCommand } from './rate-in-force';
import { mean, rootMeanSquare, Samples } from './statistics';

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

/** Counts the epochs that came, and those that should have. */
export class ContinuityMeter {
  private readonly runs: EpochRuns;
  private readonly commands: RateCommand[] = [];

  constructor(private readonly timed: boolean) {
    this.runs = new EpochRuns(timed);
  }

  sent(t: number, bytes: Uint8Array): void {
    const command = rateCommandOf(t, bytes);
    if (command) this.commands.push(command);
  }

  /** An epoch that is not `covered` is not counted, but still shows the rate in force. */
  add(epoch: Epoch, covered: boolean): void {
    this.runs.add(epoch, covered);
  }

  /** Takes back every fix so far. */
  voidAll(): void {
    this.runs.voidAll();
  }

  result(): Continuity & { breaks: Breaks } {
    const runs = this.runs.values;
    const { t, gaps } = runs;
    const cutOff = isCutOff(runs) ? t.length - 1 : -1;
    const lateness = new Samples();
    const outages: Breaks['outages'] = [];
    let [epochs, expected, valid] = [0, 0, 0];
    let [lastCovered, lastValid] = [-2, -2];
    let [since, due, absent, ms] = [0, 0, 0, 0];
    const endOutage = (): void => {
      if (lastValid >= 0 && due > 0) outages.push({ t: since, seconds: ms / 1000, due, missed: absent });
      due = absent = ms = 0;
    };
    const count = (at: number, run: number, missed: number, stepMs: number): void => {
      const flags = runs.flags[run]!;
      const follows = at === lastCovered + 1;
      if (!follows) {
        endOutage();
        lastValid = -2;
      }
      if (at === lastValid + 1) since = t[lastValid]! + stepMs;
      const lost = follows ? missed : 0;
      const isValid = (flags & FLAG.VALID) !== 0;
      if (this.timed && follows && flags & FLAG.OWN_GAP && lost === 0)
        lateness.push(t[at]! - t[at - 1]! - gaps[run]!);
      lastCovered = at;
      epochs++;
      expected += lost + 1;
      absent += lost;
      due += isValid ? lost : lost + 1;
      ms += (isValid ? lost : lost + 1) * stepMs;
      if (!isValid) return;
      endOutage();
      valid++;
      lastValid = at;
    };

    const changes = expectedEpochs(runs, this.commands, (from, to, run, missed, stepMs) => {
      const flags = runs.flags[run]!;
      if (!(flags & FLAG.COVERED) || from === cutOff) return;
      count(from, run, missed, stepMs);
      if (missed > 0 || !(flags & FLAG.VALID)) {
        for (let at = from + 1; at < to; at++) count(at, run, missed, stepMs);
        return;
      }
      // Fixes with none missing between them end no outage, and begin none.
      const rest = to - from - 1;
      [epochs, expected, valid] = [epochs + rest, expected + rest, valid + rest];
      lastCovered = lastValid = to - 1;
      if (this.timed && flags & FLAG.OWN_GAP)
        for (let at = from + 1; at < to; at++) lateness.push(t[at]! - t[at - 1]! - gaps[run]!);
    });
    endOutage();

    const interval = this.runs.medianInterval();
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
}

/** A log can end in the middle of an epoch, before the message that would have given its fix. That is no outage. */
function isCutOff({ t, starts, flags }: Runs): boolean {
  if (flags.length < 2 || starts.at(-1) !== t.length - 1) return false;
  const [before, last] = [flags.at(-2)!, flags.at(-1)!];
  const lacksOpeners = ((before ^ last) & FLAG.OPENERS) !== 0 && (last & ~before & FLAG.OPENERS) === 0;
  return (before & FLAG.VALID) !== 0 && !(last & FLAG.VALID) && lacksOpeners;
}
