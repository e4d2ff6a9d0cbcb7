import { HEX_DIGIT, HIGH_BITS, joinBytes } from './bytes';

export const MAX_SENTENCE_BYTES = 1024;
export const MAX_PAYLOAD_BYTES = 2047;
const MAX_NOISE_BYTES = 256;

/** `blank` is what stands between messages in a tidy log: line ends, padding and quotes. */
export type FrameKind = 'sentence' | 'binary' | 'fragment' | 'noise' | 'blank';

/** A view into the framer's input. It is reused, so it holds only until the callback returns. */
export interface Frame {
  kind: FrameKind;
  checksum: 'good' | 'bad' | 'none';
  bytes: Uint8Array;
  /** The same bytes, for reading four at a time. */
  words: DataView;
  /** The whole frame, with its line end. Frames cover the input exactly, in order. */
  start: number;
  end: number;
  /** Where a sentence's fields, or a binary payload, end. */
  bodyEnd: number;
}

const DOLLAR = 0x24;
const STAR = 0x2a;
const CR = 0x0d;
const LF = 0x0a;
const CR_LF = 0x0a0d;
const COMMAS = 0x2c2c2c2c;
const BINARY_START = 0xa0;
const NEED_MORE = -1;
const NOTHING = new Uint8Array(0);

function byteSet(members: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const member of members) set[member.charCodeAt(0)] = 1;
  return set;
}
const ENDS_BODY = byteSet('$*\r\n\xa0');
const PADDING = byteSet(' \t"\'');
const BLANK = byteSet(' \t"\'\r\n,;');

/** Cuts a byte stream into frames. The frames do not depend on how the stream was split into reads. */
export class Framer {
  private held: Uint8Array = NOTHING;
  private readonly frame: Frame = {
    kind: 'blank',
    checksum: 'none',
    bytes: NOTHING,
    words: new DataView(NOTHING.buffer),
    start: 0,
    end: 0,
    bodyEnd: 0,
  };

  constructor(private readonly onFrame: (frame: Frame) => void) {}

  /** Whether a binary frame has begun and waits for the rest of its bytes. */
  get insideBinary(): boolean {
    return this.held[0] === BINARY_START && this.held[1] === 0xa2;
  }

  push(bytes: Uint8Array, start = 0, end = bytes.length): void {
    if (this.held.length === 0) return this.scan(bytes, start, end, false);
    const joined = joinBytes([this.held, bytes.subarray(start, end)]);
    this.scan(joined, 0, joined.length, false);
  }

  /** Ends the stream: what is held cannot be completed. The framer may be used again afterwards. */
  flush(): void {
    this.scan(this.held, 0, this.held.length, true);
  }

  private scan(bytes: Uint8Array, start: number, end: number, last: boolean): void {
    const { frame } = this;
    if (bytes !== frame.bytes) frame.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    frame.bytes = bytes;
    this.held = NOTHING;
    let at = start;
    while (at < end) {
      const first = bytes[at];
      const next =
        first === DOLLAR
          ? (this.usualSentence(at, end) ?? this.sentence(bytes, at, end, last))
          : first === BINARY_START
            ? this.binary(bytes, at, end, last)
            : this.noise(bytes, at, end, last);
      if (next === NEED_MORE) {
        this.held = new Uint8Array(bytes.subarray(at, end));
        return;
      }
      at = next;
    }
  }

  private emit(
    kind: FrameKind,
    checksum: Frame['checksum'],
    start: number,
    bodyEnd: number,
    end: number,
  ): number {
    const frame = this.frame;
    frame.kind = kind;
    frame.checksum = checksum;
    frame.start = start;
    frame.bodyEnd = bodyEnd;
    frame.end = end;
    this.onFrame(frame);
    return end;
  }

  /** The short way through a whole sentence with a good checksum and a line end. Null for any other. */
  private usualSentence(start: number, end: number): number | null {
    const { bytes, words } = this.frame;
    const lastWord = Math.min(end, start + MAX_SENTENCE_BYTES) - 4;
    let sum = 0;
    let word = 0;
    let outside = 0;
    let at = start + 1;
    // Eight bytes at a time and then four, while all are from the comma to 0x7F: no byte that ends a body is.
    for (; at < lastWord - 4; at += 8) {
      const first = words.getInt32(at, true);
      const second = words.getInt32(at + 4, true);
      if ((((first - COMMAS) | first | (second - COMMAS) | second) & HIGH_BITS) !== 0) break;
      sum ^= first ^ second;
    }
    for (; at <= lastWord; at += 4) {
      word = words.getInt32(at, true);
      outside = ((word - COMMAS) | word) & HIGH_BITS;
      if (outside !== 0) break;
      sum ^= word;
    }
    const inside = (outside ^ (outside - 1)) >>> 8;
    const star = at + ((32 - Math.clz32(inside)) >> 3);
    if (outside === 0 || star + 5 > end || bytes[star] !== STAR) return null;
    sum ^= word & inside;
    sum ^= sum >> 16;
    const tail = words.getInt32(star + 1, true);
    const stated = (HEX_DIGIT[tail & 0xff]! << 4) | HEX_DIGIT[(tail >> 8) & 0xff]!;
    const lineEnd = ((tail >> 16) & 0xff) === LF ? 1 : tail >> 16 === CR_LF ? 2 : 0;
    if (stated !== ((sum ^ (sum >> 8)) & 0xff) || lineEnd === 0) return null;
    return this.emit('sentence', 'good', start, star, star + 3 + lineEnd);
  }

  private sentence(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    const limit = Math.min(end, start + MAX_SENTENCE_BYTES);
    let sum = 0;
    let at = start + 1;
    for (; at < limit; at++) {
      const byte = bytes[at]!;
      if (ENDS_BODY[byte] === 1) break;
      sum ^= byte;
    }
    if (at === limit) {
      if (!last && at - start < MAX_SENTENCE_BYTES) return NEED_MORE;
      return this.emit('fragment', 'none', start, at, at);
    }
    const stop = bytes[at];
    if (stop === STAR) return this.checkedSentence(bytes, start, at, sum, end, last);
    if (stop !== CR && stop !== LF) return this.emit('fragment', 'none', start, at, at);

    const frameEnd = afterLineEnd(bytes, at, end, last);
    if (frameEnd === NEED_MORE) return NEED_MORE;
    while (PADDING[bytes[at - 1]!] === 1) at--;
    return this.emit(isPrintable(bytes, start, at) ? 'sentence' : 'fragment', 'none', start, at, frameEnd);
  }

  private checkedSentence(
    bytes: Uint8Array,
    start: number,
    star: number,
    sum: number,
    end: number,
    last: boolean,
  ): number {
    let at = star + 1;
    let stated = 0;
    for (; at < star + 3 && at < end; at++) {
      const digit = HEX_DIGIT[bytes[at]!]!;
      if (digit < 0) break;
      stated = stated * 16 + digit;
    }
    const frameEnd = afterLineEnd(bytes, at, end, last);
    if (frameEnd === NEED_MORE) return NEED_MORE;
    if (at < star + 3) return this.emit('fragment', 'none', start, star, frameEnd);
    return this.emit('sentence', stated === sum ? 'good' : 'bad', start, star, frameEnd);
  }

  private binary(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    if (start + 1 < end && bytes[start + 1] !== 0xa2) return this.noise(bytes, start, end, last);
    if (start + 4 > end) return last ? this.noise(bytes, start, end, last) : NEED_MORE;
    const length = bytes[start + 2]! * 256 + bytes[start + 3]!;
    if (length < 1 || length > MAX_PAYLOAD_BYTES) return this.noise(bytes, start, end, last);
    const bodyEnd = start + 4 + length;
    if (bodyEnd + 4 > end) return last ? this.noise(bytes, start, end, last) : NEED_MORE;
    if (bytes[bodyEnd + 2] !== 0xb0 || bytes[bodyEnd + 3] !== 0xb3)
      return this.noise(bytes, start, end, last);

    let sum = 0;
    for (let at = start + 4; at < bodyEnd; at++) sum += bytes[at]!;
    const good = (sum & 0x7fff) === bytes[bodyEnd]! * 256 + bytes[bodyEnd + 1]!;
    // A frame that lost bytes can borrow the trailer of a later one, which must not be swallowed with it.
    if (!good && holdsFrameStart(bytes, start + 2, bodyEnd)) return this.noise(bytes, start, end, last);
    return this.emit('binary', good ? 'good' : 'bad', start, bodyEnd, bodyEnd + 4);
  }

  private noise(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    const limit = Math.min(end, start + MAX_NOISE_BYTES);
    let blank = BLANK[bytes[start]!]!;
    let at = start + 1;
    for (; at < limit && bytes[at - 1] !== LF; at++) {
      const byte = bytes[at]!;
      if (byte === DOLLAR || byte === BINARY_START) break;
      blank &= BLANK[byte]!;
    }
    if (at === end && !last && bytes[at - 1] !== LF && at - start < MAX_NOISE_BYTES) return NEED_MORE;
    return this.emit(blank ? 'blank' : 'noise', 'none', start, at, at);
  }
}

function afterLineEnd(bytes: Uint8Array, from: number, end: number, last: boolean): number {
  const at = from < end && bytes[from] === CR ? from + 1 : from;
  if (at === end) return last ? at : NEED_MORE;
  return bytes[at] === LF ? at + 1 : at;
}

function isPrintable(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at]! < 0x20 || bytes[at]! > 0x7e) return false;
  return true;
}

function holdsFrameStart(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const next = bytes[at + 1];
    if (bytes[at] === BINARY_START && next === 0xa2) return true;
    if (bytes[at] === DOLLAR && (next === 0x47 || next === 0x50)) return true;
  }
  return false;
}
