import * as fs from 'node:fs';
import { WGS84_DATUM } from '@shared/gnss/datum';
import type { SessionEvent } from '@shared/pipeline/events';
import type { RecordSink } from '@shared/pipeline/pipeline';
import type { Receiver } from '../receiver/receiver';
import { every } from '../time/clock';
import { fileProblem } from '../files/file-problem';
import { cannotWrite, checkOutput, isSyncFailure, syncToDisk, writeAll } from '../files/new-file';
import { SkylogEncoder } from './skylog/encoder';
import { headerLine } from './skylog/format';

export interface Recording {
  readonly path: string;
  /** The receiver's session time that is time zero of the file. */
  readonly from: number;
  readonly bytes: number;
  /** Flushes, syncs and closes before it returns. It may be called again. */
  stop(): void;
}

export interface RecordingOptions {
  overwrite?: boolean;
  /** Time zero, where that is before now, as it is for the time that `onFirstBytes` gives. */
  from?: number;
  /** Called once if the recording cannot go on. It has then stopped, and the receiver goes on. */
  onFailure: (message: string) => void;
}

const WRITE_MS = 40;
const PARTIAL_MS = 200;
const SYNC_MS = 1000;

const running = new Set<Recording>();
process.once('exit', () => running.forEach((recording) => recording.stop()));

/** Records a receiver to a session file until it is stopped. Throws if the file cannot be made. */
export function startRecording(receiver: Receiver, path: string, options: RecordingOptions): Recording {
  const { overwrite = false, onFailure } = options;
  const from = Math.floor(options.from ?? receiver.now);
  checkOutput(path, { overwrite });
  let fd: number | null = null;
  try {
    fd = fs.openSync(path, overwrite ? 'w' : 'wx');
    return new Recorder(receiver, path, fd, from, onFailure);
  } catch (error) {
    if (fd !== null) fs.closeSync(fd);
    if (fd !== null && !overwrite) fs.rmSync(path, { force: true });
    throw cannotWrite(path, error);
  }
}

/** What a recording that starts late has missed, and needs in order to be read alone. */
export function contextOf({ connection, connector, known, line }: Receiver): SessionEvent[] {
  const state = connection.state?.kind;
  const events: SessionEvent[] = [];
  if (state !== 'closed' && state !== 'lost') events.push({ type: 'connected', port: connector.name });
  // After an unplug the line is announced again only if it has changed.
  if (line && state !== 'closed') events.push({ type: 'line', line });
  if (known.datum !== WGS84_DATUM) events.push({ type: 'datum', datum: known.datum });
  if (known.chosenPlatform) events.push({ type: 'platform', platform: known.chosenPlatform });
  if (known.firmware !== null) events.push({ type: 'firmware', text: known.firmware });
  if (known.bench) events.push({ type: 'bench-setting', setting: known.bench });
  return state === 'searching' && known.protocol === null
    ? events.filter(({ type }) => type !== 'line')
    : events;
}

class Recorder implements Recording, RecordSink {
  bytes = 0;
  private readonly encoder: SkylogEncoder;
  /** Some network disks give every file a link count of 0, so a deletion cannot be seen there. */
  private readonly countsLinks: boolean;
  private readonly stopSyncing: () => void;
  private text: string;
  private cancelWrite: (() => void) | null = null;
  private cancelPartial: (() => void) | null = null;
  private syncedBytes = 0;
  private syncing = false;

  constructor(
    private readonly receiver: Receiver,
    readonly path: string,
    private readonly fd: number,
    readonly from: number,
    private readonly onFailure: (message: string) => void,
  ) {
    const { clock, info, connector } = receiver;
    const context = contextOf(receiver);
    const startedAt = Math.round(clock.wall() - (receiver.now - from));
    const line = context.find((event) => event.type === 'line')?.line ?? null;
    this.text = headerLine({ ...info, source: connector.name, startedAt }, line);
    this.encoder = new SkylogEncoder(from, (record) => (this.text += record));
    for (const event of context) this.encoder.event(from, event);
    this.writeOut();
    this.countsLinks = fs.fstatSync(fd).nlink > 0;
    this.stopSyncing = every(clock, SYNC_MS, () => this.attempt(() => this.sync()));
    receiver.sinks.add(this);
    running.add(this);
  }

  received(t: number, bytes: Uint8Array, start: number, end: number): void {
    this.encoder.received(t, bytes, start, end);
    const { waiting } = this.encoder;
    if (waiting <= end - start) {
      this.cancelPartial?.();
      this.cancelPartial =
        waiting === 0 ? null : this.receiver.clock.after(PARTIAL_MS, () => this.writePartial());
    }
    this.writeSoon();
  }

  sent(t: number, bytes: Uint8Array): void {
    this.encoder.sent(t, bytes);
    this.writeSoon();
  }

  event(t: number, event: SessionEvent): void {
    this.encoder.event(t, event);
    this.writeSoon();
  }

  stop(): void {
    this.attempt(() => {
      this.encoder.flush();
      this.writeOut();
      syncToDisk(this.fd);
      this.checkPresence();
    });
    this.close();
  }

  private writeSoon(): void {
    if (this.text === '') return;
    this.cancelWrite ??= this.receiver.clock.after(WRITE_MS, () => {
      this.cancelWrite = null;
      this.attempt(() => this.writeOut());
    });
  }

  private writePartial(): void {
    this.encoder.flush();
    this.attempt(() => this.writeOut());
  }

  private writeOut(): void {
    const bytes = Buffer.from(this.text, 'latin1');
    this.text = '';
    writeAll(this.fd, bytes);
    this.bytes += bytes.length;
  }

  private sync(): void {
    this.checkPresence();
    if (this.syncing || this.syncedBytes === this.bytes) return;
    this.syncing = true;
    this.syncedBytes = this.bytes;
    fs.fsync(this.fd, (error) => {
      this.syncing = false;
      if (isSyncFailure(error)) this.fail(error);
    });
  }

  private checkPresence(): void {
    if (this.countsLinks && fs.fstatSync(this.fd).nlink === 0)
      throw new Error('the file or its folder was deleted');
  }

  private attempt(action: () => void): void {
    try {
      if (running.has(this)) action();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    if (this.close()) this.onFailure(`Recording to ${this.path} has stopped: ${fileProblem(error)}.`);
  }

  /** Says whether the recording was still running. */
  private close(): boolean {
    if (!running.delete(this)) return false;
    this.receiver.sinks.delete(this);
    this.stopSyncing();
    this.cancelWrite?.();
    this.cancelPartial?.();
    try {
      fs.closeSync(this.fd);
    } catch {
      // The descriptor is released all the same, and a failed write or sync has been reported already.
    }
    return true;
  }
}
