import { isBenchStep, type BenchStep } from '@shared/plan/bench-needs';
import type { Plan } from '@shared/plan/plan';
import type { Bench } from '../instruments/bench';
import { awaitReceiver, type ProcedureContext } from '../procedures/procedure';
import { throwIfCancelled } from '../time/clock';
import { runBenchStep, runStep } from './run-step';
import type { Station } from './station';

/** Begins a station's next step. Null where it cannot be run, which is then its result. */
async function begin(station: Station): Promise<ProcedureContext | null> {
  try {
    if (station.isHalted) throw new Error('Not run.');
    const context = station.begin();
    if (station.steps.length === 0) await awaitReceiver(context);
    throwIfCancelled(context.signal);
    return station.begin();
  } catch (error) {
    station.halt(error);
    return null;
  }
}

/** Runs a station's steps at its own pace, up to the next one that needs the bench. */
async function runAlone(station: Station, { steps, limits }: Plan): Promise<void> {
  for (const step of steps.slice(station.steps.length)) {
    if (isBenchStep(step)) return;
    const context = await begin(station);
    if (context)
      await runStep(context, step, limits, station.dwells).then(
        (outcome) => station.end(outcome),
        (error: unknown) => station.halt(error),
      );
  }
  // With a bench, the recording goes on until that has been put back.
  if (!steps.some(isBenchStep)) station.close();
}

async function runTogether(
  stations: readonly Station[],
  step: BenchStep,
  plan: Plan,
  bench: Bench,
): Promise<void> {
  const contexts = await Promise.all(stations.map(begin));
  const members = contexts.filter((context) => context !== null);
  if (!members[0]) return;
  const { signal } = members[0];
  const outcomes = await runBenchStep({ bench, members, signal }, step, plan.limits);
  stations
    .filter((_, at) => contexts[at])
    .forEach((station, at) => {
      station.isHalted = signal.aborted;
      station.end(outcomes[at]!);
    });
}

/**
 * Runs a plan's steps on all its stations. They wait for each other at each step that needs the bench, so that no
 * dwell is spoilt by another receiver's sweep. The bench is put back on every way out.
 */
export async function runSteps(stations: readonly Station[], plan: Plan, bench: Bench | null): Promise<void> {
  try {
    for (;;) {
      await Promise.all(stations.map((station) => runAlone(station, plan)));
      const step = plan.steps[stations[0]!.steps.length];
      if (!step || !isBenchStep(step) || !bench) return;
      await runTogether(stations, step, plan, bench);
    }
  } finally {
    for (const detail of (await bench?.restore()) ?? [])
      for (const { mishaps } of stations) mishaps.push({ step: 'Put the bench back', passed: false, detail });
  }
}
