import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Any text as a part of a file name that all three systems accept. */
export function safeName(text: string): string {
  return (
    text
      .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
      .replace(/^[-.]+|[-.]+$/g, '')
      .slice(0, 60) || 'session'
  );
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
