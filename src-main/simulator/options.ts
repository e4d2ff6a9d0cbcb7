import * as z from 'zod';
import { InvalidInput } from '@shared/errors';
import { BAUD_RATES, FRAMINGS, PROTOCOLS } from '@shared/protocol/line';

/** What can be wrong with a simulated receiver. */
export const FAULTS = {
  deaf: 'It hears no command, as with a broken TX wire.',
  corrupt: 'One message in fifty has a wrong bit.',
  dropouts: 'Every two minutes, all signals go for 8 s.',
  rollover: 'Its dates are 1024 weeks early.',
  jumps: 'Every two minutes, the position jumps by 200 m for 3 s.',
  jamming: 'Every two minutes, all signals fall by 12 dB for 15 s.',
  restarts: 'It restarts by itself every 180 cycles.',
  frozen: 'Static navigation is on, and pins the position at any speed.',
  wall: 'Nothing is heard from the east, below 50° of elevation.',
  spur: 'A steady carrier at 1574.973 MHz costs every signal 3 dB, and shows in MID 92,1.',
  crystal: 'Its clock is 25 ppm off and swings by 2 ppm, and a start takes half as long again.',
} as const;
export type Fault = keyof typeof FAULTS;

function number(min: number, max: number, initial: number): z.ZodType<number> {
  return z.coerce.number().min(min).max(max).default(initial);
}

/** docs/simulator.md explains each of these. */
const optionsSchema = z.strictObject({
  name: z.string().max(60).default('Simulator'),
  seed: number(0, 2 ** 31, 1),
  platform: z.enum(['gsw2', 'drive', 'xtrac', 'loc', 'gsw3', 'direct']).default('gsw3'),
  protocol: z.enum(PROTOCOLS).default('nmea'),
  baud: z.coerce.number().pipe(z.literal(BAUD_RATES)).default(4800),
  framing: z.enum(FRAMINGS).default('8N1'),
  lat: number(-90, 90, 12.5),
  lon: number(-180, 180, -34.25),
  alt: number(-400, 18_000, 15),
  speed: number(0, 500, 0),
  antenna: number(-40, 6, 0),
  tracking: number(5, 45, 15),
  acquisition: number(5, 45, 26),
  coast: number(0, 60, 4),
  backup: z.stringbool().default(true),
  usb: z.stringbool().default(false),
  trickle: number(0, 10, 0),
  warp: number(1, 10_000, 1),
  faults: z
    .string()
    .transform((list) => list.split('+'))
    .pipe(z.array(z.enum(Object.keys(FAULTS) as Fault[])))
    .default([]),
});

export type SimulatorOptions = z.output<typeof optionsSchema>;

/** Reads `key=value,key=value`. */
export function parseSimulatorOptions(text: string): SimulatorOptions {
  const pairs = text
    .split(',')
    .filter(Boolean)
    .map((pair) => pair.split(/=(.*)/s, 2));
  const [blank] = pairs.find(([, value]) => !value?.trim()) ?? [];
  if (blank !== undefined) throw new InvalidInput(`Simulator option "${blank}" needs a value, as in seed=2.`);
  const result = optionsSchema.safeParse(Object.fromEntries(pairs));
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw new InvalidInput(`Simulator option${path.length > 0 ? ` "${String(path[0])}"` : 's'}: ${message}.`);
}

export function isSimulatorAddress(port: string): boolean {
  return /^sim(:|$)/.test(port);
}

export function parseSimulatorAddress(port: string): SimulatorOptions {
  return parseSimulatorOptions(port.slice('sim:'.length));
}
