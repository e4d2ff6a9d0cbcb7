import { bytesToText } from '../protocol/bytes';
import type { RateCommand } from './rate-in-force';

/** Binary commands that set a rate, the protocol or a power mode. */
const RATE_MIDS = [129, 135, 151, 165, 166, 167, 218];

/** What bytes that were sent to a receiver may have done to the rate of its epochs; null for nothing. */
export function rateCommandOf(t: number, bytes: Uint8Array): RateCommand | null {
  if (bytes[0] === 0xa0) return RATE_MIDS.includes(bytes[4]!) ? { t, periodMs: null } : null;
  const text = bytesToText(bytes, 0, Math.min(bytes.length, 40));
  // Messages 0, 1 and 4 are GGA, GLL and RMC, which open epochs.
  const period = /^\$PSRF103,0?[014],0?0,(\d+)/.exec(text)?.[1];
  if (period !== undefined) return { t, periodMs: Number(period) * 1000 };
  return /^\$PSRF(100|10[14],.*,8\b)/.test(text) ? { t, periodMs: null } : null;
}
