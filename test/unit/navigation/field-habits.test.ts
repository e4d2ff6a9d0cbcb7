import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { epochJson } from '@shared/navigation/epoch';
import { times } from '../../support/bench-log';
import { epochsOf, lines, sentences, statusesOf } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';

const PLACE = '1230.0000,N,03415.0000,W';
const clock = (ms: number, decimals: number) =>
  new Date(Date.UTC(2026, 2, 10, 10, 15) + ms)
    .toISOString()
    .slice(11, decimals ? 20 + decimals : 19)
    .replaceAll(':', '');
const gga = (time: string, place = PLACE) => `GPGGA,${time},${place},1,08,1.1,15.0,M,10.0,M,,0000`;
const rmc = (time: string, place = PLACE) => `GPRMC,${time},A,${place},0.00,,100326,,,A`;
const moved = (n: number) => `1230.${String(n).padStart(4, '0')},N,03415.0000,W`;

describe('fractions of a second in one sentence alone', () => {
  test.each([
    ['GGA, which comes first', (ms: number) => [gga(clock(ms, 3)), rmc(clock(ms, 0))]],
    ['GGA, which comes last', (ms: number) => [rmc(clock(ms, 0)), gga(clock(ms, 3))]],
    ['RMC', (ms: number) => [gga(clock(ms, 0)), rmc(clock(ms, 2))]],
  ])('in %s, 30 s at 5 Hz are 150 epochs', (_, cycle) => {
    const epochs = epochsOf(sentences(...times(150, (n) => cycle(n * 200)).flat()));
    expect(epochs.map(({ t }) => t)).toEqual(times(150, (n) => n * 200));
    expect(epochs.every(({ altMsl, speed }) => altMsl === 15 && speed === 0)).toBe(true);
  });
});

test('fixes that repeat a time with another position are counted, and a line logged twice is not', () => {
  const fast = times(20, (n) => [gga(clock(n * 100, 0), moved(n)), rmc(clock(n * 100, 0), moved(n))]);
  expect(epochsOf(sentences(...fast.flat())).map(({ repeatedFixes }) => repeatedFixes)).toEqual([9, 9]);
  const twice = epochsOf(sentences(gga('101500'), gga('101500'), gga('101501')));
  expect(twice.map(({ repeatedFixes }) => repeatedFixes)).toEqual([0, 0]);
});

test.each([3, -3, 11])('a second receiver %i hours off does not stretch a minute', (hours) => {
  const log = times(60, (n) => [rmc(clock(n * 1000, 0)), rmc(clock(n * 1000 + hours * 3_600_000, 0))]);
  const epochs = epochsOf(sentences(...log.flat()));
  expect(epochs.at(-1)!.t).toBeLessThan(61_000);
  expect(epochs.filter(({ secondClock }) => secondClock)).toHaveLength(60);
});

test('exactly 0°, 0° in a track that lies elsewhere is no fix', () => {
  const epochs = epochsOf(sentences(gga('101502'), gga('101503', '0000.0000,N,00000.0000,E'), gga('101504')));
  expect(epochs.map(({ valid }) => valid)).toEqual([true, false, true]);
});

test.each([
  [
    'an unknown quality is a fix',
    '$GPGGA,101500.00,1230.0000,N,03415.0000,W,12,08,1.1,15.0,M,10.0,M,,0000*77',
    { valid: true, fix: 'unknown', dgps: false },
  ],
  [
    'a time may have lost its leading zeros',
    '$GPRMC,5955,A,1230.0000,N,03415.0000,W,0.00,,100326,,,A*75',
    { time: '2026-03-10T00:59:55.000Z' },
  ],
  [
    'GNS is a fix, as GGA is',
    '$GNGNS,101500.000,1230.0000,N,03415.0000,W,AA,10,0.9,15.0,10.0,,*41',
    { valid: true, lat: 12.5, altMsl: 15, altEllipsoid: 25, hdop: 0.9, satellitesUsed: 10 },
  ],
  [
    'feet become metres',
    sentences(`GPGGA,101500,${PLACE},1,08,1.1,100.0,F,10.0,F,,`).trim(),
    { altMsl: 30.48, altEllipsoid: 33.528 },
  ],
])('%s', (_, line, expected) => {
  expect(epochsOf(lines(line)).map(epochJson)).toMatchObject([expected]);
});

test('GLL and VTG as before NMEA 2.0 are sound, and join the open epoch', () => {
  const log =
    sentences(gga('101500')) +
    lines('$GPGLL,1230.0000,N,03415.0000,W*7A') +
    sentences('GPVTG,90.0,88.0,0.0,0.0');
  expect(statusesOf(log)).toEqual(['ok', 'ok', 'ok']);
  expect(epochsOf(log)).toMatchObject([{ valid: true, course: 90 }]);
});

test('with no checksum, a short GLL or time may have been cut, and is left out', () => {
  const cut = lines(`$GPGLL,${PLACE}`, `$${rmc('5955')}`);
  expect(statusesOf(cut)).toEqual(['fragment', 'malformed']);
});

test.skipIf(!hasFieldLogs)("a log with no UTC takes its time from MID 7's whole week, and says so", () => {
  const [first] = epochsOf(readFileSync(fieldLogPath('gsd4e-still.log'))).filter(({ valid }) => valid);
  expect(epochJson(first!)).toMatchObject({
    time: expect.stringMatching(/^2014-01-11T12:18:31\./),
    timeDerived: true,
  });
});
