import { firstAtLeast } from './track-data';

/** A command that may have changed how often epochs come. `periodMs` is null where it does not say to what. */
export interface RateCommand {
  t: number;
  periodMs: number | null;
}

/** From the gap with this number on, epochs were due every `ms`. */
export interface Rate {
  from: number;
  ms: number;
  asked: boolean;
}

/** When a message came. From each of `starts` to the next, the time since the one before was that of `gaps`, or NaN. */
export type Arrivals = Record<'t' | 'starts' | 'gaps', Float64Array>;

/** Gaps in a row that are alike, and their mean. */
interface Run {
  from: number;
  count: number;
  ms: number;
}

const ALIKE = 0.1;
/** Rates differ by more than this. Gaps that differ by less are one rate that arrives unevenly. */
const DISTINCT = 0.2;
const SHORTEST_RUN = 3;
/** Epochs that are lost at random pass for a slower rate in fewer than one session in this many. */
const ODDS = 1000;
const OBEYED_WITHIN_MS = 15_000;

const isAlike = (a: number, b: number): boolean => Math.abs(a - b) <= ALIKE * b;

function runsOf({ t, gaps, starts }: Arrivals): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (let at = 0; at < starts.length; at++) {
    const from = starts[at]!;
    const ms = gaps[at]!;
    const count = (starts[at + 1] ?? t.length) - from;
    if (!(ms > 0)) continue;
    if (run && isAlike(ms, run.ms)) run.ms += ((ms - run.ms) * count) / (run.count += count);
    else runs.push((run = { from, count, ms }));
  }
  return runs;
}

/** The shortest gap that recurs: three times in a row, or as a tenth of all gaps. Else the median. */
function fastestRate(runs: readonly Run[]): number {
  const sorted = [...runs].sort((a, b) => a.ms - b.ms);
  const total = runs.reduce((sum, { count }) => sum + count, 0);
  let [kind, alike, seen] = [0, 0, 0];
  for (const { ms, count } of sorted) {
    if (!isAlike(ms, kind)) [kind, alike] = [ms, 0];
    [alike, seen] = [alike + count, seen + count];
    if (count >= SHORTEST_RUN || alike >= Math.max(SHORTEST_RUN, total / 10) || seen >= total / 2) return ms;
  }
  return NaN;
}

/**
 * How many gaps in a row of `ratio` intervals are too many for chance. At the worst rate of loss, one such gap
 * has the probability (k − 1)^(k − 1) / k^k. A gap that is no whole number of intervals cannot come from loss.
 */
function tooManyForChance(ratio: number, gapCount: number): number {
  const k = Math.round(ratio);
  if (k < 2 || Math.abs(ratio - k) > ALIKE) return SHORTEST_RUN + 1;
  const surprise = k * Math.log(k) - (k - 1) * Math.log(k - 1);
  return Math.max(SHORTEST_RUN, Math.ceil(Math.log(gapCount * ODDS) / surprise));
}

/** The rates at which a message was due. Null where there is no gap to tell by. */
export function ratesInForce(arrivals: Arrivals, commands: readonly RateCommand[]): Rate[] | null {
  const { t, starts, gaps } = arrivals;
  const gapAt = (at: number): number => gaps[firstAtLeast(starts, at + 1) - 1]!;
  const runs = runsOf(arrivals);
  if (runs.length === 0) return null;
  const rates: Rate[] = [{ from: 0, ms: fastestRate(runs), asked: true }];
  for (const { from, count, ms } of runs) {
    const before = rates.at(-1)!;
    if (Math.abs(ms - before.ms) <= DISTINCT * Math.min(ms, before.ms)) continue;
    const isSlower = ms > before.ms;
    const recent = commands.filter(
      (command) => command.t <= t[from]! && command.t >= t[from]! - 2 * ms - OBEYED_WITHIN_MS,
    );
    const asked = recent.some(({ periodMs }) => (periodMs === null ? count > 1 : isAlike(ms, periodMs)));
    if (!asked && count < (isSlower ? tooManyForChance(ms / before.ms, t.length) : SHORTEST_RUN)) continue;

    // The new rate may have begun earlier, with a few of its epochs lost.
    const fits = (gap: number): boolean =>
      isSlower ? !(gap < (1 - ALIKE) * ms) : !(gap >= (1 - ALIKE) * before.ms);
    let start = from;
    while (start > before.from && fits(gapAt(start - 1))) start--;
    // One gap of neither length leads from one rate to the other, and counts at the slower.
    if (start > before.from && isSlower && gapAt(start - 1) > (1 + ALIKE) * before.ms) start--;
    if (start > before.from && !isSlower && gapAt(start) > (1 + ALIKE) * ms) start++;
    if (start <= before.from + (before.from === 0 ? 1 : 0)) before.ms = ms;
    else rates.push({ from: start, ms, asked });
  }
  return rates;
}
