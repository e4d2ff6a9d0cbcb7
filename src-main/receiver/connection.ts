import { messageOf } from '@shared/errors';
import { FRAMINGS, sameLine, type Line } from '@shared/protocol/line';
import type { LinkState } from '@shared/receiver/receiver-state';
import type { SessionEvent } from '@shared/pipeline/events';
import { LineRefused, type Connector, type Link } from '../link/link';
import { Probe } from './probe';

/** The speeds that SiRF modules ship with come first. */
export const LIKELY_BAUDS = [4800, 9600, 38400, 57600, 115200, 19200, 2400, 1200];
/** The wait doubles for a port that opens and fails at once, so that its failures do not fill the session. */
const RETRY_MS = { first: 1000, longest: 16_000 };
/** After the first round, each speed is given long enough for a receiver that wakes every ten seconds. */
const PATIENCE = 9;

export interface ConnectionSink {
  /** `at` is the clock's time, which for bytes that proved a line is a little while ago. */
  received(bytes: Uint8Array, at: number): void;
  event(event: SessionEvent, at: number): void;
  changed(): void;
}

/** Keeps a link open: finds its speed by listening alone, and opens it again after an unplug. */
export class Connection {
  /** Null while the link is open at a settled line. */
  state: Extract<LinkState, { kind: 'searching' | 'lost' | 'closed' }> | null = { kind: 'closed' };
  private link: Link | null = null;
  private probe: Probe | null = null;
  /** Changes whenever a search must stop. */
  private searchId = 0;
  private announced: Line | null = null;
  private lineChange: Promise<unknown> = Promise.resolve();
  private openedAt = 0;
  private retryMs = 0;
  private cancelRetry = (): void => {};

  /** `line` is where to start. `lineKnown` is false behind a serial server whose speed was not given. */
  constructor(
    private readonly connector: Connector,
    public line: Line,
    private readonly options: { searches: boolean; lineKnown: boolean },
    private readonly sink: ConnectionSink,
  ) {}

  async open(): Promise<void> {
    const before = this.state;
    const link = await this.connector.open(this.line, {
      data: (bytes) =>
        this.state?.kind === 'searching' ? this.probe?.hear(bytes) : this.sink.received(bytes, this.now),
      lost: (reason) => this.lose(reason),
    });
    if (this.state !== before) return link.close();
    this.link = link;
    this.openedAt = this.now;
    this.state = null;
    this.sink.event({ type: 'connected', port: this.connector.name }, this.now);
    if (this.options.searches) this.search();
    else this.announce(this.now);
    this.sink.changed();
  }

  async close(): Promise<void> {
    const link = this.link;
    this.leave({ kind: 'closed' });
    await link?.close();
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (!this.link) throw new Error('The link is down.');
    await this.link.write(bytes);
  }

  async setDtr(isHigh: boolean): Promise<void> {
    if (!this.link?.setDtr)
      throw new Error(this.link ? 'Only a serial port has a DTR line.' : 'The link is down.');
    await this.link.setDtr(isHigh);
  }

  /** Goes to a line and stays there, ending any search. */
  async setLine(line: Line): Promise<void> {
    if (!this.link) throw new Error('The link is down.');
    this.endSearch(null);
    await this.tune(line);
    this.announced = null;
    this.announce(this.now);
    this.sink.changed();
  }

  /** Goes to a line and straight back. It throws `LineRefused` where the driver cannot do that line. */
  async tryLine(line: Line): Promise<void> {
    const before = this.line;
    await this.tune(line);
    await this.tune(before);
  }

  /** Tries line after line, starting with `first`, until one gives messages. */
  search(first: Line = this.line): void {
    if (this.state !== null || !this.connector.canSetLine) return;
    this.state = { kind: 'searching', heard: 'silence', rounds: 0 };
    // A search fails only when its link does, and the link reports that itself.
    this.runSearch(++this.searchId, first, this.state).catch(() => {});
  }

  private get now(): number {
    return this.connector.clock.now();
  }

  private async runSearch(
    id: number,
    first: Line,
    state: { heard: 'silence' | 'noise'; rounds: number },
  ): Promise<void> {
    for (; ; state.rounds++) {
      // Each other framing opens the port anew, so those wait until noise shows that something is there.
      const framings = new Set([
        first.framing,
        ...(state.heard === 'noise' && state.rounds % 2 === 1 ? FRAMINGS : ['8N1' as const]),
      ]);
      for (const framing of framings) {
        for (const baud of new Set([first.baud, ...LIKELY_BAUDS])) {
          const line = { baud, framing };
          const retuned = !sameLine(line, this.line);
          const isTaken = !retuned || (await this.tuneIfTaken(line));
          if (id !== this.searchId) return;
          if (!isTaken) continue;
          const probe = (this.probe = new Probe(
            line,
            this.connector.clock,
            state.rounds === 0 ? 1 : PATIENCE,
            retuned,
          ));
          this.sink.changed();
          const found = await probe.verdict;
          if (id !== this.searchId) return;
          this.probe = null;
          if (found) return this.adopt(probe);
          if (probe.heardAnything) state.heard = 'noise';
        }
      }
    }
  }

  private adopt({ chunks }: Probe): void {
    this.state = null;
    this.announce(chunks[0]!.at);
    for (const { bytes, at } of chunks) this.sink.received(bytes, at);
    this.sink.changed();
  }

  private async tune({ baud, framing }: Line): Promise<void> {
    const before = this.line;
    const line = (this.line = { baud, framing });
    const change = this.lineChange.then(() => this.link?.setLine(line));
    this.lineChange = change.catch(() => {
      if (this.line === line) this.line = before;
    });
    await change;
  }

  private async tuneIfTaken(line: Line): Promise<boolean> {
    try {
      await this.tune(line);
      return true;
    } catch (error) {
      if (error instanceof LineRefused) return false;
      throw error;
    }
  }

  private announce(at: number): void {
    if (!this.options.lineKnown || (this.announced && sameLine(this.announced, this.line))) return;
    this.announced = this.line;
    this.sink.event({ type: 'line', line: this.line }, at);
  }

  private endSearch(next: Connection['state']): void {
    this.searchId++;
    this.probe?.end();
    this.probe = null;
    this.state = next;
  }

  private leave(next: Connection['state']): void {
    this.cancelRetry();
    this.endSearch(next);
    this.link = null;
    this.sink.changed();
  }

  private lose(reason: string): void {
    this.line = this.announced ?? this.line;
    this.leave({ kind: 'lost', reason });
    this.sink.event({ type: 'lost', reason }, this.now);
    const failedAtOnce = this.now - this.openedAt < RETRY_MS.first / 2;
    this.retryMs = Math.min(RETRY_MS.longest, Math.max(RETRY_MS.first, failedAtOnce ? 2 * this.retryMs : 0));
    this.retryLater();
  }

  private retryLater(): void {
    this.cancelRetry = this.connector.clock.after(this.retryMs, () => {
      this.open().catch((error: unknown) => {
        if (this.state?.kind !== 'lost') return;
        // A port that is back but cannot be opened needs the user, so its advice takes the reason's place.
        if (/is in use|was denied|refused its settings/.test(messageOf(error)))
          this.state.reason = messageOf(error);
        this.retryLater();
      });
    });
  }
}
