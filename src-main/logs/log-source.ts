import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { Cancelled } from '@shared/errors';
import { throwIfCancelled } from '../time/clock';
import { fileProblem } from '../files/file-problem';
import { UnreadableLog } from './import/log-reader';
import { MAX_LOG_BYTES, readLog, TOO_LARGE } from './import/read-log';
import type { Chunks } from './import/unpack';
import type { ReadOptions, RecordSource } from './record-source';

const CHUNK_BYTES = 1 << 18;

/** Reading in place, into one buffer, spares a stream's fresh memory for each chunk. */
function* fileChunks(path: string, size: number, progress: ReadOptions['progress']): Generator<Buffer, void> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const fd = openSync(path, 'r');
  try {
    for (let done = 0, length; (length = readSync(fd, buffer)) > 0;) {
      yield buffer.subarray(0, length);
      progress?.(Math.min(1, (done += length) / size));
    }
  } finally {
    closeSync(fd);
  }
}

async function* chunksOf(path: string, { signal, progress }: ReadOptions): Chunks {
  try {
    const file = path === '-' ? null : statSync(path);
    if (file && file.size > MAX_LOG_BYTES) throw new Error(TOO_LARGE);
    if (file?.isFile()) return yield* fileChunks(path, file.size, progress);
    const stream = file ? createReadStream(path) : process.stdin;
    yield* (signal ? addAbortSignal(signal, stream) : stream) as AsyncIterable<Buffer>;
  } catch (error) {
    throw signal?.aborted ? new Cancelled() : new UnreadableLog(fileProblem(error));
  }
}

/** A session file or any other log, told by its content. `-` is the standard input, which can be read once. */
export function logSource(path: string): RecordSource {
  const name = path === '-' ? 'the standard input' : path;
  const source: RecordSource = async (open, options = {}) => {
    throwIfCancelled(options.signal);
    const file = chunksOf(path, options);
    try {
      await readLog(file, open, { ...options, warn: (message) => options.warn?.(`In ${name}, ${message}.`) });
    } catch (error) {
      throw error instanceof UnreadableLog ? new Error(`Could not read ${name}: ${error.message}.`) : error;
    } finally {
      await file.return();
    }
  };
  return Object.assign(source, { path });
}
