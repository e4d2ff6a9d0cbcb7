import { systemOfNumber, type System } from '../../../gnss/satellite';
import { derived, flag, meanOfBytes, s16, u16, u32, u8, zeroAsNull, type Field } from '../field';
import { group, message, repeated } from '../layout';
import type { Read } from '../slot';
import { CN0, GLONASS_SLOT_OFFSET, SHORT_WEEK, TOW, WEEK } from './labels';

const prn = u8(0, 'PRN');
const system = derived('System', (payload, base) => systemOfNumber(payload.view.getUint8(base)));

const GNSS_SYSTEMS: readonly System[] = ['gps', 'sbas', 'glonass', 'galileo', 'beidou'];
const gnssId = u16(0, '');
const gnssCode = u8(0, 'System', { bits: [7, 5] });
const gnssNumber = u8(1, ['PRN', 'GLONASS: slot + 64']);
const gnssFamily: Read<System | undefined> = (payload, base) => GNSS_SYSTEMS[gnssCode.read(payload, base)];
const slotOffset: Read<number> = (payload, base) =>
  gnssFamily(payload, base) === 'glonass' ? GLONASS_SLOT_OFFSET : 0;

/** QZSS goes under the code of GPS, and is told by its number. */
const gnssSystem: Field<System> = {
  ...gnssCode,
  read(payload, base) {
    const family = gnssFamily(payload, base) ?? 'gps';
    return family === 'gps' ? systemOfNumber(gnssNumber.read(payload, base)) : family;
  },
  write: (payload, base, value) => gnssCode.write(payload, base, Math.max(0, GNSS_SYSTEMS.indexOf(value))),
};

const gnssPrn: Field<number> = {
  ...gnssNumber,
  read: (payload, base) => gnssNumber.read(payload, base) + slotOffset(payload, base),
  write: (payload, base, value) => gnssNumber.write(payload, base, value - slotOffset(payload, base)),
};

export const SATELLITE_MESSAGES = {
  MID4: message({
    title: 'Tracker',
    minimum: 8,
    length: 188,
    confirmedOn: 'SiRFstarI, II and V',
    // SiRFstarV says 12 channels and sends 18, so the length decides.
    constants: [[u8(7, 'Channels'), 12]],
    fields: {
      week: u16(1, SHORT_WEEK),
      tow: u32(3, TOW, { scale: 0.01 }),
      satellites: repeated(
        'Satellites',
        { at: 8, size: 15, isFilled: prn.read },
        group({
          system,
          prn,
          elevation: u8(2, ['Elevation', '°'], { scale: 0.5 }),
          azimuth: u8(1, ['Azimuth', '°'], { scale: 1.5 }),
          snr: meanOfBytes(5, CN0, 10),
          state: u16(3, 'State bits'),
        }),
      ),
    },
  }),

  MID13: message({
    title: 'Visible satellites',
    minimum: 2,
    confirmedOn: 'SiRFstarII to V',
    fields: {
      satellites: repeated(
        'Satellites',
        { at: 2, size: 5, count: u8(1, 'Satellites'), isFilled: prn.read },
        group({
          system,
          prn,
          elevation: s16(3, ['Elevation', '°']),
          azimuth: s16(1, ['Azimuth', '°']),
          snr: derived(['C/N0', 'never given'], () => null),
        }),
      ),
    },
  }),

  'MID67,16': message({
    title: 'GNSS satellites',
    minimum: 18,
    confirmedOn: 'SiRFstarV',
    fields: {
      week: u16(2, WEEK),
      tow: u32(4, TOW, { scale: 0.001 }),
      parts: u8(16, 'Messages in the group', { bits: [7, 4] }),
      part: u8(16, 'This message', { bits: [3, 0] }),
      inView: u8(17, 'Satellites in view'),
      satellites: repeated(
        'Satellites',
        {
          at: 18,
          size: 12,
          isFilled: (payload, base) => gnssId.read(payload, base) && gnssFamily(payload, base),
        },
        group({
          system: gnssSystem,
          prn: gnssPrn,
          elevation: s16(4, ['Elevation', '°'], { scale: 0.1 }),
          azimuth: u16(2, ['Azimuth', '°'], { scale: 0.1 }),
          snr: zeroAsNull(u16(6, CN0, { scale: 0.1 })),
          used: flag(10, 'Used', 7),
        }),
      ),
    },
  }),
};
