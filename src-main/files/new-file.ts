import * as fs from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { messageOf } from '@shared/errors';
import { errorCode, fileProblem } from './file-problem';
import { locateLog } from './log-path';
import { renamePatiently } from './rename';

export interface OutputOptions {
  overwrite: boolean;
  /** Files that are being read, which are not replaced even with `overwrite`. */
  inputs?: readonly string[];
}

/** Takes text as UTF-8, or bytes, which are copied before the call returns. */
export type Write = (data: string | Uint8Array) => void;

const BUFFER_BYTES = 1 << 18;
const CANNOT_SYNC = new Set(['EINVAL', 'ENOTSUP', 'ENOSYS', 'EISDIR']);

export function cannotWrite(path: string, error: unknown): Error {
  const problem = errorCode(error) === 'ENOENT' ? 'its folder does not exist' : fileProblem(error);
  return new Error(`Could not write ${path}: ${problem}.`, { cause: error });
}

function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

function statOf(path: string): fs.BigIntStats | null {
  try {
    return path === '-' ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
  } catch {
    return null;
  }
}

/** Throws if `path` may not be written, so that a caller can refuse before any long work. */
export function checkOutput(path: string, { overwrite, inputs = [] }: OutputOptions): void {
  if (path === '' || path === '-') throw new Error('The output needs a file name.');
  const existing = statOf(path);
  if (!existing) return writing(path, () => fs.accessSync(join(dirname(path), '.'), fs.constants.W_OK));
  if (existing.isDirectory()) throw new Error(`Could not write ${path}: it is a folder.`);
  if (
    inputs
      .map((input) => statOf(locateLog(input).file))
      .some((input) => input?.dev === existing.dev && input.ino === existing.ino)
  )
    throw new Error(`${path} is the file being read. Choose another name for the output.`);
  if (!overwrite) throw new Error(`${path} exists already. Choose another name, or replace it with --force.`);
  writing(path, () => fs.accessSync(path, fs.constants.W_OK));
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += fs.writeSync(fd, bytes, at);
}

/** Devices, pipes and some network disks have nothing to flush, which is no failure. */
export function isSyncFailure(error: unknown): boolean {
  return error !== null && !CANNOT_SYNC.has(errorCode(error));
}

export function syncToDisk(fd: number): void {
  try {
    fs.fsyncSync(fd);
  } catch (error) {
    if (isSyncFailure(error)) throw error;
  }
}

/** Gives a finished file a free name beside the one that it could not have, or else leaves it where it is. */
function keepBeside(part: string, target: string): string {
  const { dir, name, ext } = parse(target);
  for (let copy = 2; ; copy++) {
    const path = join(dir, `${name}_${copy}${ext}`);
    if (fs.existsSync(path)) continue;
    try {
      fs.renameSync(part, path);
      return path;
    } catch {
      return part;
    }
  }
}

/** A file on its way. It gets its name only when it is finished, so that it is there whole or not at all. */
class Draft {
  private readonly fd: number;
  /** Null for a device or a pipe, which is written in place: renaming over one would remove it. */
  private readonly move: { part: string; target: string } | null = null;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private length = 0;
  private isOpen = true;
  private isKept = false;

  constructor(
    private readonly path: string,
    private readonly options: OutputOptions,
  ) {
    checkOutput(path, options);
    const existing = statOf(path);
    if (existing && !existing.isFile()) {
      this.fd = writing(path, () => fs.openSync(path, 'w'));
      return;
    }
    const target = existing ? fs.realpathSync(path) : path;
    const name = `skybench-${process.pid}-${Math.random().toString(36).slice(2, 8)}.part`;
    const part = join(dirname(target), name);
    this.fd = writing(path, () => fs.openSync(part, 'wx', existing ? Number(existing.mode) & 0o777 : 0o666));
    this.move = { part, target };
  }

  readonly write: Write = (data) => {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    if (this.length + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length > BUFFER_BYTES) return writing(this.path, () => writeAll(this.fd, bytes));
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  };

  finish(): void {
    const { path, move } = this;
    this.flush();
    writing(path, () => syncToDisk(this.fd));
    this.close();
    if (!move) return;
    try {
      // The name may have been taken while the work went on.
      checkOutput(path, this.options);
      writing(path, () => renamePatiently(move.part, move.target));
    } catch (error) {
      if (!fs.existsSync(move.part)) throw error;
      this.isKept = true;
      const kept = keepBeside(move.part, move.target);
      throw new Error(`${messageOf(error)} The finished file is kept as ${kept}.`, { cause: error });
    }
  }

  /** Takes away whatever is not finished. */
  tidy(): void {
    this.close();
    if (this.move && !this.isKept) fs.rmSync(this.move.part, { force: true });
  }

  private flush(): void {
    writing(this.path, () => writeAll(this.fd, this.buffer.subarray(0, this.length)));
    this.length = 0;
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    fs.closeSync(this.fd);
  }
}

/** Writes a file whole or not at all, as `produce` gives it piece by piece. */
export async function writeOutput(
  path: string,
  options: OutputOptions,
  produce: (write: Write) => Promise<void> | void,
): Promise<void> {
  const draft = new Draft(path, options);
  try {
    await produce(draft.write);
    draft.finish();
  } finally {
    draft.tidy();
  }
}

/** Writes a file whole or not at all. */
export function writeNewFile(path: string, data: string | Uint8Array, options: OutputOptions): void {
  const draft = new Draft(path, options);
  try {
    draft.write(data);
    draft.finish();
  } finally {
    draft.tidy();
  }
}
