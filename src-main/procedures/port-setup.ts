import { Cancelled } from '@shared/errors';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import {
  portCommands,
  rescueCommands,
  sameSetting,
  settingAfter,
} from '@shared/protocol/commands/port-commands';
import { describeLine, describeSetting, NMEA_DEFAULT, type PortSetting } from '@shared/protocol/line';
import { LineRefused } from '../link/link';
import { LIKELY_BAUDS } from '../receiver/connection';
import { unconfirmed, type Effect } from '../receiver/confirmation/effect';
import { hearsFreshData, whyNotFollowed } from '../receiver/confirmation/confirm-port';
import type { Receiver } from '../receiver/receiver';
import { sleep, throwIfCancelled } from '../time/clock';
import { isHeard, notFound, type ProcedureContext } from './procedure';

const BOOT_MS = 1500;

/** Finds how the receiver's port is set, by listening alone. Null if it is not heard. */
export async function findReceiver({
  receiver,
  signal,
  progress,
}: ProcedureContext): Promise<PortSetting | null> {
  progress({ step: 'Finding the receiver' });
  await receiver.until(() => receiver.link.kind !== 'listening', Infinity, signal);
  if (receiver.link.kind !== 'streaming') receiver.connection.search();
  if (!(await isHeard(receiver, signal))) return null;
  if (!receiver.line) throw new Error(whyNotFollowed(receiver, NMEA_DEFAULT)!);
  return receiver.setting;
}

export function whereItIs(receiver: Receiver): string {
  if (receiver.setting) return `The receiver is at ${describeSetting(receiver.setting)}.`;
  return receiver.link.kind === 'searching'
    ? 'The receiver has not been found yet.'
    : 'The receiver is not heard.';
}

function arrived(setting: PortSetting): ProcedureResult {
  return { ok: true, summary: `The receiver is at ${describeSetting(setting)}, confirmed by fresh data.` };
}

/** Changes the parts of the receiver's port setting that are given, follows it, and confirms by fresh data. */
export async function changePort(
  context: ProcedureContext,
  wanted: Partial<PortSetting>,
): Promise<ProcedureResult> {
  const { receiver, signal, progress } = context;
  try {
    const from = await findReceiver(context);
    if (!from) throw notFound(receiver);
    const protocol = wanted.protocol ?? from.protocol;
    const target = {
      protocol,
      baud: wanted.baud ?? from.baud,
      framing: wanted.framing ?? (protocol === 'binary' ? '8N1' : from.framing),
    };
    const commands = portCommands(from, target);
    if (commands.length === 0)
      return {
        ok: true,
        summary: `The receiver is at ${describeSetting(target)} already. Nothing was sent.`,
      };
    const refusal = commands.map((command) => whyNotFollowed(receiver, settingAfter(command)!)).find(Boolean);
    if (refusal) throw new Error(refusal);

    for (const command of commands) {
      const next = settingAfter(command)!;
      progress({ step: `Sending ${command.id}, and following to ${describeSetting(next)}` });
      const verdict = await receiver.queue.send(command, { signal });
      if (verdict.outcome === 'confirmed') continue;
      throwIfCancelled(signal);
      progress({ step: `${verdict.detail} Searching for the receiver` });
      await isHeard(receiver, signal);
      // A slow receiver may have obeyed after all.
      if (!receiver.setting || !sameSetting(receiver.setting, next))
        return { ok: false, summary: `${verdict.detail} ${whereItIs(receiver)}` };
    }
    return arrived(target);
  } catch (error) {
    if (error instanceof Cancelled) return { ok: false, summary: `Cancelled. ${whereItIs(receiver)}` };
    throw error;
  }
}

const sendOnly: Effect = async ({ transmit }) => {
  await transmit();
  return unconfirmed('Sent, though the receiver is not heard.');
};

/** Brings a receiver to NMEA 4800 8N1. One that says nothing is told so at every speed, in both protocols. */
export async function rescue(context: ProcedureContext): Promise<ProcedureResult> {
  const { receiver, signal, progress } = context;
  const { connection, queue } = receiver;
  if ((await findReceiver(context)) || !receiver.connector.canSetLine)
    return changePort(context, NMEA_DEFAULT);

  const { atEverySpeed, afterwards } = rescueCommands();
  try {
    for (const baud of LIKELY_BAUDS) {
      progress({ step: `Nothing is heard. Trying the command at ${describeLine({ baud, framing: '8N1' })}` });
      try {
        await connection.setLine({ baud, framing: '8N1' });
      } catch (error) {
        if (error instanceof LineRefused) continue;
        throw error;
      }
      for (const command of atEverySpeed)
        await queue.send(command, { signal, blind: true, effect: sendOnly });
      await sleep(receiver.clock, 100, signal);
    }
    progress({ step: 'Switching GGA and RMC on, and listening' });
    await connection.setLine(NMEA_DEFAULT);
    await sleep(receiver.clock, BOOT_MS, signal);
    for (const command of afterwards) await queue.send(command, { signal, blind: true, effect: sendOnly });
    if (await hearsFreshData(receiver, NMEA_DEFAULT)) return arrived(NMEA_DEFAULT);
    throw notFound(receiver);
  } finally {
    if (receiver.link.kind !== 'streaming') connection.search(NMEA_DEFAULT);
  }
}
