import * as z from 'zod';

const receiverSchema = z.object({
  name: z.string(),
  /** The unit's own name. Runs of Skybench 0.1 have none. */
  module: z.nullish(z.string()),
  passed: z.boolean(),
  steps: z.array(z.object({ step: z.string(), passed: z.boolean() })),
  limits: z.array(
    z.object({
      figure: z.string(),
      relation: z.enum(['<=', '>=']),
      bound: z.number(),
      label: z.string(),
      requirement: z.string(),
      value: z.nullable(z.number()),
      measured: z.string(),
      passed: z.boolean(),
    }),
  ),
  figures: z.object({
    simulated: z.boolean(),
    firmware: z.nullable(z.string()),
    findings: z.array(z.object({ kind: z.string() })),
  }),
});

/** The part of a run's `results.json` that a lot is made of. */
export const resultsSchema = z.object({
  results: z.optional(z.literal(1, 'it was written by a later Skybench')),
  plan: z.string(),
  stopped: z.boolean(),
  createdAt: z.iso.datetime(),
  operator: z.nullish(z.string()),
  receivers: z.array(receiverSchema).min(1),
});

export type RunResults = z.output<typeof resultsSchema>;
export type ReceiverResults = z.output<typeof receiverSchema>;

export interface RunRecord extends RunResults {
  /** The name of its folder. */
  folder: string;
  /** The same for runs whose plans have the same name, reference, steps and limits. */
  planKey: string;
}

/** Whether a value is only a bound: a sweep that ended first, or a figure under the step of its data. */
export function isBound({ measured }: { measured: string }): boolean {
  return /^(at least|at most|under) /.test(measured);
}
