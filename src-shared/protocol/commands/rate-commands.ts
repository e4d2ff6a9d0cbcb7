import type { Protocol } from '../line';
import { commandBody } from './command';
import { RATE_CODES, RATED_SENTENCES, type RatedSentence } from './nmea-commands';

export interface ObservedRate {
  type: string;
  /** Seconds between arrivals; null for a message that does not recur. */
  period: number | null;
  checked: boolean;
}

const RATED_MIDS = ['MID2', 'MID4', 'MID7', 'MID9', 'MID13', 'MID41', 'MID50', 'MID52'];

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
  const rate = observed?.period == null ? 0 : Math.max(1, Math.round(observed.period / (cycleSeconds ?? 1)));
  return { rate, checksum: observed?.checked ?? true };
}

/** The body that polls a message once, or gives it a setting. */
export function rateBody(type: string, action: 'poll' | 'set', { rate, checksum }: RateSetting): string {
  const values = { mode: action === 'poll' ? 1 : 0, rate: action === 'poll' ? 0 : rate };
  return type.startsWith('MID')
    ? commandBody('MID166', { ...values, message: Number(type.slice(3)) })
    : commandBody('PSRF103', {
        ...values,
        message: RATE_CODES[type as RatedSentence],
        checksum: Number(checksum),
      });
}
