import { describe, expect, test } from 'vitest';
import { caveatsOf } from '@shared/analysis/caveats';
import { burst, logOf, METRES_PER_DEGREE, times, type Moment } from '../../support/bench-log';
import { hasCaptures, gpsdPositions, readCapture } from '../../support/captures';
import { analyse, figuresOf } from '../../support/decode';

const mm = (metres: number) => expect.closeTo(metres, 3);
const at = (lat: number, lon: number, altMsl: number | null = null) => ({
  reference: { kind: 'point', name: 'Pillar', point: { lat, lon, altMsl } } as const,
});
const trackOf = (log: string) => ({
  reference: { kind: 'track', name: 'Truth', track: analyse(log).track.data } as const,
});

describe('a receiver at rest', () => {
  // Each distance from 1 to 10 m once to the east and once to the west, about a centre 30 m east and 40 m north.
  const CLOUD = logOf(times(20, (n) => ({ east: 30 + (n % 2 ? 1 : -1) * (1 + (n >> 1)), north: 40 })));

  test('has its precision from the mean, by nearest rank', () => {
    // Ranks 10 and 19 of 1, 1, 2, 2 … 10, 10. The squares of 1 to 10 add up to 385.
    expect(figuresOf(CLOUD)).toMatchObject({
      accuracy: null,
      precision: { count: 20, cep50: mm(5), cep95: mm(10), drms2: mm(2 * Math.sqrt(38.5)) },
    });
  });

  test('has its accuracy from the reference, which leaves its precision as it was', () => {
    const figures = figuresOf(CLOUD, at(0, 0));
    expect(figures.precision).toEqual(figuresOf(CLOUD).precision);
    expect(figures.accuracy).toMatchObject({
      cep50: mm(Math.hypot(29, 40)),
      cep95: mm(Math.hypot(39, 40)),
      drms2: mm(2 * Math.sqrt(50 ** 2 + 38.5)),
      bias: { east: mm(30), north: mm(40), horizontal: mm(50) },
      vertical: null,
    });
  });

  test.each([
    [1, 1, 1],
    [2, 1, 2],
    [20, 10, 19],
    [21, 11, 20],
    [100, 50, 95],
  ])('with errors of 1 to %i m has CEP50 %i m and CEP95 %i m', (count, cep50, cep95) => {
    expect(figuresOf(logOf(times(count, (n) => ({ north: count - n }))), at(0, 0)).accuracy).toMatchObject({
      cep50: mm(cep50),
      cep95: mm(cep95),
    });
  });

  test('has vertical and 3D errors from its 3D fixes alone, and no height in its horizontal error', () => {
    const log = logOf([
      { east: 3, altMsl: 5004 },
      { east: 5, altMsl: 4988 },
      { east: 1, altMsl: 0, dimension: 2 },
    ]);
    expect(figuresOf(log, at(0, 0, 5000))).toMatchObject({
      mean: { altMsl: 4996 },
      accuracy: {
        count: 3,
        cep95: mm(5),
        vertical: { count: 2, bias: -4, p95: 12, rms: mm(Math.sqrt(80)) },
        spatial: { count: 2, p95: mm(13) },
      },
    });
  });

  test('is not judged by its dead reckoning, which still counts as available', () => {
    expect(figuresOf(logOf([{ east: 2 }, { east: 900, quality: 6 }]), at(0, 0))).toMatchObject({
      fixes: 2,
      availability: 1,
      accuracy: { count: 1, max: mm(2) },
    });
  });

  test('has no position figures without a fix', () => {
    const figures = figuresOf(logOf(times(3, () => ({ quality: 0 }))), at(0, 0));
    expect(figures).toMatchObject({
      epochs: 3,
      fixes: 0,
      availability: 0,
      mean: null,
      precision: null,
      accuracy: null,
    });
    expect(caveatsOf(figures)).toEqual([expect.stringMatching(/no fix/)]);
  });
});

describe('anywhere on Earth', () => {
  test('fixes on both sides of the date line have their mean on it', () => {
    const { mean, precision } = figuresOf(
      logOf([
        { lat: 0, lon: 179.9999 },
        { lat: 0, lon: -179.9999 },
      ]),
    );
    expect(Math.abs(mean!.lon)).toBeCloseTo(180, 8);
    expect(precision!.cep95).toEqual(mm(0.0001 * METRES_PER_DEGREE.east));
  });

  test.each([1, -1])('a ring round the pole at %i × 90° has its mean on the pole', (sign) => {
    // The radius of curvature at the poles is a²/b = 6,399,593.626 m.
    const radius = mm((0.0001 * 6_399_593.626 * Math.PI) / 180);
    const log = logOf([0, 90, 180, -90].map((lon) => ({ lat: sign * 89.9999, lon })));
    expect(figuresOf(log, at(sign * 90, 33))).toMatchObject({
      mean: { lat: expect.closeTo(sign * 90, 8) },
      precision: { cep50: radius, cep95: radius },
      accuracy: { cep50: radius, bias: { horizontal: mm(0) } },
    });
  });

  test('at 60° a degree is 55,800 m to the east and 111,412 m to the north, as on the ellipsoid and not on a sphere', () => {
    const { bias } = figuresOf(logOf([{ lat: 60.0001, lon: 10.0001 }]), at(60, 10)).accuracy!;
    expect(bias).toMatchObject({ east: mm(5.58), north: mm(11.1412) });
  });

  test('a reference on the far side of the Earth does not look close', () => {
    expect(figuresOf(logOf([{}]), at(0, 180)).accuracy!.cep50).toBeGreaterThan(12e6);
    expect(figuresOf(logOf([{}]), trackOf(logOf([{ lat: 0, lon: 180 }]))).accuracy!.cep50).toBeGreaterThan(
      12e6,
    );
  });
});

describe('motion', () => {
  const walk = (knots: number | null) => times(60, (n): Moment => ({ east: 1.4 * n * 2, knots }));

  test.each([
    ['a walk that reports its speed', walk(5.4), true],
    ['a walk that reports no speed', walk(null), true],
    [
      'a round trip that ends where it began',
      times(60, (n) => ({ east: 3 * Math.min(n, 59 - n), knots: 6 })),
      true,
    ],
    ['a slow drift at no speed', times(60, (n) => ({ east: n })), false],
    [
      'wide noise with no speed given',
      times(60, (n) => ({ east: 30 * Math.sin(n * 2.4), north: 30 * Math.cos(n * 1.7), knots: null })),
      false,
    ],
    [
      'one jump with a burst of speed',
      times(60, (n) => ({ east: n < 30 ? 0 : 200, knots: n > 27 && n < 33 ? 9 : 0 })),
      false,
    ],
  ])('%s is told from rest, and only rest has a precision', (_, moments, moving) => {
    const figures = figuresOf(logOf(moments));
    expect([figures.moving, figures.precision === null]).toEqual([moving, moving]);
  });

  test.skipIf(!hasCaptures)('a real walk has no precision, and no error against its own track', () => {
    const capture = Buffer.from(readCapture('haicom-305N')).toString('latin1');
    const figures = figuresOf(capture, trackOf(capture));
    expect(figures).toMatchObject({ precision: null, accuracy: { max: mm(0) } });
    expect(figures.accuracy!.count).toBeGreaterThanOrEqual(gpsdPositions('haicom-305N').length - 1);
  });

  test.skipIf(!hasCaptures)("a real module at rest has its mean among gpsd's positions", () => {
    const { mean } = figuresOf(readCapture('bu353s4'));
    for (const axis of ['lat', 'lon'] as const) {
      const values = gpsdPositions('bu353s4').map((position) => position[axis]);
      expect(mean![axis]).toBeGreaterThan(Math.min(...values));
      expect(mean![axis]).toBeLessThan(Math.max(...values));
    }
  });
});

describe('a reference track', () => {
  const drive = (seconds: number[], offset: Moment = {}) =>
    seconds.map((second) => burst(second, { east: 10 * second, knots: 19.4, ...offset })).join('');

  test('is matched by UTC and not by order', () => {
    const { accuracy } = figuresOf(
      drive([5, 6, 7], { north: 3, altMsl: 19 }),
      trackOf(drive([0, 1, 2, 3, 4, 5, 6, 7])),
    );
    expect(accuracy).toMatchObject({
      count: 3,
      max: mm(3),
      bias: { east: mm(0), north: mm(3) },
      vertical: { bias: 4 },
      spatial: { p95: mm(5) },
    });
  });

  test('is interpolated between its fixes', () => {
    expect(figuresOf(drive([0.25, 1.25], { north: -2 }), trackOf(drive([0, 1, 2]))).accuracy).toMatchObject({
      count: 2,
      max: mm(2),
    });
  });

  test('says nothing of the time before it, after it, or in its gaps', () => {
    expect(figuresOf(drive(times(12, (n) => n)), trackOf(drive([2, 3, 8, 9]))).accuracy!.count).toBe(4);
  });

  test('from another time gives no accuracy, and the reason', () => {
    const figures = figuresOf(drive([0, 1]), trackOf(drive([100, 101])));
    expect([figures.accuracy, caveatsOf(figures)]).toEqual([
      null,
      expect.arrayContaining([expect.stringMatching(/No fix falls.*Truth/)]),
    ]);
  });
});

test('the plots keep the worst error of a long session, and break at a gap', () => {
  const log = times(3000, (n) => (n > 1000 && n < 1100 ? '' : burst(n, { east: n === 2222 ? 40 : 1 }))).join(
    '',
  );
  const analyser = analyse(log, { ...at(0, 0), plots: true });
  const { errors, scatter } = analyser.plots(analyser.figures())!;
  const pairs = times(errors!.overTime.length / 2, (n) => [...errors!.overTime.subarray(2 * n, 2 * n + 2)]);
  expect(pairs).toContainEqual([2_222_000, mm(40)]);
  expect(pairs.filter(([, error]) => Number.isNaN(error))).toEqual([[1_100_000, NaN]]);
  expect([errors!.distribution[99], errors!.distribution[100]]).toEqual([mm(1), mm(40)]);
  expect(scatter).toMatchObject({ about: 'reference', count: 2901, rings: { cep95: mm(1) } });
  expect(scatter!.points.length).toBeLessThanOrEqual(4000);
});
