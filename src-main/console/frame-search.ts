import { setImmediate as nextTurn } from 'node:timers/promises';
import { MAX_CONSOLE_LINES, type ConsoleFilter, type ConsolePage } from '@shared/ipc/contract';
import { LINE_KINDS, type ConsoleLine } from '@shared/console/console-line';
import { MESSAGE_STATUSES, protocolOfType } from '@shared/protocol/message';
import { describeEvent, parseEvent } from '@shared/pipeline/events';
import type { FrameStore } from './frame-store';
import { COMMENT_TYPE } from './log-comments';
import { amountIn } from './frame-lookup';
import { BLANK, EntryCursor, EVENT, IS_FAULTY, RECEIVED, SENT, type Totals } from './frame-page';

const TEXT_TYPES = ['PSRFTXT', 'BANNER', 'TXT', 'MID255', COMMENT_TYPE];
const BINARY_START = '\xa0\xa2';
const EVENT_START = '{"type"';
/** The ports are read between turns. */
const PAGES_PER_TURN = 8;

/** A console filter, put to a page's totals, then to its bytes, and only then to each entry. */
class Sieve {
  private readonly text: string;
  /** Several times as fast as putting each page into lower case. */
  private readonly pattern: RegExp;
  /** SiRF binary is listed as its type and hexadecimal, so it is found by those too. */
  private readonly hexBytes: string | null;
  private readonly namesBinaryType: boolean;
  /** The numbers of the types that pass; null where all do. */
  private readonly numbers: number[] | null;

  constructor(
    private readonly filter: ConsoleFilter,
    private readonly types: readonly string[],
  ) {
    const { show, type } = filter;
    const text = (this.text = filter.text.toLowerCase());
    this.pattern = new RegExp(text.replace(/\W/g, '\\$&'), 'i');
    const isHex = /^( *[0-9a-f]{2})+ *$/.test(text);
    this.hexBytes = isHex ? Buffer.from(text.replaceAll(' ', ''), 'hex').toString('latin1') : null;
    this.namesBinaryType = types.some((name) => this.isNamed(name));
    const passes = (name: string): boolean =>
      (type === null || name === type) && (show !== 'text' || TEXT_TYPES.includes(name));
    this.numbers =
      type === null && show !== 'text' ? null : types.flatMap((name, number) => (passes(name) ? number : []));
  }

  /** Grows wherever a line that passes may have come. Faulty lines have types, but are not counted by them. */
  candidates({ sent, faults, counts, lines }: Totals): number {
    if (this.filter.show === 'sent') return sent;
    if (this.filter.show === 'faults') return faults;
    return this.numbers?.reduce((sum, number) => sum + (counts[number] ?? 0), faults) ?? lines;
  }

  mayMatch(page: Buffer): boolean {
    if (!this.text || this.namesBinaryType) return true;
    const data = page.toString('latin1');
    // Events are searched by their descriptions, which the page does not hold.
    return data.includes(EVENT_START) || this.holdsHex(data) || this.pattern.test(data);
  }

  shows({ kind, status, type }: EntryCursor): boolean {
    const { show } = this.filter;
    if (this.numbers && (kind !== RECEIVED || !this.numbers.includes(type))) return false;
    if (show === 'faults') return IS_FAULTY[status] === true;
    return show === 'all' || kind === (show === 'sent' ? SENT : RECEIVED);
  }

  matches(data: string, type: number): boolean {
    if (!this.text || this.pattern.test(data)) return true;
    return this.holdsHex(data) || this.isNamed(this.types[type]!);
  }

  private holdsHex(data: string): boolean {
    return this.hexBytes !== null && data.includes(BINARY_START) && data.includes(this.hexBytes);
  }

  private isNamed(type: string): boolean {
    return protocolOfType(type) === 'binary' && type.toLowerCase().includes(this.text);
  }
}

function dataOf({ kind, bytes, start, end }: EntryCursor): string {
  const text = bytes.toString('latin1', start, end);
  const event = kind === EVENT && parseEvent(text);
  return event ? describeEvent(event) : text;
}

/** The last lines that pass a filter, among those with an index from `from` up to `before`. */
export async function searchFrames(
  frames: FrameStore,
  filter: ConsoleFilter,
  from: number,
  before: number,
  isWanted: () => boolean,
): Promise<ConsolePage> {
  const { pages, types } = frames.data;
  const sieve = new Sieve(filter, types);
  let lines: ConsoleLine[] = [];
  for (let at = pages.findLastIndex((page) => page.before.lines < before), read = 0; at >= 0; at--) {
    const page = pages[at]!;
    const bytes = amountIn(frames, at, (totals) => sieve.candidates(totals)) > 0 ? frames.skim(page) : null;
    if (bytes && sieve.mayMatch(bytes)) {
      const own: ConsoleLine[] = [];
      let index = page.before.lines - 1;
      for (const entry = new EntryCursor(bytes); entry.next() && index + 1 < before;) {
        if (entry.status === BLANK || ++index < from || !sieve.shows(entry)) continue;
        const data = dataOf(entry);
        if (!sieve.matches(data, entry.type)) continue;
        const [kind, status] = [LINE_KINDS[entry.kind]!, MESSAGE_STATUSES[entry.status]!];
        own.push({
          index,
          t: entry.t,
          kind,
          status,
          type: kind === 'received' ? types[entry.type]! : '',
          data,
        });
      }
      lines = own.concat(lines);
    }
    if (lines.length > MAX_CONSOLE_LINES) return { lines: lines.slice(-MAX_CONSOLE_LINES), complete: false };
    if (page.before.lines <= from) break;
    if (bytes && ++read % PAGES_PER_TURN === 0) {
      await nextTurn();
      if (!isWanted()) return { lines, complete: false };
    }
  }
  return { lines, complete: true };
}
