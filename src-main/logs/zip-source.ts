import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Entry } from 'yauzl';
import { formatBytes } from '@shared/format';
import type { ArchivedLog } from '@shared/ipc/state';
import type { RecordSink, SessionInfo } from '@shared/pipeline/pipeline';
import { UnreadableLog } from './import/log-reader';
import { MAX_LOG_BYTES, readLog, TOO_LARGE } from './import/read-log';
import type { Chunks } from './import/unpack';
import { ZipArchive } from './import/zip-archive';
import { writeAll } from '../files/new-file';
import type { ReadOptions } from './record-source';

async function withArchive<Result>(
  path: string,
  use: (archive: ZipArchive) => Promise<Result>,
): Promise<Result> {
  const archive = await ZipArchive.open(path);
  try {
    return await use(archive);
  } finally {
    archive.close();
  }
}

export function logsInZip(path: string, signal?: AbortSignal): Promise<ArchivedLog[]> {
  return withArchive(path, async (archive) =>
    (await archive.logs(signal)).map(({ fileName, uncompressedSize }) => ({
      name: fileName,
      bytes: uncompressedSize,
    })),
  );
}

async function chosenEntry(archive: ZipArchive, name: string | null, signal?: AbortSignal): Promise<Entry> {
  const named = name === null ? undefined : archive.find(name);
  if (named) return named;
  const logs = await archive.logs(signal);
  if (name === null && logs.length === 1) return logs[0]!;
  const problem =
    name === null ? `it holds ${logs.length} logs` : `it has no single entry named ${name}. Its logs are`;
  const list = logs.map(
    ({ fileName, uncompressedSize }) => `  ${fileName} (${formatBytes(uncompressedSize)})\n`,
  );
  throw new UnreadableLog(
    `${problem}:\n${list.join('')}Choose one with --entry NAME, or by adding /NAME to the archive's path`,
  );
}

/** Plays the named entry of an archive, or its only log, into a sink. */
export function readZipFile(
  path: string,
  name: string | null,
  open: (info: SessionInfo) => RecordSink,
  options: ReadOptions,
): Promise<void> {
  return withArchive(path, async (archive) => {
    const chunks = archive.chunks(await chosenEntry(archive, name, options.signal), options);
    try {
      await readLog(chunks, open, options);
    } finally {
      await chunks.return();
    }
  });
}

/** An archive lists its entries at its end, so one from a pipe is first copied, still packed, to a temporary file. */
export async function withTemporaryCopy(chunks: Chunks, use: (path: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'skybench-zip-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  // `decode` ends the process when its reader stops listening.
  process.once('exit', remove);
  try {
    const path = join(folder, 'input.zip');
    const fd = openSync(path, 'w');
    try {
      let total = 0;
      for await (const chunk of chunks) {
        if ((total += chunk.length) > MAX_LOG_BYTES) throw new UnreadableLog(TOO_LARGE);
        writeAll(fd, chunk);
      }
    } finally {
      closeSync(fd);
    }
    await use(path);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
