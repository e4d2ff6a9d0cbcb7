import { derived, text, u16, u32, u8 } from '../field';
import { group, inParallelList, message, repeated } from '../layout';

const ERROR_MEANINGS: Readonly<Record<number, string>> = {
  2: 'A subframe failed its parity check (values: PRN, subframe)',
  4: 'No position for a satellite (value: PRN)',
  10: 'A pseudorange is too large',
  11: 'A Doppler shift is too large',
  12: 'An ephemeris is too old (value: PRN)',
  13: 'The stored position is bad',
  4097: 'The VCO lost its lock',
  4099: 'Reset after a false acquisition',
  4104: 'The checksum of the backup memory is wrong',
  4105: 'The checksum of the real-time clock is wrong',
  4106: 'The position could not be saved',
  4107: 'There is no fix to save yet, which is no fault',
  8193: 'No buffer was free',
  8194: 'The one-second task overran',
  8195: 'The memory test failed',
};

const errorId = u16(1, 'Error ID');
const TRACKER_MS = { scale: 1 / 186 };
const TENTHS = { scale: 0.1 };
const frequency = u32(0, ['Frequency', 'Hz']);
const peaks = repeated(
  'Peaks',
  { at: 2, size: 4, count: 8, isFilled: frequency.read },
  group({ frequency, level: inParallelList(2, u16(34, ['Level', 'dB-Hz'], { scale: 0.01 })) }),
);

export const DIAGNOSTIC_MESSAGES = {
  MID9: message({
    title: 'CPU load',
    minimum: 9,
    confirmedOn: 'SiRFstarI and II',
    note: 'No capture confirms the units.',
    fields: {
      trackerMaximum: u16(1, ['Tracker maximum', 'ms'], TRACKER_MS),
      latency: u16(3, ['Latency', 'ms'], TRACKER_MS),
      average: u16(5, ['Average', 'ms'], TRACKER_MS),
      lastMillisecond: u16(7, 'Last millisecond'),
    },
  }),

  MID10: message({
    title: 'Error',
    minimum: 5,
    confirmedOn: 'SiRFstarII',
    fields: {
      id: errorId,
      meaning: derived('Meaning', (payload, base) => ERROR_MEANINGS[errorId.read(payload, base)] ?? null),
      values: repeated('Values', { at: 5, size: 4, count: u16(3, 'Values') }, u32(0, '')),
    },
  }),

  'MID92,1': message({
    title: 'CW interference',
    minimum: 50,
    confirmedOn: 'SiRFstarV',
    note: "The layout is inferred from real frames. Nothing confirms the level's unit.",
    fields: { peaks },
  }),

  'MID92,3': message({
    title: 'CW interference, second band',
    minimum: 50,
    confirmedOn: 'SiRFstarV (one frame)',
    note: "The layout is inferred from one frame, whose peak lies in the GLONASS band. Nothing confirms the level's unit.",
    fields: { peaks },
  }),

  'MID225,6': message({
    title: 'Start statistics',
    minimum: 39,
    confirmedOn: null,
    fields: {
      ttffSinceReset: u16(2, ['TTFF since the reset', 's'], TENTHS),
      ttffSinceAiding: u16(4, ['TTFF since aiding', 's'], TENTHS),
      ttffFirstNavigation: u16(6, ['Time to first navigation', 's'], TENTHS),
      navigationMode: u8(33, 'Navigation mode'),
      positionMode: u8(34, 'Position mode'),
      status: u16(35, 'Status bits'),
      startMode: u8(37, 'Start (0 cold, 1 warm, 2 hot, 3 fast)'),
    },
  }),

  MID255: message({
    title: 'Development text',
    minimum: 1,
    confirmedOn: 'SiRFstarI and V',
    fields: { text: text(1, 'Text') },
  }),
};
