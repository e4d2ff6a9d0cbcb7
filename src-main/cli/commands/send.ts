import { InvalidInput } from '@shared/errors';
import { adviceFor } from '@shared/protocol/commands/advice';
import { parseCommand, type Command } from '@shared/protocol/commands/command';
import { linkAdvice } from '@shared/receiver/receiver-state';
import { OUTCOME_NAMES } from '@shared/pipeline/events';
import type { ProcedureContext } from '../../procedures/procedure';
import { succeeded } from '../../receiver/confirmation/effect';
import { detect, receiverOn, withReceiver } from '../receivers/open-receiver';
import type { PortOptions } from '../options/port-options';
import { print, tell } from '../terminal/terminal';

export interface SendOptions extends Omit<PortOptions, 'port'> {
  port?: string;
  dryRun?: boolean;
  unchecked?: boolean;
  json?: boolean;
}

async function deliver(
  context: ProcedureContext,
  command: Command,
  { json, wait }: SendOptions,
): Promise<void> {
  const { receiver, signal, progress } = context;
  const { known, queue } = receiver;
  // At a known speed, a receiver whose messages are all off can still be commanded.
  if (receiver.link.kind === 'searching' || wait !== undefined) await detect(context, wait);
  await receiver.until(() => receiver.link.kind !== 'listening', Infinity, signal);
  const isIgnored = known.protocol !== null && known.protocol !== command.protocol;
  for (const warning of [
    linkAdvice(receiver.link, receiver.line),
    ...adviceFor(command, known.protocol, known.platform),
  ])
    if (warning) tell(`warning: ${warning}`);

  progress({ step: `Sending ${command.wire}` });
  const verdict = await queue.send(command, { signal });
  const { outcome, detail, answer = null } = verdict;
  const summary = `${OUTCOME_NAMES[outcome]}. ${detail}`;
  if (json) print(JSON.stringify({ sent: command.wire, outcome, detail, answer }));
  if (known.debugFlagSet)
    tell('warning: The receiver may now ignore broadcast ephemeris. Clear its debug flags to undo that.');
  if (outcome === 'failed') throw new Error(detail);
  if (!succeeded(verdict) && (isIgnored || signal.aborted)) throw new Error(summary);
  if (answer !== null && !json) print(answer);
  tell(summary);
}

export async function send(body: string, options: SendOptions): Promise<void> {
  const { port, dryRun, unchecked, json } = options;
  const command = parseCommand(body, unchecked);
  if (dryRun) return print(json ? JSON.stringify({ sent: command.wire }) : command.wire);
  if (port === undefined) throw new InvalidInput('Give --port, or --dry-run to see the sentence.');
  await withReceiver(receiverOn(port, options), (context) => deliver(context, command, options));
}
