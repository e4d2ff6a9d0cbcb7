import { expect, test } from 'vitest';
import { leapSeconds, midnightOf, rolloversBehind, utcToGps } from '@shared/gnss/gps-time';

test.each([
  ['1980-01-06T00:00:00Z', 0, 0],
  ['1999-08-22T00:00:00Z', 1024, 13_000],
  ['2019-04-06T23:59:41Z', 2047, 604_799_000],
  ['2019-04-06T23:59:42Z', 2048, 0],
])('%s is GPS week %i at %i ms', (utc, week, towMs) => {
  expect(utcToGps(Date.parse(utc))).toEqual({ week, towMs });
});

test('a leap second counts from the midnight after it', () => {
  expect(
    [Date.UTC(1981, 6, 1) - 1, Date.UTC(1981, 6, 1), Date.UTC(2017, 0, 1) - 1, Date.UTC(2017, 0, 1)].map(
      leapSeconds,
    ),
  ).toEqual([0, 1, 17, 18]);
});

test('29 February exists only in leap years', () => {
  expect([midnightOf(2024, 2, 29), midnightOf(2026, 2, 29)]).toEqual([Date.UTC(2024, 1, 29), null]);
});

test.each([
  [0, 0],
  [7168, 1],
  [7169, 1],
  [14_336, 2],
  [7000, 0],
  [-7168, 0],
])('a date %i days behind the host is %i rollovers behind', (days, rollovers) => {
  const host = Date.UTC(2026, 2, 10);
  expect(rolloversBehind(host - days * 86_400_000, host)).toBe(rollovers);
});
