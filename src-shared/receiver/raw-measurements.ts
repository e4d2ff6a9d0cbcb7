import { observedSetting, type ObservedRate } from '../protocol/commands/rate-commands';
import { BAUD_RATES, type Line } from '../protocol/line';
import { expectedLoad } from '../protocol/line-budget';

/** The measurements, the clock that they need, the broadcast subframes, and the satellites' states. */
export const RAW_MESSAGES = ['MID7', 'MID28', 'MID8', 'MID30'] as const;
/** What a module sends in binary unless told otherwise, for one that is still in NMEA. */
const USUAL_RATES = { MID2: 1, MID4: 1, MID9: 1, MID27: 1, MID41: 1, MID50: 1 };
/** Leaves room for answers, and for a module with more than twelve channels. */
const FULLEST_LOAD = 0.7;

/** The share of a line that raw measurements and the `rates` seen now would take together. */
export function rawLoad(rates: readonly ObservedRate[], line: Line): number {
  const binary = rates.filter(({ type }) => type.startsWith('MID'));
  const seen = Object.fromEntries(binary.map((rate) => [rate.type, observedSetting(rate, null).rate]));
  const raw = Object.fromEntries(RAW_MESSAGES.map((type) => [type, 1]));
  return expectedLoad({ ...(binary.length > 0 ? seen : USUAL_RATES), ...raw }, line);
}

export function hasRoomForRaw(rates: readonly ObservedRate[], line: Line): boolean {
  return rawLoad(rates, line) <= FULLEST_LOAD;
}

export function slowestBaudForRaw(rates: readonly ObservedRate[]): number {
  return BAUD_RATES.find((baud) => hasRoomForRaw(rates, { baud, framing: '8N1' })) ?? Math.max(...BAUD_RATES);
}
