import { flag, prnMask, u16, u32, u8 } from '../field';
import { message } from '../layout';
import { TOW, WEEK } from './labels';

/** The keys are those of PSRF151 and PSRF152, which say the same in NMEA. */
export const EXTENDED_EPHEMERIS_MESSAGES = {
  'MID56,1': message({
    title: 'GPS time and ephemeris needed',
    minimum: 13,
    confirmedOn: null,
    fields: {
      weekValid: flag(2, 'Week is valid', 0),
      towValid: flag(2, 'Time of week is valid', 1),
      week: u16(3, WEEK),
      tow: u32(5, TOW, { scale: 0.1 }),
      ephemerisNeeded: prnMask(9, ['Ephemeris needed', 'PRN']),
    },
  }),

  'MID56,2': message({
    title: 'Extended ephemeris integrity',
    minimum: 14,
    confirmedOn: null,
    fields: {
      badPosition: prnMask(2, ['Bad position', 'PRN']),
      badClock: prnMask(6, ['Bad clock', 'PRN']),
      unhealthy: prnMask(10, ['Unhealthy', 'PRN']),
    },
  }),

  'MID56,255': message({
    title: 'Extended ephemeris acknowledgement',
    minimum: 4,
    confirmedOn: null,
    fields: { mid: u8(2, 'Message acknowledged'), subId: u8(3, 'Its sub-ID') },
  }),
};
