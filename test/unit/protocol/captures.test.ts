import { describe, expect, test } from 'vitest';
import { hasPosition, isoTimeOf } from '@shared/navigation/epoch';
import type { LatLon } from '@shared/gnss/geodesy';
import { gpsdPositions, hasCaptures, readCapture } from '../../support/captures';
import { epochsOf, figuresOf, messagesOf } from '../../support/decode';

const NMEA = [
  'beidou-bd',
  'blumax-gps009',
  'bu353s4',
  'et-332',
  'gps-360',
  'haicom-305N',
  'holux-gm-210',
  'motorola-t805',
  'rgm3800',
  'sirfstarv-nmea',
  'tn200',
  'tomtom-mkII',
];
const FRAME_COUNTS = {
  'bu303-moving': { 2: 12, 4: 11, 9: 11, 10: 2, 27: 11, 41: 11, 50: 7 },
  'bu303-stillfix': { 2: 11, 4: 11, 9: 11, 13: 1, 27: 11, 41: 11, 50: 8 },
  'bu303b-nofix': { 2: 6, 4: 7, 9: 6, 10: 6, 27: 6, 41: 6, 50: 6 },
  sirf2: { 2: 775, 4: 790, 9: 775, 10: 167, 13: 39, 27: 775, 41: 775, 50: 775, 52: 637 },
  sirfstarv: { 2: 59, 4: 19, 13: 2, 41: 59, 51: 59, 56: 28, 67: 179, 92: 31, 93: 59 },
  'ublox-sirf1': { 2: 7, 4: 7, 9: 7, 18: 6, 98: 7, 255: 8 },
};
const ALL = [...NMEA, ...Object.keys(FRAME_COUNTS)];

function metresApart(a: LatLon, b: LatLon): number {
  return 111_200 * Math.hypot(a.lat - b.lat, (a.lon - b.lon) * Math.cos((a.lat * Math.PI) / 180));
}

describe.skipIf(!hasCaptures)('real captures', () => {
  test.each(ALL)("%s gives gpsd's positions, in order", (name) => {
    // gpsd prints seven decimals. In binary it may use MID 2, which rounds each axis to a metre.
    const tolerance = NMEA.includes(name) ? 0.01 : 0.9;
    const fixes = epochsOf(readCapture(name)).filter(hasPosition);
    const expected = gpsdPositions(name);
    let at = 0;
    for (const position of expected) {
      while (at < fixes.length && metresApart(fixes[at]!, position) > tolerance) at++;
      expect(at, `a fix at ${position.lat}, ${position.lon}`).toBeLessThan(fixes.length);
    }
    // gpsd may withhold a first or last fix, but no other.
    const invented = fixes
      .slice(1, -1)
      .filter((fix) => !expected.some((position) => metresApart(fix, position) <= tolerance));
    expect(invented).toEqual([]);
    expect(fixes.length > 0).toBe(expected.length > 0);
  });

  test.each(ALL)('%s has no malformed message and no bad checksum', (name) => {
    expect(figuresOf(readCapture(name)).link).toMatchObject({ malformed: 0, checksumErrors: 0 });
  });

  // In spite of its name, bu303-moving stays within a few metres, at no more than 0.125 m/s.
  test.each(ALL)('%s is judged to move only if it is the walk', (name) => {
    expect(figuresOf(readCapture(name)).moving).toBe(name === 'haicom-305N');
  });

  test.each(Object.entries(FRAME_COUNTS))(
    '%s has its known number of frames of each MID',
    (name, expected) => {
      const counts: Record<string, number> = {};
      for (const { type } of messagesOf(readCapture(name))) {
        const mid = /^MID(\d+)/.exec(type)?.[1];
        if (mid) counts[mid] = (counts[mid] ?? 0) + 1;
      }
      expect(counts).toEqual(expected);
    },
  );

  test('three navigation messages a second make one epoch, in a minute that loses its fix for six', () => {
    expect(figuresOf(readCapture('sirfstarv'))).toMatchObject({
      epochs: 60,
      fixes: 54,
      availability: 0.9,
      outages: { count: 1, longestSeconds: 6 },
    });
  });

  test.each([
    [
      'bu303-moving',
      'MID2',
      {
        x: 4360953,
        y: 579351,
        z: 4604558,
        vx: -0.125,
        mode1: 4,
        mode2: 2,
        dop: 2.4,
        week: 302,
        tow: 398102.28,
        used: [8, 10, 4, 2, 27],
      },
    ],
    [
      'bu303-moving',
      'MID4',
      {
        tow: 398103.28,
        satellites: expect.arrayContaining([
          { system: 'gps', prn: 8, azimuth: 189, elevation: 66, state: 0xbf, snr: 44.2 },
        ]),
      },
    ],
    [
      'bu303-stillfix',
      'MID13',
      {
        satellites: expect.arrayContaining([
          expect.objectContaining({ prn: 27, azimuth: 77, elevation: 71 }),
        ]),
      },
    ],
    ['ublox-sirf1', 'MID9', { trackerMaximum: 70 / 186, lastMillisecond: 658 }],
    ['ublox-sirf1', 'MID18', { okToSend: true }],
    ['ublox-sirf1', 'MID255', { text: expect.stringContaining('almanac') }],
    [
      'sirf2',
      'MID41',
      {
        week: 2187,
        tow: 420483.787,
        used: [3, 4, 7, 9, 16],
        lat: 37.2936334,
        lon: -121.9187259,
        altEllipsoid: 19.41,
        altMsl: 45.18,
        speed: 0.11,
        climb: -0.03,
        horizontalError: 2.59,
        verticalError: 4.92,
        hdop: 1.8,
      },
    ],
    ['sirf2', 'MID50', { prn: 131, integrity: true, timeout: 18 }],
    ['sirf2', 'MID52', { date: Date.UTC(2021, 11, 9), time: Date.UTC(1970, 0, 1, 20, 48, 3), isUtc: false }],
    [
      'sirfstarv',
      'MID67,1',
      {
        date: Date.UTC(2019, 3, 24),
        leapSeconds: 18,
        lat: 44.0687644,
        lon: -121.3141413,
        altEllipsoid: 1121.2,
        altMsl: 1140.83,
        course: 125.78,
        hdop: 1.8,
        satellitesUsed: 6,
      },
    ],
    [
      'sirfstarv',
      'MID67,16',
      {
        part: 2,
        parts: 2,
        inView: 23,
        satellites: expect.arrayContaining([
          { system: 'glonass', prn: 64 + 9, azimuth: 228.9, elevation: 39.4, snr: 26.2, used: false },
        ]),
      },
    ],
  ])('%s holds a %s with the values of its reference decode', (name, type, fields) => {
    const found = messagesOf(readCapture(name)).filter((message) => message.type === type);
    expect(found.map((message) => message.fields)).toContainEqual(expect.objectContaining(fields));
  });

  test('firmware that gives only GPS time gives epochs with no UTC', () => {
    expect(new Set(epochsOf(readCapture('bu303-moving')).map((epoch) => isoTimeOf(epoch)))).toEqual(
      new Set([null]),
    );
  });

  test('a sky that comes every fifth epoch is kept between, and counted once', () => {
    const epochs = epochsOf(readCapture('bu353s4'));
    expect(epochs.slice(5).filter(({ sky }) => sky.satellites.length === 0)).toEqual([]);
    expect(epochs.flatMap(({ skyReports }) => skyReports)).toHaveLength(epochs.length / 5);
  });

  test('a real start-up banner names the firmware', () => {
    expect(figuresOf(readCapture('blumax-gps009')).firmware).toMatch(/^GSW3\.2\.2_/);
  });
});
