import { HEX_DIGIT } from '@shared/protocol/bytes';
import { parseEvent } from '@shared/pipeline/events';
import type { RecordSink } from '@shared/pipeline/pipeline';
import { RemainderBuffer } from '../import/remainder-buffer';
import type { LogReader } from '../import/log-reader';
import { StampLine } from '../import/stamp-line';

const MAX_LINE_BYTES = 1 << 20;
const MAX_STAMP_DIGITS = 15;
const [TAB, LF, CR, SPACE, HASH, POINT, ZERO, BACKSLASH] = [0x09, 0x0a, 0x0d, 0x20, 0x23, 0x2e, 0x30, 0x5c];
const [RECEIVED, SENT, EVENT] = [0x3c, 0x3e, 0x21];
const [LETTER_N, LETTER_R, LETTER_X] = [0x6e, 0x72, 0x78];

/** Reads the records of a session file. A line that cannot be read costs that line alone. */
export class SkylogReader implements LogReader {
  private readonly time = new StampLine(0);
  private payload = new Uint8Array(1 << 12);
  private payloadLength = 0;
  private readonly remainder = new RemainderBuffer();
  private damagedLines = 0;

  /** With `exact`, damaged lines are left out. Otherwise they are passed on as noise, to be counted and seen. */
  constructor(
    private readonly sink: RecordSink,
    private readonly exact: boolean,
    private readonly warn: (message: string) => void,
  ) {}

  push(chunk: Buffer): void {
    const bytes = this.remainder.join(chunk);
    // No record holds a bare CR, so one is a line end that an editor put there.
    for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) bytes[at] = LF;
    let start = 0;
    for (let end = bytes.indexOf(LF); end >= 0; end = bytes.indexOf(LF, start)) {
      let textEnd = end;
      while (textEnd > start && (bytes[textEnd - 1] === SPACE || bytes[textEnd - 1] === TAB)) textEnd--;
      if (textEnd > start && bytes[start] !== HASH && !this.record(bytes, start, textEnd, false))
        this.skip(bytes, start, textEnd);
      start = end + 1;
    }
    if (bytes.length - start > MAX_LINE_BYTES) {
      this.skip(bytes, start, bytes.length);
      start = bytes.length;
    }
    this.remainder.rest = bytes.subarray(start);
  }

  end(): void {
    this.record(this.remainder.rest, 0, this.remainder.rest.length, true);
    this.time.release();
    const count = this.damagedLines;
    if (count > 0) this.warn(`${count} damaged ${count === 1 ? 'line was' : 'lines were'} skipped`);
  }

  /** Says whether the line could be read. Of a line that was `cut`, the readable start is enough. */
  private record(bytes: Buffer, start: number, end: number, cut: boolean): boolean {
    let stamp = 0;
    let point = -1;
    let at = start;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) stamp = stamp * 10 + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    if (point <= start || at !== point + 4 || at - start > MAX_STAMP_DIGITS + 1) return false;
    if (at + 3 > end || bytes[at] !== SPACE || bytes[at + 2] !== SPACE || end - at > MAX_LINE_BYTES)
      return false;

    const kind = bytes[at + 1];
    if (kind === EVENT) return this.event(stamp, bytes.toString('utf8', at + 3, end));
    if (kind !== RECEIVED && kind !== SENT) return false;
    if (!this.unescape(bytes, at + 3, end) && !cut) return false;

    const { sink, time, payload, payloadLength } = this;
    const inStep = time.accepts(stamp);
    if (inStep && kind === RECEIVED) sink.received(time.now, payload, 0, payloadLength);
    else this.deliverCopy(stamp, inStep, kind === SENT);
    return true;
  }

  private deliverCopy(stamp: number, inStep: boolean, sent: boolean): void {
    const copy = this.payload.slice(0, this.payloadLength);
    const deliver = (t: number): void =>
      sent ? this.sink.sent(t, copy) : this.sink.received(t, copy, 0, copy.length);
    if (inStep) deliver(this.time.now);
    else this.time.hold(stamp, deliver);
  }

  private event(stamp: number, json: string): boolean {
    const event = parseEvent(json);
    // A later Skybench may add kinds of event without a new version of the format.
    if (!event) return /^\{"type":"[a-z-]+"(,.*)?\}$/.test(json);
    if (this.time.accepts(stamp)) this.sink.event(this.time.now, event);
    else this.time.hold(stamp, (t) => this.sink.event(t, event));
    return true;
  }

  /** Fills `payload` as far as the text is sound, and says whether all of it was. */
  private unescape(bytes: Buffer, start: number, end: number): boolean {
    if (end - start > this.payload.length) this.payload = new Uint8Array(MAX_LINE_BYTES);
    const { payload } = this;
    let length = 0;
    let at = start;
    while (at < end) {
      const byte = bytes[at]!;
      if (byte !== BACKSLASH) {
        if (byte < SPACE || byte > 0x7e) break;
        payload[length++] = byte;
        at++;
        continue;
      }
      const letter = at + 1 < end ? bytes[at + 1] : 0;
      if (letter === LETTER_X && at + 3 < end) {
        const value = (HEX_DIGIT[bytes[at + 2]!]! << 4) | HEX_DIGIT[bytes[at + 3]!]!;
        if (value < 0) break;
        payload[length++] = value;
        at += 4;
      } else if (letter === LETTER_R || letter === LETTER_N || letter === BACKSLASH) {
        payload[length++] = letter === LETTER_R ? CR : letter === LETTER_N ? LF : BACKSLASH;
        at += 2;
      } else break;
    }
    this.payloadLength = length;
    return at === end;
  }

  private skip(bytes: Buffer, start: number, end: number): void {
    this.damagedLines++;
    if (this.exact) return;
    // It may have been a command or a note, so nothing in it may start a message.
    const noise = Buffer.from(`${bytes.toString('latin1', start, end).replace(/[$\xa0]/g, '?')}\n`, 'latin1');
    this.time.follow((t) => this.sink.received(t, noise, 0, noise.length));
  }
}
