import { describe, expect, test } from 'vitest';
import { epochJson, isMeasuredFix, isoTimeOf, type Epoch } from '@shared/navigation/epoch';
import { Pipeline } from '@shared/pipeline/pipeline';
import { burst } from '../../support/bench-log';
import { binaryMessage, cellsFrom } from '../../support/binary';
import { epochsOf, joined, sentences } from '../../support/decode';

const PLACE = '1230.0000,N,03415.0000,W';
const gga = (time: string, quality = 1) => `GPGGA,${time},${PLACE},${quality},07,1.1,15.0,M,10.0,M,,`;
const rmc = (time: string, status = 'A', mode = 'A', date = '100326') =>
  `GPRMC,${time},${status},${PLACE},0.00,,${date},,,${mode}`;
const gll = (time: string, status = 'A') => `GPGLL,${PLACE},${time},${status}`;
const gsa = (type: number, dops = '1.9,1.1,1.6') => `GPGSA,A,${type},02,,,,,,,,,,,,${dops}`;
const gsv = (talker: string, prn: number) => `${talker}GSV,1,1,01,${prn},61,040,44`;
const from = (...bodies: string[]) => epochsOf(sentences(...bodies));

test('an epoch as JSON has the agreed keys, in SI units', () => {
  const [epoch] = from(gga('101500'), gsa(3), gsv('GP', 2), `GPRMC,101500,A,${PLACE},36,309.62,100326,,`);
  expect(epochJson(epoch!)).toMatchObject({
    time: '2026-03-10T10:15:00.000Z',
    timeOfDay: '10:15:00.000',
    valid: true,
    fix: '3d',
    lat: 12.5,
    lon: -34.25,
    altMsl: 15,
    altEllipsoid: 25,
    speed: expect.closeTo(18.52, 9),
    course: 309.62,
    pdop: 1.9,
    hdop: 1.1,
    vdop: 1.6,
    satellites: [{ system: 'gps', prn: 2, elevation: 61, azimuth: 40, snr: 44, used: true }],
  });
});

describe('grouping', () => {
  test('a new time in GGA, RMC or GLL opens the next epoch, and untimed sentences join the open one', () => {
    const epochs = from(rmc('101500.0'), gga('101500.000'), gll('101500.2'), gsa(2), rmc('101500.4'));
    expect(epochs.map(({ t, pdop }) => [t, pdop])).toEqual([
      [0, null],
      [200, 1.9],
      [400, null],
    ]);
  });

  test('while times are blank, a repeated sentence opens the next epoch', () => {
    const cycle = [gga('', 0), gsa(1), rmc('', 'V', 'N', '')];
    expect(from(...cycle, ...cycle, ...cycle).map(({ t }) => t)).toEqual([0, 1000, 2000]);
  });

  test('ZDA gives the date and opens no epoch', () => {
    expect(
      from(gga('101500'), 'GPZDA,101501,10,03,2026,,', gga('101501'))
        .map((epoch) => isoTimeOf(epoch))
        .at(-1),
    ).toBe('2026-03-10T10:15:01.000Z');
    expect(from('GPZDA,101501,10,03,2026,,')).toEqual([]);
  });

  test("a ZDA from just after midnight does not redate the day's last epoch", () => {
    const epochs = from(gga('235959'), 'GPZDA,000000,11,03,2026,,', gga('000000'));
    expect(epochs.map((epoch) => isoTimeOf(epoch))).toEqual([
      '2026-03-10T23:59:59.000Z',
      '2026-03-11T00:00:00.000Z',
    ]);
  });

  test('the time is null until a date is known, and the date is then carried over midnight', () => {
    expect(from(gga('235958'), rmc('235959'), gga('000000')).map((epoch) => isoTimeOf(epoch))).toEqual([
      null,
      '2026-03-10T23:59:59.000Z',
      '2026-03-11T00:00:00.000Z',
    ]);
  });

  test('a power-on date is not carried into a fix', () => {
    expect(from(rmc('000012', 'V', 'N', '060180'), gga('101500'))[1]).toMatchObject({
      valid: true,
      date: null,
    });
  });
});

describe('validity', () => {
  test.each([
    ['GGA alone', [gga('101500')], 'unknown'],
    ['GLL alone', [gll('101500')], 'unknown'],
    ['a 2D GSA', [gga('101500'), gsa(2)], '2d'],
    ['a GSA with no fix', [gga('101500'), gsa(1)], 'unknown'],
    ['quality 6', [gga('101500', 6), gsa(3)], 'dr'],
    ['mode E', [rmc('101500', 'A', 'E')], 'dr'],
    ['a void RMC', [gga('101500'), gsa(3), rmc('101500', 'V')], 'none'],
    ['mode N', [rmc('101500', 'A', 'N')], 'none'],
    ['a void GLL', [gga('101500'), gll('101500', 'V')], 'none'],
    ['quality 0', [rmc('101500'), gga('101500', 0)], 'none'],
    ['no position', ['GPGGA,101500,,,,,1,07,1.1,15.0,M,10.0,M,,'], 'none'],
  ])('an epoch with %s has the right kind of fix', (_, bodies, fix) => {
    const valid = fix !== 'none';
    const epochs = from(...bodies);
    expect(epochs).toMatchObject([{ fix, valid, lat: valid ? 12.5 : null }]);
    expect(isMeasuredFix(epochs[0]!)).toBe(valid && fix !== 'dr');
  });

  test('DOP 0, and DOP 50 without a fix, are placeholders', () => {
    const epochs = from(gga('101500'), gsa(3, '0.0,1.1,50.0'), rmc('101501', 'V'), gsa(1, '50.0,50.0,50.0'));
    expect(epochs).toMatchObject([
      { pdop: null, vdop: 50 },
      { pdop: null, hdop: null, vdop: null },
    ]);
  });

  test('dimension and used satellites last until the next GSA or a loss of fix', () => {
    const epochs = from(gga('101500'), gsa(3), gga('101501'), gga('101502', 0), gga('101503'));
    expect(epochs.map(({ fix, used }) => [fix, used])).toEqual([
      ['3d', [2]],
      ['3d', [2]],
      ['none', []],
      ['unknown', []],
    ]);
  });
});

describe('the sky', () => {
  const reportsOf = (epochs: Epoch[]) =>
    epochs.flatMap(({ skyReports }) => skyReports.map(({ satellites }) => satellites.map(({ prn }) => prn)));

  test('a report spans all talkers, is kept until the next, and counts once', () => {
    const epochs = from(gga('101500'), gsv('GP', 2), gsv('GL', 66), gga('101501'));
    expect(epochs[1]!.sky.satellites).toHaveLength(2);
    expect(reportsOf(epochs)).toEqual([[2, 66]]);
  });

  test('a group may be spread over two epochs', () => {
    const epochs = from(
      gga('101500'),
      'GPGSV,2,1,05,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4',
      gga('101501'),
      'GPGSV,2,2,05,5,5,5,5',
    );
    expect(reportsOf(epochs)).toEqual([[1, 2, 3, 4, 5]]);
  });

  test('one GN group for each system makes one sky', () => {
    expect(reportsOf(from(gga('101500'), gsv('GN', 2), gsv('GN', 66)))).toEqual([[2, 66]]);
  });

  test('a talker that falls silent leaves the sky, and reports go on without it', () => {
    const later = Array.from({ length: 9 }, (_, at) => [gga(`10150${at + 1}`), gsv('GP', 2)]).flat();
    const epochs = from(gga('101500'), gsv('GP', 2), gsv('GL', 66), ...later);
    expect(epochs.at(-1)!.sky.satellites).toMatchObject([{ prn: 2 }]);
    expect(reportsOf(epochs).at(-1)).toEqual([2]);
  });
});

describe('SiRF binary', () => {
  /** On the equator at 0°, 100 m up, going east at 2 m/s. */
  const mid2 = (towMs: number, mode = 4) =>
    binaryMessage(2, 41, [1, 4, 6378237], [15, 2, 16], [19, 1, mode], [24, 4, towMs / 10]);
  const mid41 = (towMs: number, year: number) =>
    binaryMessage(
      41,
      91,
      [4, 1, 4],
      [7, 4, towMs],
      [11, 2, year],
      ...cellsFrom(13, 1, 3, 10, 10, 15),
      ...cellsFrom(23, 4, 125_000_000, -342_500_000),
      [39, 1, 21],
    );

  test('MID 2 alone gives a position and velocity, but its GPS time is not passed off as UTC', () => {
    expect(epochsOf(mid2(1000))).toMatchObject([
      {
        fix: '3d',
        lat: 0,
        lon: 0,
        altEllipsoid: 100,
        altMsl: null,
        speed: 2,
        course: 90,
        date: null,
        timeOfDay: null,
      },
    ]);
  });

  test('messages within 10 ms are one epoch, in which the geodetic position wins in either order', () => {
    const epochs = epochsOf(joined(mid2(1000), mid41(1009, 2026), mid41(2000, 2026), mid2(2000), mid2(2020)));
    expect(epochs.map(({ lat }) => lat)).toEqual([12.5, 12.5, null]);
    // The lone MID 2 is an epoch of its own, at 0°, 0° and so far from the others.
    expect(epochs[2]!.placeholder).toBe(true);
  });

  test('a geodetic message with year 0 is passed over', () => {
    expect(epochsOf(joined(mid2(1000), mid41(1000, 0)))).toMatchObject([{ lat: 0, date: null }]);
  });

  test('the end of the GPS week is one more second', () => {
    expect(epochsOf(joined(mid2(604_799_000), mid2(0))).map(({ t }) => t)).toEqual([0, 1000]);
  });

  test.each([
    [0, 'none', false],
    [3, '2d', false],
    [5, '2d', false],
    [6, '3d', false],
    [7, 'dr', false],
    [0x84, '3d', true],
  ])('mode %i is the fix %s', (mode, fix, dgps) => {
    expect(epochsOf(mid2(0, mode))).toMatchObject([{ fix, dgps }]);
  });
});

describe('session time', () => {
  test('receive times set the pace where there are any, and two epochs never share one', () => {
    const [a, b, c] = epochsOf([
      [40, burst(0)],
      [5000, burst(1) + burst(2)],
    ]).map(({ t }) => t);
    expect([a, b]).toEqual([40, 5000]);
    expect(c).toBeGreaterThan(5000);
  });

  test("without them, the epochs' own times do, over gaps of days too", () => {
    expect(epochsOf(burst(0) + burst(30) + burst(200_000)).map(({ t }) => t)).toEqual([
      0, 30_000, 200_000_000,
    ]);
  });

  test('the clock being set at the first fix is not a gap', () => {
    expect(epochsOf(burst(0, { quality: 0 }) + burst(9000)).map(({ t }) => t)).toEqual([0, 1000]);
  });

  test('the open epoch can be seen before the next begins, and is the one that then closes', () => {
    const closed: Epoch[] = [];
    const pipeline = new Pipeline({ timed: true, startedAt: null }, { epoch: (epoch) => closed.push(epoch) });
    const bytes = joined(burst(0));
    pipeline.received(10, bytes, 0, bytes.length);
    const open = pipeline.peek();
    expect([open?.fix, closed]).toEqual(['3d', []]);
    pipeline.end();
    expect(closed).toEqual([open]);
  });

  test('half a sentence from before a lost link is not joined to what comes after', () => {
    const text = sentences(gga('101500'));
    expect(
      epochsOf([
        [0, text.slice(0, 30)],
        [1, { type: 'lost', reason: 'unplugged' }],
        [2, text.slice(30)],
      ]),
    ).toEqual([]);
  });
});
