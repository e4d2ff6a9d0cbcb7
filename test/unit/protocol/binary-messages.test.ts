import { expect, test } from 'vitest';
import { BINARY_MESSAGES } from '@shared/protocol/sirf-binary/messages';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import { binaryMessage, cellsFrom, frameOf, type Cell } from '../../support/binary';
import { joined, messagesOf, sentences, statusesOf } from '../../support/decode';

const utcAt = (at: number): Cell[] => [
  [at, 2, 2026],
  ...cellsFrom(at + 2, 1, 3, 10, 10, 15),
  [at + 6, 2, 7250],
];
const placeAt = (at: number) => cellsFrom(at, 4, 125_000_000, -342_500_000, -1234, 1500);
const GEODETIC = {
  lat: 12.5,
  lon: -34.25,
  altEllipsoid: -12.34,
  altMsl: 15,
  date: Date.UTC(2026, 2, 10),
  time: 36_907_250,
  week: 2409,
  tow: 209_725.25,
  validity: 1,
  mode1: 0x84,
  datum: 21,
  speed: 1.5,
  course: 309.62,
  climb: -0.03,
  horizontalError: 2.59,
  verticalError: 4.92,
  speedError: 0.4,
  clockDrift: -7,
  satellitesUsed: 5,
  hdop: 1.8,
  used: [1, 32],
};

const EXAMPLES: [type: string, frame: Uint8Array, fields: object][] = [
  [
    'MID2',
    binaryMessage(
      2,
      41,
      ...cellsFrom(1, 4, -2686700, -4304200, 3851624),
      ...cellsFrom(13, 2, -1, 8, 20),
      ...cellsFrom(19, 1, 4, 12, 2),
      [22, 2, 921],
      [24, 4, 49726012],
      ...cellsFrom(28, 1, 3, 8, 10, 27),
    ),
    {
      x: -2686700,
      y: -4304200,
      z: 3851624,
      vx: -0.125,
      vy: 1,
      vz: 2.5,
      mode1: 4,
      dop: 2.4,
      mode2: 2,
      week: 921,
      tow: 497260.12,
      satellitesUsed: 3,
      used: [8, 10, 27],
    },
  ],
  [
    'MID4',
    binaryMessage(
      4,
      8 + 3 * 15,
      [1, 2, 921],
      [3, 4, 150],
      [7, 1, 2],
      ...cellsFrom(8, 1, 8, 101, 33, 0, 0xbf, 40, 40, 40, 40, 40, 41, 41, 41, 41, 41),
      ...cellsFrom(38, 1, 131, 2, 2),
    ),
    {
      week: 921,
      tow: 1.5,
      satellites: [
        { system: 'gps', prn: 8, azimuth: 151.5, elevation: 16.5, state: 0xbf, snr: 40.5 },
        { system: 'sbas', prn: 131, azimuth: 3, elevation: 1, state: 0, snr: null },
      ],
    },
  ],
  ['MID6', frameOf(joined('\x06GSW3.2.4\0\0\0\0')), { text: 'GSW3.2.4', customerText: null }],
  ['MID6', frameOf(joined('\x06\x05\x03GSD4eABC')), { text: 'GSD4e', customerText: 'ABC' }],
  [
    'MID7',
    binaryMessage(
      7,
      20,
      [1, 2, 2409],
      [3, 4, 150],
      [7, 1, 6],
      ...cellsFrom(8, 4, 96000, 3_000_000_000, 1499),
    ),
    { week: 2409, tow: 1.5, satellitesUsed: 6, clockDrift: 96000, clockBias: 3e9, gpsTime: 1.499 },
  ],
  [
    'MID9',
    binaryMessage(9, 9, ...cellsFrom(1, 2, 372, 93, 186, 500)),
    { trackerMaximum: 2, latency: 0.5, average: 1, lastMillisecond: 500 },
  ],
  ['MID11', binaryMessage(11, 3, [1, 1, 232], [2, 1, 255]), { mid: 232, subId: 255 }],
  ['MID12', binaryMessage(12, 2, [1, 1, 134]), { mid: 134, subId: null }],
  [
    'MID13',
    binaryMessage(13, 7, [1, 1, 1], [2, 1, 27], [3, 2, 300], [5, 2, -2]),
    { satellites: [{ system: 'gps', prn: 27, azimuth: 300, elevation: -2, snr: null }] },
  ],
  ['MID18', binaryMessage(18, 2), { okToSend: false }],
  [
    'MID41',
    binaryMessage(
      41,
      97,
      ...cellsFrom(1, 2, 1, 0x0284, 2409),
      [7, 4, 209_725_250],
      ...utcAt(11),
      [19, 4, 0x80000001],
      ...placeAt(23),
      [39, 1, 21],
      ...cellsFrom(40, 2, 150, 30962, 0, -3),
      ...cellsFrom(50, 4, 259, 492),
      [62, 2, 40],
      [64, 4, -250],
      [72, 4, -700],
      [88, 1, 5],
      [89, 1, 9],
    ),
    { ...GEODETIC, mode2: 2, clockBias: -2.5 },
  ],
  [
    'MID50',
    binaryMessage(50, 13, ...cellsFrom(1, 1, 120, 1, 30, 8)),
    { prn: 120, integrity: true, timeout: 30, flags: 8 },
  ],
  [
    'MID52',
    binaryMessage(52, 19, ...cellsFrom(1, 1, 10, 15, 7, 10, 3), ...cellsFrom(6, 2, 2026, 18), [14, 1, 7]),
    { time: 36_907_000, date: Date.UTC(2026, 2, 10), leapSeconds: 18, isUtc: true, status: 7 },
  ],
  [
    'MID56,1',
    binaryMessage(56, 13, [1, 1, 1], [2, 1, 2], [3, 2, 1324], ...cellsFrom(5, 4, 2377590, 0x40000001)),
    { weekValid: false, towValid: true, week: 1324, tow: 237759, ephemerisNeeded: [1, 31] },
  ],
  [
    'MID56,2',
    binaryMessage(56, 14, [1, 1, 2], ...cellsFrom(2, 4, 0x10000041, 2, 0x80000000)),
    { badPosition: [1, 7, 29], badClock: [2], unhealthy: [32] },
  ],
  ['MID56,255', binaryMessage(56, 4, ...cellsFrom(1, 1, 255, 232, 2)), { mid: 232, subId: 2 }],
  [
    'MID67,1',
    // The clock bias is the double 0x40590000 00000000, which is 100, with its low word first.
    binaryMessage(
      67,
      126,
      [1, 1, 1],
      ...cellsFrom(2, 4, 1, 0x84),
      [10, 2, 2409],
      ...cellsFrom(12, 4, 209_725_249, 999_948),
      ...utcAt(24),
      [32, 1, 18],
      [33, 1, 21],
      [38, 4, 0x40590000],
      [46, 4, -700],
      ...placeAt(54),
      ...cellsFrom(70, 2, 150, 30962, -3),
      ...cellsFrom(86, 4, 259, 492),
      [94, 2, 40],
      ...cellsFrom(96, 1, 20, 15, 9, 10, 5, 5),
      [102, 4, 0x80000001],
      [110, 4, 4],
    ),
    { ...GEODETIC, clockBias: 1, leapSeconds: 18, gdop: 4, pdop: 3, vdop: 2, tdop: 1, usedGlonass: [67] },
  ],
  [
    'MID67,16',
    binaryMessage(
      67,
      54,
      [1, 1, 16],
      [2, 2, 2409],
      [4, 4, 1500],
      [16, 1, 0x21],
      [17, 1, 17],
      ...cellsFrom(18, 2, 0x5e03, 1234, 456, 321, 0, 0x8000),
      ...cellsFrom(42, 2, 0x0007, 10, 20),
    ),
    {
      week: 2409,
      tow: 1.5,
      parts: 2,
      part: 1,
      inView: 17,
      satellites: [
        { system: 'glonass', prn: 67, azimuth: 123.4, elevation: 45.6, snr: 32.1, used: true },
        { system: 'gps', prn: 7, azimuth: 1, elevation: 2, snr: null, used: false },
      ],
    },
  ],
  [
    'MID225,6',
    binaryMessage(
      225,
      39,
      [1, 1, 6],
      ...cellsFrom(2, 2, 352, 12, 350),
      [33, 1, 4],
      [34, 1, 3],
      [35, 2, 258],
      [37, 1, 2],
    ),
    {
      ttffSinceReset: 35.2,
      ttffSinceAiding: 1.2,
      ttffFirstNavigation: 35,
      navigationMode: 4,
      positionMode: 3,
      status: 258,
      startMode: 2,
    },
  ],
  [
    'MID10',
    binaryMessage(10, 9, [1, 2, 12], [3, 2, 1], [5, 4, 17]),
    { id: 12, meaning: 'An ephemeris is too old (value: PRN)', values: [17] },
  ],
  ['MID10', binaryMessage(10, 5, [1, 2, 999], [3, 2, 500]), { id: 999, meaning: null, values: [] }],
  [
    'MID14',
    binaryMessage(14, 30, [1, 1, 7], [2, 2, 361 * 64 + 1], [7, 1, 15], [12, 1, 255], [28, 2, 0x1234]),
    {
      prn: 7,
      data: `5A410000000F00000000FF${'00'.repeat(15)}1234`,
      week: 361,
      status: 1,
      toa: 61_440,
      health: 255,
      checksum: 0x1234,
    },
  ],
  [
    'MID19',
    binaryMessage(
      19,
      65,
      ...cellsFrom(4, 1, 20, 1, 1),
      [7, 2, -30],
      ...cellsFrom(9, 1, 3, 30, 15, 0x1b, 1, 0),
      [19, 1, 9],
      [20, 2, 75],
      [22, 1, 28],
      ...cellsFrom(27, 1, 1, 2, 45),
      [34, 1, 1],
      ...cellsFrom(35, 4, 200, 2000),
      [43, 1, 1],
      [44, 4, 50],
      [48, 1, 1],
      ...cellsFrom(49, 4, 120_000, 30_000),
      [57, 1, 10],
      ...cellsFrom(58, 2, 4, 5),
      ...cellsFrom(62, 1, 6, 7, 8),
    ),
    {
      positionFlags: 20,
      altitudeHold: 'always',
      altitudeSource: 'fixed',
      fixedAltitude: -30,
      degradedMode: 'clock',
      degradedTimeout: 30,
      deadReckoningTimeout: 15,
      trackSmoothing: true,
      trackingFlags: 13,
      staticNavigation: true,
      threeSatelliteFix: false,
      dopMask: 9,
      elevationMask: 7.5,
      powerMask: 28,
      dgpsSource: 'sbas',
      dgpsMode: 'never',
      dgpsTimeout: 45,
      pushToFix: true,
      tricklePower: true,
      trickleOnTime: 200,
      trickleInterval: 2000,
      userTasks: true,
      userTaskInterval: 50,
      powerCycling: true,
      longestSearch: 120_000,
      longestSleep: 30_000,
      advancedPower: 10,
      advancedPowerFixes: 4,
      advancedPowerInterval: 5,
      advancedPowerErrorLimit: 6,
      advancedPowerResponseLimit: 7,
      advancedPowerPriority: 8,
    },
  ],
  [
    'MID27',
    binaryMessage(27, 52, ...cellsFrom(1, 1, 1, 9, 4), [19, 1, 12], [20, 2, -150]),
    { source: 'sbas', corrections: [{ prn: 12, correction: -1.5, age: 4 }], beacon: null },
  ],
  [
    'MID27',
    binaryMessage(
      27,
      52,
      [1, 1, 3],
      [2, 4, 318_000],
      [6, 1, 100],
      [7, 1, 1],
      [8, 4, 9],
      ...cellsFrom(12, 2, 55, 27),
      [16, 1, 5],
    ),
    {
      source: 'beacon',
      corrections: [{ prn: 5, correction: 0, age: null }],
      beacon: { frequency: 318_000, bitRate: 100, status: 1, magnitude: 9, strength: 55, snr: 27 },
    },
  ],
  [
    'MID31',
    binaryMessage(
      31,
      18,
      [2, 1, 2],
      [3, 1, 1],
      [8, 1, 4],
      ...cellsFrom(9, 2, 30, 15),
      [15, 1, 1],
      [16, 2, 0xabcd],
    ),
    {
      altitudeHold: 2,
      altitudeSource: 1,
      degradedMode: 4,
      degradedTimeout: 30,
      deadReckoningTimeout: 15,
      trackSmoothing: true,
      rest: 'ABCD',
    },
  ],
  [
    'MID64,2',
    binaryMessage(
      64,
      67,
      ...cellsFrom(1, 1, 2, 9, 1, 4),
      [6, 4, 77],
      ...cellsFrom(14, 4, -5, -6),
      ...cellsFrom(42, 2, 1, 2, 3),
      [62, 1, 8],
      [63, 4, 1500],
    ),
    {
      prn: 9,
      status: 1,
      extendedStatus: 4,
      timeTag: 77,
      carrierPhase: -5,
      carrierFrequency: -6,
      rangeNoise: 1,
      deltaRangeQuality: 2,
      phaseLockQuality: 3,
      recoveryStatus: 8,
      softwareTime: 1500,
    },
  ],
  ['MID90,2', binaryMessage(90, 6, [1, 1, 2], [2, 2, 0x100]), { result: 256 }],
  [
    'MID92,1',
    binaryMessage(92, 50, [1, 1, 1], [6, 4, 1_575_000_000], [36, 2, 5900]),
    { peaks: [{ frequency: 1_575_000_000, level: 59 }] },
  ],
  ['MID255', frameOf(joined('\xffbench $GP\r\nunit')), { text: 'bench $GP\r\nunit' }],
];

test.each(EXAMPLES)('%s gives every field', (type, frame, fields) => {
  expect(messagesOf(frame)).toEqual([expect.objectContaining({ type, status: 'ok', fields })]);
});

test.each(EXAMPLES.filter(([, , { customerText }]) => !customerText))(
  '%s is encoded so that it reads back',
  (type, _, fields) => {
    expect(messagesOf(frameOf(encodePayload(type, fields)))).toMatchObject([{ type, fields }]);
  },
);

test.each(Object.entries(BINARY_MESSAGES))(
  '%s reads no byte beyond its shortest payload',
  (type, { minimum, read }) => {
    for (const fill of [0, 3, 0xff]) {
      const view = new DataView(new Uint8Array(minimum).fill(fill).buffer);
      expect(Object.keys(read({ view, start: 0, end: minimum, block: 0 }))).not.toEqual([]);
    }
  },
);

test('a version ends in a NUL, which gpsd needs to find its end', () => {
  expect(encodePayload('MID6', { text: 'GSW3' })).toEqual(joined('\x06GSW3\0'));
});

test('a value beyond its field is written as the nearest that fits', () => {
  expect([...encodePayload('MID9', { lastMillisecond: 70_000, latency: -1 })]).toEqual([
    9, 0, 0, 0, 0, 0, 0, 255, 255,
  ]);
});

test.each(['low', 'high'])('a measurement is read with the %s word of its doubles first', (order) => {
  const payload = Buffer.alloc(56);
  payload.set([28, 3]);
  for (const [at, value] of [
    [7, 209_725.0625001],
    [15, 21_000_000.123],
    [27, 21_000_010.456],
  ]) {
    payload.writeDoubleBE(value, at);
    if (order === 'low')
      payload.set([...payload.subarray(at + 4, at + 8), ...payload.subarray(at, at + 4)], at);
  }
  expect(messagesOf(frameOf(payload))[0].fields).toMatchObject({
    receiverTime: 209_725.0625001,
    pseudorange: 21_000_000.123,
    carrierPhase: 21_000_010.456,
  });
});

/** These are checked on real frames, in real-frames.test.ts. */
const ON_REAL_FRAMES = ['MID8', 'MID15', 'MID28', 'MID30', 'MID92,3'];

test('every message in the table has an example', () => {
  expect(new Set([...EXAMPLES.map(([type]) => type), ...ON_REAL_FRAMES])).toEqual(
    new Set(Object.keys(BINARY_MESSAGES)),
  );
});

test('an unknown MID or sub-ID is no error, but a short payload is', () => {
  expect(
    messagesOf(joined(binaryMessage(29, 9), binaryMessage(56, 9, [1, 1, 90]), binaryMessage(41, 90))),
  ).toMatchObject([
    { type: 'MID29', status: 'unknown' },
    { type: 'MID56,90', status: 'unknown' },
    { type: 'MID41', status: 'malformed' },
  ]);
});

test('the checksum keeps 15 bits of the sum', () => {
  expect(statusesOf(frameOf(new Uint8Array(300).fill(0xff)))).toEqual(['ok']);
});

test('a changed byte gives a bad checksum, and the next frame is read', () => {
  expect(statusesOf(joined(binaryMessage(18, 2).with(5, 1), binaryMessage(18, 2)))).toEqual([
    'bad-checksum',
    'ok',
  ]);
});

test('a frame that lost bytes does not swallow the one whose trailer it borrows', () => {
  const next = binaryMessage(18, 2);
  const cut = binaryMessage(2, 41).subarray(0, -next.length);
  expect(messagesOf(joined(cut, next)).at(-1)).toMatchObject({ type: 'MID18', status: 'ok' });
});

test('at a change of protocol, cut pieces cost nothing but themselves', () => {
  const log = joined(
    '$GPGGA,1015',
    binaryMessage(18, 2),
    binaryMessage(4, 188).subarray(0, 20),
    sentences('PSRF150,1'),
  );
  expect(messagesOf(log).map(({ type }) => type)).toEqual(['GGA', 'MID18', 'NOISE', 'PSRF150']);
});
