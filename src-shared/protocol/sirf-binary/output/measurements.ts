import { systemOfNumber } from '../../../gnss/satellite';
import { derived, doubleAt, f32, f64, flag, meanOfBytes, named, s16, s32, u16, u32, u8 } from '../field';
import { message } from '../layout';
import type { Read } from '../slot';
import { CN0, TOW } from './labels';

/** A double with its words the wrong way round is nearly always huge or tiny. */
const isTimeOfWeek = (seconds: number): boolean => seconds === 0 || (seconds > 1e-6 && seconds < 604_801);
/** From a satellite overhead, to a geostationary one with 0.1 s of clock bias. */
const isRange = (metres: number): boolean => metres > 1e7 && metres < 8e7;
const isOrbitAxis = (metres: number): boolean => Math.abs(metres) > 1e-3 && Math.abs(metres) < 5e7;

/** Takes the high word first only where the usual order makes nonsense of these doubles, and that order does not. */
function wordOrder(...checks: [at: number, isSound: (value: number) => boolean][]): {
  isHighWordFirst: Read<boolean>;
} {
  return {
    isHighWordFirst(payload, base) {
      const fits = (order: boolean): boolean =>
        checks.every(([at, isSound]) => isSound(doubleAt(payload, base + at, order)));
      return !fits(false) && fits(true);
    },
  };
}

const MEASUREMENT_ORDER = wordOrder([7, isTimeOfWeek], [15, isRange]);
const STATE_ORDER = wordOrder([2, isTimeOfWeek], [10, isOrbitAxis], [18, isOrbitAxis]);
const WORD_ORDER_NOTE =
  'Doubles come with their low word first. The other order, which some older firmware is said to use, is taken where only it gives a sound time and distance.';
const prn = u8(6, 'PRN');

export const MEASUREMENT_MESSAGES = {
  MID28: message({
    title: 'Raw measurement',
    minimum: 56,
    confirmedOn: 'SiRFstarIV and V',
    note: `The time, pseudorange and carrier hold the receiver's clock bias and drift, which MID 7 gives. ${WORD_ORDER_NOTE}`,
    fields: {
      channel: u8(1, 'Channel'),
      timeTag: u32(2, 'Time tag'),
      system: derived('System', (payload, base) => systemOfNumber(prn.read(payload, base))),
      prn,
      receiverTime: f64(7, ["Time of week by the receiver's clock", 's'], MEASUREMENT_ORDER),
      pseudorange: f64(15, ['Pseudorange', 'm'], MEASUREMENT_ORDER),
      carrierFrequency: f32(23, ['Carrier frequency', 'm/s']),
      carrierPhase: f64(27, ['Carrier phase', 'm'], MEASUREMENT_ORDER),
      timeInTrack: u16(35, ['Time in track, up to 30000', 'ms']),
      state: u8(37, 'State bits'),
      phaseValid: flag(37, 'Carrier phase is valid', 1),
      frequencyValid: flag(37, 'Carrier frequency is valid', 4),
      snr: meanOfBytes(38, CN0, 10),
      deltaRangeInterval: u16(48, ['Delta range interval', 'ms']),
      deltaRangeMidTime: u16(50, ['Middle of that interval', 'ms']),
      extrapolation: s16(52, ['Extrapolation', 'ms']),
      phaseErrors: u8(54, 'Phase error count'),
      lowPowerCount: u8(55, 'Low power count'),
    },
  }),

  MID30: message({
    title: 'Satellite state',
    minimum: 83,
    confirmedOn: 'SiRFstarIV (one frame)',
    note: WORD_ORDER_NOTE,
    fields: {
      prn: u8(1, 'PRN'),
      tow: f64(2, TOW, STATE_ORDER),
      x: f64(10, ['ECEF X', 'm'], STATE_ORDER),
      y: f64(18, ['ECEF Y', 'm'], STATE_ORDER),
      z: f64(26, ['ECEF Z', 'm'], STATE_ORDER),
      vx: f64(34, ['Velocity X', 'm/s'], STATE_ORDER),
      vy: f64(42, ['Velocity Y', 'm/s'], STATE_ORDER),
      vz: f64(50, ['Velocity Z', 'm/s'], STATE_ORDER),
      clockBias: f64(58, ['Clock bias', 's'], STATE_ORDER),
      clockDrift: f32(66, ['Clock drift', 's/s']),
      basis: named(u8(70, 'Computed from'), ['none', 'ephemeris', 'almanac']),
      ionosphericDelay: f32(79, ['Ionospheric delay', 'm']),
    },
  }),

  'MID64,2': message({
    title: 'Auxiliary measurement',
    minimum: 67,
    confirmedOn: null,
    fields: {
      prn: u8(2, 'PRN'),
      status: u8(3, 'Status bits'),
      extendedStatus: u8(4, 'More status bits (bit 2: possible cycle slip)'),
      timeTag: u32(6, 'Time tag'),
      carrierPhase: s32(14, ['Carrier phase', 'counts']),
      carrierFrequency: s32(18, ['Carrier frequency', '0.000476 Hz']),
      rangeNoise: s16(42, 'Range noise'),
      deltaRangeQuality: s16(44, 'Delta range quality'),
      phaseLockQuality: s16(46, 'Phase lock quality'),
      recoveryStatus: u8(62, 'Recovery status'),
      softwareTime: u32(63, ['Software time', 'ms']),
    },
  }),
};
