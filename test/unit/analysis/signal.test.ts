import fc from 'fast-check';
import { expect, test } from 'vitest';
import { topFour } from '@shared/navigation/top-four';
import { signalDifferences } from '@shared/analysis/study';
import { burst, logOf } from '../../support/bench-log';
import { figuresOf, sentences } from '../../support/decode';

test('top-4 C/N0 is the mean of the four strongest, in whatever order they come', () => {
  fc.assert(
    fc.property(fc.array(fc.option(fc.integer({ min: 1, max: 60 }))), (values) => {
      const strongest = values
        .filter((value) => value !== null)
        .sort((a, b) => b - a)
        .slice(0, 4);
      const satellites = values.map((snr, prn) => ({
        system: 'gps' as const,
        prn,
        elevation: null,
        azimuth: null,
        snr,
      }));
      expect(topFour({ satellites, missing: 0 })).toBe(
        strongest.length < 4 ? null : strongest.reduce((a, b) => a + b) / 4,
      );
    }),
    { seed: 4 },
  );
});

test('each report counts once however long it is kept, and one with under four signals not at all', () => {
  const log = logOf([
    { snr: [20, 44, 42, 40, 46] },
    {},
    {},
    {},
    { snr: [30, 30, 32, 32] },
    { snr: [50, 50, 50, 0, null] },
  ]);
  expect(figuresOf(log)).toMatchObject({
    snrTop4: (43 + 31) / 2,
    signal: { reports: 3, top4: { count: 2, min: 31 } },
  });
});

test('the four strongest are taken from all systems together', () => {
  const log = burst(0, { snr: [40, 40, 20, 20] }) + sentences('GLGSV,1,1,02,66,10,010,44,67,10,020,44');
  expect(figuresOf(log).snrTop4).toBe(42);
});

test("no signal is not a zero in a satellite's mean", () => {
  const { satellites } = figuresOf(
    logOf([40, null, 44].map((snr) => ({ snr: [snr, 30, 30, 30, 30] }))),
  ).signal;
  expect(satellites[0]).toMatchObject({
    name: 'G01',
    reports: 3,
    used: 3,
    meanElevation: 45,
    snr: { count: 2, min: 40, mean: 42, max: 44 },
  });
  expect(satellites[4]).toMatchObject({ name: 'G05', used: 0 });
});

test('signals are sorted into bands of elevation and patches of sky, where the unheard ones show', () => {
  const { signal } = figuresOf(
    burst(0) +
      sentences(
        'GPGSV,2,1,05,01,90,360,50,02,12,359,30,03,19,346,34,04,10,180,',
        'GPGSV,2,2,05,05,00,000,20',
      ),
  );
  expect(signal.byElevation).toMatchObject([
    { elevation: 10, snr: { mean: 32 } },
    { elevation: 80, snr: { mean: 50 } },
  ]);
  expect(signal.cells).toEqual([
    { elevation: 10, azimuth: 180, sightings: 1, heard: 0, meanSnr: null },
    { elevation: 10, azimuth: 345, sightings: 2, heard: 2, meanSnr: 32 },
    { elevation: 80, azimuth: 0, sightings: 1, heard: 1, meanSnr: 50 },
  ]);
});

test('two modules are compared on the satellites that both heard', () => {
  const subject = (name: string, snr: (number | null)[]) => ({
    name,
    source: '',
    ranges: null,
    recording: null,
    plots: null,
    figures: figuresOf(logOf([{ snr }])),
  });
  expect(
    signalDifferences([subject('A', [40, 45, 20, null]), subject('B', [37, 40, null, 50]), subject('C', [])]),
  ).toEqual([
    {
      name: 'B',
      mean: -4,
      satellites: [
        { name: 'G01', difference: -3 },
        { name: 'G02', difference: -5 },
      ],
    },
    { name: 'C', mean: null, satellites: [] },
  ]);
});

test('a satellite that is not heard during the search for a fix does not mark its patch as blocked', () => {
  expect(figuresOf(logOf([{ quality: 0, snr: [null] }, { snr: [40] }])).signal.cells).toMatchObject([
    { sightings: 1, heard: 1 },
  ]);
});

test('a satellite that moves on leaves its signals in the patch where it was heard', () => {
  const reports = ['18,100,30', '18,100,34', '18,100,', '21,100,40', '21,100,44', ',,20', '18,100,38'];
  const { signal } = figuresOf(
    reports.map((block, second) => burst(second) + sentences(`GPGSV,1,1,01,07,${block}`)).join(''),
  );
  expect(signal.cells).toEqual([
    { elevation: 10, azimuth: 90, sightings: 4, heard: 3, meanSnr: 34 },
    { elevation: 20, azimuth: 90, sightings: 2, heard: 2, meanSnr: 42 },
  ]);
  expect(signal.satellites).toMatchObject([
    { reports: 7, meanElevation: 19, snr: { count: 6, min: 20, max: 44 } },
  ]);
});
