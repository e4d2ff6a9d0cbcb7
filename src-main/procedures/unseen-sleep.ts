import type { Receiver } from '../receiver/receiver';
import type { ProcedureContext } from './procedure';

/** Epochs that are further apart than this may be trickle power's. */
const SLEEPY_INTERVAL_MS = 1500;
const BURST_GAP_MS = 500;

/** Most firmware does not announce its sleep in NMEA. */
export function maySleepUnseen({ known }: Receiver): boolean {
  return known.protocol === 'nmea' && (known.intervalMs ?? 0) > SLEEPY_INTERVAL_MS;
}

/** Waits for a burst to begin, since a module listens while it speaks. */
export async function awaitBurst({ receiver, signal }: ProcedureContext): Promise<void> {
  let last = receiver.known.lastMessageAt;
  await receiver.listen(2 * (receiver.known.intervalMs ?? 0), signal, (done) => ({
    message(t): void {
      if (t - last > BURST_GAP_MS) done(true);
      last = t;
    },
  }));
}
