import { messageOf } from '@shared/errors';
import type { ProcedureResult, Progress } from '@shared/receiver/procedure-progress';
import { linkAdvice } from '@shared/receiver/receiver-state';
import type { Receiver } from '../receiver/receiver';

/** What every procedure is given. Time comes from the receiver's clock. */
export interface ProcedureContext {
  receiver: Receiver;
  signal: AbortSignal;
  progress: (progress: Progress) => void;
}

/** For putting back what a procedure changed, which a cancel must not cut short. */
export function uncancelled(context: ProcedureContext): ProcedureContext {
  return { ...context, signal: new AbortController().signal };
}

/** A little more than one round of all speeds in silence, and than a round of all framings in noise. */
const SILENT_WAIT_MS = 12_000;
const NOISY_WAIT_MS = 100_000;

/** Waits for the receiver's messages, and says whether they came. It waits longer while there is noise to search. */
export async function isHeard(
  receiver: Receiver,
  signal?: AbortSignal,
  noisyWaitMs = NOISY_WAIT_MS,
): Promise<boolean> {
  const isStreaming = (): boolean => receiver.link.kind === 'streaming';
  if (await receiver.until(isStreaming, SILENT_WAIT_MS, signal)) return true;
  const { link } = receiver;
  return (
    link.kind === 'searching' && link.heard === 'noise' && receiver.until(isStreaming, noisyWaitMs, signal)
  );
}

export function notFound(receiver: Receiver): Error {
  return new Error(
    `No receiver was found on ${receiver.connector.name}. ${linkAdvice(receiver.link, receiver.line) ?? ''}`.trim(),
  );
}

export async function awaitReceiver({ receiver, signal, progress }: ProcedureContext): Promise<void> {
  if (receiver.link.kind === 'streaming') return;
  progress({ step: 'Waiting for the receiver' });
  if (!(await isHeard(receiver, signal))) throw notFound(receiver);
}

/** Runs a procedure to a result, whatever befalls it, and records that result. */
export async function conclude(
  name: string,
  receiver: Receiver,
  procedure: () => Promise<ProcedureResult>,
): Promise<ProcedureResult> {
  const result = await procedure().catch((error: unknown): ProcedureResult => ({
    ok: false,
    summary: messageOf(error),
  }));
  receiver.note({ type: 'procedure', name, ok: result.ok, summary: result.summary });
  return result;
}
