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

export function hasGoodParity(word: number): boolean {
  const data = dataOfWord(word);
  return PARITY_MASKS.every(
    (mask, at) => (isOdd(data & mask) ^ ((word >>> CARRIED_BITS[at]!) & 1)) === ((word >>> (5 - at)) & 1),
  );
}
