import { bytesToHex, bytesToText } from '@shared/protocol/bytes';
import type { Command } from '@shared/protocol/commands/command';
import type { Frame } from '@shared/protocol/framer';
import { wireTimeMs } from '@shared/protocol/line';
import type { Message } from '@shared/protocol/message';
import type { CommandOutcome } from '@shared/pipeline/events';
import type { Observer } from '@shared/pipeline/pipeline';
import type { CommandedReceiver } from '../commanded-receiver';

const OUTPUT_BUFFER_BYTES = 1200;

export interface Verdict {
  outcome: CommandOutcome;
  detail: string;
  /** The message that answered, as it came. */
  answer?: string;
}

export interface Sending {
  receiver: CommandedReceiver;
  command: Command;
  signal: AbortSignal;
  /** Writes the command, and gives the session time at which its last byte left. */
  transmit: () => Promise<number>;
}

/** Sends a command, and watches for what it should bring about. */
export type Effect = (sending: Sending) => Promise<Verdict>;

export const acknowledged = (detail: string): Verdict => ({ outcome: 'acknowledged', detail });
export const confirmed = (detail: string): Verdict => ({ outcome: 'confirmed', detail });
export const unconfirmed = (detail: string): Verdict => ({ outcome: 'unconfirmed', detail });
export const failed = (detail: string): Verdict => ({ outcome: 'failed', detail });

/** Whether the receiver was seen to take the command. */
export function succeeded({ outcome }: Verdict): boolean {
  return outcome === 'acknowledged' || outcome === 'confirmed';
}

export function rawOf({ kind, bytes, start, end }: Frame): string {
  return kind === 'binary'
    ? bytesToHex(bytes.subarray(start, end))
    : bytesToText(bytes, start, end).trimEnd();
}

/** An answer can wait behind a sleep, and on an overrun line behind all that the receiver has buffered. */
export function answerWaitMs({ known, connection }: CommandedReceiver): number {
  const backlogMs = wireTimeMs(OUTPUT_BUFFER_BYTES, connection.line);
  return Math.max(3000, backlogMs) + Math.min(10_000, known.intervalMs ?? 1000);
}

/** The receiver's refusal of a command: MID 12. NMEA has none. */
export function refusalIn(message: Message, command: Command): Verdict | null {
  if (
    message.fields !== null &&
    message.type === 'MID12' &&
    command.protocol === 'binary' &&
    message.fields.mid === command.bytes[4]
  ) {
    return failed('The receiver rejected it (MID 12).');
  }
  return null;
}

/** Starts to watch, then sends, so that a quick answer is not missed. Gives null at the time-out. */
export async function sendAndWatch(
  sending: Sending,
  ms: number,
  watcher: (done: (verdict: Verdict) => void) => Observer,
): Promise<Verdict | null> {
  const { receiver, command, signal } = sending;
  const sendingMs = wireTimeMs(command.bytes.length, receiver.connection.line);
  const watching = receiver.listen<Verdict>(sendingMs + ms, signal, (done) => {
    const observer = watcher(done);
    return {
      ...observer,
      message(t, message, frame): void {
        const refusal = refusalIn(message, command);
        if (refusal) done(refusal);
        else observer.message?.(t, message, frame);
      },
    };
  });
  const [verdict] = await Promise.all([watching, sending.transmit()]);
  return verdict;
}

/** Sends, and ends at the first message that `judge` has a verdict on. */
export function sendForAnswer(
  sending: Sending,
  ms: number,
  judge: (message: Message, frame: Frame) => Verdict | false,
): Promise<Verdict | null> {
  return sendAndWatch(sending, ms, (done) => ({
    message(_t, message, frame): void {
      const verdict = judge(message, frame);
      if (verdict) done({ answer: rawOf(frame), ...verdict });
    },
  }));
}
