import { quoted } from './instrument';
import type { InstrumentPort } from './instrument-port';

/** A number as instruments give it, such as `12.75`, `+1.27500000E+001` or `12.75 dB`. */
export function numberIn(answer: string, question: string): number {
  const [, digits] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) ?(?:dB)?$/i.exec(answer) ?? [];
  if (digits === undefined)
    throw new Error(`It answered ${quoted(answer)} to ${question}, which is no number.`);
  return Number(digits);
}

/** SCPI gives no answer to a command, right or wrong. What it disliked is in a queue. */
export function scpiCommon(port: InstrumentPort): {
  complaint(): Promise<string | null>;
  identify(): Promise<string>;
} {
  return {
    complaint: async () => {
      const answer = await port.ask('SYST:ERR?');
      return /^[-+]?0+\b/.test(answer) ? null : answer;
    },
    identify: () => port.ask('*IDN?'),
  };
}
