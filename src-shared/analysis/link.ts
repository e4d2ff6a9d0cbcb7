import { wireTimeMs, type Line } from '../protocol/line';
import type { Message } from '../protocol/message';

export interface LinkFigures {
  bytes: number;
  messages: number;
  unchecked: number;
  checksumErrors: number;
  malformed: number;
  fragments: number;
  noiseBytes: number;
  /** The share of the line's time in use; null where the line's speed is not known. */
  load: number | null;
  rates: { type: string; count: number; perSecond: number | null }[];
}

/** Types beyond this many are counted together, so that a stream of invented ones takes no memory. */
export const MAX_MESSAGE_TYPES = 200;

export class LinkMeter {
  /** The wire time of all bytes so far. */
  busyMs = 0;
  private msPerByte = 0;
  private readonly totals = {
    bytes: 0,
    messages: 0,
    unchecked: 0,
    checksumErrors: 0,
    malformed: 0,
    fragments: 0,
    noiseBytes: 0,
  };
  /** A receiver sends its types in turn, so a search from the last one is quicker than a map. */
  private readonly counts: { type: string; count: number }[] = [];
  private last = 0;

  setLine(line: Line): void {
    this.msPerByte = wireTimeMs(1, line);
  }

  add({ type, status }: Message, byteCount: number): void {
    const totals = this.totals;
    totals.bytes += byteCount;
    this.busyMs += byteCount * this.msPerByte;
    if (status === 'ok' || status === 'unchecked' || status === 'unknown') {
      totals.messages++;
      if (status === 'unchecked') totals.unchecked++;
      this.counterFor(type).count++;
    } else if (status === 'bad-checksum') totals.checksumErrors++;
    else if (status === 'malformed') totals.malformed++;
    else if (status === 'fragment') totals.fragments++;
    else if (status === 'noise') totals.noiseBytes += byteCount;
  }

  result(seconds: number): LinkFigures {
    return {
      ...this.totals,
      load: this.busyMs > 0 && seconds > 0 ? this.busyMs / 1000 / seconds : null,
      rates: this.counts.map(({ type, count }) => ({
        type,
        count,
        perSecond: seconds > 0 ? count / seconds : null,
      })),
    };
  }

  private counterFor(type: string): { count: number } {
    const { counts } = this;
    for (let left = counts.length; left > 0; left--) {
      const counter = counts[this.last]!;
      if (counter.type === type) return counter;
      if (++this.last === counts.length) this.last = 0;
    }
    if (counts.length === MAX_MESSAGE_TYPES) counts.push({ type: 'OTHER', count: 0 });
    else if (counts.length < MAX_MESSAGE_TYPES) counts.push({ type, count: 0 });
    return counts.at(-1)!;
  }
}
