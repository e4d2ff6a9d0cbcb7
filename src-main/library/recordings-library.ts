import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { z } from 'zod';
import { InvalidInput, messageOf } from '@shared/errors';
import type { LibraryEntry, RecordingSummary } from '@shared/ipc/state';
import { errorCode, fileProblem } from '../files/file-problem';
import { renamePatiently } from '../files/rename';
import type { AppStatus } from '../jobs/app-status';
import { changeSidecar, readSidecar, sidecarPath } from '../logs/notes-file';
import type { OpenTabs } from '../tabs/open-tabs';

const EXTENSION = '.skylog';
const BAD_NAME = /[<>:"/\\|?*\p{Cc}]|^\.|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;
/** File systems take 255 bytes, and the sidecar's name is longer than the recording's. */
const MAX_NAME_BYTES = 200;

const summarySchema = z.object({
  startedAt: z.number().nullable(),
  receiver: z.string(),
  simulated: z.boolean(),
  seconds: z.number(),
  availability: z.number().nullable(),
});
const cacheSchema = z.array(z.tuple([z.string(), summarySchema]));

/** The recordings in a folder, and in the folders that plan runs make there. */
async function recordingsIn(folder: string, depth = 1): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const inner = entries.filter((entry) => depth > 0 && entry.isDirectory());
  const nested = await Promise.all(
    inner.map(({ name }) => recordingsIn(join(folder, name), depth - 1).catch(() => [])),
  );
  return [
    ...entries
      .filter((entry) => entry.isFile() && entry.name.endsWith(EXTENSION))
      .map(({ name }) => join(folder, name)),
    ...nested.flat(),
  ];
}

function notesOn(path: string): string {
  try {
    return readSidecar(path).notes;
  } catch (error) {
    return messageOf(error);
  }
}

/** On Windows and macOS, a name that differs only in case finds the file itself. */
function isTaken(target: string, path: string): boolean {
  if (target.toLowerCase() !== path.toLowerCase()) return existsSync(target);
  return readdirSync(dirname(target)).includes(basename(target));
}

/** Both or neither, so that a recording is never parted from its notes. */
function renameWithSidecar(path: string, target: string): void {
  try {
    renamePatiently(path, target);
    try {
      if (existsSync(sidecarPath(path))) renamePatiently(sidecarPath(path), sidecarPath(target));
    } catch (error) {
      renamePatiently(target, path);
      throw error;
    }
  } catch (error) {
    throw new Error(`Could not rename ${basename(path)}: ${fileProblem(error)}.`, { cause: error });
  }
}

/** The Sessions view's files. The window names one only by a name from the last listing. */
export class Library {
  private listed = new Map<string, string>();
  /** By a file's identity, size and time of change. Only a cache: it may be lost at any time. */
  private readonly summaries: Map<string, RecordingSummary | string>;
  private unread: { key: string; path: string }[] = [];
  private isReading = false;

  constructor(
    private readonly openTabs: OpenTabs,
    private readonly status: AppStatus,
    private readonly cachePath: string,
  ) {
    try {
      this.summaries = new Map(cacheSchema.parse(JSON.parse(readFileSync(cachePath, 'utf8'))));
    } catch {
      this.summaries = new Map();
    }
  }

  /** Newest first. Summaries are read in the background, and come with later listings. */
  async list(folder: string): Promise<LibraryEntry[]> {
    const paths = await recordingsIn(folder).catch((error: unknown) => {
      if (errorCode(error) === 'ENOENT') return [];
      throw new Error(`Could not read ${folder}: ${fileProblem(error)}.`);
    });
    const stats = await Promise.all(paths.map((path) => stat(path).catch(() => null)));
    const files = paths
      .flatMap((path, at) => {
        const found = stats[at];
        if (!found) return [];
        const key = `${found.ino} ${found.size} ${found.mtimeMs}`;
        return {
          path,
          key,
          name: relative(folder, path),
          bytes: found.size,
          modifiedAt: found.mtimeMs,
          isRecording: this.isRecording(path),
        };
      })
      .sort((a, b) => b.modifiedAt - a.modifiedAt);
    this.listed = new Map(files.map(({ name, path }) => [name, path]));
    const keys = new Set(files.map(({ key }) => key));
    for (const key of this.summaries.keys()) if (!keys.has(key)) this.summaries.delete(key);
    this.unread = files.filter(({ isRecording }) => !isRecording);
    void this.readSummaries();
    return files.map(({ path, key, ...file }) => ({
      ...file,
      notes: notesOn(path),
      summary: this.summaries.get(key) ?? null,
    }));
  }

  pathOf(name: string): string {
    const path = this.listed.get(name);
    if (!path || !existsSync(path)) throw new Error(`${name} is not in the recordings folder.`);
    return path;
  }

  annotate(name: string, notes: string): void {
    changeSidecar(this.pathOf(name), (sidecar) => (sidecar.notes = notes));
  }

  rename(name: string, wanted: string): void {
    const stem = wanted.trim().replace(/\.skylog$/i, '');
    if (stem === '' || BAD_NAME.test(stem))
      throw new InvalidInput(
        'A name cannot be empty, hold any of < > : " / \\ | ? *, start or end with a dot, or be a device such as COM1.',
      );
    if (Buffer.byteLength(stem) > MAX_NAME_BYTES) throw new InvalidInput('That name is too long.');
    const path = this.idlePathOf(name);
    const target = join(dirname(path), stem + EXTENSION);
    if (target === path) return;
    if (isTaken(target, path) || isTaken(sidecarPath(target), sidecarPath(path)))
      throw new InvalidInput(`There is a ${stem}${EXTENSION} already.`);
    renameWithSidecar(path, target);
    this.listed.delete(name);
    this.listed.set(join(dirname(name), basename(target)), target);
    for (const session of this.openTabs.logSessions) if (session.path === path) session.path = target;
    this.status.changed();
  }

  async trash(name: string, moveToTrash: (path: string) => Promise<void>): Promise<void> {
    const path = this.idlePathOf(name);
    await moveToTrash(path);
    for (const session of this.openTabs.logSessions)
      if (session.path === path) await this.openTabs.close(session);
    if (existsSync(sidecarPath(path))) await moveToTrash(sidecarPath(path));
  }

  private isRecording(path: string): boolean {
    return this.openTabs.liveSessions.some(
      ({ recording, runFolder }) => recording?.path === path || runFolder === dirname(path),
    );
  }

  private idlePathOf(name: string): string {
    const path = this.pathOf(name);
    if (this.isRecording(path)) throw new Error(`${name} is being recorded. Stop that first.`);
    return path;
  }

  private async readSummaries(): Promise<void> {
    if (this.isReading) return;
    this.isReading = true;
    let added = false;
    for (let file = this.unread.shift(); file; file = this.unread.shift()) {
      if (this.summaries.has(file.key)) continue;
      const summary = await this.status.runJob('summarise', file.path, {}).catch(messageOf);
      // A file that was renamed meanwhile has the same key, and is read under its new name.
      if (typeof summary === 'string' && !existsSync(file.path)) continue;
      this.summaries.set(file.key, summary);
      added = true;
    }
    this.isReading = false;
    try {
      // A failure may pass, so only summaries are kept.
      if (added)
        writeFileSync(
          this.cachePath,
          JSON.stringify([...this.summaries].filter(([, summary]) => typeof summary !== 'string')),
        );
    } catch {
      // They will be read again at the next start.
    }
  }
}
