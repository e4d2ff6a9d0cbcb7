import { labelText, type FieldLabel } from '../message-spec';
import { labelOf, type Field, type Label, type Layout, type ValuesOf } from './field';
import { layoutReader } from './layout-reader';
import type { Payload, Read } from './slot';

/** Values to encode. What is left out is zero on the wire. */
export type Given<Value> = Value extends readonly (infer Item)[]
  ? readonly Given<Item>[]
  : Value extends object
    ? { [Key in keyof Value]?: Given<Value[Key]> }
    : Value;

/** Gives the offset at which the last of the fields ends. */
export function writeLayout(payload: Payload, base: number, fields: Layout, values: object): number {
  const given = new Map<string, unknown>(Object.entries(values));
  const ends = Object.entries(fields).map(([key, field]) =>
    given.get(key) === undefined ? 0 : field.write(payload, base, given.get(key)),
  );
  return Math.max(0, ...ends);
}

/** Fields that make one value together. Their offsets count from its start. */
export function group<Fields extends Layout>(members: Fields, label: Label = ''): Field<ValuesOf<Fields>> {
  return {
    label: labelOf(label),
    at: 0,
    format: 'group',
    members,
    read: layoutReader(members),
    write: (payload, base, values) => writeLayout(payload, base, members, values),
  };
}

export interface Repeats {
  at: number;
  /** The bytes of one block. */
  size: number;
  /** How many blocks there are, or the field that says so. By default they go on to the end. */
  count?: number | Field<number>;
  /** A block is left out where this gives zero, as for an empty channel. */
  isFilled?: Read<unknown>;
}

/** A field that comes once in each of a run of blocks. */
export function repeated<Item>(
  label: Label,
  { at, size, count, isFilled }: Repeats,
  item: Field<Item>,
): Field<Item[]> {
  const { read } = item;
  const counter = typeof count === 'object' ? count : null;
  const most = typeof count === 'number' ? count : Infinity;
  const extent = counter
    ? `counted by the ${counter.format} at ${counter.at}`
    : count
      ? `${most} times`
      : 'to the end';
  return {
    label: labelOf(label),
    at,
    format: `${item.members ? `blocks of ${size} bytes` : item.format}, ${extent}`,
    members: item.members,
    read(payload, base) {
      const items: Item[] = [];
      const whole = Math.floor((payload.end - base - at) / size);
      const blocks = Math.min(whole, counter ? counter.read(payload, base) : most);
      for (let block = 0, start = base + at; block < blocks; block++, start += size) {
        payload.block = block;
        if (!isFilled || isFilled(payload, start)) items.push(read(payload, start));
      }
      return items;
    },
    write(payload, base, items) {
      if (items.length > most)
        throw new Error(`${labelOf(label)[0]}: there is room for ${most}, not ${items.length}.`);
      counter?.write(payload, base, items.length);
      items.forEach((value, block) => {
        payload.block = block;
        item.write(payload, base + at + block * size, value);
      });
      return base + at + items.length * size;
    },
  };
}

/** A member of a block that lies in a list of its own. Its offset counts from the MID, in steps of `size`. */
export function inParallelList<Value>(size: number, field: Field<Value>): Field<Value> {
  const { read } = field;
  return {
    ...field,
    at: null,
    format: `${field.format}, in a list of its own at ${field.at}`,
    read: (payload) => read(payload, payload.start + payload.block * size),
    write: (payload, _base, value) => field.write(payload, payload.start + payload.block * size, value),
  };
}

interface Declaration<Fields extends Layout> {
  title: string;
  /** The fewest payload bytes of a whole message. */
  minimum: number;
  /** The bytes that receivers send, where that is more. */
  length?: number;
  /** The receivers whose real frames confirm the layout. Null where it rests on published sources alone. */
  confirmedOn: string | null;
  note?: string;
  fields: Fields;
  /** What a receiver always sends, and the decoder has no use for. */
  constants?: readonly (readonly [Field<number>, number])[];
}

export interface BinaryMessage<Fields extends Layout = Layout> extends Declaration<Fields> {
  labels: Record<string, FieldLabel>;
  read: (payload: Payload) => ValuesOf<Fields>;
}

/** A field with members is shown as a table, so its label names the columns. */
function fullLabel({ label, members }: Field<unknown>): FieldLabel {
  if (!members) return label;
  return [
    `${label[0]}: ${Object.values(members)
      .map((member) => labelText(member.label))
      .join(', ')}`,
  ];
}

export function message<Fields extends Layout>(declaration: Declaration<Fields>): BinaryMessage<Fields> {
  const read = layoutReader(declaration.fields);
  return {
    ...declaration,
    labels: Object.fromEntries(
      Object.entries(declaration.fields).map(([key, field]) => [key, fullLabel(field)]),
    ),
    read: (payload) => read(payload, payload.start),
  };
}
