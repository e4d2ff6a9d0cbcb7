import { midnightOf, timeOfDayOf } from '../../gnss/gps-time';
import { bytesToHex, bytesToText, hexToBytes, maskToPrns, prnsToMask, textToBytes } from '../bytes';
import type { FieldLabel } from '../message-spec';
import {
  describeSlot,
  slotReader,
  writeSlot,
  type NumberType,
  type Payload,
  type Read,
  type Slot,
} from './slot';

/** One field of a binary message. Its decoder, encoder, type, label and reference all come from here. */
export interface Field<Value> {
  label: FieldLabel;
  /** The offset from the MID, or from the start of its block. Null for a field with no bytes of its own. */
  at: number | null;
  /** Its type and scale, for the reference. */
  format: string;
  /** The fields of each block, where it has blocks. */
  members?: Layout;
  read: Read<Value>;
  /** Gives the offset at which what it wrote ends. */
  write(payload: Payload, base: number, value: Value): number;
}

/** Fields by their keys, in the order in which they are shown. */
export type Layout = Record<string, Field<unknown>>;
export type ValuesOf<Fields extends Layout> = { [Key in keyof Fields]: ReturnType<Fields[Key]['read']> };

/** A name, or a name and a unit. */
export type Label = string | FieldLabel;
export const labelOf = (label: Label): FieldLabel => (typeof label === 'string' ? [label] : label);

function numberOf(type: NumberType) {
  return (at: number, label: Label, extras: Pick<Slot, 'scale' | 'bits'> = {}): Field<number> => {
    const slot = { at, type, ...extras };
    return {
      label: labelOf(label),
      at,
      format: describeSlot(slot),
      read: slotReader(slot),
      write: (payload, base, value) => writeSlot(payload, base, slot, value),
    };
  };
}

export const u8 = numberOf('u8');
export const s8 = numberOf('s8');
export const u16 = numberOf('u16');
export const s16 = numberOf('s16');
export const u32 = numberOf('u32');
export const s32 = numberOf('s32');
export const f32 = numberOf('f32');

/** A field whose value is another's, converted both ways. */
export function converted<Raw, Value>(
  field: Field<Raw>,
  decode: (raw: Raw) => Value,
  encode: (value: Value) => Raw,
  format = field.format,
): Field<Value> {
  const { read } = field;
  return {
    ...field,
    format,
    read: (payload, base) => decode(read(payload, base)),
    write: (payload, base, value) => field.write(payload, base, encode(value)),
  };
}

/** A value that follows from other fields' bytes, and so is never written. */
export function derived<Value>(label: Label, read: Read<Value>): Field<Value> {
  return { label: labelOf(label), at: null, format: 'derived', read, write: () => 0 };
}

/** A byte, or one bit of it, that says yes or no. */
export function flag(at: number, label: Label, bit?: number): Field<boolean> {
  return converted(u8(at, label, bit === undefined ? {} : { bits: [bit, bit] }), Boolean, Number);
}

export function zeroAsNull(field: Field<number>): Field<number | null> {
  return converted(
    field,
    (value) => value || null,
    (value) => value ?? 0,
  );
}

/** A code, as its place in `names`. One that has no name stays a number, so that it can be written back. */
export function named<const Name extends string>(
  field: Field<number>,
  names: readonly Name[],
): Field<Name | number> {
  return converted<number, Name | number>(
    field,
    (code) => names[code] ?? code,
    (value) => (typeof value === 'number' ? value : names.indexOf(value)),
    `${field.format}: ${names.map((name, code) => `${code} ${name}`).join(', ')}`,
  );
}

/** Bit 0 stands for the satellite numbered `first`. */
export function prnMask(at: number, label: Label, first = 1): Field<number[]> {
  return converted(
    u32(at, label),
    (mask) => (first === 1 ? maskToPrns(mask) : maskToPrns(mask).map((bit) => bit + first - 1)),
    (prns) => prnsToMask(prns.map((prn) => prn - first + 1)),
    'u32 mask',
  );
}

const DOUBLE = new DataView(new ArrayBuffer(8));

export function doubleAt({ view }: Payload, at: number, highWordFirst: boolean): number {
  if (highWordFirst) return view.getFloat64(at);
  DOUBLE.setInt32(0, view.getInt32(at + 4));
  DOUBLE.setInt32(4, view.getInt32(at));
  return DOUBLE.getFloat64(0);
}

/** SiRF sends a double's low word first. Some older firmware does not, which `isHighWordFirst` can tell. */
export function f64(
  at: number,
  label: Label,
  { per = 1, isHighWordFirst }: { per?: number; isHighWordFirst?: Read<boolean> } = {},
): Field<number> {
  return {
    label: labelOf(label),
    at,
    format: per === 1 ? 'f64' : `f64 ÷ ${per}`,
    read: (payload, base) => doubleAt(payload, base + at, isHighWordFirst?.(payload, base) ?? false) / per,
    write({ view }, base, value) {
      DOUBLE.setFloat64(0, value * per);
      view.setInt32(base + at, DOUBLE.getInt32(4));
      view.setInt32(base + at + 4, DOUBLE.getInt32(0));
      return base + at + 8;
    },
  };
}

export function bytesOf({ view, end }: Payload, from: number, to = end): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + from, Math.max(0, Math.min(to, end) - from));
}

export function writeBytes(payload: Payload, at: number, bytes: Uint8Array): number {
  bytesOf(payload, at).set(bytes);
  return at + bytes.length;
}

/** Bytes as hexadecimal digits: so many, or all to the end. */
export function hexBytes(at: number, label: Label, size = Infinity): Field<string> {
  return {
    label: labelOf(label),
    at,
    format: size === Infinity ? 'bytes to the end' : `${size} bytes`,
    read: (payload, base) => bytesToHex(bytesOf(payload, base + at, base + at + size)),
    write: (payload, base, value) => writeBytes(payload, base + at, hexToBytes(value)),
  };
}

export function textBetween(payload: Payload, from: number, to?: number): string {
  return bytesToText(bytesOf(payload, from, to))
    .replaceAll('\0', ' ')
    .trim();
}

export function text(at: number, label: Label, terminator = ''): Field<string> {
  return {
    label: labelOf(label),
    at,
    format: 'text to the end',
    read: (payload, base) => textBetween(payload, base + at),
    write: (payload, base, value) => writeBytes(payload, base + at, textToBytes(value + terminator)),
  };
}

/** A year, month and day as their midnight; null for the zeros of early firmware. */
export function date(label: Label, at: { year: number; month: number; day: number }): Field<number | null> {
  return {
    label: labelOf(label),
    at: Math.min(at.year, at.day),
    format: at.year < at.day ? 'u16 year, u8 month, u8 day' : 'u8 day, u8 month, u16 year',
    read: ({ view }, base) =>
      midnightOf(
        view.getUint16(base + at.year),
        view.getUint8(base + at.month),
        view.getUint8(base + at.day),
      ),
    write({ view }, base, value) {
      if (value === null) return 0;
      const midnight = new Date(value);
      view.setUint16(base + at.year, midnight.getUTCFullYear());
      view.setUint8(base + at.month, midnight.getUTCMonth() + 1);
      view.setUint8(base + at.day, midnight.getUTCDate());
      return base + Math.max(at.year + 2, at.day + 1);
    },
  };
}

/** An hour, a minute and the seconds, as milliseconds since midnight. */
export function timeOfDay(at: number, label: Label, seconds: 'u8 s' | 'u16 ms'): Field<number | null> {
  const slot: Slot =
    seconds === 'u8 s' ? { at: at + 2, type: 'u8', scale: 1000 } : { at: at + 2, type: 'u16' };
  const milliseconds = slotReader(slot);
  return {
    label: labelOf(label),
    at,
    format: `u8 hour, u8 minute, ${seconds}`,
    read: (payload, base) =>
      timeOfDayOf(
        payload.view.getUint8(base + at),
        payload.view.getUint8(base + at + 1),
        milliseconds(payload, base),
      ),
    write(payload, base, value) {
      // A leap second belongs to the day's last minute.
      const minutes = Math.min(24 * 60 - 1, Math.floor((value ?? 0) / 60_000));
      payload.view.setUint8(base + at, Math.floor(minutes / 60));
      payload.view.setUint8(base + at + 1, minutes % 60);
      return writeSlot(payload, base, slot, (value ?? 0) - minutes * 60_000);
    },
  };
}

/** The mean of so many one-byte samples. Null where all are zero. */
export function meanOfBytes(at: number, label: Label, count: number): Field<number | null> {
  return {
    label: labelOf(label),
    at,
    format: `mean of ${count} u8`,
    read({ view }, base) {
      let sum = 0;
      for (let sample = 0; sample < count; sample++) sum += view.getUint8(base + at + sample);
      return sum / count || null;
    },
    write(payload, base, value) {
      const sum = Math.round((value ?? 0) * count);
      const samples = Uint8Array.from({ length: count }, (_, sample) => (sum + sample) / count);
      return writeBytes(payload, base + at, samples);
    },
  };
}

/** A field that is null unless the rest of the message says that it is there. */
export function when<Value>(isPresent: Read<boolean>, field: Field<Value>): Field<Value | null> {
  const { read } = field;
  return {
    ...field,
    read: (payload, base) => (isPresent(payload, base) ? read(payload, base) : null),
    write: (payload, base, value) => (value === null ? 0 : field.write(payload, base, value)),
  };
}
