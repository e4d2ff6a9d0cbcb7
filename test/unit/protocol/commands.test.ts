import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InvalidInput } from '@shared/errors';
import { adviceFor } from '@shared/protocol/commands/advice';
import {
  buildCommand,
  COMMAND_IDS,
  COMMANDS,
  parseCommand,
  type CommandId,
} from '@shared/protocol/commands/command';
import type { CommandField, CommandValue, CommandValues } from '@shared/protocol/commands/command-spec';
import { portCommands } from '@shared/protocol/commands/port-commands';
import { readCommand } from '@shared/protocol/commands/read-command';
import { resetCommand, resetModeOf, resetModesFor } from '@shared/protocol/commands/reset-command';
import { NMEA_DEFAULT, wireTimeMs, type PortSetting } from '@shared/protocol/line';
import { expectedLoad } from '@shared/protocol/line-budget';
import { sentences } from '../../support/decode';

const SEEDED = { seed: 20260310, numRuns: 60 };
const made = (body: string) => sentences(body).trimEnd();
const GSW3 = { id: 'gsw3', version: '3.2.4' } as const;
const LOC = { id: 'loc', version: null } as const;

/** The published examples, with their misprinted checksums mended. */
const EXAMPLES: [CommandId, CommandValues, wire: string][] = [
  ['PSRF100', { protocol: 0, baud: 9600 }, '$PSRF100,0,9600,8,1,0*0C'],
  [
    'PSRF101',
    { x: -2686700, y: -4304200, z: 3851624, clockOffset: 96000, tow: 497260, week: 921, reset: 3 },
    '$PSRF101,-2686700,-4304200,3851624,96000,497260,921,12,3*2F',
  ],
  ['PSRF101', { reset: 4 }, '$PSRF101,0,0,0,0,0,0,12,4*10'],
  ['PSRF102', { baud: 9600 }, '$PSRF102,9600,8,1,0*12'],
  ['PSRF103', { message: 0, mode: 1 }, '$PSRF103,00,01,00,01*25'],
  [
    'PSRF104',
    { lat: 37.3875111, lon: -121.97232, altitude: 0, clockOffset: 96000, tow: 237759, week: 1946, reset: 1 },
    '$PSRF104,37.3875111,-121.97232,0,96000,237759,1946,12,1*06',
  ],
  ['PSRF105', { debug: 1 }, '$PSRF105,1*3E'],
  ['PSRF105', { debug: 0 }, '$PSRF105,0*3F'],
  ['PSRF106', { datum: 178 }, '$PSRF106,178*32'],
  ['PSRF107', { payload: '1,AB' }, made('PSRF107,1,AB')],
  ['PSRF108', { payload: '2,,CD' }, made('PSRF108,2,,CD')],
  ['PSRF110', { flags: 0x01000000 }, '$PSRF110,0x01000000*42'],
  ['PSRF110', { flags: 0 }, '$PSRF110,0x00000000*43'],
  ['PSRF112', { rate: 6, sendNow: 1 }, '$PSRF112,140,6,1*3B'],
  ['PSRF125', {}, '$PSRF125*21'],
  ['PSRF200', { payload: '3' }, made('PSRF200,3')],
  ['MSK', { frequency: 318, bitRate: 100, bitRateMode: 'M', interval: 2 }, '$GPMSK,318.0,A,100,M,2*45'],
  ['MSK', { interval: null }, made('GPMSK,318.0,A,100,A,')],
  ['MID128', { reset: 4 }, 'A0A2001980000000000000000000000000000000000000000000000C040090B0B3'],
  ['MID129', { baud: 4800 }, 'A0A200188102010100010101050101010001000100010001000112C00167B0B3'],
  ['MID132', {}, 'A0A2000284000084B0B3'],
  ['MID134', { baud: 9600 }, 'A0A200098600002580080100000134B0B3'],
  ['MID133', { source: 1 }, 'A0A20007850100000000000086B0B3'],
  ['MID136', { degradedMode: 4, trackSmoothing: 1 }, 'A0A2000E8800000400000000000000000001008DB0B3'],
  ['MID137', { mask: 4 }, 'A0A200058904000000008DB0B3'],
  ['MID138', { mode: 0, timeout: 255 }, 'A0A200038A00FF0189B0B3'],
  ['MID139', { tracking: 5, navigation: 10 }, 'A0A200058B003200640121B0B3'],
  ['MID140', { tracking: 28, navigation: 32 }, 'A0A200038C1C2000C8B0B3'],
  ['MID143', { on: 0 }, 'A0A200028F00008FB0B3'],
  ['MID146', {}, 'A0A2000292000092B0B3'],
  ['MID147', {}, 'A0A200039300000093B0B3'],
  ['MID152', {}, 'A0A2000298000098B0B3'],
  ['MID170', {}, 'A0A20006AA000100000000ABB0B3'],
  // These two have no published example. 896 + 130 = 0x402, and 90 + 149 = 0xEF.
  ['MID130', { data: '01'.repeat(896) }, `A0A2038182${'01'.repeat(896)}0402B0B3`],
  ['MID149', { data: '01'.repeat(90) }, `A0A2005B95${'01'.repeat(90)}00EFB0B3`],
  ['MID144', {}, 'A0A2000290000090B0B3'],
  ['MID151', { duty: 20, onTime: 200 }, 'A0A2000997000000C8000000C80227B0B3'],
  ['MID166', { mode: 0, message: 41, rate: 1 }, 'A0A20008A60029010000000000D0B0B3'],
  ['MID232,2', {}, 'A0A20006E802FFFFFFFF04E6B0B3'],
  ['MID232,255', { flags: 0x01000000 }, 'A0A20006E8FF0100000001E8B0B3'],
];

test.each(EXAMPLES)('%s with %j is sent as %s', (id, values, wire) => {
  const command = buildCommand(id, values);
  expect(command.wire).toBe(wire);
  expect(Buffer.from(command.bytes)).toEqual(
    wire.startsWith('$') ? Buffer.from(`${wire}\r\n`) : Buffer.from(wire, 'hex'),
  );
});

test('every command in the tables has an example', () => {
  expect(new Set(EXAMPLES.map(([id]) => id))).toEqual(new Set(COMMAND_IDS));
});

function valueOf(field: CommandField): fc.Arbitrary<CommandValue> {
  if (field.kind === 'choice') return fc.constantFrom(...field.choices.map(([value]) => value));
  if (field.kind === 'flags') return fc.integer({ min: 0, max: 0xffffffff });
  if (field.kind === 'text' && field.bytes)
    return fc
      .uint8Array({ minLength: field.bytes, maxLength: field.bytes })
      .map((bytes) => Buffer.from(bytes).toString('hex').toUpperCase());
  if (field.kind === 'text') return fc.stringMatching(/^[0-9A-F][0-9A-F,]{0,40}$/);
  const perUnit = 10 ** field.decimals;
  return fc
    .integer({ min: Math.round(field.min * perUnit), max: Math.round(field.max * perUnit) })
    .map((count) => count / perUnit);
}

test.each(COMMAND_IDS)('any %s that is allowed reads back from its bytes to the same values', (id) => {
  const { fields, check } = COMMANDS[id];
  const allowed = fc
    .record(Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])))
    .filter((values) => !check?.(values));
  fc.assert(
    fc.property(allowed, (values) => {
      expect(readCommand(buildCommand(id, values).bytes)).toMatchObject({ id, values });
    }),
    SEEDED,
  );
});

describe('refusals', () => {
  test.each([
    ['PSRF100,1,4801,8,1,0', /Baud must be one of 1200, .*115200, not "4801"/],
    ['PSRF100,0,9600,7,1,2', /needs 8 data bits/],
    ['PSRF100,1,9600,8,2,0', /Stop bits/],
    ['PSRF101,0,0,0,0,604800,0,12,1', /Time of week must be .* 0 to 604799.99 s/],
    ['PSRF101,0,0,0,0,0,0,13,1', /Channels must be a whole number from 1 to 12/],
    ['PSRF101,0,0,0,0,0,0,12,5', /Reset must be/],
    ['PSRF103,07,00,01,01', /Message must be/],
    ['PSRF103,00,00,256,01', /Rate must be a whole number from 0 to 255 s/],
    ['PSRF103,00,00,1.5,01', /Rate/],
    ['PSRF103,00,00,1e1,01', /Rate/],
    ['PSRF103,00,00,,01', /Rate .* it is empty/],
    ['PSRF103,00,01', /takes 4 fields .* not 2/],
    ['PSRF104,90.1,0,0,0,0,0,12,1', /Latitude must be a number from -90 to 90/],
    ['PSRF104,0,-181,0,0,0,0,12,1', /Longitude/],
    ['PSRF106,22', /Datum must be one of 21 \(WGS84\)/],
    ['PSRF107', /takes 1 field/],
    ['PSRF110,0x01', /eight hexadecimal digits/],
    ['PSRF112,140,5,0', /Rate/],
    ['GPMSK,100.0,M,100,M,2', /283.5 to 325 kHz/],
    ['MID166,0,41,31', /Rate must be a whole number from 0 to 30/],
    ['$PSRF105,1*3F', /should be \*3E/],
    ['PSRF999,1', /not a known command/],
    ['', /empty/],
  ])('%s is refused with the reason', (body, reason) => {
    expect(() => parseCommand(body)).toThrow(InvalidInput);
    expect(() => parseCommand(body)).toThrow(reason);
  });

  test.each([NaN, Infinity, -1, 1.5, '1,01'])('a form cannot give a rate of %s', (rate) => {
    expect(() => buildCommand('PSRF103', { rate })).toThrow(/Rate must be/);
  });

  test.each([-1, 0.5, 2 ** 32, NaN])('flags of %s are refused, not wrapped into 32 bits', (flags) => {
    expect(() => buildCommand('PSRF110', { flags })).toThrow(/Debug flags must be/);
  });

  test('MID 129 cannot ask for a speed that does not fit its 16 bits', () => {
    expect(() => buildCommand('MID129', { baud: 115200 })).toThrow(/Baud/);
  });

  test.each(['\r\n$PSRF105,1', '\n', '\r', '$PSRF105,1', '*00,1', '\0', '\xa0\xa2', '\u010a', '!AIVDM'])(
    'no text can carry %j onto the line',
    (tail) => {
      expect(() => buildCommand('PSRF200', { payload: `1${tail}` })).toThrow(InvalidInput);
      expect(() => parseCommand(`PXYZ,1${tail}`, true)).toThrow(InvalidInput);
    },
  );

  test('a sentence that the tables do not know is framed only on request', () => {
    expect(parseCommand('PSRF117,16', true)).toMatchObject({ id: null, wire: '$PSRF117,16*0B' });
  });
});

describe('resets', () => {
  test.each([
    ['nmea', GSW3, { hot: 1, warm: 2, 'warm-init': 3, cold: 4, factory: 8 }],
    ['nmea', LOC, { hot: 0, 'hot-init': 1, warm: 2, 'warm-init': 3, cold: 4, factory: 8 }],
    ['binary', GSW3, { hot: 0, 'hot-init': 1, warm: 2, 'warm-init': 3, cold: 4, factory: 8 }],
  ] as const)('in %s on %j each kind of start has its own code', (protocol, platform, codes) => {
    const commands = resetModesFor(protocol, platform).map((mode) => resetCommand(mode, protocol, platform));
    expect(
      Object.fromEntries(commands.map((command) => [resetModeOf(command, platform), command.values.reset])),
    ).toEqual(codes);
  });

  test('a latitude and longitude go as they are in NMEA, and as ECEF in binary', () => {
    const initial = { position: { lat: 0, lon: 90, altitude: 100 }, clockOffset: 0, week: 2409, tow: 5 };
    expect(resetCommand('warm-init', 'nmea', null, initial).body).toBe('PSRF104,0,90,100,0,5,2409,12,3');
    expect(resetCommand('warm-init', 'binary', null, initial).values).toMatchObject({
      x: 0,
      y: 6378237,
      z: 0,
      week: 2409,
    });
  });
});

describe('ports', () => {
  const binary: PortSetting = { protocol: 'binary', baud: 57600, framing: '8N1' };
  const bodies = (from: PortSetting, to: PortSetting) => portCommands(from, to).map(({ body }) => body);

  test('one command changes the line, and none is sent where nothing changes', () => {
    expect(bodies(NMEA_DEFAULT, binary)).toEqual(['PSRF100,0,57600,8,1,0']);
    expect(bodies(NMEA_DEFAULT, { ...NMEA_DEFAULT, framing: '7E1' })).toEqual(['PSRF100,1,4800,7,1,2']);
    expect(bodies(binary, { ...binary, baud: 9600 })).toEqual(['MID134,9600,8,1,0']);
    expect(bodies(binary, binary)).toEqual([]);
  });

  test('the way from binary to NMEA at 115200 leads through 57600', () => {
    expect(bodies(binary, { ...NMEA_DEFAULT, baud: 115200 })).toEqual([
      expect.stringMatching(/^MID129,.*,57600$/),
      'PSRF100,1,115200,8,1,0',
    ]);
  });

  test('a byte takes ten bits on the wire, and eleven with a parity bit', () => {
    expect(wireTimeMs(27, NMEA_DEFAULT)).toBeCloseTo(56.25);
    expect(wireTimeMs(96, { baud: 9600, framing: '8E1' })).toBeCloseTo(110);
  });

  test('every sentence each second overruns 4800 baud, but not with GSV every fifth', () => {
    const periods = { GGA: 1, GLL: 1, GSA: 1, GSV: 1, RMC: 1, VTG: 1 };
    expect(expectedLoad(periods, NMEA_DEFAULT)).toBeGreaterThan(1);
    expect(expectedLoad({ ...periods, GSV: 5 }, NMEA_DEFAULT)).toBeLessThan(1);
  });
});

test.each([
  ['PSRF101,0,0,0,0,0,0,12,4', 'nmea', []],
  ['PSRF101,0,0,0,0,0,0,12,3', 'nmea', [/ignores a warm start with initial data/]],
  ['PSRF101,0,0,0,0,0,0,12,8', 'nmea', [/clears the almanac/]],
  ['PSRF103,08,00,01,01', 'nmea', [/ZDA is not supported/]],
  ['PSRF105,1', 'binary', [/ignores NMEA commands/]],
] as const)('the advice on %s to a GSW3 receiver in %s is what applies', (body, protocol, advice) => {
  expect(adviceFor(parseCommand(body), protocol, GSW3)).toEqual(
    advice.map((pattern) => expect.stringMatching(pattern)),
  );
});
