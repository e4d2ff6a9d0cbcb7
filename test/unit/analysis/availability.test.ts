import { Random } from '@main/simulator/random';
import { describe, expect, test } from 'vitest';
import { BENCH_START, burst, logOf, times } from '../../support/bench-log';
import { figuresOf, lines, sentences } from '../../support/decode';

const VOID = { quality: 0 };
const fixesAt = (...seconds: number[]) => seconds.map((second) => burst(second)).join('');

describe('availability', () => {
  test('the wait for the first fix counts against it, but is no outage', () => {
    expect(figuresOf(logOf(times(10, (n) => (n < 3 ? VOID : {}))))).toMatchObject({
      availability: 0.7,
      outages: { count: 0 },
    });
  });

  test('silence and void epochs count alike, and together make one outage', () => {
    const log = fixesAt(0, 1, 2) + burst(3, VOID) + fixesAt(6, 7, 8) + burst(9, VOID);
    expect(figuresOf(log)).toMatchObject({
      epochs: 8,
      expectedEpochs: 10,
      missedEpochs: 2,
      availability: 0.6,
      outages: {
        count: 2,
        totalSeconds: 4,
        longestSeconds: 3,
        list: [
          { t: 3000, seconds: 3 },
          { t: 9000, seconds: 1 },
        ],
      },
    });
  });

  test.each([0.1, 0.2, 1, 5, 60])('epochs are expected at the median interval of %f s', (interval) => {
    expect(figuresOf(fixesAt(...[0, 1, 2, 3, 4, 5, 6, 9].map((n) => n * interval)))).toMatchObject({
      interval,
      expectedEpochs: 10,
      availability: 0.8,
    });
  });

  test.each([
    ['a step backwards', fixesAt(100, 101, 102, 90, 91)],
    ['midnight', fixesAt(...[-2, -1, 0, 1, 2].map((n) => 49_500 + n))],
    ['a jump of 1024 weeks', fixesAt(0, 1, 2, 619_315_203, 619_315_204)],
  ])('%s costs nothing', (_, log) => {
    expect(figuresOf(log)).toMatchObject({ expectedEpochs: 5, availability: 1 });
  });

  test('a jump up to the first fix costs nothing', () => {
    const log = burst(0, VOID) + burst(1, VOID) + burst(500, VOID) + fixesAt(9000, 9001, 9002, 9003, 9004);
    expect(figuresOf(log)).toMatchObject({ expectedEpochs: 8, availability: 5 / 8 });
  });

  test('receive times show silence that a clock correction would hide', () => {
    const figures = figuresOf([
      [0, burst(0, VOID)],
      [1000, burst(1, VOID)],
      [7000, burst(9000)],
      [8000, burst(9001)],
      [9000, burst(9002)],
    ]);
    expect(figures).toMatchObject({ expectedEpochs: 10, availability: 0.3 });
  });

  test('data that arrives late and in a rush has missed nothing', () => {
    expect(
      figuresOf([
        [0, fixesAt(0)],
        [4000, fixesAt(1, 2, 3, 4)],
        [5000, fixesAt(5)],
      ]),
    ).toMatchObject({ availability: 1, findings: [] });
  });

  test('one epoch is wholly available, and none has no availability', () => {
    expect([figuresOf(fixesAt(0)).availability, figuresOf('').availability]).toEqual([1, null]);
  });

  test('the time between two ranges is neither missed nor measured', () => {
    const log = logOf(times(30, (n) => (n === 10 || n === 21 ? VOID : {})));
    const ranges = [
      { from: 0, to: 4000 },
      { from: 20_000, to: 24_000 },
    ];
    expect(figuresOf(log, { ranges })).toMatchObject({
      epochs: 10,
      seconds: 10,
      availability: 0.9,
      outages: { count: 1 },
    });
  });

  test('a stretch of UTC takes the epochs at both of its ends', () => {
    const utcRange = { from: BENCH_START + 2000, to: BENCH_START + 5000 };
    expect(figuresOf(fixesAt(0, 1, 2, 3, 4, 5, 6), { utcRange })).toMatchObject({ epochs: 4, utc: utcRange });
  });
});

describe('the rate in force', () => {
  const every = (seconds: number, count: number, after: number) =>
    times(count, (n) => after + (n + 1) * seconds);
  const changesIn = ({ findings }) => findings.filter(({ kind }) => kind === 'rate-change').length;

  test.each([
    ['slows down', [...every(1, 100, 0), ...every(5, 60, 100)], 1],
    ['speeds up', [...every(5, 60, 0), ...every(1, 100, 300)], 1],
    ['slows down out of step', [...every(1, 100, 0), ...every(5, 60, 98)], 1],
    ['changes and changes back', [...every(1, 50, 0), ...every(10, 20, 50), ...every(0.2, 50, 250)], 2],
  ])('a log that %s has missed nothing', (_, seconds, changes) => {
    const figures = figuresOf(fixesAt(...seconds));
    expect([figures.availability, figures.outages.count, changesIn(figures)]).toEqual([1, 0, changes]);
  });

  test('a gap of 3 s in the fast part of a mostly slow log is an outage', () => {
    const figures = figuresOf(fixesAt(...every(1, 10, 0), ...every(1, 10, 12), ...every(5, 200, 22)));
    expect(figures).toMatchObject({ missedEpochs: 2, outages: { count: 1, longestSeconds: 2 } });
  });

  test('an epoch that is lost in the slow part is one epoch', () => {
    const figures = figuresOf(fixesAt(...every(1, 100, 0), ...every(5, 30, 100), ...every(5, 30, 255)));
    expect(figures).toMatchObject({ missedEpochs: 1, outages: { count: 1, longestSeconds: 5 } });
  });

  test.each([0.1, 0.3, 0.5, 0.7])('epochs that are lost at random, %f of them, stay lost', (share) => {
    for (let seed = 1; seed <= 10; seed++) {
      const random = new Random(seed);
      const kept = [0, ...every(1, 398, 0).filter(() => random.next() >= share), 399];
      const figures = figuresOf(fixesAt(...kept));
      expect([figures.availability, changesIn(figures)]).toEqual([kept.length / 400, 0]);
    }
  });

  test('sentences at rates of their own miss nothing, until one is lost', () => {
    const line = (type: string, second: number) =>
      burst(second)
        .split(/(?<=\n)/)
        .filter((text) => text.includes(type))
        .join('');
    const log = (lost: number) =>
      times(121, (n) =>
        n === lost ? '' : (n % 2 ? '' : line('GGA', n)) + (n % 3 ? '' : line('RMC', n)),
      ).join('');
    expect([-1, 62, 63].map((lost) => figuresOf(log(lost)).missedEpochs)).toEqual([0, 1, 1]);
  });
});

test('a log whose first date is in its last line is dated backwards over midnight', () => {
  const log = sentences(
    ...['235958', '235959', '000000', '000001'].map(
      (time) => `GPGGA,${time},1230.0,N,03415.0,W,1,08,1.1,15.0,M,10.0,M,,`,
    ),
    'GPZDA,000004.000,11,03,2026,,',
  );
  expect(figuresOf(log).utc).toEqual({
    from: Date.UTC(2026, 2, 10, 23, 59, 58),
    to: Date.UTC(2026, 2, 11, 0, 0, 1),
  });
});

test('kinds of fix are counted, and DOP is averaged over valid epochs', () => {
  const figures = figuresOf(
    logOf([{ hdop: 1 }, { hdop: 2, quality: 2 }, { hdop: 6, dimension: 2 }, { hdop: 20, quality: 0 }]),
  );
  expect(figures).toMatchObject({
    fixCounts: { '3d': 2, '2d': 1, dgps: 1, none: 1 },
    dop: { hdop: { count: 3, min: 1, mean: 3, max: 6 } },
  });
});

describe('the link', () => {
  const LINE = [0, { type: 'line', line: { baud: 4800, framing: '8N1' } }] as const;

  test('jitter is the standard deviation of the intervals between arrivals', () => {
    // Every other epoch is 30 ms late, so the intervals are 1030 and 970 ms in turn.
    const { jitter } = figuresOf(times(11, (n) => [n * 1000 + (n % 2) * 30, burst(n)] as const));
    expect(jitter).toEqual({ count: 10, ms: expect.closeTo(30, 9) });
  });

  test('load is wire time over the time that passed, at ten bits a byte', () => {
    const { link } = figuresOf([LINE, ...times(10, (n) => [n * 1000, burst(n)] as const)]);
    expect(link.load).toBeCloseTo(burst(0).length / 480, 9);
    expect(link.rates).toContainEqual({ type: 'GGA', count: 10, perSecond: 1 });
  });

  test('a plain log has neither', () => {
    expect(figuresOf(fixesAt(0, 1, 2))).toMatchObject({ jitter: null, link: { load: null } });
  });

  test('each kind of damage has its own count', () => {
    const log = lines('$PSRF150,1*00', '$GPGGA,1015', 'junk') + sentences('PSRF150,7', 'PSRF150,1');
    expect(figuresOf(log).link).toMatchObject({
      bytes: log.length,
      messages: 1,
      checksumErrors: 1,
      fragments: 1,
      malformed: 1,
      noiseBytes: 6,
    });
  });

  test('a stream of invented types is counted under a bounded number of names', () => {
    const { rates } = figuresOf(sentences(...times(1000, (n) => `PX${n},1`))).link;
    expect([rates.length, rates.at(-1)]).toEqual([
      201,
      expect.objectContaining({ type: 'OTHER', count: 800 }),
    ]);
  });
});
