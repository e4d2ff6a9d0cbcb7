import { closeSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { MAX_MESSAGE_TYPES } from '@shared/analysis/link';
import { messageOf } from '@shared/errors';
import type { Frame } from '@shared/protocol/framer';
import { MESSAGE_STATUSES, type Message } from '@shared/protocol/message';
import { asciiJson, parseEvent, type SessionEvent } from '@shared/pipeline/events';
import type { Observer, SessionInfo } from '@shared/pipeline/pipeline';
import { throwIfCancelled } from '../time/clock';
import type { RecordSource } from '../logs/record-source';
import {
  addEntry,
  copyTotals,
  ENTRY_HEAD,
  EntryCursor,
  EVENT,
  noTotals,
  RECEIVED,
  SENT,
  type Page,
  type Totals,
} from './frame-page';

const PAGE_BYTES = 256 << 10;
const CACHED_PAGES = 4;
/** Type number 0 stands for what has no type, and for types beyond the limit. */
const OTHER = 'OTHER';

/** A frame store's table of contents, in a form that can pass between threads. */
export interface FrameStoreData {
  path: string;
  pages: Page[];
  totals: Totals;
  types: string[];
  fileSize: number;
}

/**
 * Every frame, command and event of a session, paged out to a scratch file. It lets the console look back over
 * days with only a table of contents in memory.
 */
export class FrameStore implements Observer {
  onFailure: (message: string) => void = () => {};
  readonly data: FrameStoreData;
  private readonly file: number;
  private readonly typeNumbers = new Map<string, number>();
  private readonly cache = new Map<Page, Buffer>();
  private buffer = Buffer.allocUnsafeSlow(PAGE_BYTES);
  private view = new DataView(this.buffer.buffer);
  private skimmed: Buffer | null = null;
  private open: Page | null = null;
  isClosed = false;
  lastTime = 0;

  /** Makes a new frame store at a path, or opens the one that a table of contents describes. */
  constructor(from: string | FrameStoreData) {
    this.data =
      typeof from === 'string'
        ? { path: from, pages: [], totals: noTotals(), types: [OTHER], fileSize: 0 }
        : from;
    this.file = openSync(this.data.path, typeof from === 'string' ? 'w+' : 'r');
  }

  message(t: number, { type, status }: Pick<Message, 'type' | 'status'>, { bytes, start, end }: Frame): void {
    const number = this.typeNumbers.get(type) ?? this.numberType(type);
    this.append(
      t,
      RECEIVED,
      status === 'ok' ? 0 : MESSAGE_STATUSES.indexOf(status),
      number,
      bytes,
      start,
      end,
    );
  }

  sent(t: number, bytes: Uint8Array): void {
    this.append(t, SENT, 0, 0, bytes, 0, bytes.length);
  }

  event(t: number, event: SessionEvent): void {
    const bytes = Buffer.from(asciiJson(event));
    this.append(t, EVENT, 0, 0, bytes, 0, bytes.length);
  }

  /** Writes out the open page, so that another thread can read all of the frame store. */
  seal(): FrameStoreData {
    const { open, data } = this;
    if (!open) return data;
    this.open = null;
    try {
      for (let done = 0; done < open.size;)
        done += writeSync(this.file, this.buffer, done, open.size - done, data.fileSize + done);
      open.offset = data.fileSize;
      data.fileSize += open.size;
    } catch (error) {
      if (data.pages.at(-2)?.offset !== null) this.onFailure(messageOf(error));
    }
    return data;
  }

  /** As `read`, for going through many pages: the bytes hold only until the next call, and leave no garbage. */
  skim(page: Page): Buffer {
    if (page === this.open || page.offset === null || page.size > PAGE_BYTES) return this.read(page);
    const bytes = (this.skimmed ??= Buffer.allocUnsafeSlow(PAGE_BYTES));
    return bytes.subarray(0, readSync(this.file, bytes, 0, page.size, page.offset));
  }

  /** A page's bytes hold until the frame store is next written to. A page that was lost is empty. */
  read(page: Page): Buffer {
    if (page === this.open) return this.buffer.subarray(0, page.size);
    const bytes = this.cache.get(page) ?? Buffer.allocUnsafe(page.offset === null ? 0 : page.size);
    if (!this.cache.delete(page) && page.offset !== null)
      readSync(this.file, bytes, 0, page.size, page.offset);
    this.cache.set(page, bytes);
    if (this.cache.size > CACHED_PAGES) this.cache.delete(this.cache.keys().next().value!);
    return bytes;
  }

  close(): void {
    if (!this.isClosed) closeSync(this.file);
    this.isClosed = true;
  }

  discard(): void {
    this.close();
    try {
      rmSync(this.data.path, { force: true });
    } catch {
      // Windows keeps a file that a worker still reads. The next start clears the scratch folder.
    }
  }

  private numberType(type: string): number {
    const { types } = this.data;
    if (types.length > MAX_MESSAGE_TYPES) return 0;
    this.typeNumbers.set(type, types.length);
    return types.push(type) - 1;
  }

  private append(
    t: number,
    kind: number,
    status: number,
    type: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): void {
    // A late event must not be written through a descriptor that is by now another file's.
    if (this.isClosed) return;
    const length = end - start;
    const { data } = this;
    if (this.open && this.open.size + ENTRY_HEAD + length > this.buffer.length) this.seal();
    if (ENTRY_HEAD + length > this.buffer.length) {
      this.buffer = Buffer.allocUnsafeSlow(ENTRY_HEAD + length);
      this.view = new DataView(this.buffer.buffer);
    }
    this.lastTime = Math.max(this.lastTime, t);
    if (!this.open) {
      this.open = { offset: null, size: 0, firstTime: this.lastTime, before: copyTotals(data.totals) };
      data.pages.push(this.open);
    }
    const { buffer, view, open } = this;
    view.setFloat64(open.size, this.lastTime, true);
    buffer[open.size + 8] = kind;
    buffer[open.size + 9] = status;
    buffer[open.size + 10] = type;
    view.setUint32(open.size + 11, length, true);
    for (let from = start, to = open.size + ENTRY_HEAD; from < end;) buffer[to++] = bytes[from++]!;
    open.size += ENTRY_HEAD + length;
    addEntry(data.totals, kind, status, type, length);
  }
}

/** Plays a sealed frame store back. This is how a live session is analysed and exported, recorded or not. */
export function frameStoreSource(data: FrameStoreData, info: SessionInfo): RecordSource {
  return async (open, { signal, progress } = {}) => {
    const file = openSync(data.path, 'r');
    // One buffer serves all pages: fresh ones would pile up faster than they are collected.
    const buffer = Buffer.allocUnsafeSlow(data.pages.reduce((most, { size }) => Math.max(most, size), 0));
    try {
      const sink = open(info);
      for (const [done, page] of data.pages.entries()) {
        if (page.offset === null)
          throw new Error('Part of this session could not be kept on disk. Use its recording.');
        const length = readSync(file, buffer, 0, page.size, page.offset);
        for (const entry = new EntryCursor(buffer.subarray(0, length)); entry.next();) {
          const { t, kind, bytes, start, end } = entry;
          const event = kind === EVENT && parseEvent(bytes.toString('latin1', start, end));
          if (event) sink.event(t, event);
          else if (kind === SENT) sink.sent(t, bytes.subarray(start, end));
          else if (kind === RECEIVED) sink.received(t, bytes, start, end);
        }
        progress?.(done / data.pages.length);
        await new Promise((resolve) => setImmediate(resolve));
        throwIfCancelled(signal);
      }
    } finally {
      closeSync(file);
    }
  };
}
