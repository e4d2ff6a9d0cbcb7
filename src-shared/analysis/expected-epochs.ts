import { OPENER } from '../navigation/epoch-draft';
import { FLAG, type Runs } from './epoch-runs';
import { ratesInForce, type Rate, type RateCommand } from './rate-in-force';

export interface RateChange {
  t: number;
  fromMs: number;
  toMs: number;
}

/**
 * Takes the epochs from `from` up to `to`, which are of one run. Before each, `missed` were due and did not come.
 * Each of those, and the epoch itself, stands for `stepMs`.
 */
export type Visit = (from: number, to: number, run: number, missed: number, stepMs: number) => void;

/** A message that stays away while this many epochs come was switched off. */
const SWITCHED_OFF_EPOCHS = 10;

function changesOf(rates: readonly Rate[], t: Float64Array): RateChange[] {
  return rates.flatMap(({ from, ms, asked }, at) =>
    asked ? [] : { t: t[from - 1]!, fromMs: rates[at - 1]!.ms, toMs: ms },
  );
}

/** Calls `visit` for each gap, with the interval that was in force for it. */
function forEachGap(rates: readonly Rate[], count: number, visit: (at: number, ms: number) => void): void {
  rates.forEach(({ from, ms }, index) => {
    for (let at = from, end = rates[index + 1]?.from ?? count; at < end; at++) visit(at, ms);
  });
}

/**
 * Works out which epochs were due, visits all that came in order, and gives the changes of rate that no command explains.
 * GGA every 2 s and RMC every 3 s give epochs at uneven times, none of which is missing, so each message that opens
 * epochs is followed at its own rate, unless one of them is in every epoch.
 */
export function expectedEpochs(runs: Runs, commands: readonly RateCommand[], visit: Visit): RateChange[] {
  const inEvery = runs.flags.reduce((a, b) => a & b, FLAG.OPENERS);
  return (inEvery === 0 ? byEachOpener : byAllEpochs)(runs, commands, visit);
}

function byAllEpochs(
  { t, gaps, starts }: Runs,
  commands: readonly RateCommand[],
  visit: Visit,
): RateChange[] {
  const rates = ratesInForce({ t, gaps, starts }, commands) ?? [{ from: 0, ms: 0, asked: true }];
  for (let from = 0, run = 0, rate = 0; from < t.length;) {
    const [runEnd, rateEnd] = [starts[run + 1] ?? t.length, rates[rate + 1]?.from ?? t.length];
    const [to, gap, { ms }] = [Math.min(runEnd, rateEnd), gaps[run]!, rates[rate]!];
    visit(from, to, run, gap > ms ? Math.round(gap / ms) - 1 : 0, ms);
    if (to === runEnd) run++;
    if (to === rateEnd) rate++;
    from = to;
  }
  return changesOf(rates, t);
}

function byEachOpener(runs: Runs, commands: readonly RateCommand[], visit: Visit): RateChange[] {
  const { t, starts, flags } = runs;
  const [missed, runOf] = [new Uint32Array(t.length), new Uint32Array(t.length)];
  starts.forEach((start, run) => runOf.fill(run, start, starts[run + 1]));
  const gaps = t.map((_, at) => runs.gaps[runOf[at]!]!);
  const inAny = flags.reduce((a, b) => a | b, 0);
  const clock = new Float64Array(t.length);
  for (let at = 1; at < t.length; at++) clock[at] = clock[at - 1]! + (gaps[at]! || 0);
  const isSpanned = new Uint8Array(t.length);
  let commonest = { count: 0, ms: 0, changes: [] as RateChange[] };
  for (const bit of Object.values(OPENER).filter((opener) => inAny & (1 << opener))) {
    const own = Uint32Array.from(t.keys()).filter((at) => flags[runOf[at]!]! & (1 << bit));
    const ownT = Float64Array.from(own, (at) => t[at]!);
    const ownGaps = Float64Array.from(own, (at, n) => (n > 0 ? clock[at]! - clock[own[n - 1]!]! : NaN));
    const rates =
      own.length > 3 && ratesInForce({ t: ownT, gaps: ownGaps, starts: ownT.map((_, n) => n) }, commands);
    if (!rates) continue;
    if (own.length > commonest.count)
      commonest = { count: own.length, ms: rates[0]!.ms, changes: changesOf(rates, ownT) };
    forEachGap(rates, own.length, (n, ms) => {
      const [first = 0, last] = [own[n - 1], own[n]!];
      if (n === 0 || (last - first > SWITCHED_OFF_EPOCHS && ownGaps[n]! > 1.5 * ms)) return;
      for (let at = first + 1; at <= last; at++) {
        const from = (clock[at - 1]! - clock[first]!) / ms + 0.1;
        const to = (clock[at]! - clock[first]!) / ms - (at === last ? 0.5 : 0.1);
        missed[at] = Math.max(missed[at]!, Math.floor(to) - Math.floor(from));
        isSpanned[at] = 1;
      }
    });
  }
  for (let at = 0, step = commonest.ms; at < t.length; at++) {
    // Where one message took over from another, as at a change of protocol, the pace before holds.
    if (!isSpanned[at] && step > 0 && gaps[at]! > 2 * step) missed[at] = Math.round(gaps[at]! / step) - 1;
    if (gaps[at]! > 0) step = gaps[at]! / (missed[at]! + 1);
    visit(at, at + 1, runOf[at]!, missed[at]!, step);
  }
  return commonest.changes;
}
