import { DATUMS } from '../../gnss/datum';
import { ALTITUDE_RANGE } from '../../gnss/geodesy';
import {
  choiceField,
  numberField,
  OFF_ON,
  plainChoices,
  type Choice,
  type CommandField,
  type CommandSpec,
} from './command-spec';
import { binaryNeeds8N1, DEBUG_FLAGS, ECEF_FIELDS, LINE_FIELDS, START_FIELDS } from './shared-fields';

/** The sentences that PSRF103 controls, by its numbers for them. */
export const RATE_CODES = { GGA: 0, GLL: 1, GSA: 2, GSV: 3, RMC: 4, VTG: 5, MSS: 6, ZDA: 8 } as const;
export type RatedSentence = keyof typeof RATE_CODES;
export const RATED_SENTENCES = Object.keys(RATE_CODES) as RatedSentence[];

export function sentenceOfCode(code: unknown): RatedSentence {
  return RATED_SENTENCES.find((type) => RATE_CODES[type] === code) ?? 'GGA';
}

const AUTO_MANUAL: readonly Choice[] = [
  ['A', 'Automatic'],
  ['M', 'Manual'],
];
const PAYLOAD: CommandField = { kind: 'text', name: 'payload', label: 'Fields', initial: '' };
const RESET_CODE = choiceField('reset', 'Reset', [
  [1, 'Hot (SiRFLoc: hot with initial data)'],
  [2, 'Warm'],
  [3, 'Warm with initial data'],
  [4, 'Cold'],
  [8, 'Factory'],
  [0, 'Hot (SiRFLoc only)'],
]);

function ephemerisData(): CommandSpec {
  return {
    title: 'Extended ephemeris data',
    summary: 'Carries a payload whose layout is not published. PSRF154 acknowledges it.',
    fields: [PAYLOAD],
  };
}

export const NMEA_COMMANDS = {
  PSRF100: {
    title: 'Set serial port',
    summary: "Sets port A's protocol, speed and framing. The receiver saves them and restarts.",
    fields: [
      choiceField('protocol', 'Protocol', [
        [1, 'NMEA'],
        [0, 'SiRF binary'],
      ]),
      ...LINE_FIELDS,
    ],
    check: (values) => (values.protocol === 0 ? binaryNeeds8N1(values) : null),
  },
  PSRF101: {
    title: 'Restart, ECEF',
    summary: 'Restarts the receiver, with a position and time to start from if the reset code uses them.',
    fields: [...ECEF_FIELDS, ...START_FIELDS, RESET_CODE],
  },
  PSRF102: {
    title: 'Set DGPS port',
    summary: 'Sets the line of port B, which takes RTCM corrections. The receiver saves it and restarts.',
    fields: LINE_FIELDS,
  },
  PSRF103: {
    title: 'Poll or set a rate',
    summary:
      'Asks for a sentence once, or sets its period and checksum. Under trickle power the period counts cycles.',
    fields: [
      choiceField(
        'message',
        'Message',
        RATED_SENTENCES.map((type) => [RATE_CODES[type], type]),
        { pad: 2 },
      ),
      choiceField(
        'mode',
        'Mode',
        [
          [1, 'Poll once'],
          [0, 'Set the rate'],
        ],
        { pad: 2 },
      ),
      numberField('rate', 'Rate', [0, 255], { unit: 's', pad: 2 }),
      choiceField('checksum', 'Checksum', OFF_ON, { initial: 1, pad: 2 }),
    ],
  },
  PSRF104: {
    title: 'Restart, latitude and longitude',
    summary: 'As PSRF101, with the position on WGS84 in degrees.',
    fields: [
      numberField('lat', 'Latitude', [-90, 90], { unit: '°', decimals: 7 }),
      numberField('lon', 'Longitude', [-180, 180], { unit: '°', decimals: 7 }),
      numberField('altitude', 'Altitude', ALTITUDE_RANGE, { unit: 'm', decimals: 1 }),
      ...START_FIELDS,
      RESET_CODE,
    ],
  },
  PSRF105: {
    title: 'Development data',
    summary: 'With this on, the receiver says why it rejects a command.',
    fields: [choiceField('debug', 'Development data', OFF_ON, { initial: 1 })],
  },
  PSRF106: {
    title: 'Select datum',
    summary: 'Chooses the datum that positions are reported in. Skybench brings them back to WGS84.',
    fields: [
      choiceField(
        'datum',
        'Datum',
        [...DATUMS].map(([code, { name }]) => [code, name]),
      ),
    ],
  },
  PSRF107: ephemerisData(),
  PSRF108: ephemerisData(),
  PSRF110: {
    title: 'Extended ephemeris debug',
    summary: '0x01000000 makes the receiver ignore broadcast ephemeris, and 0x00000000 undoes that.',
    fields: [DEBUG_FLAGS],
  },
  PSRF112: {
    title: 'Rate of message 140',
    summary: 'Switches PSRF140 on or off, and can ask for one at once.',
    fields: [
      choiceField('message', 'Message', plainChoices([140])),
      choiceField('rate', 'Rate', [
        [6, 'Every 6 s'],
        [0, 'Off'],
      ]),
      choiceField('sendNow', 'Send now', [
        [1, 'Yes'],
        [0, 'No'],
      ]),
    ],
  },
  PSRF125: {
    title: 'Poll version',
    summary: 'Asks SiRFstarIV and later for PSRF195. Older firmware ignores it.',
    fields: [],
  },
  PSRF200: {
    title: 'ROM configuration',
    summary: "Picks a configuration built into a ROM device. Its fields are in that device's data sheet.",
    fields: [PAYLOAD],
  },
  MSK: {
    title: 'Beacon receiver',
    summary: 'Tunes the beacon receiver and schedules MSS. Leave the interval empty for no MSS.',
    fields: [
      numberField('frequency', 'Frequency', [0, 999.9], {
        unit: 'kHz',
        decimals: 1,
        initial: 318,
        optional: true,
      }),
      choiceField('frequencyMode', 'Tuning', AUTO_MANUAL),
      numberField('bitRate', 'Bit rate', [0, 200], { unit: 'bit/s', initial: 100, optional: true }),
      choiceField('bitRateMode', 'Bit rate chosen', AUTO_MANUAL),
      numberField('interval', 'MSS interval', [0, 255], { unit: 's', initial: 2, optional: true }),
    ],
    check: ({ frequency, frequencyMode, bitRate, bitRateMode }) => {
      if (frequencyMode === 'M' && !(Number(frequency) >= 283.5 && Number(frequency) <= 325)) {
        return 'Frequency must be from 283.5 to 325 kHz, the beacon band, when it is set by hand.';
      }
      const isUsual = [25, 50, 100, 200].includes(Number(bitRate));
      return bitRateMode === 'M' && !isUsual
        ? 'Bit rate must be one of 25, 50, 100, 200 when it is set by hand.'
        : null;
    },
  },
} satisfies Record<string, CommandSpec>;
