import { InvalidInput } from '@shared/errors';
import type { Progress } from '@shared/receiver/procedure-progress';
import { describeSetting, PROTOCOL_NAMES } from '@shared/protocol/line';
import { describeEvent } from '@shared/pipeline/events';
import { connectorFor } from '../../receiver/port-address';
import { isHeard, notFound, type ProcedureContext } from '../../procedures/procedure';
import { Receiver } from '../../receiver/receiver';
import type { LineOptions, PortOptions } from '../options/port-options';
import { interruptSignal, showStatus, tell } from '../terminal/terminal';

/** With the wait in silence before it, this is long enough for two rounds of every speed. */
const NOISY_WAIT_MS = 18_000;

/** Checks a port's name, and makes its receiver without opening it. */
export function receiverOn(port: string, { baud, framing, platform }: LineOptions): Receiver {
  if (port.trim() === '') throw new InvalidInput('--port is empty. `skybench ports` lists the serial ports.');
  const receiver = new Receiver(connectorFor(port), { baud, framing });
  if (platform) receiver.note({ type: 'platform', platform });
  receiver.onFault = (message) => tell(`warning: ${message}`);
  let wasLost = false;
  receiver.observe({
    event(_t, event) {
      if (event.type === 'lost')
        tell(`${receiver.connector.name}: ${describeEvent(event)}. Waiting for it to come back.`);
      else if (event.type === 'connected' && wasLost) tell(`${describeEvent(event)} again.`);
      wasLost ||= event.type === 'lost';
    },
  });
  return receiver;
}

export function statusText({ step, count }: Progress): string {
  return count ? `[${Math.min(count.total, count.done + 1)}/${count.total}] ${step}` : step;
}

/** Opens a receiver for some work, which Ctrl-C cancels, and closes it afterwards. */
export async function withReceiver<Result>(
  receiver: Receiver,
  work: (context: ProcedureContext) => Promise<Result>,
): Promise<Result> {
  const signal = interruptSignal();
  const progress = (latest: Progress): void => {
    if (latest.notice) tell(`note: ${latest.notice}`);
    showStatus(statusText(latest));
  };
  try {
    await receiver.open();
    return await work({ receiver, signal, progress });
  } finally {
    showStatus('');
    await receiver.close();
  }
}

/** Waits for the receiver's messages and says what it speaks, or throws what is wrong with the link. */
export async function detect(
  { receiver, signal, progress }: ProcedureContext,
  wait: PortOptions['wait'],
): Promise<void> {
  const { connector, known } = receiver;
  progress({ step: `Listening on ${connector.name}` });
  const heard =
    wait === undefined
      ? await isHeard(receiver, signal, NOISY_WAIT_MS)
      : await receiver.until(() => receiver.link.kind === 'streaming', wait * 1000, signal);
  if (!heard) {
    const hint =
      receiver.link.kind === 'searching' ? ' Give --baud if you know the speed, or a longer --wait.' : '';
    throw new Error(notFound(receiver).message + hint);
  }
  const speaks = receiver.setting
    ? describeSetting(receiver.setting)
    : PROTOCOL_NAMES[known.protocol ?? 'nmea'];
  tell(`Found ${speaks} on ${connector.name}${connector.simulated ? ' (simulated)' : ''}.`);
}
