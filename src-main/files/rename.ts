import { renameSync } from 'node:fs';
import { errorCode } from './file-problem';

const HELD = new Set(['EPERM', 'EACCES', 'EBUSY']);
/** They add up to less than a second, since the thread that waits may be the one that times a receiver's bytes. */
const PAUSES_MS = [10, 20, 40, 80, 150, 250, 400];

/** On Windows a virus scanner, the indexer or a sync client holds a new file for a moment, and it cannot be renamed. */
export function renamePatiently(from: string, to: string): void {
  for (const pauseMs of PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!HELD.has(errorCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  renameSync(from, to);
}
