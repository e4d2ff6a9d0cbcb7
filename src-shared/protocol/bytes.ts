/** One character per byte, so that no byte is lost or merged as it would be through UTF-8. */
export function bytesToText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]!);
  return text;
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, '0');
}

export function bytesToHex(bytes: Uint8Array, separator = ''): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(separator);
}

export function hexToBytes(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** The value of each byte as a hexadecimal digit, or -1. */
export const HEX_DIGIT = Int8Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? -1 : value;
});

/** The top bit of each of the four bytes in a word. */
export const HIGH_BITS = 0x80808080 | 0;

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Shows control and non-ASCII characters as `\xHH`, so that they cannot act on a terminal or a page. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/g, (character) => `\\x${hex(character.charCodeAt(0), 2)}`);
}

/** Bit 0 of a mask stands for PRN 1. */
export function maskToPrns(mask: number): number[] {
  const prns: number[] = [];
  for (let bit = 0; bit < 32; bit++) if ((mask >>> bit) & 1) prns.push(bit + 1);
  return prns;
}

export function prnsToMask(prns: readonly number[]): number {
  return prns.reduce((mask, prn) => mask | (1 << (prn - 1)), 0) >>> 0;
}
