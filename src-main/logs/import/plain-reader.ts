import { withChecksum } from '@shared/protocol/envelope';
import type { RecordSink } from '@shared/pipeline/pipeline';
import { RemainderBuffer } from './remainder-buffer';
import type { LogReader } from './log-reader';

const LF = 0x0a;
const BANNER_SIGN = '~= PuTTY log ';
const CUT_BY_BANNER = /^(\$[^$\r\n=]*)((?:=~)+= PuTTY log [\d. :]+(?:=~)+=[\r\n]{0,3})([^$\r\n]*)/;
/** More than a sentence and a banner together. */
const REACH = 1400;

/** Reads a log of the receiver's own bytes, and puts together sentences that a PuTTY banner landed in. */
export class PlainReader implements LogReader {
  private readonly remainder = new RemainderBuffer();

  constructor(
    private readonly sink: RecordSink,
    private readonly exact: boolean,
  ) {}

  push(chunk: Buffer): void {
    if (this.exact) return this.pass(chunk, 0, chunk.length);
    const bytes = this.remainder.join(chunk);
    // The last line waits for the next piece, and so does a banner's line until the one after it is whole.
    let end = Math.max(bytes.lastIndexOf(LF) + 1, bytes.length - REACH);
    const banner = bytes.indexOf(BANNER_SIGN, Math.max(0, end - REACH));
    if (banner >= 0) end = Math.max(0, Math.min(end, banner - REACH));
    this.remainder.rest = bytes.subarray(this.passMended(bytes, end));
  }

  end(): void {
    this.passMended(this.remainder.rest, this.remainder.rest.length);
  }

  /** Passes on the bytes up to `end`, or a little further to finish a sentence, and gives where it stopped. */
  private passMended(bytes: Buffer, end: number): number {
    let at = 0;
    let sign = bytes.indexOf(BANNER_SIGN);
    for (; sign >= 0 && sign < end; sign = bytes.indexOf(BANNER_SIGN, sign + 1)) {
      const from = Math.max(at, sign - REACH);
      const start = from + bytes.subarray(from, sign).lastIndexOf('$');
      const match = start < from ? null : CUT_BY_BANNER.exec(bytes.toString('latin1', start, start + REACH));
      if (!match) continue;
      const [whole, before = '', banner = '', after = ''] = match;
      const sentence = before + after;
      // PuTTY also writes a banner when it appends, and then the two halves are of different sentences.
      const checked = withChecksum(sentence.slice(1, sentence.indexOf('*')));
      if (!sentence.toUpperCase().startsWith(checked.toUpperCase())) continue;
      const mended = Buffer.from(banner + sentence, 'latin1');
      this.pass(bytes, at, start);
      this.pass(mended, 0, mended.length);
      at = start + whole.length;
    }
    this.pass(bytes, at, end);
    return Math.max(at, end);
  }

  private pass(bytes: Buffer, start: number, end: number): void {
    // The decoder's loops are fastest when they only ever meet one kind of array.
    if (end > start) this.sink.received(0, new Uint8Array(bytes.buffer, bytes.byteOffset, end), start, end);
  }
}
