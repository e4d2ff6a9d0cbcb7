import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { locateLog } from '../files/log-path';
import { writeNewFile } from '../files/new-file';

const MAX_SIDECAR_BYTES = 16 << 20;

const sidecarSchema = z.looseObject({
  version: z.literal(1),
  notes: z.string(),
  marks: z.array(z.object({ t: z.number(), note: z.string() })),
});

/** Notes, and marks made afterwards. They lie beside a log, so that the log and its SHA-256 stay as they were. */
export type Sidecar = z.output<typeof sidecarSchema>;

/** That of a log in a zip archive lies beside the archive. */
export function sidecarPath(log: string): string {
  const { file, entry } = locateLog(log);
  return `${file}${entry === null ? '' : `.${encodeURIComponent(entry)}`}.notes.json`;
}

export function readSidecar(log: string): Sidecar {
  const path = sidecarPath(log);
  if (!existsSync(path)) return { version: 1, notes: '', marks: [] };
  try {
    if (statSync(path).size > MAX_SIDECAR_BYTES) throw new Error('Too large.');
    return sidecarSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    throw new Error(`${basename(path)} is damaged, or from a newer Skybench. It has been left as it is.`);
  }
}

export function changeSidecar(log: string, change: (sidecar: Sidecar) => void): Sidecar {
  const sidecar = readSidecar(log);
  change(sidecar);
  writeNewFile(sidecarPath(log), `${JSON.stringify(sidecar, null, 2)}\n`, { overwrite: true });
  return sidecar;
}
