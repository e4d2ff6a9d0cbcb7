import { readLog } from '@main/logs/import/read-log';
import type { Chunks } from '@main/logs/import/unpack';
import type { ReadOptions, RecordSource } from '@main/logs/record-source';
import type { Epoch } from '@shared/navigation/epoch';
import type { SessionEvent } from '@shared/pipeline/events';
import { Pipeline, type SessionInfo } from '@shared/pipeline/pipeline';
import { joined, type Wire } from './decode';

/** All that a stored session gave. Text has one character per byte. */
export interface Playback {
  info: SessionInfo;
  epochs: Epoch[];
  received: string;
  noise: string;
  sent: [t: number, text: string][];
  events: [t: number, event: SessionEvent][];
  warnings: string[];
}

const textOf = (bytes: Uint8Array, start = 0, end = bytes.length): string =>
  Buffer.from(bytes.subarray(start, end)).toString('latin1');

export async function playback(source: RecordSource, options: ReadOptions = {}): Promise<Playback> {
  const seen: Omit<Playback, 'info'> = {
    epochs: [],
    received: '',
    noise: '',
    sent: [],
    events: [],
    warnings: [],
  };
  let opened!: { info: SessionInfo; pipeline: Pipeline };
  const open = (info: SessionInfo): Pipeline => {
    const pipeline = new Pipeline(info, {
      epoch: (epoch) => seen.epochs.push(epoch),
      message(_t, { status }, { bytes, start, end }) {
        seen.received += textOf(bytes, start, end);
        if (status === 'noise') seen.noise += textOf(bytes, start, end);
      },
      sent: (t, bytes) => seen.sent.push([t, textOf(bytes)]),
      event: (t, event) => seen.events.push([t, event]),
    });
    opened = { info, pipeline };
    return pipeline;
  };
  await source(open, { ...options, warn: (message) => seen.warnings.push(message) });
  opened.pipeline.end();
  return { ...seen, info: opened.info };
}

/** Gives bytes in chunks through one buffer, which is spoilt after each, as a file's is. */
export async function* chunksOf(bytes: Uint8Array, size: number): Chunks {
  const buffer = Buffer.alloc(Math.min(size, bytes.length));
  for (let at = 0; at < bytes.length; at += size) {
    const piece = await Promise.resolve(bytes.subarray(at, at + size));
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
    buffer.fill(0x2a);
  }
}

/** A log that is in memory. */
export function memorySource(content: Wire, chunkSize = 1 << 18): RecordSource {
  return (open, options) => readLog(chunksOf(joined(content), chunkSize), open, options);
}
