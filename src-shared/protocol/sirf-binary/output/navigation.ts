import { date, f64, prnMask, s16, s32, timeOfDay, u16, u32, u8, when, type Field } from '../field';
import { message, repeated } from '../layout';
import { GLONASS_SLOT_OFFSET, LEAP_SECONDS, SHORT_WEEK, TOW, WEEK } from './labels';

const MODE_1 = 'Mode 1 (low three bits: 0 no fix, 1–3 and 5 2D, 4 and 6 3D, 7 dead reckoning; bit 7 DGPS)';
const CENTI = { scale: 0.01 };
const DOP = { scale: 0.2 };

type Fields<Key extends string, Value = number> = Record<Key, Field<Value>>;

function utcAt(at: number): Fields<'date' | 'time', number | null> {
  const day = date(['Date', 'UTC'], { year: at, month: at + 2, day: at + 3 });
  const time = timeOfDay(at + 4, ['Time of day', 'UTC'], 'u16 ms');
  return { date: day, time: when((payload, base) => day.read(payload, base) !== null, time) };
}

function positionAt(at: number): Fields<'lat' | 'lon' | 'altEllipsoid' | 'altMsl'> {
  return {
    lat: s32(at, ['Latitude', '°'], { scale: 1e-7 }),
    lon: s32(at + 4, ['Longitude', '°'], { scale: 1e-7 }),
    altEllipsoid: s32(at + 8, ['Height above the ellipsoid', 'm'], CENTI),
    altMsl: s32(at + 12, ['Altitude above sea level', 'm'], CENTI),
  };
}

/** Milliseconds, and after them the nanoseconds to add. It is rounded to the millisecond. */
function fineTow(at: number): Field<number> {
  const [coarse, nanoseconds] = [u32(at, TOW, { scale: 0.001 }), u32(at + 4, '')];
  return {
    ...coarse,
    format: 'u32 ms, u32 ns',
    read: (payload, base) =>
      Math.round(coarse.read(payload, base) * 1000 + nanoseconds.read(payload, base) / 1e6) / 1000,
  };
}

const usedPrn = u8(0, 'PRN');
const speedInvalid = u32(6, '', { bits: [12, 12] });

export const NAVIGATION_MESSAGES = {
  MID2: message({
    title: 'Navigation',
    minimum: 41,
    confirmedOn: 'SiRFstarI, II, IV and V',
    note: 'The DOP is taken as HDOP, though SiRFstarI reports PDOP with a 3D fix.',
    fields: {
      x: s32(1, ['ECEF X', 'm']),
      y: s32(5, ['ECEF Y', 'm']),
      z: s32(9, ['ECEF Z', 'm']),
      vx: s16(13, ['Velocity X', 'm/s'], { scale: 0.125 }),
      vy: s16(15, ['Velocity Y', 'm/s'], { scale: 0.125 }),
      vz: s16(17, ['Velocity Z', 'm/s'], { scale: 0.125 }),
      mode1: u8(19, MODE_1),
      dop: u8(20, 'DOP', DOP),
      mode2: u8(21, 'Mode 2'),
      week: u16(22, SHORT_WEEK),
      tow: u32(24, TOW, CENTI),
      satellitesUsed: u8(28, 'Satellites used'),
      used: repeated(['Satellites used', 'PRN'], { at: 29, size: 1, isFilled: usedPrn.read }, usedPrn),
    },
  }),

  MID41: message({
    title: 'Geodetic navigation',
    minimum: 91,
    confirmedOn: 'SiRFstarII, III and V',
    note: 'Firmware before 2.3.2 leaves the date and mode at zero; the epoch then comes from MID 2.',
    fields: {
      validity: u16(1, 'Validity bits'),
      mode1: u8(4, MODE_1),
      mode2: u8(3, 'Mode 2'),
      week: u16(5, WEEK),
      tow: u32(7, TOW, { scale: 0.001 }),
      ...utcAt(11),
      used: prnMask(19, ['GPS satellites used', 'PRN']),
      ...positionAt(23),
      datum: u8(39, 'Datum'),
      speed: u16(40, ['Speed', 'm/s'], CENTI),
      course: u16(42, ['Course, true', '°'], CENTI),
      climb: s16(46, ['Climb', 'm/s'], CENTI),
      horizontalError: u32(50, ['Horizontal error', 'm'], CENTI),
      verticalError: u32(54, ['Vertical error', 'm'], CENTI),
      speedError: u16(62, ['Speed error', 'm/s'], CENTI),
      clockBias: s32(64, ['Clock bias', 'm'], CENTI),
      clockDrift: s32(72, ['Clock drift', 'm/s'], CENTI),
      satellitesUsed: u8(88, 'Satellites used'),
      hdop: u8(89, 'HDOP', DOP),
    },
  }),

  'MID67,1': message({
    title: 'GNSS navigation',
    minimum: 126,
    confirmedOn: 'SiRFstarV',
    fields: {
      validity: u32(2, 'Validity bits'),
      mode1: u8(9, MODE_1),
      week: u16(10, WEEK),
      tow: fineTow(12),
      ...utcAt(24),
      leapSeconds: u8(32, LEAP_SECONDS),
      datum: u8(33, 'Datum'),
      clockBias: f64(34, ['Clock bias', 'm'], { per: 100 }),
      clockDrift: s32(46, ['Clock drift', 'm/s'], CENTI),
      ...positionAt(54),
      speed: when(
        (payload, base) => speedInvalid.read(payload, base) === 0,
        u16(70, ['Speed', 'm/s'], CENTI),
      ),
      course: u16(72, ['Course, true', '°'], CENTI),
      climb: s16(74, ['Climb', 'm/s'], CENTI),
      horizontalError: u32(86, ['Horizontal error', 'm'], CENTI),
      verticalError: u32(90, ['Vertical error', 'm'], CENTI),
      speedError: u16(94, ['Speed error', 'm/s'], CENTI),
      gdop: u8(96, 'GDOP', DOP),
      pdop: u8(97, 'PDOP', DOP),
      hdop: u8(98, 'HDOP', DOP),
      vdop: u8(99, 'VDOP', DOP),
      tdop: u8(100, 'TDOP', DOP),
      satellitesUsed: u8(101, 'Satellites used'),
      used: prnMask(102, ['GPS satellites used', 'PRN']),
      usedGlonass: prnMask(110, ['GLONASS satellites used', 'slot + 64'], GLONASS_SLOT_OFFSET + 1),
    },
  }),
};
