import type { RatedSentence } from './commands/nmea-commands';
import type { RatedMid } from './commands/rate-commands';
import { bytesPerSecond, type Line } from './line';

/** With a fix, twelve satellites in view, and all framing. */
const TYPICAL_BYTES: Record<RatedSentence | RatedMid, number> = {
  GGA: 77,
  GLL: 51,
  GSA: 63,
  GSV: 210,
  RMC: 75,
  VTG: 39,
  MSS: 29,
  ZDA: 35,
  MID2: 49,
  MID4: 196,
  MID7: 28,
  // Each satellite sends a subframe in six seconds.
  MID8: (12 * 51) / 6,
  MID9: 17,
  MID13: 70,
  MID27: 60,
  MID28: 12 * 64,
  MID30: 12 * 91,
  MID41: 99,
  MID50: 21,
  MID52: 27,
  'MID92,1': 58,
};

/** The share of the line that messages take at these periods, in cycles of `cycleSeconds`. Period 0 is off. */
export function expectedLoad(periods: Partial<Record<string, number>>, line: Line, cycleSeconds = 1): number {
  const perCycle = Object.entries(TYPICAL_BYTES).reduce((sum, [type, bytes]) => {
    const period = periods[type];
    return period ? sum + bytes / period : sum;
  }, 0);
  return perCycle / cycleSeconds / bytesPerSecond(line);
}
