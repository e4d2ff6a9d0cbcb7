import { rmSync } from 'node:fs';
import type { ProcedureContext } from '../../procedures/procedure';
import { startRecording } from '../../logs/recorder';

/** Does some work while recording. A recording that cannot go on cancels the work, and is the command's failure. */
export async function recorded<Result>(
  context: ProcedureContext,
  path: string,
  overwrite: boolean,
  work: (context: ProcedureContext) => Promise<Result>,
): Promise<Result> {
  const { receiver, signal } = context;
  const stopper = new AbortController();
  let failure = null as string | null;
  let isEmpty = true;
  if (signal.aborted) stopper.abort();
  signal.addEventListener('abort', () => stopper.abort());
  receiver.onFirstBytes = () => (isEmpty = false);
  const recording = startRecording(receiver, path, {
    overwrite,
    onFailure(message) {
      failure = message;
      stopper.abort();
    },
  });

  const working = work({ ...context, signal: stopper.signal });
  await Promise.allSettled([working]);
  recording.stop();
  // A file that was made just now, and holds no byte of the receiver's, would only stand in the way of the next try.
  if (isEmpty && !overwrite) rmSync(path, { force: true });
  if (failure !== null) throw new Error(failure);
  return working;
}
