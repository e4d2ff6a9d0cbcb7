import { Cancelled } from '@shared/errors';

export interface Clock {
  /** Monotonic milliseconds. */
  now(): number;
  /** Unix milliseconds. This can jump, so no interval is ever measured with it. */
  wall(): number;
  /** Calls back once, and gives a function that cancels the call. */
  after(ms: number, callback: () => void): () => void;
  /** A time of random length, up to `ms`. A virtual clock gives the same ones in every run. */
  jitter(ms: number): number;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  wall: () => Date.now(),
  after(ms, callback) {
    const timer = setTimeout(callback, Math.max(0, ms));
    return () => clearTimeout(timer);
  },
  jitter: (ms) => Math.random() * ms,
};

export function every(clock: Clock, ms: number, callback: () => void): () => void {
  const tick = (): void => {
    cancel = clock.after(ms, tick);
    callback();
  };
  let cancel = clock.after(ms, tick);
  return () => cancel();
}

export function throwIfCancelled(signal?: AbortSignal): void {
  if (signal?.aborted) throw new Cancelled();
}

/**
 * Waits for `subscribe` to call back with a result. Gives null after `ms`, and throws when cancelled.
 * `subscribe` gives the function that ends its subscription.
 */
export async function waitFor<Result>(
  clock: Clock,
  ms: number,
  signal: AbortSignal | undefined,
  subscribe: (resolve: (result: Result) => void, reject: (error: Error) => void) => () => void,
): Promise<Result | null> {
  throwIfCancelled(signal);
  const cleanUps: (() => void)[] = [];
  try {
    return await new Promise<Result | null>((resolve, reject) => {
      const abort = (): void => reject(new Cancelled());
      signal?.addEventListener('abort', abort);
      cleanUps.push(() => signal?.removeEventListener('abort', abort));
      if (ms !== Infinity) cleanUps.push(clock.after(ms, () => resolve(null)));
      cleanUps.push(subscribe(resolve, reject));
    });
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}

export async function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  await waitFor(clock, ms, signal, () => () => {});
}
