import { Cancelled, messageOf } from '@shared/errors';
import type { Command } from '@shared/protocol/commands/command';
import { linkAdvice, type CommandEntry } from '@shared/receiver/receiver-state';
import { throwIfCancelled } from '../time/clock';
import { failed, unconfirmed, type Effect, type Verdict } from './confirmation/effect';
import { DevelopmentComments } from './confirmation/development-comments';
import { effectOf } from './confirmation/effect-of';
import { LONGEST_GSV_WATCH_MS, pollsGsvTooSoon } from './confirmation/confirm-rates';
import type { CommandedReceiver } from './commanded-receiver';

const LISTED_COMMANDS = 100;
const MAX_WAITING = 1000;
const LONGEST_HOLD_MS = 60_000;
const LINK_WAIT_MS = 15_000;
/** Long enough to see a message come twice. */
const BASELINE_MS = 2200;
/** Between these times after waking, a receiver under trickle power may fall asleep before a command arrives. */
const DROWSY_MS = { from: 100, to: 1500 };

export interface SendOptions {
  signal?: AbortSignal;
  /** Takes the place of the command's usual effect. */
  effect?: Effect;
  /** Sends at the present line, with no sign that the receiver is there. */
  blind?: boolean;
}

/** Sends one command at a time, while the receiver is awake, and sees each to its end. */
export class CommandQueue {
  entries: CommandEntry[] = [];
  private readonly cancellers = new Map<number, AbortController>();
  private tail: Promise<unknown> = Promise.resolve();
  private count = 0;

  constructor(private readonly receiver: CommandedReceiver) {}

  /** Never rejects: what befalls a command is in its verdict. */
  async send(command: Command, options: SendOptions = {}): Promise<Verdict> {
    if (this.cancellers.size >= MAX_WAITING)
      return failed(`Not sent: ${MAX_WAITING} commands are waiting already.`);
    const entry: CommandEntry = {
      id: ++this.count,
      body: command.body,
      wire: command.wire,
      state: 'queued',
      detail: '',
      answer: null,
    };
    const canceller = new AbortController();
    const cancelled = new Promise((resolve) => canceller.signal.addEventListener('abort', resolve));
    const cancel = (): void => canceller.abort();
    if (options.signal?.aborted) cancel();
    options.signal?.addEventListener('abort', cancel);
    this.cancellers.set(entry.id, canceller);
    this.entries = [...this.entries.slice(1 - LISTED_COMMANDS), entry];
    this.receiver.changed();

    const before = this.tail;
    const turn = Promise.race([before, cancelled]).then(() =>
      this.run(command, entry, options, canceller.signal),
    );
    this.tail = before.then(() => turn);
    const verdict = await turn;

    options.signal?.removeEventListener('abort', cancel);
    this.cancellers.delete(entry.id);
    Object.assign(entry, { state: verdict.outcome, detail: verdict.detail, answer: verdict.answer ?? null });
    this.receiver.note({
      type: 'command',
      body: command.body,
      outcome: verdict.outcome,
      detail: verdict.detail,
    });
    return verdict;
  }

  cancel(id: number): void {
    this.cancellers.get(id)?.abort();
  }

  private async run(
    command: Command,
    entry: CommandEntry,
    options: SendOptions,
    signal: AbortSignal,
  ): Promise<Verdict> {
    const { receiver } = this;
    const comments = new DevelopmentComments();
    let stopListening = (): void => {};
    try {
      throwIfCancelled(signal);
      if (!options.blind) await this.awaitReceiver(command, entry, signal);
      const transmit = (): Promise<number> => {
        Object.assign(entry, { state: 'sent', detail: 'Waiting for its answer or effect.' });
        if (command.protocol === 'nmea') stopListening = receiver.observe(comments);
        receiver.changed();
        return receiver.write(command.bytes);
      };
      const effect = options.effect ?? effectOf(command);
      return comments.addTo(await effect({ receiver, command, signal, transmit }));
    } catch (error) {
      if (!(error instanceof Cancelled)) return failed(messageOf(error));
      return entry.state === 'sent'
        ? unconfirmed('Cancelled after it was sent.')
        : failed('Cancelled before it was sent.');
    } finally {
      stopListening();
    }
  }

  private async awaitReceiver(command: Command, entry: CommandEntry, signal: AbortSignal): Promise<void> {
    const { receiver } = this;
    const { known } = receiver;
    const hold = async (detail: string, isOver: () => boolean, ms: number): Promise<boolean> => {
      if (isOver()) return true;
      Object.assign(entry, { state: 'held', detail });
      receiver.changed();
      return receiver.until(isOver, ms, signal);
    };
    // Opening a port restarts some boards, so nothing is sent until there is data or lasting silence.
    const isSettled = (): boolean => ['streaming', 'silent', 'noise'].includes(receiver.link.kind);
    if (!(await hold('Waiting for the receiver.', isSettled, LINK_WAIT_MS))) {
      throw new Error(
        `Not sent. ${linkAdvice(receiver.link, receiver.line) ?? 'The receiver was not found.'}`,
      );
    }
    // An effect can be told only from what the receiver says unasked.
    const hasBaseline = (): boolean =>
      receiver.link.kind !== 'streaming' || receiver.now - known.firstMessageAt > BASELINE_MS;
    await hold('Listening to what the receiver sends by itself.', hasBaseline, BASELINE_MS);
    const knowsGsv = (): boolean => receiver.link.kind !== 'streaming' || !pollsGsvTooSoon(command, receiver);
    await hold('Listening for how often GSV comes by itself.', knowsGsv, LONGEST_GSV_WATCH_MS);
    const isAwake = (): boolean => {
      const awakeFor = receiver.now - known.wokeAt;
      return !known.asleep && (awakeFor < DROWSY_MS.from || awakeFor > DROWSY_MS.to);
    };
    if (!(await hold('The receiver is asleep.', isAwake, LONGEST_HOLD_MS))) {
      throw new Error(`Not sent: the receiver stayed asleep for ${LONGEST_HOLD_MS / 1000} s.`);
    }
  }
}
