import type { Connector } from '@main/link/link';
import { simulatorConnector } from '@main/simulator/simulator-link';
import type { ProcedureContext } from '@main/procedures/procedure';
import type { Verdict } from '@main/receiver/confirmation/effect';
import { Receiver, type LineChoice } from '@main/receiver/receiver';
import { parseSimulatorOptions } from '@main/simulator/options';
import { VirtualClock } from '@main/time/virtual-clock';
import type { Epoch } from '@shared/navigation/epoch';
import type { Progress } from '@shared/receiver/procedure-progress';
import { bytesToText } from '@shared/protocol/bytes';
import { parseCommand } from '@shared/protocol/commands/command';
import type { Message } from '@shared/protocol/message';
import type { SessionEvent } from '@shared/pipeline/events';

export const START = Date.UTC(2026, 2, 10, 10, 15);
const LONGEST_RUN_MS = 4 * 3_600_000;

/** Moves a clock on until a promise settles. */
export async function runUntilSettled<Result>(clock: VirtualClock, work: Promise<Result>): Promise<Result> {
  let settled = false;
  const settle = (): boolean => (settled = true);
  work.then(settle, settle);
  await clock.advance(LONGEST_RUN_MS, () => settled);
  if (!settled) throw new Error('The work never ended.');
  return work;
}

/** A receiver on a virtual clock, and all that it was seen to do. */
export class VirtualBench {
  readonly receiver: Receiver;
  readonly stop = new AbortController();
  readonly context: ProcedureContext;
  readonly epochs: Epoch[] = [];
  readonly messages: (Message & { t: number })[] = [];
  readonly events: SessionEvent[] = [];
  readonly progress: Progress[] = [];
  readonly sent: string[] = [];
  /** What a recorder would have been given, with one character per byte. */
  recorded = '';

  constructor(
    readonly clock: VirtualClock,
    connector: Connector,
    baud: LineChoice['baud'] = 'auto',
  ) {
    const receiver = (this.receiver = new Receiver(connector, { baud, framing: '8N1' }));
    this.context = { receiver, signal: this.stop.signal, progress: (step) => this.progress.push(step) };
    receiver.onFault = (message) => {
      throw new Error(message);
    };
    receiver.observe({
      epoch: (epoch) => (this.epochs[epoch.index] = epoch),
      message: (t, message) => this.messages.push({ ...message, t }),
    });
    receiver.sinks.add({
      received: (_t, bytes, start, end) => (this.recorded += bytesToText(bytes, start, end)),
      sent: (_t, bytes) => this.sent.push(bytesToText(bytes).trimEnd()),
      event: (_t, event) => this.events.push(event),
    });
  }

  wait(seconds: number): Promise<void> {
    return this.clock.advance(seconds * 1000);
  }

  run<Result>(work: Promise<Result>): Promise<Result> {
    return runUntilSettled(this.clock, work);
  }

  send(body: string): Promise<Verdict> {
    return this.run(this.receiver.queue.send(parseCommand(body, true), { signal: this.stop.signal }));
  }

  /** The messages that come in the next so many seconds. */
  async hear(seconds: number): Promise<(Message & { t: number })[]> {
    const from = this.messages.length;
    await this.wait(seconds);
    return this.messages.slice(from);
  }
}

/** The simulator, opened and left to run for `seconds`: by default, long enough to be found and have a fix. */
export async function simulated(
  options = '',
  { baud = 'auto', seconds = 20 }: { baud?: LineChoice['baud']; seconds?: number } = {},
): Promise<VirtualBench> {
  const clock = new VirtualClock(START);
  const bench = new VirtualBench(clock, simulatorConnector(parseSimulatorOptions(options), clock), baud);
  await bench.receiver.open();
  await bench.wait(seconds);
  return bench;
}
