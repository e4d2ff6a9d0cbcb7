import { hex } from '../bytes';

/** Which of a word's 24 data bits go into each of its six parity bits (IS-GPS-200, table 20-XIV). */
const PARITY_MASKS = [0xec7cd2, 0x763e69, 0xbb1f34, 0x5d8f9a, 0xaec7cd, 0x2dea27];
/** The bit of a received word that joins each: 31 and 30 are the last two bits of the word before. */
const CARRIED_BITS = [31, 30, 31, 30, 30, 31];

/** The 24 data bits of a word of MID 8. They are sent inverted after a word that ends in a one. */
export function dataOfWord(word: number): number {
  return ((word & (1 << 30) ? ~word : word) >>> 6) & 0xffffff;
}

function isOdd(bits: number): number {
  let odd = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) odd ^= 1;
  return odd;
}

function parityOf(data: number, word: number): number {
  return PARITY_MASKS.reduce(
    (parity, mask, at) => (parity << 1) | (isOdd(data & mask) ^ ((word >>> CARRIED_BITS[at]!) & 1)),
    0,
  );
}

export function hasGoodParity(word: number): boolean {
  return parityOf(dataOfWord(word), word) === (word & 0x3f);
}

/** Words of 24 data bits as MID 8 carries them. */
export function withParity(words: readonly number[]): number[] {
  let last = 0;
  return words.map((data) => {
    const carried = last << 30;
    const sent = last & 1 ? ~data & 0xffffff : data;
    return (last = (carried | (sent << 6) | parityOf(data, carried)) >>> 0);
  });
}

/** Subframes 1 to 3 hold the ephemeris. MID 15 has them one after another, in words of three bytes. */
export function wordsToHex(words: readonly number[]): string {
  return words.map((word) => hex(word, 6)).join('');
}
