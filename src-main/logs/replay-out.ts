import type { Observer } from '@shared/pipeline/pipeline';
import type { Link } from '../link/link';
import { sleep, throwIfCancelled, type Clock } from '../time/clock';
import { decodeSource, type ReadOptions, type RecordSource } from './record-source';

export interface ReplayOutOptions extends Pick<ReadOptions, 'signal' | 'warn'> {
  clock: Clock;
  /** 2 plays at twice the log's own pace. */
  speed?: number;
}

/** Plays a log's received bytes out to a port at the log's own pace, and resolves when the last has left. */
export async function replayOut(
  source: RecordSource,
  served: Pick<Link, 'write'>,
  { clock, speed = 1, signal, warn }: ReplayOutOptions,
): Promise<void> {
  const bursts: { t: number; frames: Uint8Array[] }[] = [];
  let origin: number | null = null;

  const queue: Observer = {
    message(t, _message, { bytes, start, end }) {
      if (bursts.at(-1)?.t !== t) bursts.push({ t, frames: [] });
      bursts.at(-1)!.frames.push(Uint8Array.from(bytes.subarray(start, end)));
    },
  };
  const play = async (): Promise<void> => {
    for (const { t, frames } of bursts.splice(0)) {
      // Each wait is measured from the start, so that lateness does not add up.
      origin ??= clock.now() - t / speed;
      // A timer cannot wait for longer than 24 days.
      for (let wait; (wait = origin + t / speed - clock.now()) >= 1;)
        await sleep(clock, Math.min(wait, 2 ** 30), signal);
      throwIfCancelled(signal);
      await served.write(Buffer.concat(frames));
    }
  };
  await decodeSource(source, () => queue, { signal, warn, wants: 'bytes', ready: play });
  await play();
}
