import { expect, test } from 'vitest';
import { confidence95 } from '@shared/analysis/statistics';
import { ttffFigures } from '@shared/analysis/ttff';
import { burst, METRES_PER_DEGREE, times } from '../../support/bench-log';
import { figuresOf } from '../../support/decode';
import { trialOf, trialRecords } from '../../support/trials';

const campaign = (...ttffs: (number | null)[]) => ttffFigures(ttffs.map((ttff) => trialOf(ttff)));

test('five starts give their ranks, their mean and its confidence interval', () => {
  // The sample variance is 10, and t for four degrees of freedom is 2.776.
  expect(campaign(38, 30, 34, 32, 36)).toEqual({
    count: 5,
    failed: 0,
    min: 30,
    median: 34,
    p95: 38,
    max: 38,
    mean: 34,
    confidence95: expect.closeTo(2.776 * Math.sqrt(10 / 5), 3),
  });
});

test.each([
  [1, 12.706],
  [9, 2.262],
  [10, 2.228],
  [15, 2.131],
  [30, 2.042],
  [120, 1.98],
])("with %i degrees of freedom, Student's t is the tables' %f", (degrees, t) => {
  // One value of n among n − 1 zeros has a standard error of exactly 1.
  expect(confidence95([degrees + 1, ...times(degrees, () => 0)])).toBeCloseTo(t, 3);
});

test('a failed trial ranks last, and a figure that lands on one is unknown', () => {
  expect(campaign(null, 10, 30, 20)).toMatchObject({
    count: 4,
    failed: 1,
    median: 20,
    p95: null,
    max: null,
    mean: 20,
  });
  expect(campaign(null, ...times(19, (n) => n + 1))).toMatchObject({ p95: 19, max: null });
  expect(campaign(null, null)).toEqual({
    count: 2,
    failed: 2,
    min: null,
    median: null,
    p95: null,
    max: null,
    mean: null,
    confidence95: null,
  });
});

test('one trial has no confidence interval', () => {
  expect(campaign(35)).toMatchObject({ mean: 35, confidence95: null });
});

const SESSION = [
  [0, burst(0, { north: 3 })],
  ...trialRecords(500, [35, null]),
  ...trialRecords(600, [1], 'hot'),
  [1000, burst(1, { north: 3 })],
] as const;

test("a recording's trials make one campaign for each kind of start", () => {
  expect(figuresOf(SESSION).ttff).toMatchObject([
    { mode: 'hot', count: 1 },
    { mode: 'cold', count: 2, failed: 1 },
  ]);
});

test("a first fix's error is from the reference, or else from the mean", () => {
  const reference = {
    kind: 'point',
    name: '',
    point: { lat: 0, lon: 7 / METRES_PER_DEGREE.east, altMsl: null },
  } as const;
  expect(figuresOf(SESSION).ttff[1]!.trials).toMatchObject([
    { error: expect.closeTo(3, 3) },
    { error: null },
  ]);
  expect(figuresOf(SESSION, { reference }).ttff[1]!.trials[0]!.error).toBeCloseTo(7, 3);
});

test('trials outside the ranges count only on request', () => {
  const ranges = [{ from: 900, to: 2000 }];
  expect([
    figuresOf(SESSION, { ranges }).ttff.length,
    figuresOf(SESSION, { ranges, wholeRun: true }).ttff.length,
  ]).toEqual([0, 2]);
});
