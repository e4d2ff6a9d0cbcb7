import { setFlagsFromString } from 'node:v8';

/** Suits V8 to a run that is over in a second. It changes no result; docs/performance.md gives the effect. */
export function tuneForShortRun(): void {
  // Less inlining is less compiling, which counts most where no second core is free to do it.
  setFlagsFromString('--max-inlined-bytecode-size=100');
  // Next to nothing survives a collection, and on a busy machine waiting for helper threads takes far longer.
  setFlagsFromString('--no-parallel-scavenge');
  // No one waits for a frame here, so a full collection need not be spread out.
  setFlagsFromString('--no-incremental-marking');
}
