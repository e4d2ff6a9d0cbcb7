import type { BenchOutline } from '@shared/bench/bench-file';
import { inDb } from '@shared/bench/methods';
import { InvalidInput, messageOf } from '@shared/errors';
import type { BenchEvent } from '@shared/pipeline/bench-events';
import type { Receiver } from '../receiver/receiver';
import { sleep, type Clock } from '../time/clock';
import { quoted, type Attenuator, type PowerSwitch } from './instrument';

/** The instruments of a bench. Nothing is sent to one until it is used. */
export interface Instruments {
  outline: BenchOutline;
  attenuator: (Attenuator & { step: number }) | null;
  power: PowerSwitch | null;
  clock: Clock;
  close(): Promise<void>;
}

export interface Level {
  db: number;
  dbm: number | null;
}

/** A relay or a motor takes a moment before it reads as it was set. */
const READ_BACK = { tries: 3, pauseMs: 150 };

/** Sets level and power, reads them back, puts each change into the receivers' sessions, and can undo it all. */
export class Bench {
  /** As last read back, or as last set where that cannot be. Null while it is not known. */
  level: Level | null = null;
  isPowered: boolean | null = null;
  private found: { db?: number; isPowered?: boolean } = {};
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly instruments: Instruments,
    private readonly receivers: () => readonly Receiver[],
  ) {}

  get outline(): BenchOutline {
    return this.instruments.outline;
  }

  readLevel(): Promise<Level> {
    return this.use('attenuator', async (attenuator) => this.noteLevel(await attenuator.read()));
  }

  /** `sending` is called just before the command leaves, for those who time what follows. */
  setLevel(db: number, sending?: () => void): Promise<Level> {
    return this.use('attenuator', async (attenuator) => {
      this.found.db ??= this.noteLevel(await attenuator.read()).db;
      this.level = null;
      sending?.();
      await attenuator.set(db);
      const isThere = (read: number): boolean => Math.abs(read - db) < attenuator.step;
      const level = this.noteLevel(await this.readBack(() => attenuator.read(), isThere));
      if (isThere(level.db)) return level;
      const advice =
        Math.abs(level.db - db) <= 1 ? ' If its steps are that coarse, give "step" in the bench file.' : '';
      throw new Error(
        `It was set to ${db} dB, and reads ${level.db} dB.${await complaintOf(attenuator)}${advice}`,
      );
    });
  }

  /** A switch that cannot be asked gives what it was last set to, or null. */
  readPower(): Promise<boolean | null> {
    return this.use('power', async (power) => {
      await power.reach?.();
      return (this.isPowered = (await power.read?.()) ?? this.isPowered);
    });
  }

  setPower(on: boolean, sending?: () => void): Promise<void> {
    return this.use('power', async (power) => {
      await power.reach?.();
      // A switch that cannot be asked is taken to have been on, since the receivers were running.
      this.found.isPowered ??= (await power.read?.()) ?? true;
      this.isPowered = null;
      sending?.();
      await power.set(on);
      // The receiver may speak before the switch does, and its restart must be explained by then.
      this.note({ type: 'power', on });
      this.isPowered = await this.readBack(
        async () => (await power.read?.()) ?? on,
        (read) => read === on,
      );
      if (this.isPowered === on) return;
      this.note({ type: 'power', on: !on });
      throw new Error(
        `It was switched ${on ? 'on' : 'off'}, and still reads ${on ? 'off' : 'on'}.${await complaintOf(power)}`,
      );
    });
  }

  /** Asks an instrument what it is. Null for one that has no way to say. */
  identify(role: 'attenuator' | 'power'): Promise<string | null> {
    return this.use(role, async (instrument) => (await instrument.identify?.()) ?? null);
  }

  /** Puts level and power back as they were found. Gives, in words, what could not be. */
  async restore(): Promise<string[]> {
    const { db, isPowered } = this.found;
    const problems: string[] = [];
    // The second try is on a new link.
    const attempt = (what: string, action: () => Promise<unknown>): Promise<unknown> =>
      action()
        .catch(action)
        .catch((error: unknown) => problems.push(`${what} Do that by hand. ${messageOf(error)}`));
    if (isPowered !== undefined && isPowered !== this.isPowered)
      await attempt(`The power could not be switched back ${isPowered ? 'on' : 'off'}.`, () =>
        this.setPower(isPowered),
      );
    if (db !== undefined && db !== this.level?.db)
      await attempt(`The attenuation could not be put back to ${db} dB.`, () => this.setLevel(db));
    this.found = {};
    return problems;
  }

  /** Whether `restore` has anything to do. */
  get isChanged(): boolean {
    const { db, isPowered } = this.found;
    return (
      (db !== undefined && db !== this.level?.db) || (isPowered !== undefined && isPowered !== this.isPowered)
    );
  }

  /** During this work, `restore` goes back only to how things stand now. Earlier changes can be undone afterwards. */
  async fromHere<Result>(work: () => Promise<Result>): Promise<Result> {
    const earlier = this.found;
    this.found = {};
    try {
      return await work();
    } finally {
      this.found = { ...this.found, ...earlier };
    }
  }

  async close(): Promise<void> {
    await this.turn;
    await this.instruments.close();
  }

  /** Gives an instrument to one user at a time, and puts its name to whatever goes wrong. */
  private use<Role extends 'attenuator' | 'power', Result>(
    role: Role,
    action: (instrument: NonNullable<Instruments[Role]>) => Promise<Result>,
  ): Promise<Result> {
    const instrument = this.instruments[role];
    if (!instrument) return Promise.reject(new InvalidInput(`The bench has no "${role}".`));
    const result = this.turn
      .then(() => action(instrument))
      .catch((error: unknown) => {
        throw new Error(`The ${this.outline[role]!.name}: ${messageOf(error)}`, { cause: error });
      });
    this.turn = result.catch(() => {});
    return result;
  }

  private async readBack<Value>(
    read: () => Promise<Value>,
    isThere: (value: Value) => boolean,
  ): Promise<Value> {
    for (let tries = 1; ; tries++) {
      const value = await read();
      if (isThere(value) || tries === READ_BACK.tries) return value;
      await sleep(this.instruments.clock, READ_BACK.pauseMs);
    }
  }

  private noteLevel(read: number): Level {
    const { levelAtZero } = this.outline;
    const level = { db: inDb(read), dbm: levelAtZero === null ? null : inDb(levelAtZero - read) };
    this.note({ type: 'attenuation', ...level });
    return (this.level = level);
  }

  private note(event: BenchEvent): void {
    for (const receiver of this.receivers()) receiver.note(event);
  }
}

async function complaintOf(instrument: Attenuator | PowerSwitch): Promise<string> {
  const complaint = await instrument.complaint?.().catch(() => null);
  return complaint ? ` It reports ${quoted(complaint)}.` : '';
}
