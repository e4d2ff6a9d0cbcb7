import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { Cancelled } from '@shared/errors';
import type { ArchivedLog } from '@shared/ipc/state';
import { throwIfCancelled } from '../time/clock';
import { fileProblem } from '../files/file-problem';
import { UnreadableLog } from './import/log-reader';
import { MAX_LOG_BYTES, readLog, TOO_LARGE } from './import/read-log';
import { peek, type Chunks } from './import/unpack';
import { isPlainFile, locateLog, startsAsZip, ZIP_SIGN_BYTES } from '../files/log-path';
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

function refusal(name: string, error: unknown): unknown {
  return error instanceof UnreadableLog
    ? new Error(`Could not read ${name}: ${error.message}.`, { cause: error })
    : error;
}

/** The logs that a zip archive holds. */
export async function archivedLogs(path: string, { signal }: ReadOptions): Promise<ArchivedLog[]> {
  const { logsInZip } = await import('./zip-source');
  return logsInZip(path, signal).catch((error: unknown) => {
    throw refusal(path, error);
  });
}

/**
 * A session file or any other log, told by its content. `-` is the standard input, which can be read once.
 * `ARCHIVE/ENTRY` is one log of a zip archive.
 */
export function logSource(path: string): RecordSource {
  const { file, entry } = locateLog(path);
  const name = file === '-' ? 'the standard input' : path;
  const readsOnce = !isPlainFile(file);
  const source: RecordSource = async (open, given = {}) => {
    throwIfCancelled(given.signal);
    const options = { ...given, warn: (message: string) => given.warn?.(`In ${name}, ${message}.`) };
    const stored = chunksOf(file, options);
    try {
      const [start, chunks] = await peek(stored, (head) => head.length >= ZIP_SIGN_BYTES);
      if (startsAsZip(start)) {
        const { readZipFile, withTemporaryCopy } = await import('./zip-source');
        const read = (archive: string): Promise<void> => readZipFile(archive, entry, open, options);
        await (readsOnce ? withTemporaryCopy(chunks, read) : read(file));
      } else if (entry === null) await readLog(chunks, open, options);
      else throw new UnreadableLog(`${file === '-' ? 'it' : file} is neither a zip archive nor a folder`);
    } catch (error) {
      throw refusal(name, error);
    } finally {
      await stored.return();
    }
  };
  return Object.assign(source, { path: file, readsOnce });
}
