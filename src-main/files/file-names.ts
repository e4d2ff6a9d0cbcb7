import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Windows takes these for devices, whatever extension follows. */
const DEVICE_NAME = /^(con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?=\.|$)/i;

/** Any text as a part of a file name that all three systems accept. */
export function safeName(text: string): string {
  const plain = text.replace(/[^\p{L}\p{N}_.-]+/gu, '-').replace(/^[-.]+/, '');
  return (
    [...plain]
      .slice(0, 60)
      .join('')
      .replace(/[-.]+$/, '') || 'session'
  );
}

/** The name to offer for a file about a subject, which may be a port. */
export function offeredName(subject: string, extension: string): string {
  const port = subject.replace(/^\/(?:[^/]+\/)+/, '').replace(/^(cu|tty)\./, '');
  return `${safeName(port).replace(DEVICE_NAME, '$1-data')}.${extension}`;
}

/** A path in a folder that nothing has yet, named after the local time and a subject. */
export function datedPath(folder: string, subject: string, extension: string): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const stem = `${local.slice(0, 10)}_${local.slice(11, 19).replaceAll(':', '')}_${safeName(subject)}`;
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${stem}${copy > 1 ? `_${copy}` : ''}${extension}`);
    if (!existsSync(path)) return path;
  }
}
