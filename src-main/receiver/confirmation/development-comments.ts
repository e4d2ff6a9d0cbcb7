import type { Observer } from '@shared/pipeline/pipeline';
import { textOf, type Message } from '@shared/protocol/message';
import { succeeded, type Verdict } from './effect';

const QUOTED_LINES = 3;
const REFUSING = /\b(reject|refus|invalid|nac?k\b)/i;
const [MEANWHILE, SAYS] = ['Meanwhile the receiver said: ', 'The receiver says: '];

/** A verdict's detail without the receiver's own words, which may tell where it is. */
export function withoutComments(detail: string): string {
  if (detail.startsWith(SAYS)) return 'The receiver refused it in its development data.';
  return detail.split(` ${MEANWHILE}`)[0]!;
}

/**
 * The development data that follows an NMEA command. SiRF publishes no wording for a refusal, so no text ends
 * the wait for the effect, or overrules one that was seen. Where none was, the text is passed on as it came.
 */
export class DevelopmentComments implements Observer {
  private readonly lines: string[] = [];
  private refusal: string | null = null;

  message(_t: number, message: Message): void {
    const text = textOf(message);
    if (!text) return;
    if (REFUSING.test(text)) this.refusal ??= text;
    if (this.lines.length < QUOTED_LINES) this.lines.push(text);
  }

  addTo(verdict: Verdict): Verdict {
    const { lines, refusal } = this;
    if (succeeded(verdict) || lines.length === 0) return verdict;
    return refusal === null
      ? { ...verdict, detail: `${verdict.detail} ${MEANWHILE}${lines.join(' | ')}` }
      : { ...verdict, outcome: 'failed', detail: SAYS + refusal };
  }
}
