import type { BenchOutline } from '../bench/bench-file';
import { InvalidInput } from '../errors';
import type { Plan, Step } from './plan';

const INSTRUMENTS = {
  attenuate: 'attenuator',
  sensitivity: 'attenuator',
  reacquire: 'attenuator',
  'power-cycle': 'power',
} as const satisfies Partial<Record<Step['kind'], keyof BenchOutline>>;

/** A step that acts on all the receivers at once. */
export type BenchStep = Extract<Step, { kind: keyof typeof INSTRUMENTS }>;

export const isBenchStep = (step: Step): step is BenchStep => step.kind in INSTRUMENTS;

/** Refuses a plan that a bench cannot carry out. */
export function checkBenchNeeds({ steps, limits }: Plan, bench: BenchOutline | null): void {
  steps.forEach((step, at) => {
    if (!isBenchStep(step)) return;
    const [name, needed] = [`Step ${at + 1}, ${step.kind},`, INSTRUMENTS[step.kind]];
    const what = needed === 'power' ? 'a power switch' : 'an attenuator';
    if (!bench)
      throw new InvalidInput(
        `${name} needs ${what}, and no bench is given. Give a bench file, or "sim" for simulated receivers.`,
      );
    if (!bench[needed])
      throw new InvalidInput(`${name} needs ${what}, and the bench file has no "${needed}".`);
    const most = step.kind === 'attenuate' ? step.value : step.kind === 'sensitivity' ? step.value.to : 0;
    if (bench.attenuator && most > bench.attenuator.max)
      throw new InvalidInput(
        `${name} goes to ${most} dB, and the ${bench.attenuator.name} gives at most ${bench.attenuator.max} dB.`,
      );
  });
  const inDbm = limits.find(({ figure }) => /^sensitivity\..*Level$/.test(figure));
  if (inDbm && bench?.levelAtZero === null)
    throw new InvalidInput(`The limit on ${inDbm.figure} is in dBm, so the bench file needs "levelAtZero".`);
}
