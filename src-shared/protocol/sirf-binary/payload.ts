import { midnightOf, timeOfDayOf } from '../../gnss/gps-time';
import { bytesToText, maskToPrns } from '../bytes';

/** Big-endian reads at offsets from a payload's first byte, which is its MID. */
export class Payload {
  constructor(private readonly bytes: Uint8Array) {}

  get length(): number {
    return this.bytes.length;
  }

  u8(at: number): number {
    return this.bytes[at] ?? 0;
  }

  u16(at: number): number {
    return this.u8(at) * 256 + this.u8(at + 1);
  }

  s16(at: number): number {
    return (this.u16(at) << 16) >> 16;
  }

  u32(at: number): number {
    return this.u16(at) * 65536 + this.u16(at + 2);
  }

  s32(at: number): number {
    return this.u32(at) | 0;
  }

  /** SiRF sends a double's low word first. */
  double(at: number): number {
    const view = new DataView(new ArrayBuffer(8));
    view.setUint32(0, this.u32(at + 4));
    view.setUint32(4, this.u32(at));
    return view.getFloat64(0);
  }

  prnMask(at: number): number[] {
    return maskToPrns(this.u32(at));
  }

  text(start: number, end = this.length): string {
    return bytesToText(this.bytes, start, Math.min(end, this.length)).replaceAll('\0', ' ').trim();
  }

  /** A year, month and day as their midnight; null for the zeros of early firmware. */
  date(at: number): number | null {
    return midnightOf(this.u16(at), this.u8(at + 2), this.u8(at + 3));
  }

  /** The hour, minute and milliseconds that follow a date at `at`. */
  timeAfterDate(at: number): number | null {
    return this.date(at) === null ? null : timeOfDayOf(this.u8(at + 4), this.u8(at + 5), this.u16(at + 6));
  }

  /** Reads each whole block of `size` bytes from `start` to the end, dropping those that read as null. */
  blocks<Block>(start: number, size: number, read: (at: number) => Block | null): Block[] {
    const blocks: Block[] = [];
    for (let at = start; at + size <= this.length; at += size) {
      const block = read(at);
      if (block !== null) blocks.push(block);
    }
    return blocks;
  }
}
