import { DAY_MS, wrappedDifference } from '@shared/gnss/gps-time';
import type { RecordSink } from '@shared/pipeline/pipeline';
import type { LogReader } from './log-reader';
import { StampLine } from './stamp-line';
import { unwrapLine } from './stamped-line';

const MAX_LINE_BYTES = 1 << 14;

/** Reads a log whose lines are wrapped in time stamps or tags. A line without one passes as it is. */
export class StampedReader implements LogReader {
  private readonly time: StampLine;
  private rest = '';

  /** `lastStamp` starts as the stamp of time zero. */
  constructor(
    private readonly sink: RecordSink,
    private lastStamp: number,
    private readonly dated: boolean,
    private readonly hex: boolean,
  ) {
    this.time = new StampLine(lastStamp);
  }

  push(chunk: Buffer): void {
    const text = this.rest + chunk.toString('latin1');
    let start = 0;
    for (const line of linesOf(text)) {
      this.line(line);
      start += line.length;
    }
    this.rest = text.slice(start);
    if (this.rest.length <= MAX_LINE_BYTES) return;
    this.line(this.rest);
    this.rest = '';
  }

  end(): void {
    this.line(this.rest);
    this.time.release();
  }

  private line(text: string): void {
    const { time } = this;
    const line = unwrapLine(text, { near: this.dated ? this.lastStamp : null, hex: this.hex });
    const bytes = Buffer.from(line?.payload ?? text, 'latin1');
    const deliver = (t: number): void =>
      line?.sent ? this.sink.sent(t, bytes) : this.sink.received(t, bytes, 0, bytes.length);
    if (line?.stamp == null) return time.follow(deliver);
    const stamp =
      line.dated && this.dated
        ? line.stamp
        : this.lastStamp + wrappedDifference(line.stamp, this.lastStamp % DAY_MS, DAY_MS);
    this.lastStamp = stamp;
    if (time.accepts(stamp)) deliver(time.now);
    else time.hold(stamp, deliver);
  }
}

/** The whole lines of a text, with their ends. A CR that ends the text may yet be followed by its LF. */
export function* linesOf(text: string): Generator<string> {
  const lineEnd = /\r{0,2}\n|\r(?!$)/g;
  for (let start = 0; lineEnd.test(text); start = lineEnd.lastIndex)
    yield text.slice(start, lineEnd.lastIndex);
}
