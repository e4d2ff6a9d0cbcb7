import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { sep } from 'node:path';

/** Where a log lies. One in a zip archive has the path that it would have if the archive were a folder. */
export interface LogLocation {
  /** `-` is the standard input. */
  file: string;
  entry: string | null;
}

const ZIP_SIGNS = ['504b0304', '504b0506'];
export const ZIP_SIGN_BYTES = 4;

export function startsAsZip(bytes: Buffer): boolean {
  return ZIP_SIGNS.includes(bytes.toString('hex', 0, ZIP_SIGN_BYTES));
}

/** False for a pipe or a device, which can be read only once. */
export function isPlainFile(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isZipFile(path: string): boolean {
  if (!isPlainFile(path)) return false;
  const start = Buffer.alloc(ZIP_SIGN_BYTES);
  try {
    const fd = openSync(path, 'r');
    try {
      readSync(fd, start);
    } finally {
      closeSync(fd);
    }
  } catch {
    // Reading it as a log will name the cause.
    return false;
  }
  return startsAsZip(start);
}

export function entryPath(file: string, entry: string | undefined): string {
  return entry === undefined ? file : `${file}/${entry}`;
}

export function locateLog(path: string): LogLocation {
  for (let at = 1; at < path.length - 1; at++) {
    if (path[at] !== '/' && path[at] !== sep) continue;
    const file = path.slice(0, at);
    if (file === '-' || isPlainFile(file)) return { file, entry: path.slice(at + 1).replaceAll(sep, '/') };
  }
  return { file: path, entry: null };
}
