import type { Protocol } from '../line';
import { idBytesOf } from '../sirf-binary/messages';
import { commandBody } from './command';
import { RATE_CODES, RATED_SENTENCES, type RatedSentence } from './nmea-commands';

export interface ObservedRate {
  type: string;
  /** Seconds between arrivals; null for a message that does not recur. */
  period: number | null;
  checked: boolean;
}

/** MID 166 knows no sub-IDs, so the rate of MID 92,1 is that of all MID 92. */
export const RATED_MIDS = [
  'MID2',
  'MID4',
  'MID7',
  'MID8',
  'MID9',
  'MID13',
  'MID27',
  'MID28',
  'MID30',
  'MID41',
  'MID50',
  'MID52',
  'MID92,1',
] as const;
export type RatedMid = (typeof RATED_MIDS)[number];

/** The messages whose rates can be set. */
export function ratedTypes(protocol: Protocol): readonly string[] {
  return protocol === 'nmea' ? RATED_SENTENCES : RATED_MIDS;
}

/** A message's setting: every `rate` cycles, with 0 for off. */
export interface RateSetting {
  rate: number;
  checksum: boolean;
}

/** The setting that a message's arrivals show. A cycle is a second, or the time between wakings under trickle power. */
export function observedSetting(
  observed: ObservedRate | undefined,
  cycleSeconds: number | null,
): RateSetting {
  // Subframes come as the satellites send them, so MID 8 is only on or off.
  const cycles = observed?.type === 'MID8' ? 1 : Math.round((observed?.period ?? 0) / (cycleSeconds ?? 1));
  const rate = observed?.period == null ? 0 : Math.max(1, cycles);
  return { rate, checksum: observed?.checked ?? true };
}

/** The body that polls a message once, or gives it a setting. */
export function rateBody(type: string, action: 'poll' | 'set', { rate, checksum }: RateSetting): string {
  const values = { mode: action === 'poll' ? 1 : 0, rate: action === 'poll' ? 0 : rate };
  return type.startsWith('MID')
    ? commandBody('MID166', { ...values, message: idBytesOf(type)[0]! })
    : commandBody('PSRF103', {
        ...values,
        message: RATE_CODES[type as RatedSentence],
        checksum: Number(checksum),
      });
}
