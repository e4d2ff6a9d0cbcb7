import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { OUTPUT_MESSAGES } from '@shared/protocol/message';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import { layoutReader, READS_BEFORE_COMPILING } from '@shared/protocol/sirf-binary/layout-reader';
import { payloadIn } from '@shared/protocol/sirf-binary/slot';
import { BINARY_MESSAGES } from '@shared/protocol/sirf-binary/messages';
import { undecodedTitleOf } from '@shared/protocol/sirf-binary/names';
import { frameOf } from '../../support/binary';
import { capturePath, hasCaptures } from '../../support/captures';
import { messagesOf } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { hasSheet, sheetFrame } from '../../support/real-frames';

const near = (value, digits) => expect.closeTo(value, digits);
const cache = new Map();
function messagesIn(name) {
  if (!cache.has(name))
    cache.set(name, messagesOf(readFileSync(name.includes('.') ? fieldLogPath(name) : capturePath(name))));
  return cache.get(name).filter(({ type }) => type.startsWith('MID'));
}
const fieldsIn = (name, type) =>
  messagesIn(name).flatMap((message) => (message.type === type ? message.fields : []));
const LOGS = [
  'bu303-moving',
  'bu303-stillfix',
  'bu303b-nofix',
  'sirf2',
  'sirfstarv',
  'ublox-sirf1',
  'gsd4e-still.log',
  'sirfstarv-raw.log',
  'gt31-drive.sbn',
];

describe.skipIf(!hasSheet || !hasCaptures || !hasFieldLogs)('real frames', () => {
  test.each([
    ['7 L', 'MID7', { week: 1774, tow: 562727, satellitesUsed: 10, clockDrift: 93357, clockBias: 99393281 }],
    [
      '8 W',
      'MID8',
      {
        channel: 0,
        prn: 18,
        parityGood: true,
        subframe: 1,
        words: [
          0x8b0d78, 0x8b5ba4, 0xd79000, 0x77ecb4, 0x19c733, 0xd6ac5f, 0x47b7e8, 0x296978, 0x23, 0x403324,
        ],
      },
    ],
    ['10 G 1448', 'MID10', { id: 2, values: [9, 5], meaning: expect.stringContaining('parity') }],
    ['10 G 6', 'MID10', { id: 4107, values: [], meaning: expect.stringContaining('no fault') }],
    [
      '15 L',
      'MID15',
      {
        prn: 1,
        week: 750,
        iode: 14,
        toe: 568784,
        sqrtA: near(5153.675846, 5),
        eccentricity: near(0.00263815, 8),
        af0: near(9.977678e-5, 11),
      },
    ],
    [
      '19 L',
      'MID19',
      {
        staticNavigation: false,
        trackSmoothing: false,
        altitudeHold: 'auto',
        degradedMode: 'off',
        deadReckoningTimeout: 15,
        dopMask: 'off',
        elevationMask: 5,
        powerMask: 8,
        trickleOnTime: 1000,
        trickleInterval: 1000,
        longestSearch: 120000,
        longestSleep: 30000,
      },
    ],
    [
      '19 RTK',
      'MID19',
      {
        positionFlags: 0x14,
        altitudeHold: 'never',
        deadReckoningTimeout: 0,
        trackSmoothing: false,
        staticNavigation: true,
        elevationMask: 10,
        powerMask: 32,
      },
    ],
    [
      '27 G',
      'MID27',
      {
        source: 'sbas',
        beacon: null,
        corrections: [
          [3, 0.35],
          [4, 0.78],
          [7, 0.34],
          [9, 0.75],
          [16, 0.24],
        ].map(([prn, correction]) => ({ prn, correction, age: 2 })),
      },
    ],
    [
      '28 L',
      'MID28',
      {
        channel: 0,
        prn: 23,
        receiverTime: near(562727.099393241, 8),
        pseudorange: near(50305936.518, 2),
        carrierFrequency: near(17742.074, 2),
        carrierPhase: near(50305947.364, 2),
        timeInTrack: 30000,
        state: 0xff,
        phaseValid: true,
        frequencyValid: true,
        snr: 46,
        deltaRangeInterval: 1000,
        deltaRangeMidTime: 500,
        extrapolation: -1,
      },
    ],
    [
      '30 T',
      'MID30',
      {
        prn: 19,
        tow: near(511599, 2),
        x: near(24511370.461, 2),
        y: near(7256487.31, 2),
        z: near(7876502.812, 2),
        vx: near(780.091, 2),
        vy: near(672.285, 2),
        vz: near(-2946.731, 2),
        clockBias: near(-4.638197e-4, 9),
        basis: 'ephemeris',
        ionosphericDelay: near(1.752, 2),
      },
    ],
    ['92,1 V', 'MID92,1', { peaks: [{ frequency: 1576154248, level: 54.88 }] }],
    ['132', 'MID6', { text: 'GSD4e_4.0.4-P1 08/13/2010 225', customerText: 'GSD4e' }],
    ['143', 'MID11', { mid: 143, subId: 0 }],
    ['166', 'MID12', { mid: 166, subId: 0 }],
  ])('the frame %s gives its published values', (row, type, fields) => {
    expect(messagesOf(sheetFrame(row))).toMatchObject([{ type, status: 'ok', fields }]);
  });

  test.each(['7 L', '8 W', '10 G 1448', '15 L', '19 L', '19 RTK', '27 G', '28 L', '30 T'])(
    'the frame %s is encoded back to its very bytes',
    (row) => {
      const [{ type, fields }] = messagesOf(sheetFrame(row));
      expect(Buffer.from(frameOf(encodePayload(type, fields)))).toEqual(sheetFrame(row));
    },
  );

  test.each(LOGS)('every message of %s is whole, and has a name', (name) => {
    for (const { type, status } of messagesIn(name)) {
      if (OUTPUT_MESSAGES.has(type)) expect(status).toBe('ok');
      else expect(undecodedTitleOf(type), type).not.toBeNull();
    }
  });

  test('a frame decodes the same before and after its reader is compiled', () => {
    for (const row of ['7 L', '15 L', '19 RTK', '27 G', '28 L']) {
      const payload = payloadIn(sheetFrame(row).subarray(4, -4));
      const read = layoutReader(BINARY_MESSAGES[`MID${parseInt(row)}`].fields);
      const all = Array.from({ length: READS_BEFORE_COMPILING + 1 }, () => read(payload, 0));
      expect(Object.entries(all.at(-1))).toEqual(Object.entries(all[0]));
    }
  });

  test('a layout is called confirmed only where a real frame of it is at hand', () => {
    const seen = new Set(
      [...LOGS.flatMap(messagesIn), ...messagesOf(sheetFrame('30 T'))].map(({ type }) => type),
    );
    for (const [type, { confirmedOn }] of Object.entries(BINARY_MESSAGES))
      expect(confirmedOn !== null, type).toBe(seen.has(type));
  });

  test('static navigation is off on the GSD4e, and on on the SiRFstarV', () => {
    expect(fieldsIn('gsd4e-still.log', 'MID19')).toMatchObject([{ staticNavigation: false }]);
    expect(fieldsIn('sirfstarv-raw.log', 'MID19')).toMatchObject([
      { staticNavigation: true, trackSmoothing: false, trackingFlags: 0x1a >> 1 },
    ]);
  });

  test("the GSD4e's 3000 pseudoranges lie between the nearest satellite and the farthest with 0.1 s of bias", () => {
    const ranges = fieldsIn('gsd4e-still.log', 'MID28').map(({ pseudorange }) => pseudorange);
    expect(ranges).toHaveLength(3000);
    expect(Math.min(...ranges)).toBeGreaterThan(2e7);
    expect(Math.max(...ranges)).toBeLessThan(5.6e7);
  });

  test.each(['gsd4e-still.log', 'sirfstarv-raw.log'])(
    'each ephemeris in %s is an orbit of GPS, and its terms cover its bytes',
    (name) => {
      const ephemerides = fieldsIn(name, 'MID15').filter(({ prn }) => prn <= 32);
      expect(ephemerides.length).toBeGreaterThan(10);
      for (const { data, ...terms } of ephemerides) {
        expect([terms.iodeOfSubframe3, terms.iodc & 0xff]).toEqual([terms.iode, terms.iode]);
        expect(terms.toc).toBe(terms.toe);
        expect(Math.abs(terms.i0 * 180 - 55)).toBeLessThan(5);
        // The Earth's flattening turns such an orbit's node back by 8e-9 rad/s.
        expect(Math.abs(terms.omegaDot * Math.PI + 8e-9)).toBeLessThan(1e-9);
        // Words 3 to 10 of subframe 3 hold nothing but these terms.
        expect(messagesOf(frameOf(encodePayload('MID15', terms)))[0].fields.data.slice(132)).toBe(
          data.slice(132),
        );
      }
    },
  );

  test('a subframe with good parity begins with the preamble, and one wrong bit spoils it', () => {
    const good = fieldsIn('sirfstarv-raw.log', 'MID8').filter(({ parityGood }) => parityGood);
    expect(new Set(good.map(({ words }) => words[0] >> 16))).toEqual(new Set([0x8b]));
    const payload = Uint8Array.from(sheetFrame('8 W').subarray(4, -4));
    payload[20] ^= 1;
    expect(messagesOf(frameOf(payload))[0].fields.parityGood).toBe(false);
  });

  test("the second band's peak lies among GLONASS's channels", () => {
    expect(fieldsIn('sirfstarv', 'MID92,3')).toEqual([{ peaks: [{ frequency: 0x5f598ac8, level: 54.95 }] }]);
  });
});
