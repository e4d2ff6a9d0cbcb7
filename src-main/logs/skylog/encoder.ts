import { Framer, type Frame } from '@shared/protocol/framer';
import type { SessionEvent } from '@shared/pipeline/events';
import type { RecordSink } from '@shared/pipeline/pipeline';
import { bytesLine, eventLine } from './format';

const LF = 0x0a;

/**
 * Turns reads into lines of a session file, one per message. Each has the time of the read that completed
 * it, which is when the live decoder saw it, so a replay gives every epoch its live time.
 */
export class SkylogEncoder implements RecordSink {
  private readonly framer = new Framer((frame) => this.cut(frame));
  private unwritten: Uint8Array = new Uint8Array(0);
  /** How much of the framer's next frames has been written already, as a partial record. */
  private ahead = 0;
  private lookedAhead = false;
  private t = 0;

  constructor(
    private readonly from: number,
    private readonly onLine: (line: string) => void,
  ) {}

  /** How many bytes wait for the rest of their message. */
  get waiting(): number {
    return this.unwritten.length;
  }

  received(t: number, bytes: Uint8Array, start: number, end: number): void {
    this.t = t - this.from;
    this.unwritten = Buffer.concat([this.unwritten, bytes.subarray(start, end)]);
    this.lookedAhead = false;
    this.framer.push(bytes, start, end);
    // A frame that only later bytes could end needs those bytes under this time too.
    if (this.lookedAhead) this.flush();
  }

  sent(t: number, bytes: Uint8Array): void {
    this.flush();
    this.onLine(bytesLine(t - this.from, '>', bytes));
  }

  event(t: number, event: SessionEvent): void {
    this.flush();
    if (event.type === 'lost' || event.type === 'line') this.framer.flush();
    this.onLine(eventLine(t - this.from, event));
  }

  /** Writes the start of a message whose end has not come. */
  flush(): void {
    this.ahead += this.waiting;
    this.write(this.waiting);
  }

  private cut({ kind, bytes, start, end }: Frame): void {
    if (kind !== 'binary' && (kind !== 'sentence' || bytes[end - 1] !== LF)) this.lookedAhead = true;
    const written = Math.min(this.ahead, end - start);
    this.ahead -= written;
    this.write(end - start - written);
  }

  private write(length: number): void {
    if (length === 0) return;
    const bytes = this.unwritten;
    this.unwritten = bytes.subarray(length);
    this.onLine(bytesLine(this.t, '<', bytes, 0, length));
  }
}
