import { systemOfNumber } from '../../../gnss/satellite';
import { derived, flag, hexBytes, s16, s32, s8, u16, u32, u8, when, type Field } from '../field';
import { message, repeated } from '../layout';
import { dataOfWord, hasGoodParity } from '../subframe';
import { SHORT_WEEK } from './labels';

export const ALMANAC_RECORD_BYTES = 28;
export const EPHEMERIS_BYTES = 90;

const times2To = (power: number): { scale: number } => ({ scale: 2 ** power });

const subframePrn = u8(2, 'PRN');
const rawWords = repeated('Words as received', { at: 3, size: 4, count: 10 }, u32(0, ''));

/** GLONASS strings come in the same message, packed in a way that is not published. */
function ofGpsWords<Value>(label: string, derive: (words: number[]) => Value): Field<Value | null> {
  return when(
    (payload, base) => ['gps', 'qzss'].includes(systemOfNumber(subframePrn.read(payload, base))),
    derived(label, (payload, base) => derive(rawWords.read(payload, base))),
  );
}

const [iodcHigh, iodcLow] = [u8(10, '', { bits: [1, 0] }), u8(23, 'IODC')];
const iodc: Field<number> = {
  ...iodcLow,
  format: 'u8, under bits 1–0 of byte 10',
  read: (payload, base) => iodcHigh.read(payload, base) * 256 + iodcLow.read(payload, base),
  write(payload, base, value) {
    iodcHigh.write(payload, base, value >> 8);
    return iodcLow.write(payload, base, value & 0xff);
  },
};

export const ORBIT_MESSAGES = {
  MID8: message({
    title: 'Navigation data subframe',
    minimum: 43,
    confirmedOn: 'SiRFstarV',
    note: 'Receivers pass on subframes that fail their parity, so check it. Only those of GPS and QZSS are unpacked.',
    fields: {
      channel: u8(1, 'Channel'),
      prn: subframePrn,
      rawWords,
      words: ofGpsWords('Data bits of each word', (words) => words.map(dataOfWord)),
      parityGood: ofGpsWords('Parity is good', (words) => words.every(hasGoodParity)),
      subframe: ofGpsWords('Subframe', (words) => (dataOfWord(words[1]!) >> 2) & 7),
    },
  }),

  MID14: message({
    title: 'Almanac',
    minimum: 30,
    confirmedOn: null,
    fields: {
      prn: u8(1, 'PRN'),
      data: hexBytes(2, 'The record, as MID 130 takes it', ALMANAC_RECORD_BYTES),
      week: u16(2, SHORT_WEEK, { bits: [15, 6] }),
      status: u16(2, 'Status (0 bad)', { bits: [5, 0] }),
      toa: u8(7, ['Time of the almanac', 's'], { scale: 4096 }),
      health: u8(12, 'Health (0 good)'),
      checksum: u16(28, 'Checksum'),
    },
  }),

  MID15: message({
    title: 'Ephemeris',
    minimum: 92,
    confirmedOn: 'SiRFstarIV and V',
    note: 'Subframes 1 to 3 without parity, with the names and units of IS-GPS-200.',
    fields: {
      prn: u8(1, 'PRN'),
      data: hexBytes(2, 'The subframes, as MID 149 takes them', EPHEMERIS_BYTES),
      week: u16(8, SHORT_WEEK, { bits: [15, 6] }),
      codesOnL2: u8(9, 'Codes on L2', { bits: [5, 4] }),
      uraIndex: u8(9, 'URA index', { bits: [3, 0] }),
      health: u8(10, 'Health (0 good)', { bits: [7, 2] }),
      iodc,
      noDataOnL2P: flag(11, 'No data on L2 P', 7),
      tgd: s8(22, ['Group delay', 's'], times2To(-31)),
      toc: u16(24, ['Time of the clock terms', 's'], { scale: 16 }),
      af2: s8(26, ['Clock drift rate', 's/s²'], times2To(-55)),
      af1: s16(27, ['Clock drift', 's/s'], times2To(-43)),
      af0: s32(29, ['Clock bias', 's'], { bits: [31, 10], ...times2To(-31) }),
      iode: u8(38, 'IODE'),
      crs: s16(39, ['Crs', 'm'], times2To(-5)),
      deltaN: s16(41, ['Mean motion difference', 'semicircles/s'], times2To(-43)),
      m0: s32(43, ['Mean anomaly', 'semicircles'], times2To(-31)),
      cuc: s16(47, ['Cuc', 'rad'], times2To(-29)),
      eccentricity: u32(49, 'Eccentricity', times2To(-33)),
      cus: s16(53, ['Cus', 'rad'], times2To(-29)),
      sqrtA: u32(55, ['Root of the semi-major axis', '√m'], times2To(-19)),
      toe: u16(59, ['Time of the ephemeris', 's'], { scale: 16 }),
      longFit: flag(61, 'Fit interval over 4 h', 7),
      cic: s16(68, ['Cic', 'rad'], times2To(-29)),
      omega0: s32(70, ['Longitude of the ascending node', 'semicircles'], times2To(-31)),
      cis: s16(74, ['Cis', 'rad'], times2To(-29)),
      i0: s32(76, ['Inclination', 'semicircles'], times2To(-31)),
      crc: s16(80, ['Crc', 'm'], times2To(-5)),
      omega: s32(82, ['Argument of perigee', 'semicircles'], times2To(-31)),
      omegaDot: s32(86, ['Rate of right ascension', 'semicircles/s'], { bits: [31, 8], ...times2To(-43) }),
      iodeOfSubframe3: u8(89, 'IODE of subframe 3'),
      iDot: s16(90, ['Rate of inclination', 'semicircles/s'], { bits: [15, 2], ...times2To(-43) }),
    },
  }),
};
