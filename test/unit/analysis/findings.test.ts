import { expect, test } from 'vitest';
import { FINDING_TITLES } from '@shared/analysis/findings';
import { BENCH_START, burst, logOf, times } from '../../support/bench-log';
import { binaryLog, clockStatus, cwPeak } from '../../support/binary';
import { figuresOf, sentences, type Input } from '../../support/decode';

const ROLLOVER_S = 1024 * 7 * 86_400;
const BANNER = sentences('PSRFTXT,Version GSW3.2.4');
const POWER_ON = sentences('GPRMC,000012.000,V,,,,,,,060180,,,N');
const RESET = { type: 'reset', mode: 'cold' } as const;
const STRONG = [46, 44, 42, 40, 35];

/** One burst a second by the host's clock, at these seconds of the receiver's. */
const live = (seconds: number[]) =>
  seconds.map((second, n) => [n * 1000, burst(second, { east: n % 2 })] as const);
const onLine = (baud: number): Input => [
  [0, { type: 'line', line: { baud, framing: '8N1' } }],
  ...live(times(30, (n) => n)),
];
const skies = (...all: (number | null)[][]) => logOf(all.map((snr, n) => ({ snr, east: n % 2 })));
const fixesAt = (...seconds: number[]) => seconds.map((second, n) => burst(second, { east: n % 2 })).join('');
const gga = (second: number, minutes = '30.0000', geoid = '10.0,M') =>
  sentences(
    `GPGGA,1015${String(second).padStart(2, '0')},12${minutes},N,03415.0000,W,1,08,1.1,15.0,M,${geoid},,`,
  );
const OCEAN = { kind: 'point', name: 'Mast', point: { lat: 0.0001, lon: 0, altMsl: 15 } } as const;
const findingsOf = (input: Input, options = {}) => figuresOf(input, options, BENCH_START).findings;

const RAISED: [kind: string, what: string, input: Input, t: number, text: RegExp][] = [
  ['rollover', 'a date 1024 weeks behind', live([-ROLLOVER_S, 1 - ROLLOVER_S]), 0, /2006-07-25.*2026-03-10/],
  [
    'rollover',
    'a date that falls by 1024 weeks in a plain log',
    burst(0) + burst(1) + burst(2 - ROLLOVER_S),
    2000,
    /2006-07-25/,
  ],
  ['time-step', 'a step back', live([10, 11, 12, 10, 11]), 3000, /back by 2\.0 s/],
  ['time-step', "a step ahead of the host's clock", live([0, 1, 2, 8, 9]), 3000, /ahead by 5\.0 s/],
  [
    'position-jump',
    '200 m in a second at rest',
    logOf([{}, {}, { east: 200 }, { east: 200 }]),
    2000,
    /200 m in 1\.0 s/,
  ],
  [
    'position-jump',
    '200 m in a second with no speed given',
    logOf([0, 1, 2, 202].map((east) => ({ east, knots: null }))),
    3000,
    /200 m/,
  ],
  ['restart', 'a banner in mid-session', [...live([0, 1]), [1500, BANNER]], 1500, /banner/],
  ['restart', 'a return to the power-on date', [...live([0, 1]), [2000, POWER_ON]], 2000, /power-on date/],
  [
    'restart',
    'a banner long after a reset',
    [[0, RESET], ...live([0, 1]), [60_000, BANNER]],
    60_000,
    /banner/,
  ],
  ['overrun', 'a full line', onLine(burst(0).length * 10), 0, /100 % full/],
  [
    'signal-drop',
    'all signals losing 10 dB',
    skies(
      STRONG,
      STRONG,
      STRONG.map((snr) => snr - 10),
    ),
    2000,
    /5 of 5.*43 dB-Hz to 33 dB-Hz/,
  ],
  [
    'signal-drop',
    'all signals lost',
    skies(
      STRONG,
      STRONG.map(() => null),
    ),
    1000,
    /fewer than four/,
  ],
  [
    'frozen',
    'sixty equal fixes',
    logOf(times(65, (n) => ({ east: Math.min(n, 5) }))),
    5000,
    /Static navigation/,
  ],
  [
    'frozen',
    'an altitude that alone still moves',
    logOf(times(100, (n) => ({ altMsl: 15 + (n % 2) }))),
    0,
    /100 % of all/,
  ],
  [
    'restart',
    'a second banner after one reset',
    [
      [0, RESET],
      [500, BANNER],
      ...live([0, 1]).map(([t, wire]) => [t + 1000, wire] as const),
      [9000, BANNER],
    ],
    9000,
    /banner/,
  ],
  [
    'time-step',
    'one epoch with a stray time',
    fixesAt(0, 1, 2, 7200, 3, 4),
    expect.closeTo(2000, 1),
    /12:15:00/,
  ],
  ['outage', 'a silence of 27 s', fixesAt(0, 1, 2, 30, 31), 3000, /No epoch came for 27 s/],
  [
    'outage',
    'ten void epochs',
    logOf(times(15, (n) => ({ quality: n < 2 || n > 11 ? 1 : 0 }))),
    2000,
    /no fix for 10 s/,
  ],
  [
    'outage',
    'the night between two logs',
    fixesAt(0, 1, 2, 36_003, 36_004),
    3000,
    /10:00:00.*two logs were joined/,
  ],
  [
    'rate-change',
    'a log that slows down',
    fixesAt(...times(20, (n) => n), ...times(12, (n) => 24 + 5 * n)),
    19_000,
    /every 1 s.*every 5 s/,
  ],
  ['reference', 'fixes far from the reference', logOf([{ lat: 5, lon: 5 }]), 0, /78\d km.*WGS84/],
  [
    'outliers',
    'two early fixes 500 m off',
    logOf(times(100, (n) => ({ east: n < 2 ? 500 : n % 2, knots: n < 3 ? 1000 : 0 }))),
    0,
    /2 fixes lie up to (499|500) m.*00:00:02 to 00:01:39/,
  ],
  [
    'repeated-time',
    'three positions at one time',
    gga(0) + gga(0, '30.0001') + gga(0, '30.0002'),
    0,
    /^2 fixes/,
  ],
  [
    'two-receivers',
    'two clocks in turn',
    times(60, (n) => burst(n, { east: n % 2 }) + burst(n + 10_800, { east: 900 })).join(''),
    expect.any(Number),
    /60 epochs of the second/,
  ],
  [
    'spur',
    'a peak that stays',
    binaryLog(20, (n) => cwPeak(1_574_973_000 + (n % 3) * 100)),
    0,
    /1574\.973 MHz, 447 kHz below L1, was in 20 of 20/,
  ],
  ['clock-drift', 'a drift that is 25 ppm off', binaryLog(8, () => clockStatus(135_385)), 0, /25\.0 ppm/],
  ['no-geoid', 'a blank separation', gga(0, '30.0000', ','), 0, /above the ellipsoid/],
  [
    'blocked-sky',
    'a satellite that is never heard',
    skies(...times(10, () => [...STRONG, null])),
    0,
    /G06 \(azimuth 60°, elevation 45°\) was/,
  ],
];

test.each(RAISED)('%s is found in %s, at its place', (kind, _, input, t, text) => {
  const options = kind === 'reference' ? { reference: OCEAN } : {};
  expect(findingsOf(input, options)).toMatchObject([{ kind, t, text: expect.stringMatching(text) }]);
});

const NOT_RAISED: [kind: string, what: string, input: Input][] = [
  ['rollover', 'a date that is a year behind', live([0, 1].map((n) => n - 365 * 86_400))],
  [
    'time-step',
    'the clock being set at the first fix',
    [
      [0, burst(500, { quality: 0 })],
      [1000, burst(1)],
      [2000, burst(2)],
    ],
  ],
  ['time-step', 'real silence', [...live([0, 1, 2]), [30_000, burst(30)]]],
  ['time-step', 'a gap in a plain log', burst(0) + burst(1) + burst(30)],
  ['position-jump', 'a flight at 200 m/s', logOf(times(5, (n) => ({ east: 200 * n, knots: 389 })))],
  ['position-jump', 'a move during a long gap', burst(0) + burst(1) + burst(600, { east: 5000 })],
  ['restart', 'a banner at power-on', BANNER + POWER_ON + burst(0)],
  [
    'restart',
    'a reset that was asked for',
    [...live([0, 1]), [1200, RESET], [1500, BANNER], [2000, POWER_ON]],
  ],
  ['overrun', 'a line that is 90 % full', onLine(Math.round((burst(0).length * 10) / 0.9))],
  ['signal-drop', 'two satellites being shaded', skies(STRONG, [20, 20, 42, 40, 35])],
  ['signal-drop', 'a slow fade', skies(...times(100, (n) => STRONG.map((snr) => snr - Math.floor(n / 8))))],
  [
    'signal-drop',
    'the silence after a reset',
    [
      [0, burst(0, { snr: STRONG })],
      [500, RESET],
      [1000, burst(1, { snr: [null], quality: 0 })],
    ],
  ],
  ['frozen', 'twenty equal fixes among others', logOf(times(60, (n) => ({ east: n < 20 ? 0 : n % 2 })))],
  ['outage', 'a silence of four seconds', fixesAt(0, 1, 2, 7, 8)],
  [
    'outage',
    'the wait after a cold start',
    [...live([0, 1]), [1200, RESET], [1500, BANNER], [40_000, burst(40)], [41_000, burst(41)]],
  ],
  ['rate-change', 'a few epochs lost in a row', fixesAt(0, 1, 2, 3, 5, 7, 9, 11, 12, 13, 14)],
  ['reference', 'fixes 11 m from the reference', logOf([{}, { east: 1 }])],
  [
    'outliers',
    'a wide but even scatter',
    logOf(times(100, (n) => ({ east: 40 * Math.sin(n / 9), north: 60 * Math.cos(n / 7) }))),
  ],
  ['repeated-time', 'a line that was logged twice', gga(0) + gga(0) + gga(1)],
  ['two-receivers', 'a clock that is set once', burst(0, { quality: 0 }) + fixesAt(10_800, 10_801, 10_802)],
  ['spur', 'peaks that come and go', binaryLog(400, (n) => cwPeak(1_574_000_000 + (n % 5) * 500_000))],
  ['clock-drift', 'a drift that is 2 ppm off', binaryLog(8, () => clockStatus(92_850))],
  ['no-geoid', 'a separation of zero', gga(0, '30.0000', '0.0,M')],
  [
    'blocked-sky',
    'a satellite that is heard late',
    skies(...times(20, (n) => [...STRONG, n < 9 ? null : 30])),
  ],
];

test.each(NOT_RAISED)('%s is not found in %s', (kind, what, input) => {
  const found = findingsOf(input, kind === 'reference' ? { reference: OCEAN } : {}).map(({ kind }) => kind);
  expect(found).toEqual(/real silence|gap/.test(what) ? ['outage'] : []);
});

test('every kind of finding has a case that raises it and one that does not', () => {
  for (const cases of [RAISED, NOT_RAISED])
    expect(new Set(cases.map(([kind]) => kind))).toEqual(new Set(Object.keys(FINDING_TITLES)));
});

test('repeats within a minute are one finding, and a later one is another', () => {
  const log = logOf(times(200, (n) => ({ east: [10, 20, 150].includes(n) ? 300 : n % 2 })));
  expect(findingsOf(log).filter(({ kind }) => kind === 'position-jump')).toMatchObject([
    { t: 10_000, times: 4 },
    { t: 150_000, times: 2 },
  ]);
});

test('the seam between two ranges is no jump', () => {
  const log = logOf(times(6, (n) => ({ east: n < 3 ? 0 : 300 })));
  expect(
    figuresOf(log, {
      ranges: [
        { from: 0, to: 1000 },
        { from: 4000, to: 5000 },
      ],
    }).findings,
  ).toEqual([]);
});

test.each([
  ['the sign of the longitude changed', 12.5, 34.25],
  ['the sign of the latitude changed', -12.5, -34.25],
  ['latitude and longitude swapped', -34.25, 12.5],
  ['its decimals read as minutes', 12.3, -34.15],
])('a reference that would fit with %s is offered so', (slip, lat, lon) => {
  const reference = { kind: 'point', name: 'Mast', point: { lat, lon, altMsl: null } };
  expect(findingsOf(gga(0), { reference })).toMatchObject([
    {
      kind: 'reference',
      text: expect.stringContaining(`With ${slip} it would fit: 12.5, -34.25.`),
      offer: { point: { lat: expect.closeTo(12.5, 9), lon: expect.closeTo(-34.25, 9) } },
    },
  ]);
});

test('an ellipsoid height that was given as sea level is offered as what it is', () => {
  const reference = { kind: 'point', name: 'Mast', point: { lat: 12.5, lon: -34.25, altMsl: 62 } };
  expect(findingsOf(gga(0, '30.0000', '47.0,M'), { reference })).toMatchObject([
    { kind: 'reference', offer: { point: { altMsl: null, altEllipsoid: 62 } } },
  ]);
});

test('with no geoid separation, the height can be measured as an ellipsoid height', () => {
  const point = { lat: 12.5, lon: -34.25, altMsl: null, altEllipsoid: 14 };
  const figures = figuresOf(gga(0, '30.0000', ','), { reference: { kind: 'point', name: 'Mast', point } });
  expect(figures).toMatchObject({
    heights: { accuracy: 'altEllipsoid' },
    accuracy: { vertical: { bias: 1 } },
  });
});

test.each([0, 150])('a placeholder at 0°, 0° as fix %i of 300 does not move the mean', (place) => {
  const log = logOf(times(300, (n) => (n === place ? {} : { lat: 12.5 + (n % 2) * 1e-5, lon: -34.25 })));
  const figures = figuresOf(log);
  expect(figures).toMatchObject({ fixes: 299, placeholders: 1, availability: 299 / 300, findings: [] });
  expect(figures.precision!.cep95).toBeCloseTo(0.55, 1);
});
