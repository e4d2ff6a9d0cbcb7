import { Decoder } from '@shared/protocol/decoder';
import { Framer, type Frame } from '@shared/protocol/framer';
import type { SessionEvent } from '@shared/pipeline/events';
import type { RecordSink } from '@shared/pipeline/pipeline';
import { quoteLine, UnreadableLog } from './log-reader';
import { whyNotRepaired } from './sentence-repair';

/** How much of a log may pass without GPS data: bytes at its start, bytes anywhere, and lines or fragments. */
export const JUNK_LIMIT = { start: 4e6, run: 64e6, lines: 1e6 };
/** `messages` may be unknown or damaged ones, and `anything` may be noise. */
export type Acceptable = 'gps' | 'messages' | 'anything';
/** After a message, this much passes without a look, which keeps the check's cost near nothing. */
const TRUSTED_BYTES = 1e6;

const OTHER_FILES: [sign: RegExp, what: string][] = [
  [
    /^(PK..|\xfd7zXZ|BZh\d|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!|.\x8b)/s,
    'it is an archive or is compressed. Unpack it first',
  ],
  [/^(%PDF|\x89PNG|\xff\xd8\xff)/, 'it is a document or a picture'],
  [/^\s*<(\?xml|kml|!doctype|html)/i, "it is XML or HTML, and neither GPX nor a receiver's own output"],
  [/^\s*(\{|\[\s*\{)/, "it is JSON, and not a receiver's own output"],
  [/^\xb5b/, "it is in u-blox's binary protocol"],
];

/** More reasons than this are not told apart. */
const MAX_REASONS = 16;
const QUOTED_FRAME_BYTES = 40;

function quoteFrame({ kind, bytes, start, end }: Frame): string {
  const frame = Buffer.from(bytes.subarray(start, end));
  if (kind !== 'binary') return quoteLine(frame.toString('latin1'));
  return quoteLine(
    frame
      .toString('hex', 0, QUOTED_FRAME_BYTES + 1)
      .toUpperCase()
      .replace(/../g, '$& '),
  );
}

/** Stands before a sink, and throws when a log turns out to hold no GPS data. */
export class GpsDataCheck implements RecordSink {
  private readonly decoder = new Decoder();
  private readonly framer = new Framer((frame) => this.look(frame));
  private found = false;
  private looking = true;
  private bytesSince = 0;
  private linesSince = 0;
  private unknown = 0;
  private firstUnknown = '';
  private damaged = 0;
  /** The damaged messages by their problem, less its numbers, with the first of each. */
  private readonly problems = new Map<string, { count: number; problem: string; line: string }>();

  constructor(
    private readonly sink: RecordSink,
    private readonly acceptable: Acceptable,
    private readonly startLimit: number,
  ) {}

  received(t: number, bytes: Uint8Array, start: number, end: number): void {
    const lines = this.linesSince;
    for (let at = start; this.looking && at < end; at += 4096)
      this.framer.push(bytes, at, Math.min(end, at + 4096));
    // The framer takes a run of lines that end in CR as one frame.
    if (this.looking && this.linesSince === lines) this.linesSince++;
    this.sink.received(t, bytes, start, end);
  }

  sent(t: number, bytes: Uint8Array): void {
    this.sink.sent(t, bytes);
  }

  event(t: number, event: SessionEvent): void {
    this.sink.event(t, event);
  }

  /** Called after each piece of the log, with its size. */
  passed(length: number, head: string): void {
    this.bytesSince += length;
    this.looking ||= this.bytesSince > TRUSTED_BYTES;
    if (!this.found && this.bytesSince > this.startLimit)
      throw new UnreadableLog(`its first ${this.startLimit / 1e6} MB hold no GPS data: ${this.reason(head)}`);
    if (this.bytesSince > JUNK_LIMIT.run)
      throw new UnreadableLog(`it goes on for more than ${JUNK_LIMIT.run / 1e6} MB with no GPS data`);
    if (this.linesSince > JUNK_LIMIT.lines)
      throw new UnreadableLog('it goes on for more than a million lines or fragments with no GPS data');
  }

  end(head: string): void {
    this.framer.flush();
    if (!this.found) throw new UnreadableLog(`it holds no GPS data: ${this.reason(head)}`);
  }

  private look(frame: Frame): void {
    if (!this.looking) return;
    if (this.acceptable === 'anything') return this.accept();
    this.linesSince++;
    if (frame.kind === 'noise' || frame.kind === 'blank') return;
    const { type, status, fields, problem } = this.decoder.decode(frame);
    // Any text can hold a `$` and a word, so those count only with a checksum or a talker.
    if (status === 'noise' || type === 'NOISE' || type === 'BANNER') return;
    const framed =
      frame.checksum !== 'none' ||
      /^\$[A-Z]{5},/.test(String.fromCharCode(...frame.bytes.subarray(frame.start, frame.start + 7)));
    if (fields !== null || (this.acceptable === 'messages' && framed && frame.kind !== 'fragment'))
      this.accept();
    else if (!framed || this.found) return;
    else if (status !== 'unknown') this.countDamaged(problem ?? status, frame);
    else if (this.unknown++ === 0) this.firstUnknown = quoteFrame(frame);
  }

  private countDamaged(problem: string, frame: Frame): void {
    this.damaged++;
    const kind = problem.replace(/".*"|\d+/g, '');
    const known = this.problems.get(kind);
    if (known) known.count++;
    else if (this.problems.size < MAX_REASONS)
      this.problems.set(kind, { count: 1, problem, line: quoteFrame(frame) });
  }

  private damage(): string {
    const { count, problem, line } = [...this.problems.values()].reduce((a, b) =>
      b.count > a.count ? b : a,
    );
    const subject =
      count === this.damaged
        ? 'all its messages'
        : `its messages are damaged, and ${count} of ${this.damaged}`;
    const fault = problem === 'wrong checksum' ? 'have wrong checksums' : `fail for one reason: ${problem}`;
    return `${subject} ${fault}. One such line: ${line}`;
  }

  private accept(): void {
    this.found = true;
    this.looking = false;
    this.bytesSince = this.linesSince = 0;
  }

  private reason(head: string): string {
    if (head === '') return 'it is empty';
    if (this.damaged > this.unknown) return this.damage();
    if (this.unknown > 0)
      return `none of its messages is one that Skybench knows from a GPS receiver. One such line: ${this.firstUnknown}`;
    const other = OTHER_FILES.find(([sign]) => sign.test(head))?.[1] ?? whyNotRepaired(head);
    if (other) return other;
    const advice = /[\x80-\xff]{4}|\\x[89A-F]/.test(head)
      ? '. If it came from a serial port, the speed was probably wrong'
      : '';
    return `there is no NMEA sentence or SiRF binary frame${advice}`;
  }
}
