import { beforeAll, describe, expect, test } from 'vitest';
import { History } from '@shared/history/history';
import { recentFixes } from '@shared/analysis/recent-track';
import { trailsAt } from '@shared/history/sky-trails';
import { fixRunsOf, seriesOf, valueAt, type Series } from '@shared/history/series';
import { blankEpoch, epochJson, type Epoch } from '@shared/navigation/epoch';
import { BENCH_START, burst, logOf, times } from '../../support/bench-log';
import { epochsOf, sentences } from '../../support/decode';
import { historyOf } from '../../support/history';

const pairsOf = ({ points }: Series) =>
  times(points.length / 2, (n) => [points[2 * n]!, points[2 * n + 1]!] as const);
const breaksOf = (series: Series) =>
  pairsOf(series)
    .filter(([, value]) => Number.isNaN(value))
    .map(([t]) => t);
const atSeconds = (...seconds: number[]) =>
  historyOf(epochsOf(seconds.map((second) => burst(second, { altMsl: second })).join('')));
const MINUTE = { from: 0, to: 60_000 };

describe('epochs', () => {
  const EPOCHS = epochsOf(
    logOf([
      { quality: 0, snr: [null, 20] },
      { east: 3, altMsl: 1140.83, quality: 2, snr: [44, null, 31] },
      { dimension: 2 },
    ]),
  );

  test('come back as they went in, also in another thread', () => {
    const history = new History(structuredClone(historyOf(EPOCHS).toData()));
    expect(EPOCHS.map((_, row) => epochJson(history.epochAt(row)))).toEqual(EPOCHS.map(epochJson));
  });

  test('a later state of the open epoch replaces it', () => {
    const history = historyOf([EPOCHS[1]!, { ...EPOCHS[0]!, index: EPOCHS[1]!.index }]);
    expect([history.length, epochJson(history.epochAt(0))]).toEqual([1, epochJson(EPOCHS[0]!)]);
  });

  test('are found by time, and tell what session time is in UTC', () => {
    const history = historyOf(EPOCHS);
    expect([-1, 0, 999, 1000, 9e9].map((t) => history.rowAt(t))).toEqual([-1, 0, 0, 1, 2]);
    expect([history.utcOffsetAt(1500), new History().utcOffsetAt(0)]).toEqual([BENCH_START, null]);
  });
});

describe('gaps', () => {
  test('silence breaks the line, and is a state of its own', () => {
    const history = atSeconds(0, 1, 2, 3, 30, 31);
    const [altitude] = seriesOf(history, 'altitude', MINUTE, 600);
    expect(breaksOf(altitude!)).toEqual([3000, 31_000]);
    expect([2000, 15_000, 30_500].map((t) => valueAt(altitude!, t, 1000))).toEqual([2, null, 30]);
    expect(fixRunsOf(history, MINUTE, 600)).toEqual([
      { state: '3d', from: 0, to: 4000 },
      { state: 'gap', from: 4000, to: 30_000 },
      { state: '3d', from: 30_000, to: 32_000 },
    ]);
  });

  test.each([5, 30])('a steady epoch every %i s is no gap', (interval) => {
    const history = atSeconds(...times(8, (n) => n * interval));
    const range = { from: 0, to: 7000 * interval };
    expect(
      breaksOf(seriesOf(history, 'altitude', range, 600)[0]!).filter((t) => t > 1000 * interval),
    ).toEqual([range.to]);
  });

  test('a satellite without a signal leaves a gap, not a zero, and one never heard has no line', () => {
    const lines = seriesOf(
      historyOf(epochsOf(logOf([40, 41, null, 42, 43].map((snr) => ({ snr: [snr, null] }))))),
      'snr',
      MINUTE,
      600,
    );
    expect(lines.map(({ name }) => name)).toEqual(['G01']);
    expect(pairsOf(lines[0]!).map(([, value]) => value)).toEqual([40, 41, NaN, 42, 43, NaN]);
  });

  test('a lone value is a stroke that can be seen', () => {
    expect(pairsOf(seriesOf(atSeconds(0), 'altitude', MINUTE, 60)[0]!).slice(0, 2)).toEqual([
      [0, 0],
      [1000, 0],
    ]);
  });

  test('an empty history has empty charts', () => {
    expect([
      seriesOf(new History(), 'speed', MINUTE, 60)[0]!.points.length,
      fixRunsOf(new History(), MINUTE, 60),
    ]).toEqual([0, []]);
  });
});

describe('ten days in a chart of 800 buckets', () => {
  const SECONDS = 864_000;
  const RANGE = { from: 0, to: SECONDS * 1000 };
  const BUCKET_MS = RANGE.to / 800;
  const [SPIKE, DIP, LOST_FIX, MISSED] = [100_003, 300_007, 500_011, 700_013];
  const near = (second: number) => expect.toSatisfy((t: number) => Math.abs(t - second * 1000) <= BUCKET_MS);
  const history = new History();

  beforeAll(() => {
    const sky = (snr: number) => ({
      satellites: [{ system: 'gps' as const, prn: 7, elevation: 40, azimuth: 90, snr }],
      missing: 0,
    });
    const [epoch, usual] = [blankEpoch(0, 0), sky(44)];
    for (let second = 0; second < SECONDS; second++) {
      if (second === MISSED) continue;
      epoch.index = second;
      epoch.t = second * 1000;
      epoch.fix = second === LOST_FIX ? 'none' : '3d';
      epoch.altMsl = second === LOST_FIX ? null : second === SPIKE ? 90 : 15 + (second % 3);
      epoch.sky = second === DIP ? sky(12) : usual;
      history.add(epoch);
    }
  }, 90_000);

  test('keep a spike and a dip of one second, in a bounded number of points', () => {
    const altitude = pairsOf(seriesOf(history, 'altitude', RANGE, 800)[0]!);
    expect(altitude.filter(([, value]) => value > 17)).toEqual([[near(SPIKE), 90]]);
    expect(altitude.length).toBeLessThanOrEqual(4 * 800 + 4);
    expect(pairsOf(seriesOf(history, 'snr', RANGE, 800)[0]!).filter(([, value]) => value < 44)).toEqual([
      [near(DIP), 12],
    ]);
  });

  test('show one second without a fix, and one without data', () => {
    expect(breaksOf(seriesOf(history, 'altitude', RANGE, 800)[0]!)).toEqual([
      near(LOST_FIX),
      near(MISSED),
      near(SECONDS),
    ]);
    expect(fixRunsOf(history, RANGE, 800).filter(({ state }) => state !== '3d')).toMatchObject([
      { state: 'none', from: near(LOST_FIX) },
      { state: 'gap', from: near(MISSED) },
    ]);
  });

  test('give the very second once zoomed in', () => {
    const range = { from: (LOST_FIX - 30) * 1000, to: (LOST_FIX + 30) * 1000 };
    expect(fixRunsOf(history, range, 800)[1]).toEqual({
      state: 'none',
      from: LOST_FIX * 1000,
      to: (LOST_FIX + 1) * 1000,
    });
  });
});

test('a trail leads from where a satellite was to where it is at that row', () => {
  const history = historyOf(
    epochsOf(times(60, (n) => burst(n) + sentences(`GPGSV,1,1,01,07,${10 + n},100,40`)).join('')),
  );
  const [trail] = trailsAt(history, 40);
  expect([trail!.satellite, trail!.points[0], trail!.points.at(-1)]).toEqual([7, [10, 100], [50, 100]]);
});

test('a trail begins after the receiver has put a guessed direction right', () => {
  const log = times(21, (n) => burst(n) + sentences(`GPGSV,1,1,01,07,40,${n < 5 ? 300 : 100},40`)).join('');
  expect(new Set(trailsAt(historyOf(epochsOf(log)), 20)[0]!.points.flat())).toEqual(new Set([40, 100]));
});

test('the deviation plot holds the fixes up to its row, about their mean', () => {
  const history = historyOf(epochsOf(logOf([{ east: 2 }, { quality: 0 }, { east: 8 }, { east: 500 }])));
  expect([...recentFixes(history, 2).scatter.points]).toEqual(
    [-3, 0, 3, 0].map((metres) => expect.closeTo(metres, 3)),
  );
});

test('a DOP that comes every fifth epoch is one line, which ends with the fix or ten seconds after its last report', () => {
  const pdopOver = (make: (second: number) => Partial<Epoch>) => {
    const epochs = times(61, (second) => ({
      ...blankEpoch(second, second * 1000),
      fix: '3d' as const,
      ...make(second),
    }));
    return seriesOf(historyOf(epochs), 'dop', MINUTE, 60)[0]!;
  };
  expect(breaksOf(pdopOver((second) => ({ pdop: second % 5 ? null : 2 })))).toEqual([60_000]);
  expect(breaksOf(pdopOver((second) => ({ pdop: second === 5 ? 2 : null })))).toEqual([15_000]);
  expect(
    breaksOf(pdopOver((second) => (second === 32 ? { fix: 'none' } : { pdop: second % 5 ? null : 2 }))),
  ).toEqual([31_000, 60_000]);
});
