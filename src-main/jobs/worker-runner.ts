import { Worker } from 'node:worker_threads';
import { Cancelled } from '@shared/errors';
import type { ReadOptions } from '../logs/record-source';
import type { JobArgument, JobName, JobResult, JobRunner } from './jobs';

export type WorkerMessage =
  | { kind: 'progress'; share: number }
  | { kind: 'done'; result: unknown }
  | { kind: 'failed'; message: string };

/** A cancelled job gets this long to remove its half-written files. */
const GRACE_MS = 2000;
/** Nearly all that a job makes is garbage at once, so more room for new objects would only cost memory. */
const LIMITS = { maxYoungGenerationSizeMb: 3 };

/** Does each job in a thread of its own, whose memory goes back to the system when it ends. */
export function workerRunner(script: string): JobRunner {
  return async <Name extends JobName>(
    name: Name,
    argument: JobArgument<Name>,
    { signal, progress }: ReadOptions,
  ) => {
    if (signal?.aborted) throw new Cancelled();
    const worker = new Worker(script, { workerData: { name, argument }, resourceLimits: LIMITS });
    const cancel = (): void => {
      worker.postMessage('cancel');
      setTimeout(() => void worker.terminate(), GRACE_MS).unref();
    };
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<JobResult<Name>>((resolve, reject) => {
        const fail = (text: string): void => reject(signal?.aborted ? new Cancelled() : new Error(text));
        worker.on('error', (error) => fail(error.message));
        worker.on('exit', () => fail('The work ended without a result.'));
        worker.on('message', (message: WorkerMessage) => {
          if (message.kind === 'progress') progress?.(message.share);
          else if (message.kind === 'done') resolve(message.result as JobResult<Name>);
          else fail(message.message);
        });
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
      void worker.terminate();
    }
  };
}
