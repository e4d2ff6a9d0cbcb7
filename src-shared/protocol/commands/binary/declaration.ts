import type { Field, Label, Layout } from '../../sirf-binary/field';
import type { Slot } from '../../sirf-binary/slot';
import type { Accepts, Choice, CommandField, CommandSpec, CommandValue } from '../command-spec';

/** A binary field as output messages declare it, with the values that may be sent in it. */
export type InputField<Value extends CommandValue = number> = Field<Value> & { accepts: Accepts };
type InputLayout = Record<string, Field<unknown> & { accepts: Accepts }>;

export function within(
  field: Field<number>,
  [min, max]: readonly [number, number],
  extras: { initial?: number; decimals?: number } = {},
): InputField {
  const accepts: Accepts = { kind: 'number', min, max, decimals: 0, initial: Math.max(min, 0), ...extras };
  return { ...field, accepts };
}

export function oneOf(
  field: Field<number>,
  choices: readonly Choice[],
  initial = choices[0]![0],
): InputField {
  return { ...field, accepts: { kind: 'choice', choices, initial } };
}

/** Choices whose codes are their places in a list of names. */
export function codesOf(names: readonly string[]): Choice[] {
  return names.map((name, code) => [code, name]);
}

export function flagsIn(field: Field<number>, initial: number): InputField {
  return { ...field, accepts: { kind: 'flags', initial } };
}

export function dataIn(field: Field<string>, bytes: number): InputField<string> {
  return { ...field, accepts: { kind: 'text', bytes, initial: '' } };
}

/** Gives a field that NMEA has too its place in a payload. */
export function asInNmea(
  shared: CommandField,
  type: (at: number, label: Label, extras?: Pick<Slot, 'scale'>) => Field<number>,
  at: number,
  scale?: number,
): InputField {
  return { ...type(at, [shared.label, shared.unit], { scale }), accepts: shared };
}

interface Declaration<Fields extends InputLayout> extends Omit<CommandSpec, 'fields'> {
  /** The payload's bytes, from the MID on. What no field takes is zero. */
  length: number;
  /** What real modules were seen to make of it. Null where it rests on published sources alone. */
  confirmedBy: string | null;
  layout: Fields;
}

export type BinaryCommand<Fields extends Layout = Layout> = CommandSpec &
  Omit<Declaration<InputLayout>, 'layout'> & { layout: Fields };

export function command<Fields extends InputLayout>(declaration: Declaration<Fields>): BinaryCommand<Fields> {
  const fields = Object.entries(declaration.layout).map(([name, { accepts, label }]): CommandField => ({
    ...accepts,
    name,
    label: label[0],
    unit: label[1],
  }));
  return { ...declaration, fields };
}
