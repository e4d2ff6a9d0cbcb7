import * as z from 'zod';
import {
  attenuationSchema,
  describePowerCycle,
  describeReacquire,
  describeSweep,
  powerCycleSchema,
  reacquireSchema,
  sweepSchema,
} from '../bench/methods';
import { ALTITUDE_RANGE } from '../gnss/geodesy';
import { parsePoint } from '../gnss/reference-text';
import { parseCommand } from '../protocol/commands/command';
import { RATED_SENTENCES } from '../protocol/commands/nmea-commands';
import { settingsSchema } from '../receiver/settings/schema';
import { describeValue, SETTINGS, type SettingKey } from '../receiver/settings/table';
import { parseLimit } from './limit';
import { MAX_YAML_BYTES, parseYamlFile, reading } from '../yaml-file';

export const MAX_PLAN_BYTES = MAX_YAML_BYTES;
const TEN_DAYS_S = 864_000;

const altitude = z.number().min(ALTITUDE_RANGE[0]).max(ALTITUDE_RANGE[1]).nullable();
export const pointSchema = z.strictObject({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  altMsl: altitude.default(null),
  altEllipsoid: altitude.optional(),
});

/** A point as its fields, or as text in any form that people copy. */
const referenceSchema = z.preprocess((input, context) => {
  if (typeof input !== 'string') return input;
  const { data, error } = reading(parsePoint).safeParse(input);
  if (error) context.addIssue({ code: 'custom', message: error.issues[0]!.message });
  return data;
}, pointSchema);

export const campaignSchema = z.strictObject({
  mode: z.enum(['hot', 'warm', 'cold']),
  repeat: z.int().min(1).max(10_000).default(1),
  /** Seconds to wait for each first fix. */
  timeout: z.number().positive().max(3600).default(120),
  /** Between trials, a random wait of up to this many seconds. */
  pause: z.number().min(0).max(3600).default(30),
});

const seconds = z.number().positive().max(TEN_DAYS_S);
const STEPS = {
  send: reading((body) => parseCommand(body).body),
  rates: z
    .partialRecord(z.enum(RATED_SENTENCES), z.int().min(0).max(255))
    .refine((rates) => Object.keys(rates).length > 0, 'Give the rate of at least one sentence.'),
  configure: settingsSchema.refine(
    (settings) => Object.keys(settings).length > 0,
    'Give at least one setting.',
  ),
  reset: campaignSchema,
  'wait-for-fix': seconds,
  dwell: seconds,
  attenuate: attenuationSchema,
  sensitivity: sweepSchema,
  reacquire: reacquireSchema,
  'power-cycle': powerCycleSchema,
};

export type Step = {
  [Kind in keyof typeof STEPS]: { kind: Kind; value: z.output<(typeof STEPS)[Kind]> };
}[keyof typeof STEPS];

const stepSchema = z
  .strictObject(STEPS, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `There is no step "${issue.keys[0]}". There are ${Object.keys(STEPS).join(', ')}.`
        : 'A step is a name and its value, as in "dwell: 60".',
  })
  .partial()
  .refine(
    (step) => Object.keys(step).length === 1,
    `A step is exactly one of ${Object.keys(STEPS).join(', ')}.`,
  )
  .transform((step) => Object.entries(step).map(([kind, value]) => ({ kind, value }))[0] as Step);

const planSchema = z
  .strictObject({
    plan: z.literal(1, 'This must be "plan: 1", the only version that this Skybench reads.'),
    name: z.string().min(1).max(200),
    reference: referenceSchema.optional(),
    steps: z.array(stepSchema).min(1).max(1000),
    limits: z.array(reading(parseLimit)).max(1000).default([]),
  })
  .superRefine(({ limits, reference }, context) => {
    const at = limits.findIndex(({ figure }) => figure.startsWith('accuracy.'));
    if (at >= 0 && !reference)
      context.addIssue({
        code: 'custom',
        path: ['limits', at],
        message: 'A limit on accuracy needs a "reference" in the plan.',
      });
  });

export type Plan = z.output<typeof planSchema>;

export function parsePlan(text: string): Plan {
  return parseYamlFile(
    text,
    'plan',
    'A plan starts with "plan: 1", and then has a name and steps.',
    planSchema,
  );
}

export function describeStep(step: Step): string {
  switch (step.kind) {
    case 'send':
      return `Send ${step.value}`;
    case 'rates':
      return `Set rates: ${Object.entries(step.value)
        .map(([type, rate]) => `${type} ${rate ? `${rate} s` : 'off'}`)
        .join(', ')}`;
    case 'configure':
      return `Configure: ${(Object.keys(step.value) as SettingKey[])
        .map(
          (key) =>
            `${SETTINGS[key].label.replace(/^.(?=[a-z])/, (first) => first.toLowerCase())} ${describeValue(key, step.value[key])}`,
        )
        .join(', ')}`;
    case 'reset':
      return `${step.value.repeat} × ${step.value.mode} start, ${step.value.timeout} s allowed for each`;
    case 'wait-for-fix':
      return `Wait up to ${step.value} s for a fix`;
    case 'dwell':
      return `Dwell for ${step.value} s`;
    case 'attenuate':
      return `Attenuate by ${step.value} dB`;
    case 'sensitivity':
      return describeSweep(step.value);
    case 'reacquire':
      return describeReacquire(step.value);
    case 'power-cycle':
      return describePowerCycle(step.value);
  }
}
