import { decodeAll } from '@shared/protocol/decoder';
import { JUNK_LIMIT } from './gps-data-check';
import { UnreadableLog } from './log-reader';
import type { Chunks } from './unpack';

/** How a hex capture is laid out. */
export interface HexLayout {
  /** Null where the lines hold nothing but bytes. `width` is the number of bytes on a full line. */
  offsets: { radix: number; width: number } | null;
  /** Whether each group of digits is a little-endian word, as `hexdump` and `od -x` write by default. */
  swapped: boolean;
}

const SAMPLE_CHARACTERS = 1 << 15;
/** A capture may be one endless line, which is read in parts of this length. */
const LINE_PART = 1 << 13;
/** `*` stands for repeated lines. No message is this long, so the rest of a longer run is padding. */
const MAX_REPEATED_BYTES = 4096;
const USUAL_WIDTH = 16;

const OFFSET = /^\s*(?:0x)?([0-9a-f]{4,16})h?(?::\s*|\s+|$)/i;
const SEPARATORS = /(?:[\s,;:<>[\]{}-]|0x|\\x)+/i;
const GROUP = /^(?:[0-9a-f]{2})+$/i;

/** The groups of digits after an offset, up to the text column, which may look like more of them. */
function groupsAfterOffset(text: string, width: number): string[] {
  const groups: string[] = [];
  let bytes = 0;
  for (const [, gap = '', group = ''] of text.matchAll(/([\s-]*)([^\s-]+)/g)) {
    const isPadded = gap.length > 2 && !gap.includes('-');
    if (bytes >= width || isPadded || !GROUP.test(group) || group.length > (groups[0] ?? group).length) break;
    groups.push(group);
    bytes += group.length / 2;
  }
  return groups;
}

/** Null for a line that is no hex. */
function bareGroups(line: string): string[] | null {
  const groups = line.split(SEPARATORS).filter((group) => group !== '');
  return groups.every((group) => GROUP.test(group)) ? groups : null;
}

/** Turns the text of a hex capture into its bytes. With `keepsText`, titles and other lines pass as they are. */
class HexDecoder {
  /** How many characters were in lines of hex. */
  hexCharacters = 0;
  private rest = '';
  private last: { end: number; bytes: Buffer } | null = null;
  private repeats = false;

  constructor(
    private readonly layout: HexLayout,
    private readonly keepsText: boolean,
  ) {}

  push(more: string): Buffer {
    const text = this.rest + more;
    const pieces: Buffer[] = [];
    for (let at = 0; ;) {
      const part = text.slice(at, at + LINE_PART);
      let length = part.search(/[\r\n]/) + 1;
      if (length === 0 && part.length < LINE_PART) {
        this.rest = part;
        return Buffer.concat(pieces);
      }
      length ||=
        Math.max(part.lastIndexOf(' '), part.lastIndexOf(','), part.lastIndexOf('\t')) + 1 || LINE_PART;
      const line = part.slice(0, length);
      if (line.trim() !== '')
        pieces.push(this.bytesOf(line) ?? Buffer.from(this.keepsText ? `${line.trim()}\r\n` : '', 'latin1'));
      at += length;
    }
  }

  private bytesOf(line: string): Buffer | null {
    const { offsets } = this.layout;
    if (!offsets) {
      const groups = bareGroups(line);
      return groups && this.join(groups, line);
    }
    if (line.trim() === '*') {
      this.repeats = true;
      return this.join([], line);
    }
    const [offsetText, digits] = OFFSET.exec(line) ?? [];
    if (offsetText === undefined || digits === undefined) return null;
    const offset = parseInt(digits, offsets.radix);
    const bytes = this.join(groupsAfterOffset(line.slice(offsetText.length), offsets.width), line);
    const { last } = this;
    const missing = this.repeats && last ? Math.min(offset - last.end, MAX_REPEATED_BYTES) : 0;
    this.repeats = false;
    this.last = bytes.length > 0 ? { end: offset + bytes.length, bytes } : null;
    return last && missing > 0 ? Buffer.concat([Buffer.alloc(missing, last.bytes), bytes]) : bytes;
  }

  private join(groups: string[], line: string): Buffer {
    this.hexCharacters += line.length;
    return this.layout.swapped
      ? Buffer.concat(groups.map((group) => Buffer.from(group, 'hex').reverse()))
      : Buffer.from(groups.join(''), 'hex');
  }
}

/** The first column is offsets if it grows by the number of bytes on a line, in hex, octal or decimal. */
function offsetsIn(sample: string): HexLayout['offsets'] {
  const rows = sample.split(/[\r\n]+/, 64).flatMap((line) => {
    const match = OFFSET.exec(line);
    return match ? { digits: match[1]!, rest: line.slice(match[0].length) } : [];
  });
  for (const [at, { digits, rest }] of rows.entries()) {
    for (const radix of [16, 10, 8]) {
      const width = parseInt(rows[at + 1]?.digits ?? '', radix) - parseInt(digits, radix);
      if (width > 0 && groupsAfterOffset(rest, width).join('').length === width * 2) return { radix, width };
    }
  }
  return /^0+$/.test(rows[0]?.digits ?? '') ? { radix: 16, width: USUAL_WIDTH } : null;
}

/** The layout in which the start of a log gives the most messages; null unless it is a hex capture of some. */
export function hexLayoutOf(head: string): HexLayout | null {
  const sample = `${head.slice(0, SAMPLE_CHARACTERS)}\n`;
  const found = offsetsIn(sample);
  let best: { layout: HexLayout | null; messages: number } = { layout: null, messages: 0 };
  for (const offsets of found ? [found, null] : [null]) {
    for (const swapped of [false, true]) {
      const decoder = new HexDecoder({ offsets, swapped }, false);
      const bytes = decoder.push(sample);
      if (decoder.hexCharacters * 2 < sample.length) break;
      // A sound message outweighs damaged ones, which are enough to name the cause of a refusal.
      const messages = decodeAll(bytes).reduce(
        (sum, { type, status }) => sum + (status === 'ok' ? 100 : type === 'NOISE' ? 0 : 1),
        0,
      );
      if (messages > best.messages) best = { layout: { offsets, swapped }, messages };
    }
  }
  return best.layout;
}

export async function* fromHex(chunks: Chunks, layout: HexLayout): Chunks {
  const decoder = new HexDecoder(layout, true);
  let idle = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += SAMPLE_CHARACTERS) {
      const text = chunk.toString('latin1', at, at + SAMPLE_CHARACTERS);
      const bytes = decoder.push(text);
      idle = bytes.length > 0 ? 0 : idle + text.length;
      if (idle > JUNK_LIMIT.start)
        throw new UnreadableLog(`its hex goes on for more than ${JUNK_LIMIT.start / 1e6} MB with no bytes`);
      yield bytes;
    }
  }
  yield decoder.push('\n');
}
