import { LINE_KINDS } from '@shared/console/console-line';
import { FAULTY_STATUSES, MESSAGE_STATUSES } from '@shared/protocol/message';

/** An entry is its time (8 bytes), kind, status, type number, length (4 bytes), and then its bytes. */
export const ENTRY_HEAD = 15;
export const RECEIVED = LINE_KINDS.indexOf('received');
export const SENT = LINE_KINDS.indexOf('sent');
export const EVENT = LINE_KINDS.indexOf('event');
export const BLANK = MESSAGE_STATUSES.indexOf('blank');
export const IS_FAULTY = MESSAGE_STATUSES.map((status) => FAULTY_STATUSES.includes(status));

/** What a stretch of the store holds. Blank frames are kept, for the bytes' sake, but are no lines. */
export interface Totals {
  lines: number;
  receivedBytes: number;
  faults: number;
  sent: number;
  /** Good received messages, by type number. */
  counts: number[];
}

export interface Page {
  /** Where it lies in the file; null if it could not be written. */
  offset: number | null;
  size: number;
  firstTime: number;
  /** The totals of all pages before it. */
  before: Totals;
}

/** Walks the entries of a page. */
export class EntryCursor {
  t = 0;
  kind = 0;
  status = 0;
  type = 0;
  start = 0;
  end = 0;
  private readonly view: DataView;

  constructor(readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  next(): boolean {
    const { bytes, view, end: at } = this;
    if (at >= bytes.length) return false;
    this.t = view.getFloat64(at, true);
    this.kind = bytes[at + 8]!;
    this.status = bytes[at + 9]!;
    this.type = bytes[at + 10]!;
    this.start = at + ENTRY_HEAD;
    this.end = this.start + view.getUint32(at + 11, true);
    return true;
  }
}

export function noTotals(): Totals {
  return { lines: 0, receivedBytes: 0, faults: 0, sent: 0, counts: [] };
}

export function copyTotals(totals: Totals): Totals {
  return { ...totals, counts: [...totals.counts] };
}

export function addEntry(totals: Totals, kind: number, status: number, type: number, length: number): void {
  if (kind === RECEIVED) totals.receivedBytes += length;
  if (status === BLANK) return;
  totals.lines++;
  if (kind === SENT) totals.sent++;
  else if (IS_FAULTY[status]) totals.faults++;
  else if (kind === RECEIVED) totals.counts[type] = (totals.counts[type] ?? 0) + 1;
}
