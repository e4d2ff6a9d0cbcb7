import { joined } from './decode';

/** A value at its offset in a payload: big-endian, of one, two or four bytes. */
export type Cell = readonly [offset: number, size: 1 | 2 | 4, value: number];

/** A SiRF binary frame, built apart from the code under test. */
export function frameOf(payload: Uint8Array): Uint8Array {
  const word = (value: number): Uint8Array => Uint8Array.of(value >> 8, value & 0xff);
  const sum = payload.reduce((total, byte) => total + byte, 0);
  return joined('\xa0\xa2', word(payload.length), payload, word(sum & 0x7fff), '\xb0\xb3');
}

/** A message that is zero but for its MID and these cells. */
export function binaryMessage(mid: number, length: number, ...cells: Cell[]): Uint8Array {
  const payload = Buffer.alloc(length);
  payload[0] = mid;
  for (const [offset, size, value] of cells) {
    if (value < 0) payload.writeIntBE(value, offset, size);
    else payload.writeUIntBE(value, offset, size);
  }
  return frameOf(payload);
}

/** Consecutive cells of one size. */
export function cellsFrom(offset: number, size: 1 | 2 | 4, ...values: number[]): Cell[] {
  return values.map((value, at) => [offset + at * size, size, value]);
}

/** A fix each second in MID 2, a few metres about 0°, 0°, each followed by what `make` gives. */
export function binaryLog(seconds: number, make: (second: number) => Uint8Array): Uint8Array {
  const fix = (second: number): Uint8Array =>
    binaryMessage(
      2,
      41,
      [1, 4, 6_378_137],
      [5, 4, second % 3],
      [19, 1, 4],
      [22, 2, 300],
      [24, 4, 100_000 + second * 100],
    );
  return joined(...Array.from({ length: seconds }, (_, second) => joined(fix(second), make(second))));
}

export const clockStatus = (drift: number, satellites = 8): Uint8Array =>
  binaryMessage(7, 20, [7, 1, satellites], [8, 4, drift]);
export const cwPeak = (frequency: number): Uint8Array =>
  binaryMessage(92, 50, [1, 1, 1], [2, 4, frequency], [34, 2, 5900]);
