import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectPercentile } from '@shared/analysis/statistics';
import { messagesOf, sentences } from '../../support/decode';

const SETTINGS = { seed: 11, numRuns: 1000 };
const digits = (width: number, max: number) => fc.nat(max).map((value) => String(value).padStart(width, '0'));
const field = (width: number, max: number) =>
  fc.oneof(
    { weight: 12, arbitrary: digits(width, max) },
    fc.constantFrom('', '7', '-1', '1.', 'x1', '1/', '1:', '123', '1234567'),
  );
const block = fc.tuple(field(2, 99), field(2, 95), field(3, 380), field(2, 99));

/** A sign changes no value, and takes a field off every short way. */
const signed = (fields: string[]) => fields.map((text) => text.replace(/^\d/, '+$&'));

function expectSame(bodyOf: (fields: string[]) => string, fields: string[]) {
  expect(messagesOf(sentences(bodyOf(fields)))).toEqual(messagesOf(sentences(bodyOf(signed(fields)))));
}

test("GSV's satellites are read the same at their usual widths as in any other form", () => {
  fc.assert(
    fc.property(
      fc.array(block, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('', ',1', ',,,,'),
      (blocks, tail) => expectSame((fields) => `GPGSV,1,1,04,${fields.join()}${tail}`, blocks.flat()),
    ),
    SETTINGS,
  );
});

test("GSV's part numbers are read the same at their usual widths as in any other form", () => {
  fc.assert(
    fc.property(
      fc.tuple(field(1, 9), field(1, 9), field(2, 99)),
      fc.constantFrom('', ',', ',01,05,000,29'),
      (head, tail) => expectSame((fields) => `GPGSV,${fields.join()}${tail}`, head),
    ),
    SETTINGS,
  );
});

test.each([
  ['A', 'A', null],
  ['A,', 'A', null],
  ['', null, null],
  ['X', undefined, 'field 9 is not one of ADEFMNPRS'],
  ['AA', undefined, 'field 9 is not one of ADEFMNPRS'],
  ['a', undefined, 'field 9 is not one of ADEFMNPRS'],
])('the letter field "%s" reads as %s', (text, mode, problem) => {
  const [message] = messagesOf(sentences(`GPVTG,8.0,T,,M,0.0,N,0.0,K,${text}`));
  expect([message.fields?.mode, message.problem]).toEqual([mode, problem]);
});

test('whole numbers are read the same as plain digits as in any other form', () => {
  fc.assert(
    fc.property(fc.array(field(2, 1100), { minLength: 10, maxLength: 12 }), (channels) =>
      expectSame((fields) => `GPGSA,A,3,${fields.join()},1.9,1.0,1.6`, channels),
    ),
    SETTINGS,
  );
});

test("times and coordinates are read the same at SiRF's widths as with one more zero", () => {
  // The neighbours of the digits in ASCII, and bytes that could carry into the next.
  const flaw = fc.option(fc.tuple(fc.nat(8), fc.constantFrom(...'/:.-x\x7f\xb0\xff')), { freq: 2 });
  const decimal = (...parts: fc.Arbitrary<string>[]) =>
    fc.tuple(flaw, ...parts).map(([wrong, ...texts]) => {
      const text = texts.join('');
      return wrong ? text.slice(0, wrong[0]) + wrong[1] + text.slice(wrong[0] + 1) : text;
    });
  const point = fc.constant('.');
  const time = decimal(digits(2, 25), digits(2, 61), digits(2, 61), point, digits(3, 999));
  const lat = decimal(digits(2, 92), digits(2, 61), point, digits(4, 9999));
  const lon = decimal(digits(3, 183), digits(2, 61), point, digits(4, 9999));
  const bodies = [
    time.map((text) => (zero: string) => `GPGLL,,,,,${text}${text[6] === '.' ? zero : ''},V`),
    lat.map((text) => (zero: string) => `GPGLL,${text}${text[4] === '.' ? zero : ''},S,1.5,E,,A`),
    lon.map((text) => (zero: string) => `GPGLL,1.5,N,${text}${text[5] === '.' ? zero : ''},W,,A`),
  ];
  fc.assert(
    fc.property(fc.oneof(...bodies), (bodyOf) => {
      const read = (zero: string) =>
        messagesOf(sentences(bodyOf(zero))).map((message) => ({
          ...message,
          fields: message.fields && { ...message.fields, minuteDecimals: 'differ' },
        }));
      expect(read('')).toEqual(read('0'));
    }),
    { ...SETTINGS, numRuns: 3000 },
  );
});

test('a sentence is judged the same before CR LF or LF as before a lone CR', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ -#%-)+-~]{0,20}$/), fc.nat(3), fc.boolean(), (text, wrong, lower) => {
      const line = sentences(`GPTXT,${text}`).trimEnd();
      const stated = ['', '00', 'G0', '5'][wrong] || line.slice(-2);
      const sentence = line.slice(0, -2) + (lower ? stated.toLowerCase() : stated);
      for (const end of ['\r\n', '\n'])
        expect(messagesOf((sentence + end).repeat(2))).toEqual(messagesOf(`${sentence}\r`.repeat(2)));
    }),
    SETTINGS,
  );
});

test('a decimal of any length has the value that JavaScript reads', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9]{1,10}(\.[0-9]{0,5})?$/), (text) => {
      const [message] = messagesOf(sentences(`GPGGA,101500,,,,,0,00,,${text},M,,M,,`));
      expect(message!.fields).toMatchObject({ altMsl: Number(text) });
    }),
    SETTINGS,
  );
});

test('a percentile by selection is the value of that rank in a sorted list', () => {
  const values = fc.array(fc.oneof(fc.nat(5), fc.double({ min: 0.1, max: 1e3, noNaN: true })), {
    minLength: 1,
    size: 'large',
  });
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 100 }), (list, percent) => {
      const expected = list.toSorted((a, b) => a - b)[Math.ceil((percent * list.length) / 100) - 1];
      expect(selectPercentile(Float64Array.from(list), percent)).toBe(expected);
    }),
    { ...SETTINGS, numRuns: 200 },
  );
});

test.each([
  ['scattered', (at: number) => (at * 7919) % 10_007],
  ['rising', (at: number) => at],
  ['of three kinds', (at: number) => at % 3],
  ['all alike', () => 0],
  ['small wherever they are sampled', (at: number) => (at % 10 === 0 ? 0 : at)],
  ['large wherever they are sampled', (at: number) => (at % 10 === 0 ? 1e9 : at)],
])('the same holds for many values that are %s', (_kind, valueAt) => {
  const values = Float64Array.from({ length: 20_000 }, (_, at) => valueAt(at));
  const sorted = values.toSorted();
  for (const percent of [1, 4, 5, 50, 95, 96, 100])
    expect(selectPercentile(values.slice(), percent)).toBe(sorted[percent * 200 - 1]);
  for (const percent of [50, 95]) expect(selectPercentile(values, percent)).toBe(sorted[percent * 200 - 1]);
});

test('a GSA reads the same after any other as it does alone', () => {
  const gsa = fc
    .tuple(
      fc.constantFrom('GP', 'GN'),
      fc.constantFrom('01', '02', 'x1'),
      fc.constantFrom('1.6', '1.7', '1.6,1'),
    )
    .map(([talker, prn, tail]) => sentences(`${talker}GSA,A,3,${prn},,,,,,,,,,,,1.9,1.0,${tail}`));
  fc.assert(
    fc.property(fc.array(gsa, { maxLength: 8 }), (lines) => {
      expect(messagesOf(lines.join(''))).toEqual(lines.flatMap((line) => messagesOf(line)));
    }),
    { ...SETTINGS, numRuns: 300 },
  );
});
