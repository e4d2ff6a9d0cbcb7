import { date, derived, s16, timeOfDay, u16, u32, u8 } from '../field';
import { message } from '../layout';
import { LEAP_SECONDS, TOW, WEEK } from './labels';

const pulseStatus = u8(14, 'Status bits');

export const CLOCK_MESSAGES = {
  MID7: message({
    title: 'Clock status',
    minimum: 20,
    confirmedOn: 'SiRFstarIV and V',
    fields: {
      week: u16(1, WEEK),
      tow: u32(3, TOW, { scale: 0.01 }),
      satellitesUsed: u8(7, 'Satellites used'),
      clockDrift: u32(8, ['Clock drift', 'Hz']),
      clockBias: u32(12, ['Clock bias', 'ns']),
      gpsTime: u32(16, ['Estimated GPS time', 's'], { scale: 0.001 }),
    },
  }),

  MID52: message({
    title: 'Time of the 1 PPS pulse',
    minimum: 15,
    length: 19,
    confirmedOn: 'SiRFstarII',
    fields: {
      time: timeOfDay(1, 'Time of day', 'u8 s'),
      date: date('Date', { day: 4, month: 5, year: 6 }),
      isUtc: derived('UTC, not GPS time', (payload, base) => (pulseStatus.read(payload, base) & 7) === 7),
      leapSeconds: s16(8, LEAP_SECONDS),
      status: pulseStatus,
    },
  }),
};
