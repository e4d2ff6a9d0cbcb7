import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { directionOf, dopOf } from '@shared/gnss/dop';
import { epochJson } from '@shared/navigation/epoch';
import { Geometry } from '@shared/navigation/geometry';
import { hasCaptures, readCapture } from '../../support/captures';
import { epochsOf, sentences } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';

const at = (elevation: number, azimuth: number) => directionOf({ elevation, azimuth });
const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1]!;

test('one satellite overhead and three round the horizon give the DOPs of the textbook', () => {
  const dop = dopOf([at(90, 0), at(0, 0), at(0, 120), at(0, 240)])!;
  expect(dop.hdop).toBeCloseTo(Math.sqrt(4 / 3), 9);
  expect(dop.vdop).toBeCloseTo(Math.sqrt(4 / 3), 9);
  expect(dop.pdop).toBeCloseTo(Math.sqrt(8 / 3), 9);
});

test('three satellites, or any number at one elevation, fix no position', () => {
  expect(dopOf([at(90, 0), at(10, 0), at(10, 120)])).toBeNull();
  expect(dopOf([0, 70, 140, 210, 280].map((azimuth) => at(30, azimuth)))).toBeNull();
});

test('a DOP is computed only where the receiver gave none, and only from all the satellites used', () => {
  const epoch = (used: string, dops: string) =>
    epochsOf(
      sentences(
        'GPGGA,101500.000,1230.0000,N,03415.0000,W,1,04,1.1,15.0,M,10.0,M,,0000',
        `GPGSA,A,3,${used},,,,,,,,,${dops}`,
        'GPGSV,1,1,04,01,90,001,40,02,00,360,40,03,00,120,40,04,00,240,40',
      ),
    )[0]!;
  expect(epochJson(epoch('01,02,03,04', ',1.1,'))).toMatchObject({
    pdop: null,
    hdop: 1.1,
    computedDop: { pdop: 1.63, hdop: 1.15, vdop: 1.15 },
  });
  expect(epoch('01,02,03,04', '2.0,1.1,1.6').computedDop).toBeNull();
  expect(epoch('01,02,03,09', ',1.1,').computedDop).toBeNull();
});

describe.skipIf(!hasCaptures)("the method agrees with a capture's own GSA", () => {
  test.each(['et-332', 'bu353s4', 'sirfstarv-nmea'])('%s', (name) => {
    const pairs = epochsOf(readCapture(name)).flatMap((epoch) => {
      const computed = epoch.pdop && new Geometry().dopOf(epoch, null);
      return computed ? { epoch, computed } : [];
    });
    expect(pairs.length).toBeGreaterThan(10);
    // GSA gives tenths.
    for (const dop of ['pdop', 'hdop', 'vdop'])
      expect(median(pairs.map(({ epoch, computed }) => Math.abs(computed[dop] - epoch[dop])))).toBeLessThan(
        0.1,
      );
  });
});

test.skipIf(!hasFieldLogs)(
  'a log with ephemerides and MID 28 alone has C/N0 and DOPs from its first epoch',
  () => {
    const epochs = epochsOf(readFileSync(fieldLogPath('gsd4e-still.log')));
    expect(epochs[0]!.sky.satellites).toContainEqual(expect.objectContaining({ prn: 23, snr: 46 }));
    // MID 2 gives HDOP in steps of 0.2.
    expect(epochs.filter(({ computedDop, hdop }) => Math.abs(computedDop!.hdop - hdop!) <= 0.1)).toHaveLength(
      300,
    );
    expect(epochs.at(-1)!.sky.satellites.filter(({ snr, elevation }) => snr && elevation)).toHaveLength(10);
  },
);
