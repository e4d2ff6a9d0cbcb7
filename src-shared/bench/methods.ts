import * as z from 'zod';
import { formatCount } from '../format';
import { MAX_ATTENUATION_DB } from './bench-file';

const MOST_LEVELS = 1000;

export const attenuationSchema = z.number().min(0).max(MAX_ATTENUATION_DB);
const seconds = z.number().positive().max(86_400);
const repeat = z.int().min(1).max(10_000);
const levels = {
  from: attenuationSchema,
  to: attenuationSchema,
  step: z.number().positive().max(MAX_ATTENUATION_DB).default(1),
};
const share = z.number().positive().max(100);

export const sweepSchema = z
  .discriminatedUnion(
    'kind',
    [
      z.strictObject({
        kind: z.literal('tracking'),
        ...levels,
        dwell: seconds.default(30),
        /** The percentage of a dwell's epochs that must have a fix. */
        share: share.default(100),
      }),
      z.strictObject({
        kind: z.literal('acquisition'),
        ...levels,
        repeat: repeat.default(5),
        timeout: z.number().positive().max(3600).default(120),
        /** The percentage of a level's cold starts that must give a fix. */
        share: share.default(90),
      }),
    ],
    { error: 'Its kind is tracking or acquisition.' },
  )
  .refine(({ from, to }) => from <= to, {
    path: ['to'],
    error: 'A sweep raises the attenuation, so "to" cannot be less than "from".',
  })
  .refine(({ from, to, step }) => (to - from) / step < MOST_LEVELS, {
    path: ['step'],
    error: `A sweep can have at most ${formatCount(MOST_LEVELS)} levels.`,
  });

/** `hold` is the seconds for which the fix is left alone before each trial. */
const trials = { repeat: repeat.default(1), hold: z.number().min(0).max(3600).default(1) };
export const reacquireSchema = z.strictObject({
  block: seconds.default(60),
  timeout: seconds.default(30),
  ...trials,
});
export const powerCycleSchema = z.strictObject({
  off: seconds.default(10),
  timeout: seconds.default(120),
  ...trials,
});

export type Sweep = z.output<typeof sweepSchema>;
export type Reacquire = z.output<typeof reacquireSchema>;
export type PowerCycle = z.output<typeof powerCycleSchema>;

/** Decibels without the dust of floating point. */
export const inDb = (db: number): number => Math.round(db * 1000) / 1000;

export function levelsOf({ from, to, step }: Sweep): number[] {
  return Array.from({ length: Math.floor(inDb((to - from) / step)) + 1 }, (_, at) => inDb(from + at * step));
}

export function describeSweep(sweep: Sweep): string {
  const range = `from ${sweep.from} to ${sweep.to} dB in steps of ${sweep.step} dB`;
  return sweep.kind === 'tracking'
    ? `Tracking sensitivity ${range}, ${sweep.dwell} s at each`
    : `Acquisition sensitivity ${range}, ${formatCount(sweep.repeat, 'cold start')} of up to ${sweep.timeout} s at each`;
}

export function describePassRule({ kind, share }: Sweep): string {
  const part = share === 100 ? 'all' : `at least ${share} %`;
  return kind === 'tracking'
    ? `A level holds if ${part} of the epochs that are due in its dwell have a fix from three satellites or more.`
    : `A level holds if ${part} of its cold starts give a fix from three satellites or more in time.`;
}

export function describeReacquire({ repeat, block, timeout }: Reacquire): string {
  return `${repeat} × reacquisition after ${block} s without signal, ${timeout} s allowed for each`;
}

export function describePowerCycle({ repeat, off, timeout }: PowerCycle): string {
  return `${repeat} × power off for ${off} s, ${timeout} s allowed for each fix`;
}
