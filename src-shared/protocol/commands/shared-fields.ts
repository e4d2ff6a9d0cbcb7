import { BAUD_RATES, PARITIES } from '../line';
import {
  choiceField,
  numberField,
  plainChoices,
  type CommandField,
  type CommandValues,
} from './command-spec';

/** Fields that the two protocols have in common. */

/** The debug flag that makes a receiver ignore broadcast ephemeris. */
export const IGNORE_BROADCAST_EPHEMERIS = 0x01000000;
/** Room for any place on Earth, and for a balloon or a low orbit above it. */
const ECEF_RANGE = [-7_000_000, 7_000_000] as const;

export const LINE = {
  baud: choiceField('baud', 'Baud', plainChoices(BAUD_RATES), { initial: 4800 }),
  dataBits: choiceField('dataBits', 'Data bits', plainChoices([8, 7])),
  stopBits: choiceField('stopBits', 'Stop bits', plainChoices([1, 0])),
  parity: choiceField(
    'parity',
    'Parity',
    PARITIES.map((name, code) => [code, name]),
  ),
};

const ecef = (axis: string): CommandField =>
  numberField(axis, `ECEF ${axis.toUpperCase()}`, ECEF_RANGE, { unit: 'm' });
export const ECEF = { x: ecef('x'), y: ecef('y'), z: ecef('z') };

export const START = {
  clockOffset: numberField('clockOffset', 'Clock offset (0 for the saved one)', [-1_000_000, 1_000_000], {
    unit: 'Hz',
  }),
  tow: numberField('tow', 'Time of week', [0, 604_799.99], { unit: 's', decimals: 2 }),
  week: numberField('week', 'GPS week', [0, 65_535]),
  channels: numberField('channels', 'Channels', [1, 12], { initial: 12 }),
};

export const LINE_FIELDS = Object.values(LINE);
export const ECEF_FIELDS = Object.values(ECEF);
export const START_FIELDS = Object.values(START);

export const DEBUG_FLAGS: CommandField = { kind: 'flags', name: 'flags', label: 'Debug flags', initial: 0 };

export function binaryNeeds8N1({ dataBits, stopBits, parity }: CommandValues): string | null {
  return dataBits === 8 && stopBits === 1 && parity === 0
    ? null
    : 'SiRF binary needs 8 data bits, 1 stop bit and no parity.';
}

export function ignoresBroadcast(flags: unknown): boolean {
  return (Number(flags) & IGNORE_BROADCAST_EPHEMERIS) !== 0;
}
