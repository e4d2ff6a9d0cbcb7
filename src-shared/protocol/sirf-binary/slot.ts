const SIZES = { u8: 1, s8: 1, u16: 2, s16: 2, u32: 4, s32: 4, f32: 4 } as const;
export type NumberType = keyof typeof SIZES;

/** Where a big-endian number lies in a payload, whose first byte is its MID. Output and input share this. */
export interface Slot {
  at: number;
  type: NumberType;
  /** What one count is worth. */
  scale?: number;
  /** The highest and lowest bit of a number that takes only some. Bit 0 is the least significant. */
  bits?: readonly [high: number, low: number];
}

/** A payload within a larger buffer. */
export interface Payload {
  view: DataView;
  start: number;
  end: number;
  /** Which block of a repeating field is being read or written. */
  block: number;
}

export type Read<Value> = (payload: Payload, base: number) => Value;

export function payloadIn(bytes: Uint8Array): Payload {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return { view, start: 0, end: bytes.length, block: 0 };
}

export function endOf({ at, type }: Slot): number {
  return at + SIZES[type];
}

/** A scale as a factor and a divisor, since 12 / 5 is 2.4 and 12 × 0.2 is not. */
function ratioOf(scale = 1): [times: number, per: number] {
  return scale < 1 ? [1, Math.round(1 / scale)] : [scale, 1];
}

function wholeReader(type: NumberType, at: number, times: number, per: number): Read<number> {
  // One function for each type keeps every one of them small enough to be fast.
  switch (type) {
    case 'u8':
      if (times === per) return ({ view }, base) => view.getUint8(base + at);
      return ({ view }, base) => (view.getUint8(base + at) * times) / per;
    case 's8':
      return ({ view }, base) => (view.getInt8(base + at) * times) / per;
    case 'u16':
      if (times === per) return ({ view }, base) => view.getUint16(base + at);
      return ({ view }, base) => (view.getUint16(base + at) * times) / per;
    case 's16':
      return ({ view }, base) => (view.getInt16(base + at) * times) / per;
    case 'u32':
      return ({ view }, base) => (view.getUint32(base + at) * times) / per;
    case 's32':
      return ({ view }, base) => (view.getInt32(base + at) * times) / per;
    case 'f32':
      return ({ view }, base) => (view.getFloat32(base + at) * times) / per;
  }
}

export function slotReader({ at, type, scale, bits }: Slot): Read<number> {
  const [times, per] = ratioOf(scale);
  if (!bits) return wholeReader(type, at, times, per);
  const whole = wholeReader(type, at, 1, 1);
  const [up, down] = [31 - bits[0], 31 - bits[0] + bits[1]];
  return type.startsWith('s')
    ? (payload, base) => (((whole(payload, base) << up) >> down) * times) / per
    : (payload, base) => (((whole(payload, base) << up) >>> down) * times) / per;
}

/** Writes the nearest number that the slot holds, and leaves its neighbours' bits. Gives where it ends. */
export function writeSlot({ view }: Payload, base: number, slot: Slot, value: number): number {
  const [times, per] = ratioOf(slot.scale);
  const [at, size] = [base + slot.at, SIZES[slot.type]];
  if (slot.type === 'f32') {
    view.setFloat32(at, (value * per) / times);
    return at + size;
  }
  const [high, low] = slot.bits ?? [size * 8 - 1, 0];
  const span = 2 ** (high - low + 1);
  const least = slot.type.startsWith('s') ? -span / 2 : 0;
  const counts = Math.max(least, Math.min(least + span - 1, Math.round((value * per) / times)));
  const mask = (span - 1) << low;
  for (let byte = 0; byte < size; byte++) {
    const shift = (size - 1 - byte) * 8;
    view.setUint8(
      at + byte,
      (view.getUint8(at + byte) & ~(mask >>> shift)) | (((counts << low) & mask) >>> shift),
    );
  }
  return at + size;
}

function describeScale(scale: number): string {
  const [times, per] = ratioOf(scale);
  if (per === 1) return `× ${times}`;
  return per > 16 && Number.isInteger(Math.log2(per)) ? `× 2^-${Math.log2(per)}` : `÷ ${per}`;
}

/** As in "u16 bits 15–6" or "s32 ÷ 100". */
export function describeSlot({ type, scale = 1, bits }: Slot): string {
  const part = bits && (bits[0] === bits[1] ? `bit ${bits[0]}` : `bits ${bits[0]}–${bits[1]}`);
  return [type, part, scale !== 1 && describeScale(scale)].filter(Boolean).join(' ');
}
