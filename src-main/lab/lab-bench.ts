import { parseBenchFile, SIMULATED_BENCH } from '@shared/bench/bench-file';
import type { BenchAction } from '@shared/ipc/contract';
import type { BenchState } from '@shared/ipc/state';
import { describeLevel } from '@shared/pipeline/bench-events';
import type { Bench } from '../instruments/bench';
import { simulatedBench, wiredBench } from '../instruments/wire-up';
import type { Receiver } from '../receiver/receiver';

/** The bench that the Lab is set up with. It is wired up at its first use, and put back before another takes its place. */
export class LabBench {
  private current: { text: string; bench: Bench } | null = null;
  /** During a run, the bench acts on the run's receivers alone. */
  private inRun: readonly Receiver[] | null = null;

  constructor(
    private readonly connected: () => Receiver[],
    private readonly complain: (text: string) => void,
  ) {}

  get state(): BenchState | null {
    const bench = this.current?.bench;
    return bench ? { level: bench.level, isPowered: bench.isPowered, isChanged: bench.isChanged } : null;
  }

  /** Does what the user asked of an instrument by hand, and says how it then stands. */
  async act(text: string, action: BenchAction): Promise<string> {
    if (this.inRun) throw new Error('A plan is using the bench. Let it end, or stop it.');
    if (action.kind === 'put-back')
      return (await this.release()).join(' ') || 'Level and power are as they were found.';
    const bench = await this.wire(text);
    if (text === SIMULATED_BENCH && !this.connected().some(({ info }) => info.simulated))
      throw new Error('The simulated bench acts on simulated receivers, and none is connected.');
    if (action.kind === 'level') return `It reads ${describeLevel(await bench.setLevel(action.db))}.`;
    if (action.kind === 'power')
      return bench.setPower(action.on).then(() => `It was switched ${action.on ? 'on' : 'off'}.`);
    const isOn = action.role === 'power' ? await bench.readPower() : null;
    const reading =
      action.role === 'attenuator'
        ? `It reads ${describeLevel(await bench.readLevel())}.`
        : isOn === null
          ? 'Its port is there. It cannot be asked how it stands, so switch it and watch the module.'
          : `It is ${isOn ? 'on' : 'off'}.`;
    const model = await bench.identify(action.role).catch(() => null);
    return model ? `${reading} It calls itself ${model}.` : reading;
  }

  /** Lends the bench to a run, which puts it back to how it stands now. */
  async lend<Result>(
    text: string,
    receivers: readonly Receiver[],
    run: (bench: Bench) => Promise<Result>,
  ): Promise<Result> {
    const bench = await this.wire(text);
    this.inRun = receivers;
    try {
      return await bench.fromHere(() => run(bench));
    } finally {
      this.inRun = null;
    }
  }

  /** Puts back what was changed by hand, and lets go of the instruments. Gives what could not be put back. */
  async release(): Promise<string[]> {
    const bench = this.current?.bench;
    this.current = null;
    const problems = (await bench?.restore()) ?? [];
    await bench?.close();
    problems.forEach(this.complain);
    return problems;
  }

  private async wire(text: string): Promise<Bench> {
    if (this.current?.text === text) return this.current.bench;
    const isSimulated = text === SIMULATED_BENCH;
    const receivers = (): readonly Receiver[] =>
      this.inRun ?? this.connected().filter(({ info }) => info.simulated || !isSimulated);
    const bench = isSimulated ? simulatedBench(receivers) : wiredBench(parseBenchFile(text), receivers);
    await this.release();
    this.current = { text, bench };
    return bench;
  }
}
