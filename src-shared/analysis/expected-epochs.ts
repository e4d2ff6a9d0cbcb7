import { OPENER } from '../navigation/epoch-draft';
import { ratesInForce, type Rate, type RateCommand } from './rate-in-force';

export interface RateChange {
  t: number;
  fromMs: number;
  toMs: number;
}

export interface Expectation {
  /** How many epochs were due and did not come, before each epoch that did. */
  missed: Uint32Array;
  /** The time that each of those, and the epoch itself, stands for. */
  stepMs: Float32Array;
  /** Those that no command in the session explains. */
  changes: RateChange[];
}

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
 * Works out which epochs were due. GGA every 2 s and RMC every 3 s give epochs at uneven times, none of which is
 * missing, so each message that opens epochs is followed at its own rate, unless one of them is in every epoch.
 */
export function expectedEpochs(
  { t, gaps, openers }: { t: Float64Array; gaps: Float64Array; openers: Uint8Array },
  commands: readonly RateCommand[],
): Expectation {
  const [missed, stepMs] = [new Uint32Array(t.length), new Float32Array(t.length)];
  if (openers.reduce((a, b) => a & b, 0xff) !== 0) {
    const rates = ratesInForce(gaps, t, commands) ?? [];
    forEachGap(rates, t.length, (at, ms) => {
      stepMs[at] = ms;
      if (gaps[at]! > ms) missed[at] = Math.round(gaps[at]! / ms) - 1;
    });
    return { missed, stepMs, changes: changesOf(rates, t) };
  }

  const inAny = openers.reduce((a, b) => a | b, 0);
  const clock = new Float64Array(t.length);
  for (let at = 1; at < t.length; at++) clock[at] = clock[at - 1]! + (gaps[at]! || 0);
  const isSpanned = new Uint8Array(t.length);
  let commonest = { count: 0, ms: 0, changes: [] as RateChange[] };
  for (const bit of Object.values(OPENER).filter((opener) => inAny & (1 << opener))) {
    const own = Uint32Array.from(t.keys()).filter((at) => openers[at]! & (1 << bit));
    const ownT = Float64Array.from(own, (at) => t[at]!);
    const ownGaps = Float64Array.from(own, (at, n) => (n > 0 ? clock[at]! - clock[own[n - 1]!]! : NaN));
    const rates = own.length > 3 && ratesInForce(ownGaps, ownT, commands);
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
  for (let at = 1, step = commonest.ms; at < t.length; at++) {
    // Where one message took over from another, as at a change of protocol, the pace before holds.
    if (!isSpanned[at] && step > 0 && gaps[at]! > 2 * step) missed[at] = Math.round(gaps[at]! / step) - 1;
    if (gaps[at]! > 0) step = gaps[at]! / (missed[at]! + 1);
    stepMs[at] = step;
  }
  return { missed, stepMs, changes: commonest.changes };
}
