import { WGS84_DATUM } from '@shared/gnss/datum';
import { resetModeOf } from '@shared/protocol/commands/reset-command';
import { NMEA_DEFAULT } from '@shared/protocol/line';
import { confirmed, refusalIn, unconfirmed, type Sending, type Verdict } from './effect';
import { RestartWatch } from './restart-watch';

const SIGN_WAIT_MS = 8000;
const FACTORY_BOOT_MS = 2500;

/**
 * Sends a command that restarts the receiver, and confirms it by a sign of the restart.
 * A caller that goes on to time the first fix brings a watch that it has set to observe the receiver.
 */
export async function restart(
  sending: Sending,
  ownWatch?: RestartWatch,
  longestWaitMs = Infinity,
): Promise<Verdict> {
  const { receiver, command, signal } = sending;
  const { known, connection } = receiver;
  const mode = resetModeOf(command, known.platform);
  const watch = ownWatch ?? new RestartWatch(receiver);
  let refusal = null as Verdict | null;
  const stops = [receiver.observe({ message: (_t, message) => (refusal ??= refusalIn(message, command)) })];
  if (!ownWatch) stops.push(receiver.observe(watch));
  const isDown = (): boolean => receiver.link.kind === 'lost';
  try {
    receiver.note({ type: 'reset', mode });
    const sentAt = await sending.transmit();
    if (mode === 'factory') {
      // The factory's port setting may not be this one. The search is not the caller's to cancel.
      const sleepMs = Math.max(0, (known.intervalMs ?? 0) - 1000);
      receiver.clock.after(FACTORY_BOOT_MS + sleepMs, () => {
        if (known.lastMessageAt < sentAt + FACTORY_BOOT_MS / 2) connection.search(NMEA_DEFAULT);
      });
    }
    const waitMs = Math.min(longestWaitMs, Math.max(SIGN_WAIT_MS, 4 * (known.intervalMs ?? 0)));
    await receiver.until(() => watch.sign !== null || refusal !== null || isDown(), waitMs, signal);
  } finally {
    for (const stop of stops) stop();
  }
  if (refusal) return refusal;
  // The open epoch of a full line is up to one interval older than the latest that is known.
  if (!isDown() && watch.isOverdue(receiver.now - (known.intervalMs ?? 0))) watch.sign ??= 'missed epoch';
  if (!watch.sign)
    return unconfirmed('There was no sign of a restart: no banner, no loss of fix and no missed epoch.');
  if (mode === 'factory') {
    known.debugFlagSet = false;
    if (known.datum !== WGS84_DATUM) receiver.note({ type: 'datum', datum: WGS84_DATUM });
  }
  return confirmed(`The receiver restarted (${watch.sign}).`);
}
