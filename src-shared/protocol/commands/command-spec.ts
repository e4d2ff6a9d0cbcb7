export type CommandValue = number | string | null;
export type CommandValues = Readonly<Record<string, CommandValue>>;

export type Choice = readonly [value: number | string, label: string];

/** The values that a field takes, and the one that a form starts with. */
export type Accepts = { initial: CommandValue } & (
  | { kind: 'number'; min: number; max: number; decimals: number; optional?: boolean }
  | { kind: 'choice'; choices: readonly Choice[] }
  | { kind: 'flags' }
  /** Free fields, commas included, or so many `bytes` in hexadecimal. It is a message's only field. */
  | { kind: 'text'; bytes?: number }
);

export type CommandField = Accepts & {
  name: string;
  label: string;
  unit?: string;
  /** NMEA: the fewest digits to write. */
  pad?: number;
};

export interface CommandSpec {
  title: string;
  summary: string;
  fields: readonly CommandField[];
  /** The part of the layout that no real frame and no published source confirms, and the values that touch it. */
  guess?: { what: string; applies?: (values: CommandValues) => boolean };
  /** A rule between fields. Gives what is wrong, or null. */
  check?: (values: CommandValues) => string | null;
}

type Extras = Partial<Pick<CommandField, 'unit' | 'initial' | 'pad'>>;

export function numberField(
  name: string,
  label: string,
  [min, max]: readonly [number, number],
  extras: Extras & { decimals?: number; optional?: boolean } = {},
): CommandField {
  return { kind: 'number', name, label, min, max, decimals: 0, initial: Math.max(min, 0), ...extras };
}

export function choiceField(
  name: string,
  label: string,
  choices: readonly Choice[],
  extras: Extras = {},
): CommandField {
  return { kind: 'choice', name, label, choices, initial: choices[0]![0], ...extras };
}

export function plainChoices(values: readonly number[]): Choice[] {
  return values.map((value) => [value, String(value)]);
}

export const OFF_ON: readonly Choice[] = [
  [0, 'Off'],
  [1, 'On'],
];
