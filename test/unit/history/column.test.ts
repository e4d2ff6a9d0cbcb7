import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Column } from '@shared/history/column';

test('a whole-number column gives back tenths, zero, negatives and the lack of a value', () => {
  const column = new Column({ kind: 'u16', scale: 10, min: -90 });
  const values = [-90, -2.5, 0, null, 44.2];
  values.forEach((value, row) => column.set(row, value));
  expect([...values, null].map((_, row) => column.value(row))).toEqual([...values, null]);
});

test('a value beyond its encoding is held at the limit, and does not wrap', () => {
  const column = new Column({ kind: 'u8' });
  column.set(0, 300);
  expect(column.value(0)).toBe(254);
});

test.each(['f32', 'f64'] as const)(
  'the extent of any rows of %s is what a plain scan finds, also after a later change',
  (kind) => {
    const ROWS = 13_000;
    const row = fc.nat(ROWS);
    const changes = fc.array(fc.tuple(row, fc.option(fc.integer({ min: -99, max: 99 }))), {
      minLength: 1,
      maxLength: 6,
    });
    fc.assert(
      fc.property(changes, row, row, fc.boolean(), (all, a, b, filled) => {
        const column = new Column({ kind });
        const plain: (number | null)[] = Array.from({ length: ROWS + 1 }, () => (filled ? 1 : null));
        plain.forEach((value, at) => column.set(at, value));
        for (const [at, value] of all) {
          column.set(at, (plain[at] = value));
          const [start, end] = [Math.min(a, b), Math.max(a, b)];
          const present = plain.slice(start, end).filter((item) => item !== null);
          expect(column.extent(start, end)).toEqual({
            min: Math.min(...present),
            max: Math.max(...present),
            holes: present.length < end - start,
          });
        }
      }),
      { seed: 12, numRuns: 60 },
    );
  },
);

test('a change to the chunk that was written last shows in an extent that was asked for before', () => {
  const column = new Column({ kind: 'f64' });
  for (let row = 0; row < 128; row++) column.set(row, 1);
  expect(column.extent(0, 128).max).toBe(1);
  column.set(127, 2);
  expect(column.extent(0, 128).max).toBe(2);
});

const LONG = 13_000;
const PATTERNS = {
  steady: () => 7.25,
  'changing seldom': (row) => (row % 900 < 30 ? null : Math.floor(row / 300) / 10),
  'rising as time does': (row) => 1.7e12 + 1000 * row + (row > 5000 ? 333 : 0),
  'rising by a fraction': (row) => row * 0.1,
  'among few values': (row) => (row % 11 === 0 ? null : 48.1 + ((row * 37) % 200) / 6e5),
  'all different': (row) => Math.sin(row),
};
const bytesIn = (value) =>
  ArrayBuffer.isView(value)
    ? value.byteLength
    : Object.values(typeof value === 'object' ? value : {}).reduce((sum, part) => sum + bytesIn(part), 0);

test.each(Object.keys(PATTERNS))('values that are %s come back whole, in another thread too', (name) => {
  const values = Array.from({ length: LONG }, (_, row) => PATTERNS[name](row));
  const column = new Column({ kind: 'f64', plainRows: 5000 });
  values.forEach((value, row) => column.set(row, value));
  const copy = new Column({ kind: 'f64' }, structuredClone(column.chunks));
  expect(values.findIndex((value, row) => copy.value(row) !== value)).toBe(-1);
  copy.set(4100, (values[4100] = -1));
  expect(values.findIndex((value, row) => copy.value(row) !== value)).toBe(-1);
});

test.each([
  ['steady', 0.01],
  ['changing seldom', 0.01],
  ['rising as time does', 0.01],
  ['among few values', 0.2],
])('a full chunk of values that are %s takes at most %d of their size', (name, share) => {
  const column = new Column({ kind: 'f64' });
  for (let row = 0; row < LONG; row++) column.set(row, PATTERNS[name](row));
  expect(bytesIn(column.chunks[0])).toBeLessThan(share * 4096 * 8);
});
