import { guessIn } from '@shared/protocol/commands/advice';
import type { Command } from '@shared/protocol/commands/command';
import type { BinaryFields, BinaryType } from '@shared/protocol/sirf-binary/messages';
import type { Effect, Verdict } from '../receiver/confirmation/effect';
import { throwIfCancelled } from '../time/clock';
import type { ProcedureContext } from './procedure';

/** Sends a command. A cancel or a lost link is thrown, since no later step could make up for it. */
export async function exchange(
  { receiver, signal }: ProcedureContext,
  command: Command,
  effect?: Effect,
): Promise<Verdict> {
  let wasLost = receiver.link.kind === 'lost';
  const stop = receiver.observe({ event: (_t, { type }) => (wasLost ||= type === 'lost') });
  const verdict = await receiver.queue.send(command, { signal, effect });
  stop();
  throwIfCancelled(signal);
  if (wasLost) throw new Error('The link was lost.');
  return verdict;
}

/** Sends a poll, and gives the messages of its answer. */
export async function pollFor<Type extends BinaryType>(
  context: ProcedureContext,
  command: Command,
  type: Type,
  effect?: Effect,
): Promise<{ verdict: Verdict; answers: BinaryFields[Type][] }> {
  const answers: BinaryFields[Type][] = [];
  const stop = context.receiver.observe({
    message: (_t, message) =>
      message.type === type && message.fields && answers.push(message.fields as BinaryFields[Type]),
  });
  try {
    return { verdict: await exchange(context, command, effect), answers };
  } finally {
    stop();
  }
}

/** Tells the user of each guess in some commands, before any of them is sent. */
export function tellGuesses({ progress }: ProcedureContext, commands: readonly Command[]): void {
  for (const notice of new Set(commands.map(guessIn)))
    if (notice) progress({ step: 'Preparing to send', notice });
}
