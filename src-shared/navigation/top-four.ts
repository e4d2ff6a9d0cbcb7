import type { Sky } from './epoch';

/** The mean of the four strongest signals; null where there are fewer. */
export function topFour({ satellites }: Sky): number | null {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let at = 0; at < satellites.length; at++) {
    const { snr } = satellites[at]!;
    if (snr === null || snr <= d) continue;
    d = snr < c ? snr : c;
    if (snr > c) c = snr < b ? snr : b;
    if (snr > b) b = snr < a ? snr : a;
    if (snr > a) a = snr;
  }
  return d > 0 ? (a + b + c + d) / 4 : null;
}
