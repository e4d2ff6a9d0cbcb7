import { messageOf } from '@shared/errors';
import type { Epoch } from '@shared/navigation/epoch';
import { wireTimeMs, type Framing, type Line, type PortSetting } from '@shared/protocol/line';
import type { LinkState, ReceiverState } from '@shared/receiver/receiver-state';
import type { SessionEvent } from '@shared/pipeline/events';
import { Pipeline, type Observer, type RecordSink, type SessionInfo } from '@shared/pipeline/pipeline';
import type { Connector } from '../link/link';
import { every, sleep, waitFor, type Clock } from '../time/clock';
import { CommandQueue } from './command-queue';
import type { CommandedReceiver } from './commanded-receiver';
import { Connection, LIKELY_BAUDS } from './connection';
import { ObservedState } from './observed-state';

export interface LineChoice {
  baud: number | 'auto';
  framing: Framing;
}

/** A live observer gets an epoch when its burst ends, and again under the same index when it closes. */
export interface ReceiverObserver extends Observer {
  changed?(): void;
}

const HEALTH_CHECK_MS = 250;
const QUIET_MS = 3000;
const TELLING_NOISE_BYTES = 40;
/** A burst has ended after the wire time of this many bytes with none, or this many milliseconds if longer. */
const BURST_GAP = 40;
const LINK_LOST = 'The link was lost.';

/** One receiver on one port: its link, its pipeline, what is known of it, and its command queue. */
export class Receiver implements CommandedReceiver {
  readonly clock: Clock;
  readonly info: SessionInfo;
  readonly connection: Connection;
  readonly known = new ObservedState();
  readonly queue: CommandQueue = new CommandQueue(this);
  /** Recorders. They get each record before the decoder does. */
  readonly sinks = new Set<RecordSink>();
  /** Called with their session time just before the first bytes are recorded. */
  onFirstBytes: ((t: number) => void) | null = null;
  onFault: (message: string) => void = () => {};

  private readonly observers = new Set<ReceiverObserver>([this.known]);
  private readonly pipeline: Pipeline;
  private readonly origin: number;
  private readonly searches: boolean;
  private readonly lineKnown: boolean;
  private lastRecordAt = 0;
  private lastByteAt = 0;
  private settledAt = 0;
  private cancelBurstTimer: (() => void) | null = null;
  private stopHealthCheck = (): void => {};

  constructor(
    readonly connector: Connector,
    { baud, framing }: LineChoice = { baud: 'auto', framing: '8N1' },
  ) {
    const { clock, canSetLine } = connector;
    this.clock = clock;
    this.origin = clock.now();
    this.info = {
      timed: true,
      startedAt: Math.round(clock.wall()),
      source: connector.name,
      simulated: connector.simulated,
    };
    this.searches = baud === 'auto' && canSetLine;
    this.lineKnown = baud !== 'auto' || canSetLine;
    this.pipeline = new Pipeline(this.info, {
      message: (t, message, frame) =>
        this.observers.forEach((observer) => observer.message?.(t, message, frame)),
      epoch: (epoch) => this.announce(epoch),
      sent: (t, bytes) => this.observers.forEach((observer) => observer.sent?.(t, bytes)),
      event: (t, event) => this.observers.forEach((observer) => observer.event?.(t, event)),
    });
    const line = { baud: baud === 'auto' ? LIKELY_BAUDS[0]! : baud, framing };
    this.connection = new Connection(
      connector,
      line,
      { searches: this.searches, lineKnown: this.lineKnown },
      {
        received: (bytes, at) => this.receive(bytes, at),
        event: (event, at) => this.note(event, at),
        changed: () => this.changed(),
      },
    );
  }

  /** Session time, in milliseconds. */
  get now(): number {
    return this.clock.now() - this.origin;
  }

  get line(): Line | null {
    return this.lineKnown ? this.connection.line : null;
  }

  /** How the receiver's port is set, while its messages prove it. */
  get setting(): PortSetting | null {
    const { line, known } = this;
    return this.link.kind === 'streaming' && line && known.protocol
      ? { ...line, protocol: known.protocol }
      : null;
  }

  get link(): LinkState {
    const { connection, known, now } = this;
    if (connection.state) return connection.state;
    const sinceProof = now - Math.max(known.lastMessageAt, this.settledAt);
    if (sinceProof > QUIET_MS) {
      if (known.noiseBytes > TELLING_NOISE_BYTES) return { kind: 'noise' };
      if (sinceProof > 2.5 * (known.intervalMs ?? 0) && !known.asleep) return { kind: 'silent' };
    }
    return { kind: known.lastMessageAt === -Infinity ? 'listening' : 'streaming' };
  }

  get state(): ReceiverState {
    const { known, now } = this;
    const cycle = known.trickleCycleMs(now);
    return {
      port: this.connector.name,
      link: { ...this.link },
      line: this.line,
      canSetLine: this.connector.canSetLine,
      protocol: known.protocol,
      firmware: known.firmware,
      platform: known.platform,
      platformChosen: known.chosenPlatform !== null,
      datum: known.datum,
      asleep: known.asleep,
      trickleCycle: cycle === null ? null : cycle / 1000,
      debugFlagSet: known.debugFlagSet,
      rates: known.rates.snapshot(now),
      commands: this.queue.entries,
    };
  }

  async open(): Promise<void> {
    await this.connection.open();
    this.stopHealthCheck = every(this.clock, HEALTH_CHECK_MS, () => {
      // Noise that has ended may be a boot loader's, and a search would miss what follows it.
      const isNoisy = this.link.kind === 'noise' && this.now - this.lastByteAt <= 2 * HEALTH_CHECK_MS;
      if (this.searches && isNoisy) this.connection.search();
      this.changed();
    });
  }

  async close(): Promise<void> {
    this.stopHealthCheck();
    this.cancelBurstTimer?.();
    await this.connection.close();
    this.pipeline.end();
  }

  observe(observer: ReceiverObserver): () => void {
    this.observers.add(observer);
    return () => this.observers.delete(observer);
  }

  changed(): void {
    this.observers.forEach((observer) => observer.changed?.());
  }

  /** Waits for a condition, and says whether it came true in time. */
  async until(condition: () => boolean, ms: number, signal?: AbortSignal): Promise<boolean> {
    const met = await waitFor<true>(this.clock, ms, signal, (resolve, reject) => {
      const check = (): void => {
        if (condition()) resolve(true);
        else if (this.link.kind === 'closed') reject(new Error(LINK_LOST));
      };
      check();
      return this.observe({ changed: check, message: check, epoch: check });
    });
    return met ?? false;
  }

  /** Waits for an observer to call `done`. Gives null at the time-out, and throws if the link goes down. */
  listen<Result>(
    ms: number,
    signal: AbortSignal | undefined,
    observer: (done: (result: Result) => void) => Observer,
  ): Promise<Result | null> {
    return waitFor<Result>(this.clock, ms, signal, (resolve, reject) => {
      const changed = (): void => {
        if (this.link.kind === 'lost' || this.link.kind === 'closed') reject(new Error(LINK_LOST));
      };
      changed();
      return this.observe({ ...observer(resolve), changed });
    });
  }

  /** Records bytes and writes them. Gives the session time at which the last of them has left the wire. */
  async write(bytes: Uint8Array): Promise<number> {
    const startedAt = this.now;
    const t = this.stamp(this.clock.now());
    this.sinks.forEach((sink) => sink.sent(t, bytes));
    this.pipeline.sent(t, bytes);
    await this.connection.write(bytes);
    // A USB adapter reports a drain while the bytes are still in its own buffer.
    const left = Math.max(this.now, startedAt + (this.line ? wireTimeMs(bytes.length, this.line) : 0));
    await sleep(this.clock, left - this.now);
    return left;
  }

  /** Puts an event into the session. */
  note(event: SessionEvent, at = this.clock.now()): void {
    const t = this.stamp(at);
    if (event.type === 'line' || event.type === 'connected') this.settledAt = t;
    this.sinks.forEach((sink) => sink.event(t, event));
    this.pipeline.event(t, event);
    this.changed();
  }

  private stamp(at: number): number {
    return (this.lastRecordAt = Math.max(this.lastRecordAt, Math.round(at - this.origin)));
  }

  private receive(bytes: Uint8Array, at: number): void {
    const t = this.stamp(at);
    const onFirstBytes = this.onFirstBytes;
    this.onFirstBytes = null;
    onFirstBytes?.(t);
    this.sinks.forEach((sink) => sink.received(t, bytes, 0, bytes.length));
    this.lastByteAt = this.now;
    try {
      this.pipeline.received(t, bytes, 0, bytes.length);
    } catch (error) {
      this.onFault(`Decoding failed, and recording goes on: ${messageOf(error)}`);
    }
    if (!this.cancelBurstTimer) this.awaitEndOfBurst();
  }

  private awaitEndOfBurst(): void {
    const left =
      this.lastByteAt + Math.max(BURST_GAP, wireTimeMs(BURST_GAP, this.connection.line)) - this.now;
    this.cancelBurstTimer = left < 1 ? null : this.clock.after(left, () => this.awaitEndOfBurst());
    if (this.cancelBurstTimer) return;
    const epoch = this.pipeline.peek();
    if (epoch) this.announce(epoch);
    this.changed();
  }

  private announce(epoch: Epoch): void {
    this.observers.forEach((observer) => observer.epoch?.(epoch));
  }
}
