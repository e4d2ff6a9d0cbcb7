import { settingAfter } from '@shared/protocol/commands/port-commands';
import { describeLine, describeSetting, sameLine, wireTimeMs, type PortSetting } from '@shared/protocol/line';
import { protocolOfType, provesLine } from '@shared/protocol/message';
import { LineRefused } from '../../link/link';
import { sleep } from '../../time/clock';
import type { CommandedReceiver } from '../commanded-receiver';
import { confirmed, failed, type Sending, type Verdict } from './effect';

/** Beyond the wire time: a USB adapter's latency, and the receiver taking in the last byte. */
const MARGIN_MS = 60;
/** Input that was buffered before a change of line has been read by then. */
const STALE_INPUT_MS = 100;
const CONFIRM_MS = 4000;
const PROOF_MESSAGES = 2;

/** Why a change would strand a receiver on this link; null if it can be followed. */
export function whyNotFollowed({ connector, line }: CommandedReceiver, target: PortSetting): string | null {
  if (connector.canSetLine || (line && sameLine(line, target))) return null;
  return line
    ? `The serial server stays at ${describeLine(line)}, so the receiver would be lost at ${describeLine(target)}. Only the protocol can be changed over TCP.`
    : "The serial server's speed is not known, and a wrong one would strand the receiver. Connect again with the speed given.";
}

/** Whether new messages come in the target's protocol, at the line that the host is now on. */
export async function hearsFreshData(receiver: CommandedReceiver, target: PortSetting): Promise<boolean> {
  const freshFrom = receiver.now + STALE_INPUT_MS;
  const waitMs =
    CONFIRM_MS +
    wireTimeMs(400, receiver.connection.line) +
    2 * Math.max(0, (receiver.known.intervalMs ?? 0) - 1000);
  let proofs = 0;
  const heard = await receiver.listen<true>(waitMs, undefined, (done) => ({
    message(t, message, frame): void {
      const isProof =
        t > freshFrom &&
        provesLine(message, frame.checksum) &&
        protocolOfType(message.type) === target.protocol &&
        // Noise starts a search, which may find the receiver where it was.
        sameLine(receiver.connection.line, target);
      if (isProof && ++proofs === PROOF_MESSAGES) done(true);
    },
  }));
  return heard ?? false;
}

/** A receiver must not be sent to a line that the host cannot do, so the host goes there first. */
async function whyDriverRefuses(receiver: CommandedReceiver, target: PortSetting): Promise<string | null> {
  const { connector, connection, setting } = receiver;
  if (!connector.reportsRefusals || sameLine(connection.line, target)) return null;
  try {
    await connection.tryLine(target);
  } catch (error) {
    if (!(error instanceof LineRefused)) throw error;
    return `${error.message} The receiver would be lost there.`;
  }
  // Another framing opens the port anew, which restarts some boards.
  if (setting && setting.framing !== target.framing) await hearsFreshData(receiver, setting);
  return null;
}

/** Sends a command that moves the receiver's port, and follows it. Once sent, this cannot be cancelled. */
export async function followPort({ receiver, command, transmit }: Sending): Promise<Verdict> {
  const { connection } = receiver;
  const target = settingAfter(command)!;
  const refusal = whyNotFollowed(receiver, target) ?? (await whyDriverRefuses(receiver, target));
  if (refusal) return failed(`Not sent. ${refusal}`);

  const before = connection.line;
  receiver.note({ type: 'reset', mode: null });
  await transmit();
  await sleep(receiver.clock, MARGIN_MS);
  await connection.setLine(target);
  if (await hearsFreshData(receiver, target))
    return confirmed(`Fresh data came in ${describeSetting(target)}.`);
  if (receiver.link.kind !== 'streaming') connection.search(before);
  return failed(`Nothing came in ${describeSetting(target)}.`);
}
