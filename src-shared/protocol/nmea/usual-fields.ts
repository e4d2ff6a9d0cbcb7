// Short ways through the commonest fields, at the widths that SiRF gives them. They read four bytes at a time,
// from `at` and no further than `end`, and leave any other form, and every fault, to the field cursor.
import { timeOfDayOf } from '../../gnss/gps-time';
import type { Satellite } from '../../gnss/satellite';
import { digitPattern, digitsOf, pairOf } from './digit-pattern';
import { systemOf } from './talkers';

const COMMA = 0x2c;
const ZERO = 0x30;
const DIGITS = digitPattern('0000');
const PAIR_COMMA_DIGIT = digitPattern('00,0');
const DIGIT_COMMA_PAIR = digitPattern('0,00');
const PAIR_POINT_DIGIT = digitPattern('00.0');
const TWO_SINGLE_DIGITS = digitPattern('0,0,');
const PAIR_BETWEEN_COMMAS = digitPattern(',00,');
const THREE_DIGITS_COMMA = digitPattern('000,');

export const USUAL_TIME = 'hhmmss.sss,';
export const USUAL_LATITUDE = 'ddmm.mmmm,';
export const USUAL_LONGITUDE = 'dddmm.mmmm,';
export const USUAL_PART = 'n,i,vv,';
export const USUAL_SATELLITE = 'pp,ee,aaa,ss,';

/** Milliseconds since midnight. */
export function usualTime(words: DataView, at: number, end: number): number | null {
  if (at + USUAL_TIME.length > end) return null;
  const first = digitsOf(words.getInt32(at, true), DIGITS);
  const second = digitsOf(words.getInt32(at + 4, true), PAIR_POINT_DIGIT);
  const third = digitsOf(words.getInt32(at + 7, true), THREE_DIGITS_COMMA);
  if ((first | second | third) < 0) return null;
  const secondMs = pairOf(second) * 1000 + pairOf(third) * 10 + (third >> 16);
  return timeOfDayOf(pairOf(first), pairOf(first >> 16), secondMs);
}

/** A latitude or longitude of this length with its comma, as its digits without the point. */
export function usualCoordinate(words: DataView, at: number, end: number, length: number): number | null {
  const next = at + length;
  if (next > end) return null;
  const hundreds = length === USUAL_LONGITUDE.length ? words.getUint8(at) - ZERO : 0;
  const first = digitsOf(words.getInt32(next - 10, true), DIGITS);
  const second = digitsOf(words.getInt32(next - 8, true), PAIR_POINT_DIGIT);
  const third = digitsOf(words.getInt32(next - 4, true), THREE_DIGITS_COMMA);
  if ((hundreds | first | second | third) < 0 || hundreds > 9) return null;
  const whole = hundreds * 10_000 + pairOf(first) * 100 + pairOf(second);
  return whole * 10_000 + (second >> 24) * 1000 + pairOf(third) * 10 + (third >> 16);
}

/** The first fields of GSV. */
export interface PartNumbers {
  parts: number | null;
  part: number | null;
  inView: number | null;
}

export function usualPart(words: DataView, at: number, end: number): PartNumbers | null {
  if (at + USUAL_PART.length > end) return null;
  const first = digitsOf(words.getInt32(at, true), TWO_SINGLE_DIGITS);
  const second = digitsOf(words.getInt32(at + 3, true), PAIR_BETWEEN_COMMAS);
  return (first | second) < 0
    ? null
    : { parts: first & 0xff, part: first >> 16, inView: pairOf(second >> 8) };
}

/** GSV's satellites, for as long as they have the usual form and are in range. */
export function usualSatellites(words: DataView, start: number, end: number, talker: string): Satellite[] {
  // A list that grows by itself takes room for seventeen.
  const satellites = new Array<Satellite>(start > end ? 0 : ((end + 1 - start) / USUAL_SATELLITE.length) | 0);
  const isGps = talker === 'GP';
  let count = 0;
  for (let at = start; count < satellites.length; at += USUAL_SATELLITE.length) {
    const first = digitsOf(words.getInt32(at, true), PAIR_COMMA_DIGIT);
    const second = digitsOf(words.getInt32(at + 4, true), DIGIT_COMMA_PAIR);
    const third = digitsOf(words.getInt32(at + 8, true), DIGIT_COMMA_PAIR);
    if ((first | second | third) < 0 || (at + 12 < end && words.getUint8(at + 12) !== COMMA)) break;
    const prn = pairOf(first);
    const elevation = (first >> 24) * 10 + (second & 0xff);
    const azimuth = pairOf(second >> 16) * 10 + (third & 0xff);
    if (prn < 1 || elevation > 90 || azimuth > 360) break;
    // `systemOf` gives the same for GPS, but calling it for each satellite adds 2 % to the work of `stats`.
    const system = isGps && prn <= 32 ? 'gps' : systemOf(talker, prn);
    satellites[count++] = { system, prn, elevation, azimuth, snr: pairOf(third >> 16) || null };
  }
  if (count < satellites.length) satellites.length = count;
  return satellites;
}
