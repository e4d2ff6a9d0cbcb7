import type { Epoch } from '../navigation/epoch';
import { EpochAssembler, type TimeBase } from '../navigation/epoch-assembler';
import { Decoder } from '../protocol/decoder';
import { Framer, type Frame } from '../protocol/framer';
import type { Message } from '../protocol/message';
import type { SessionEvent } from './events';

/** What is known of a session before its first byte. */
export interface SessionInfo extends TimeBase {
  /** The port, or the kind of log. */
  source: string;
  simulated: boolean;
}

/** Takes a session's records in order. Times are monotonic milliseconds; bytes hold only during the call. */
export interface RecordSink {
  received(t: number, bytes: Uint8Array, start: number, end: number): void;
  sent(t: number, bytes: Uint8Array): void;
  event(t: number, event: SessionEvent): void;
}

/** Takes what a pipeline makes of the records. */
export interface Observer {
  message?(t: number, message: Message, frame: Frame): void;
  epoch?(epoch: Epoch): void;
  sent?(t: number, bytes: Uint8Array): void;
  event?(t: number, event: SessionEvent): void;
}

/** The one way from bytes to epochs, for live, replayed and imported data alike. */
export class Pipeline implements RecordSink {
  /** How many whole messages were left out for a wrong checksum or a field that cannot be read. */
  damaged = 0;
  private readonly framer: Framer;
  private readonly epochs: EpochAssembler;

  constructor(
    timeBase: TimeBase,
    private readonly observer: Observer,
  ) {
    const decoder = new Decoder();
    const epochs = new EpochAssembler(timeBase, (epoch) => observer.epoch?.(epoch));
    this.epochs = epochs;
    this.framer = new Framer((frame) => {
      const message = decoder.decode(frame);
      if (message.fields !== null) epochs.add(message);
      else if (message.status === 'bad-checksum' || message.status === 'malformed') this.damaged++;
      observer.message?.(epochs.now, message, frame);
    });
  }

  received(t: number, bytes: Uint8Array, start: number, end: number): void {
    this.epochs.advance(t);
    this.framer.push(bytes, start, end);
  }

  sent(t: number, bytes: Uint8Array): void {
    this.epochs.advance(t);
    this.observer.sent?.(this.epochs.now, bytes);
  }

  event(t: number, event: SessionEvent): void {
    // Half a sentence from before a break must not be joined to the bytes after it.
    if (event.type === 'lost' || event.type === 'line') this.end();
    if (event.type === 'datum') {
      if (event.asked) this.epochs.datum.expect(event.datum, t);
      else this.epochs.datum.set(event.datum);
    }
    this.epochs.advance(t);
    this.observer.event?.(this.epochs.now, event);
  }

  /** The epoch that is still open. It comes again, under the same index, when it closes. */
  peek(): Epoch | null {
    return this.epochs.peek();
  }

  end(): void {
    this.framer.flush();
    this.epochs.close();
  }
}
