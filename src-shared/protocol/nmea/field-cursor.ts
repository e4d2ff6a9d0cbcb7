import { FOOT } from '../../gnss/geodesy';
import { midnightOf, timeOfDayOf } from '../../gnss/gps-time';
import type { Satellite } from '../../gnss/satellite';
import { bytesToText, HEX_DIGIT, maskToPrns } from '../bytes';
import type { Frame } from '../framer';
import {
  USUAL_LATITUDE,
  USUAL_LONGITUDE,
  USUAL_PART,
  USUAL_SATELLITE,
  USUAL_TIME,
  usualCoordinate,
  usualPart,
  usualSatellites,
  usualTime,
  type PartNumbers,
} from './usual-fields';

const COMMA = 0x2c;
const POINT = 0x2e;
const MINUS = 0x2d;
const PLUS = 0x2b;
const SPACE = 0x20;
const ZERO = 0x30;
const CAPITAL_A = 0x41;
const LARGEST_PLAIN = 999_999;
const POWERS_OF_TEN = Float64Array.from({ length: 20 }, (_, exponent) => Number(`1e${exponent}`));

/** The letters that a field may hold, each also at its character code. */
export interface Letters {
  all: string;
  byCode: readonly (string | null)[];
}

export function letters(all: string): Letters {
  const byCode = new Array<string | null>(256).fill(null);
  for (const letter of all) byCode[letter.charCodeAt(0)] = letter;
  return { all, byCode };
}

const [NORTH_SOUTH, EAST_WEST, HEIGHT_UNITS] = [letters('NS'), letters('EW'), letters('MmFf')];

/**
 * Reads a sentence's fields in order, straight from its bytes. An empty or absent field is null.
 * A field that cannot be read is null too, and leaves a `problem` that condemns the whole sentence.
 */
export class FieldCursor {
  /** The two letters before the sentence's name, as in `GP`; empty for a proprietary sentence. */
  talker = '';
  /** Whether a checksum vouches for the sentence. */
  checked = false;
  problem: string | null = null;
  /** How many of the fields asked for so far were there, empty or not. */
  fieldsRead = 0;
  /** Set by a coordinate that is no place on Earth, which is a placeholder in a void sentence. */
  offEarth = false;
  /** The decimals of a minute in the finer coordinate of the position read last. */
  minuteDecimals = 0;

  private bytes: Uint8Array = new Uint8Array(0);
  private words: DataView = new DataView(this.bytes.buffer);
  private at = 1;
  private end = 0;
  /** The digits after the point in the decimal read last. */
  private decimals = 0;
  private lastDate = -1;
  private lastMidnight: number | null = null;

  /** `start` is the first byte of the first field, or lies past the body's end where there is no field. */
  reset(frame: Frame, start: number, talker: string, checked: boolean): void {
    if (frame.bytes !== this.bytes) {
      this.bytes = frame.bytes;
      this.words = frame.words;
    }
    this.at = start;
    this.end = frame.bodyEnd;
    this.talker = talker;
    this.checked = checked;
    this.problem = null;
    this.fieldsRead = 0;
    this.offEarth = false;
  }

  get hasMore(): boolean {
    return this.at <= this.end;
  }

  get fieldsLeft(): number {
    let count = this.hasMore ? 1 : 0;
    for (let at = this.at; at < this.end; at++) if (this.bytes[at] === COMMA) count++;
    return count;
  }

  /** Whether the next field begins with a letter. */
  get atLetter(): boolean {
    return this.at < this.end && this.bytes[this.at]! >= CAPITAL_A;
  }

  /** The length of what is left of the sentence. */
  get bytesLeft(): number {
    return Math.max(0, this.end - this.at);
  }

  /** Older versions of a sentence end early. Only a checksum tells that from one that was cut short. */
  allowEndAfter(fields: number, whole: number): void {
    if (this.fieldsRead < whole && this.checked && this.fieldsRead >= fields) this.fieldsRead = whole;
  }

  fail(problem: string): null {
    this.problem ??= problem;
    return null;
  }

  /** The short way through a field of a few digits or none. Undefined for any other, which it leaves unread. */
  private digits(maximum: number): number | null | undefined {
    const { bytes, end, at: start } = this;
    if (start > end) return null;
    let value = 0;
    let at = start;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit === COMMA - ZERO) break;
      value = value * 10 + digit;
      if (digit < 0 || digit > 9 || value > maximum) return undefined;
    }
    this.at = at + 1;
    this.fieldsRead++;
    return at === start ? null : value;
  }

  /** A plain decimal of up to nine digits takes a short way, which stays in whole-number arithmetic. */
  number(): number | null {
    const { bytes, end, at: start } = this;
    if (start > end) return null;
    let value = 0;
    let point = -1;
    let at = start;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) value = (Math.imul(value, 10) + digit) | 0;
      else if (digit === POINT - ZERO && point < 0) point = at;
      else if (digit === COMMA - ZERO) break;
      else return this.anyNumber();
    }
    if (at - start > (point < 0 ? 9 : 10) || point === start) return this.anyNumber();
    this.at = at + 1;
    this.fieldsRead++;
    this.decimals = point < 0 ? 0 : at - point - 1;
    return at === start ? null : value / POWERS_OF_TEN[this.decimals]!;
  }

  private anyNumber(): number | null {
    const { bytes, end } = this;
    let at = this.at;
    this.fieldsRead++;
    let value = 0;
    let digits = 0;
    let point = -1;
    let sign = 0;
    let broken = false;
    for (; at < end; at++) {
      const byte = bytes[at]!;
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        digits++;
      } else if (byte === COMMA) break;
      else if (byte === POINT && point < 0) point = digits;
      else if ((byte === MINUS || byte === PLUS) && digits === 0 && sign === 0 && point < 0) sign = byte;
      else if (byte !== SPACE || digits > 0) broken = true;
    }
    this.at = at + 1;
    if (digits === 0 && !broken && sign === 0 && point < 0) return null;
    if (broken || digits === 0 || digits >= POWERS_OF_TEN.length) return this.unreadable('a number');
    this.decimals = point < 0 ? 0 : digits - point;
    if (point >= 0) value /= POWERS_OF_TEN[digits - point]!;
    return sign === MINUS ? 0 - value : value;
  }

  /** A number that cannot be negative, up to a maximum. */
  amount(maximum = Infinity): number | null {
    const value = this.number();
    return value !== null && (value < 0 || value > maximum) ? this.unreadable('in range') : value;
  }

  integer(maximum?: number): number | null {
    const whole = this.digits(maximum ?? LARGEST_PLAIN);
    return whole === undefined ? this.anyInteger(maximum) : whole;
  }

  private anyInteger(maximum?: number): number | null {
    const value = this.amount(maximum);
    return value === null || Number.isInteger(value) ? value : this.unreadable('a whole number');
  }

  /** An amount that is mostly written with no decimals. */
  roundAmount(maximum: number): number | null {
    const whole = this.digits(maximum);
    return whole === undefined ? this.amount(maximum) : whole;
  }

  /** Reads this many whole numbers, and gives those that are neither empty nor zero. */
  integers(count: number, maximum: number): number[] {
    const values: number[] = [];
    for (let field = 0; field < count; field++) {
      const value = this.integer(maximum);
      if (value) values.push(value);
    }
    return values;
  }

  partNumbers(): PartNumbers {
    const usual = usualPart(this.words, this.at, this.end);
    if (usual === null) return { parts: this.integer(32), part: this.integer(32), inView: this.integer(255) };
    this.pass(3, USUAL_PART.length);
    return usual;
  }

  /** Reads GSV's satellites up to the first that needs to be read field by field. */
  usualSatellites(): Satellite[] {
    const satellites = usualSatellites(this.words, this.at, this.end, this.talker);
    this.pass(satellites.length * 4, satellites.length * USUAL_SATELLITE.length);
    return satellites;
  }

  /** One of the allowed letters. */
  letter(allowed: Letters): string | null {
    const { bytes, end, at } = this;
    if (at > end) return null;
    const letter = at < end ? allowed.byCode[bytes[at]!]! : null;
    if (letter === null || (at + 1 < end && bytes[at + 1] !== COMMA))
      return this.skip() === 0 ? null : this.unreadable(`one of ${allowed.all}`);
    this.at = at + 2;
    this.fieldsRead++;
    return letter;
  }

  /** Passes over a field and gives its length. */
  skip(): number {
    const { bytes, end, at: start } = this;
    if (start > end) return 0;
    let at = start;
    while (at < end && bytes[at] !== COMMA) at++;
    this.at = at + 1;
    this.fieldsRead++;
    return at - start;
  }

  /** A number followed by a field that names its unit. */
  measure(): number | null {
    const value = this.number();
    this.skip();
    return value;
  }

  /** A height and its unit, in metres. */
  height(): number | null {
    const value = this.number();
    const unit = this.letter(HEIGHT_UNITS);
    return value !== null && (unit === 'F' || unit === 'f') ? Math.round(value * FOOT * 1e4) / 1e4 : value;
  }

  /** A field of capital letters. */
  letters(): string | null {
    const start = this.at;
    const text = bytesToText(this.bytes, start, start + this.skip());
    return /^[A-Z]{0,12}$/.test(text) ? text || null : this.unreadable('letters');
  }

  /** `hhmmss.sss` as milliseconds since midnight. */
  time(): number | null {
    const time = usualTime(this.words, this.at, this.end);
    if (time === null) return this.anyTime();
    this.pass(1, USUAL_TIME.length);
    return time;
  }

  private anyTime(): number | null {
    const start = this.at;
    const value = this.amount();
    if (value === null) return null;
    const wholeDigits = this.at - 1 - start - (this.decimals > 0 ? this.decimals + 1 : 0);
    const hourMinute = Math.floor(value / 100);
    const secondMs = Math.floor((value - hourMinute * 100) * 1000 + 1e-4);
    const time = timeOfDayOf(Math.floor(hourMinute / 100), hourMinute % 100, secondMs);
    // Firmware that prints the time as a number drops its leading zeros. With no checksum, digits may be lost.
    return time === null || (wholeDigits < 5 && !this.checked) ? this.unreadable('a time of day') : time;
  }

  /** `ddmmyy` as its midnight in Unix milliseconds. Years pivot at 80, and all zeros is no date. */
  date(): number | null {
    const value = this.integer();
    if (value === null || value === 0) return null;
    if (value !== this.lastDate) {
      const year = value % 100;
      this.lastDate = value;
      this.lastMidnight = midnightOf(
        year + (year < 80 ? 2000 : 1900),
        Math.floor(value / 100) % 100,
        Math.floor(value / 10000),
      );
    }
    return this.lastMidnight ?? this.unreadable('a date');
  }

  latitude(): number | null {
    this.minuteDecimals = 0;
    return this.coordinate(USUAL_LATITUDE.length, 90, NORTH_SOUTH);
  }

  longitude(): number | null {
    return this.coordinate(USUAL_LONGITUDE.length, 180, EAST_WEST);
  }

  /** Up to 32 bits, with or without `0x`. */
  hexadecimal(): number | null {
    const bytes = this.bytes;
    let at = this.at;
    const end = at + this.skip();
    if (at === end) return null;
    if (end - at > 2 && bytes[at] === ZERO && (bytes[at + 1]! | 0x20) === 0x78) at += 2;
    if (end - at > 8) return this.unreadable('32 bits in hexadecimal');
    let value = 0;
    for (; at < end; at++) {
      const digit = HEX_DIGIT[bytes[at]!]!;
      if (digit < 0) return this.unreadable('hexadecimal');
      value = value * 16 + digit;
    }
    return value;
  }

  /** With no checksum, only its ten characters show that a mask was not cut short. */
  prnMask(): number[] | null {
    const start = this.at;
    const mask = this.hexadecimal();
    if (mask !== null && !this.checked && this.at - 1 - start < 10) return this.unreadable('a whole mask');
    return mask === null ? null : maskToPrns(mask);
  }

  /** All that is left, commas included. */
  rest(): string {
    if (!this.hasMore) return '';
    const text = bytesToText(this.bytes, this.at, this.end);
    this.at = this.end + 1;
    this.fieldsRead++;
    return text;
  }

  /** Minutes start two digits left of the point, however the degrees are padded. */
  private coordinate(usualLength: number, limit: number, hemispheres: Letters): number | null {
    const digits = usualCoordinate(this.words, this.at, this.end, usualLength);
    if (digits !== null) this.pass(1, usualLength);
    const value = digits === null ? this.amount() : digits / 10_000;
    const hemisphere = this.letter(hemispheres);
    if (value === null) return null;
    this.minuteDecimals = Math.max(this.minuteDecimals, digits === null ? this.decimals : 4);
    const degrees = Math.floor(value / 100);
    const minutes = value - degrees * 100;
    const angle = degrees + minutes / 60;
    // Some firmware rounds 59.99996 minutes up to 60.0000 without carrying into the degrees.
    if (minutes > 60 || angle > limit || hemisphere === null) {
      this.offEarth = true;
      return null;
    }
    return hemisphere === 'N' || hemisphere === 'E' ? angle : 0 - angle;
  }

  private pass(fields: number, length: number): void {
    this.fieldsRead += fields;
    this.at += length;
  }

  private unreadable(expected: string): null {
    return this.fail(`field ${this.fieldsRead} is not ${expected}`);
  }
}
