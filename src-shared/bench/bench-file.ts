import * as z from 'zod';
import { parseYamlFile } from '../yaml-file';

export const MAX_ATTENUATION_DB = 200;
/** What stands for a bench file where the simulator's own attenuator and supply are meant. */
export const SIMULATED_BENCH = 'sim';

const command = z
  .string()
  .regex(/^[ -~]{1,200}$/, 'A command is one line of plain ASCII, of up to 200 characters.');
const address = z
  .string('Give a serial port, or tcp://HOST:PORT.')
  .min(1)
  .max(1024)
  .refine((port) => !/^sim(:|$)/.test(port), 'The simulated bench needs no file: choose "sim" as the bench.');
const link = { port: address, baud: z.int().min(110).max(921_600).optional() };

const attenuator = {
  ...link,
  /** The most dB that it can give. A blockage goes there. */
  max: z.number().positive().max(MAX_ATTENUATION_DB),
  /** Its resolution in dB. What is read back must be nearer than this to what was set. */
  step: z.number().positive().max(20).default(0.25),
};
/** `invert` is for a supply that is on while the relay or the line is off. */
const power = { ...link, invert: z.boolean().default(false) };

function kinds<Models extends [z.ZodObject, ...z.ZodObject[]]>(
  ...models: Models
): z.ZodDiscriminatedUnion<Models> {
  const names = models.map(({ shape }) => (shape.kind as z.ZodLiteral<string>).value);
  return z.discriminatedUnion('kind', models, { error: `Its kind is one of ${names.join(', ')}.` });
}

const attenuatorSchema = kinds(
  z.strictObject({
    kind: z.literal('mini-circuits'),
    ...attenuator,
    channel: z.int().min(1).max(64).optional(),
    password: command.optional(),
  }),
  z.strictObject({ kind: z.literal('mini-circuits-rs232'), ...attenuator }),
  z.strictObject({
    kind: z.literal('scpi'),
    ...attenuator,
    set: command.default(':ATT {db}'),
    query: command.default(':ATT?'),
  }),
);

const powerSchema = kinds(
  z.strictObject({ kind: z.literal('lcus'), ...power, channel: z.int().min(1).max(16).default(1) }),
  z.strictObject({ kind: z.literal('numato'), ...power, channel: z.int().min(0).max(31).default(0) }),
  z.strictObject({
    kind: z.literal('scpi'),
    ...power,
    channel: z.int().min(1).max(16).optional(),
    on: command.default('OUTP ON'),
    off: command.default('OUTP OFF'),
    query: command.default('OUTP?'),
  }),
  z.strictObject({ kind: z.literal('dtr'), ...power }),
);

const benchSchema = z.strictObject({
  bench: z.literal(1, 'This must be "bench: 1", the only version that this Skybench reads.'),
  attenuator: attenuatorSchema.optional(),
  power: powerSchema.optional(),
  /** dBm at the module with no attenuation. */
  levelAtZero: z.number().min(-200).max(0).optional(),
});

export type BenchFile = z.output<typeof benchSchema>;
export type AttenuatorEntry = z.output<typeof attenuatorSchema>;
export type PowerEntry = z.output<typeof powerSchema>;

export const ATTENUATOR_NAMES: Record<AttenuatorEntry['kind'], string> = {
  'mini-circuits': 'Mini-Circuits attenuator',
  'mini-circuits-rs232': 'Mini-Circuits RS232 attenuator',
  scpi: 'SCPI attenuator',
};
export const POWER_NAMES: Record<PowerEntry['kind'], string> = {
  lcus: 'LCUS relay',
  numato: 'Numato relay',
  scpi: 'SCPI supply',
  dtr: 'DTR line',
};

export function parseBenchFile(text: string): BenchFile {
  return parseYamlFile(
    text,
    'bench file',
    'A bench file starts with "bench: 1", and then has an attenuator, a power switch or both.',
    benchSchema,
  );
}

/** What a bench offers, as a plan is checked against it and a report names it. */
export interface BenchOutline {
  attenuator: { name: string; max: number } | null;
  power: { name: string } | null;
  levelAtZero: number | null;
}

export const SIMULATED_OUTLINE = {
  attenuator: { name: 'simulated attenuator', max: 90 },
  power: { name: 'simulated supply' },
  levelAtZero: -125,
} satisfies BenchOutline;

/** The outline of a bench as the Lab keeps it: the text of its file, `sim`, or empty for none. */
export function outlineOfText(text: string): BenchOutline | null {
  return text === '' ? null : text === SIMULATED_BENCH ? SIMULATED_OUTLINE : outlineOf(parseBenchFile(text));
}

/** The keys that an instrument of one kind takes besides `kind`, each with its default if it has one. */
export function keysOfKind(role: 'attenuator' | 'power', kind: string): [key: string, initial: unknown][] {
  const models: readonly z.ZodObject[] = (role === 'power' ? powerSchema : attenuatorSchema).options;
  const shape = models.find((model) => z.safeParse(model.shape.kind as z.ZodType, kind).success)?.shape ?? {};
  return Object.entries(shape as Record<string, z.ZodType>)
    .filter(([key]) => key !== 'kind')
    .map(([key, schema]) => [key, schema.safeParse(undefined).data]);
}

export function outlineOf({ attenuator, power, levelAtZero }: BenchFile): BenchOutline {
  return {
    attenuator: attenuator
      ? { name: `${ATTENUATOR_NAMES[attenuator.kind]} at ${attenuator.port}`, max: attenuator.max }
      : null,
    power: power ? { name: `${POWER_NAMES[power.kind]} at ${power.port}` } : null,
    levelAtZero: levelAtZero ?? null,
  };
}
