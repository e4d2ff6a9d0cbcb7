import { isNode, LineCounter, parseDocument, type Document } from 'yaml';
import * as z from 'zod';
import { ALTITUDE_RANGE } from '../gnss/geodesy';
import { FIGURES } from '../analysis/figure-table';
import { InvalidInput, messageOf } from '../errors';
import { parseCommand } from '../protocol/commands/command';
import { RATED_SENTENCES } from '../protocol/commands/nmea-commands';

export const MAX_PLAN_BYTES = 64 * 1024;
const TEN_DAYS_S = 864_000;

export const pointSchema = z.strictObject({
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  altMsl: z.number().min(ALTITUDE_RANGE[0]).max(ALTITUDE_RANGE[1]).nullable().default(null),
});

export const campaignSchema = z.strictObject({
  mode: z.enum(['hot', 'warm', 'cold']),
  repeat: z.int().min(1).max(10_000).default(1),
  /** Seconds to wait for each first fix. */
  timeout: z.number().positive().max(3600).default(120),
  /** Between trials, a random wait of up to this many seconds. */
  pause: z.number().min(0).max(3600).default(30),
});

/** Turns a reader that throws into a schema that reports at the text's place. */
function reading<Value>(read: (text: string) => Value): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    try {
      return read(text);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
      return z.NEVER;
    }
  });
}

export interface Limit {
  figure: string;
  relation: '<=' | '>=';
  bound: number;
}

function parseLimit(text: string): Limit {
  const [, figure, relation, bound, unit] =
    /^(\S+?) *(<=|>=|≤|≥) *(-?\d+(?:\.\d+)?) *(\S*)$/.exec(text.trim()) ?? [];
  if (!figure) throw new Error('A limit is a figure, <= or >=, and a number, as in "precision.cep95 <= 10".');
  const spec = FIGURES.find(({ key }) => key === figure);
  if (!spec) {
    const kin = FIGURES.filter(({ key }) => key.split('.')[0] === figure.split('.')[0]).map(({ key }) => key);
    throw new Error(
      `There is no figure "${figure}". ${kin.length > 0 ? `There are ${kin.slice(0, 7).join(', ')}.` : 'docs/figures.md lists them.'}`,
    );
  }
  if (unit && unit !== spec.unit)
    throw new Error(`${figure} ${spec.unit ? `is in ${spec.unit}` : 'has no unit'}, not "${unit}".`);
  return { figure, relation: relation === '<=' || relation === '≤' ? '<=' : '>=', bound: Number(bound) };
}

const seconds = z.number().positive().max(TEN_DAYS_S);
const STEPS = {
  send: reading((body) => parseCommand(body).body),
  rates: z
    .partialRecord(z.enum(RATED_SENTENCES), z.int().min(0).max(255))
    .refine((rates) => Object.keys(rates).length > 0, 'Give the rate of at least one sentence.'),
  reset: campaignSchema,
  'wait-for-fix': seconds,
  dwell: seconds,
};

export type Step = {
  [Kind in keyof typeof STEPS]: { kind: Kind; value: z.output<(typeof STEPS)[Kind]> };
}[keyof typeof STEPS];

const stepSchema = z
  .strictObject(STEPS, {
    error: ({ code }) =>
      code === 'invalid_type' ? 'A step is a name and its value, as in "dwell: 60".' : undefined,
  })
  .partial()
  .refine(
    (step) => Object.keys(step).length === 1,
    `A step is exactly one of ${Object.keys(STEPS).join(', ')}.`,
  )
  .transform((step) => Object.entries(step).map(([kind, value]) => ({ kind, value }))[0] as Step);

const planSchema = z.strictObject({
  plan: z.literal(1, 'This must be "plan: 1", the only version that this Skybench reads.'),
  name: z.string().min(1).max(200),
  reference: pointSchema.optional(),
  steps: z.array(stepSchema).min(1).max(1000),
  limits: z.array(reading(parseLimit)).max(1000).default([]),
});

export type Plan = z.output<typeof planSchema>;

/** The offset of the node at a path, or of the nearest one round it. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node: unknown = path.length > 0 ? document.getIn(path, true) : document.contents;
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}

/** Reads a plan, or refuses it with the line and column of its first fault. */
export function parsePlan(text: string): Plan {
  if (text.length > MAX_PLAN_BYTES)
    throw new InvalidInput(`A plan can be at most ${MAX_PLAN_BYTES / 1024} kB long.`);
  const lineCounter = new LineCounter();
  const refusal = (offset: number, problem: string): InvalidInput => {
    const { line, col } = lineCounter.linePos(offset);
    return new InvalidInput(`Line ${Math.max(1, line)}, column ${Math.max(1, col)}: ${problem}`);
  };

  let document: Document;
  let content: unknown;
  try {
    document = parseDocument(text.replace(/\r\n?/g, '\n'), {
      lineCounter,
      prettyErrors: false,
      logLevel: 'error',
    });
    content = document.errors.length === 0 ? document.toJS({ maxAliasCount: 20 }) : null;
  } catch (error) {
    throw refusal(0, messageOf(error));
  }
  const [syntaxError] = document.errors;
  if (syntaxError) throw refusal(syntaxError.pos[0], syntaxError.message);

  if (typeof content !== 'object' || content === null || Array.isArray(content))
    throw refusal(0, 'A plan starts with "plan: 1", and then has a name and steps.');
  const result = planSchema.safeParse(content, {
    error: ({ input }) => (input === undefined ? 'This is missing.' : undefined),
  });
  if (!result.success) {
    const issue = result.error.issues[0]!;
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]!] : issue.path;
    const place = issue.path.map((part) => (typeof part === 'number' ? part + 1 : String(part))).join(' ');
    throw refusal(offsetOf(document, path), `${place || 'the plan'}: ${issue.message}`);
  }
  const plan = result.data;
  const needsReference = plan.limits.findIndex(({ figure }) => figure.startsWith('accuracy.'));
  if (needsReference >= 0 && !plan.reference) {
    throw refusal(
      offsetOf(document, ['limits', needsReference]),
      'A limit on accuracy needs a "reference" in the plan.',
    );
  }
  return plan;
}

export function describeStep(step: Step): string {
  switch (step.kind) {
    case 'send':
      return `Send ${step.value}`;
    case 'rates':
      return `Set rates: ${Object.entries(step.value)
        .map(([type, rate]) => `${type} ${rate ? `${rate} s` : 'off'}`)
        .join(', ')}`;
    case 'reset':
      return `${step.value.repeat} × ${step.value.mode} start, ${step.value.timeout} s allowed for each`;
    case 'wait-for-fix':
      return `Wait up to ${step.value} s for a fix`;
    case 'dwell':
      return `Dwell for ${step.value} s`;
  }
}
