import { sweepFigures } from '@shared/analysis/bench';
import { mean } from '@shared/analysis/statistics';
import { describePassRule, describeSweep, levelsOf, type Sweep } from '@shared/bench/methods';
import { claimsSatelliteFix } from '@shared/navigation/satellite-fix';
import { describeLevel, type SweepLevel } from '@shared/pipeline/bench-events';
import type { ProcedureResult } from '@shared/receiver/procedure-progress';
import type { Level } from '../../instruments/bench';
import { sleep } from '../../time/clock';
import { measureFirstFix } from '../reset';
import type { SeenEpoch } from './fix-watch';
import { awaitFix, onBench, withEach, type Group, type Participant } from './group';

type Sweeper = Participant<SweepLevel>;
type Measured = Omit<SweepLevel, keyof Level | 'held'>;

function meanTop4(epochs: readonly SeenEpoch[]): number | null {
  const values = epochs.flatMap(({ top4 }) => top4 ?? []);
  return values.length > 0 ? Math.round(10 * mean(values)) / 10 : null;
}

async function dwellAt({ receiver, watch, signal, intervalMs }: Sweeper, seconds: number): Promise<Measured> {
  const ms = Math.max(seconds * 1000, 1.5 * intervalMs);
  const from = receiver.now;
  // An unplugged receiver says nothing about the signal, so this throws.
  await receiver.listen(ms, signal, () => ({}));
  // The dwell's last epoch is judged only when the next one begins.
  await receiver.until(() => watch.openSince >= from + ms, 2 * intervalMs, signal);
  const epochs = watch.between(from, from + ms);
  return {
    fixes: epochs.filter(({ isFix }) => isFix).length,
    // Silence counts too. One epoch may fall just outside either end.
    count: Math.max(1, epochs.length, Math.floor(ms / intervalMs) - 1),
    top4: meanTop4(epochs),
    ttff: [],
  };
}

async function coldStartsAt(
  sweeper: Sweeper,
  { repeat, timeout }: Extract<Sweep, { kind: 'acquisition' }>,
): Promise<Measured> {
  const from = sweeper.receiver.now;
  const ttff: (number | null)[] = [];
  while (ttff.length < repeat) {
    if (ttff.length > 0) await sleep(sweeper.receiver.clock, sweeper.intervalMs, sweeper.signal);
    const progress: Sweeper['progress'] = (inner) =>
      sweeper.progress({ ...inner, step: `cold start ${ttff.length + 1} of ${repeat}` });
    const trial = await measureFirstFix(
      { ...sweeper, progress },
      { mode: 'cold', timeout },
      claimsSatelliteFix,
    );
    if (trial.outcome === 'interrupted') throw new Error('The link was lost.');
    if (trial.outcome === 'not-confirmed')
      throw new Error(
        "The receiver was not seen to restart. Check that the adapter's TX reaches the module's RX.",
      );
    ttff.push(trial.ttff);
  }
  return {
    fixes: ttff.filter((seconds) => seconds !== null).length,
    count: repeat,
    top4: meanTop4(sweeper.watch.between(from)),
    ttff,
  };
}

function resultOf({ results, problem }: Sweeper, sweep: Sweep): ProcedureResult {
  const { db, dbm, atLeast } = sweepFigures(sweep.kind, '', results);
  const lost = results.find(({ held }) => !held);
  const found =
    db === null
      ? lost && `Not even the first level, ${describeLevel(lost)}, held.`
      : atLeast
        ? `It still held at ${describeLevel({ db, dbm })}: the sweep ended before the fix was lost.`
        : `It held at ${describeLevel({ db, dbm })}, and no longer at ${lost!.db} dB.`;
  return { ok: db !== null && problem === null, summary: [found, problem].filter(Boolean).join(' ') };
}

/** Raises the attenuation level by level, until every receiver has failed at one. */
export async function measureSensitivity(group: Group, sweep: Sweep): Promise<ProcedureResult[]> {
  const { bench } = group;
  const levels = levelsOf(sweep);
  let before: Level | null = null;

  async function work(all: Sweeper[]): Promise<void> {
    before = await bench.readLevel();
    if (sweep.kind === 'tracking') {
      if (before.db > sweep.from) await bench.setLevel(sweep.from);
      await withEach(all, async (sweeper) => {
        sweeper.progress({ step: 'waiting for a fix to begin with' });
        if (!(await awaitFix(sweeper))) throw new Error('There was no fix from satellites to begin with.');
      });
    }
    for (const [done, db] of levels.entries()) {
      const going = all.filter(
        ({ results, problem }) => problem === null && results.every(({ held }) => held),
      );
      if (going.length === 0) return;
      const level = await bench.setLevel(db);
      const count = { done, total: levels.length };
      for (const { progress } of all) progress({ step: `at ${level.db} dB`, count });
      await withEach(going, async (sweeper) => {
        const progress: Sweeper['progress'] = (inner) =>
          sweeper.progress({ ...inner, step: `at ${level.db} dB, ${inner.step}`, count });
        sweeper.watch.forget();
        const measured = await (sweep.kind === 'tracking'
          ? dwellAt(sweeper, sweep.dwell)
          : coldStartsAt({ ...sweeper, progress }, sweep));
        const result = { ...level, held: measured.fixes * 100 >= sweep.share * measured.count, ...measured };
        sweeper.results.push(result);
        sweeper.receiver.note({ type: 'sweep-level', level: result });
      });
    }
  }

  const method = `${describeSweep(sweep)}. ${describePassRule(sweep)}`;
  const putBack = async (): Promise<unknown> =>
    before && before.db !== bench.level?.db && bench.setLevel(before.db);
  return (await onBench(group, { kind: sweep.kind, method }, work, putBack)).map((sweeper) =>
    resultOf(sweeper, sweep),
  );
}
