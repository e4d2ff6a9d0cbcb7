import { formatCount } from '@shared/format';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import type { Command } from '@shared/protocol/commands/command';
import { OUTCOME_NAMES } from '@shared/pipeline/events';
import { succeeded } from '../receiver/confirmation/effect';
import type { ProcedureContext } from './procedure';

/** Sends commands in turn, and stops at the first that the receiver is not seen to take. */
export async function sendCommands(
  { receiver, signal, progress }: ProcedureContext,
  commands: readonly Command[],
): Promise<ProcedureResult> {
  const total = commands.length;
  let summary = '';
  for (const [done, command] of commands.entries()) {
    progress(
      total === 1
        ? { step: `Sending ${command.id}, and waiting for the receiver` }
        : { step: 'Sending, and waiting for each acknowledgement', count: { done, total } },
    );
    const verdict = await receiver.queue.send(command, { signal });
    summary =
      signal.aborted && !succeeded(verdict)
        ? verdict.detail
        : `${OUTCOME_NAMES[verdict.outcome]}. ${verdict.detail}`;
    if (!succeeded(verdict))
      return { ok: false, summary: total === 1 ? summary : `Message ${done + 1} of ${total}: ${summary}` };
  }
  return {
    ok: true,
    summary: total === 1 ? summary : `All ${formatCount(total, 'message')} were acknowledged.`,
  };
}
