import { s16, u16, u32, u8 } from '../../sirf-binary/field';
import {
  ALTITUDE_HOLDS,
  ALTITUDE_SOURCES,
  DEGRADED_MODES,
  DGPS_MODES,
  DGPS_SOURCES,
  DOP_MASKS,
  SBAS_MODES,
} from '../../sirf-binary/setting-codes';
import { OFF_ON } from '../command-spec';
import { codesOf, command, oneOf, within } from './declaration';

const BYTE = [0, 255] as const;
const TENTHS = { scale: 0.1 };
const READS_BACK = "A real module's MID 19 reads back the navigation mask.";

/** A range here is what the field can carry or the sources allow. No source gives ranges that can be trusted. */
export const SETTING_COMMANDS = {
  MID133: command({
    title: 'DGPS source',
    summary: 'Chooses where corrections come from. The frequency and bit rate are for a beacon.',
    length: 7,
    confirmedBy: null,
    guess: { what: 'the codes of the sources after SBAS', applies: ({ source }) => Number(source) > 1 },
    layout: {
      source: oneOf(u8(1, 'Source'), codesOf(DGPS_SOURCES)),
      frequency: within(u32(2, ['Beacon frequency', 'Hz']), [0, 325_000]),
      bitRate: within(u8(6, ['Beacon bit rate', 'bit/s']), [0, 200]),
    },
  }),

  MID136: command({
    title: 'Mode control',
    summary: 'Sets all of these at once. Poll MID 19 first, and send back the bits that it reports.',
    length: 14,
    confirmedBy: null,
    guess: {
      what: 'the codes for always holding the altitude, for a fixed altitude and for degraded mode 1',
      applies: (values) => [values.altitudeHold, values.altitudeSource, values.degradedMode].includes(1),
    },
    layout: {
      degradedMode: oneOf(u8(3, 'Degraded mode'), codesOf(DEGRADED_MODES), DEGRADED_MODES.indexOf('off')),
      positionFlags: within(u8(4, 'Position calculation bits'), BYTE),
      fixedAltitude: within(s16(6, ['Fixed altitude', 'm']), [-32_768, 32_767]),
      altitudeHold: oneOf(u8(8, 'Altitude hold'), codesOf(ALTITUDE_HOLDS)),
      altitudeSource: oneOf(u8(9, 'Altitude to hold'), codesOf(ALTITUDE_SOURCES)),
      degradedTimeout: within(u8(11, ['Degraded mode time-out', 's']), BYTE),
      deadReckoningTimeout: within(u8(12, ['Dead reckoning time-out', 's']), BYTE),
      trackSmoothing: oneOf(u8(13, 'Track smoothing', { bits: [0, 0] }), OFF_ON),
      trackingFlags: within(u8(13, 'Further tracking bits', { bits: [7, 1] }), [0, 127]),
    },
  }),

  MID137: command({
    title: 'DOP mask',
    summary: 'Withholds the fix while a DOP is over its limit. MID 19 reports the mask, but not the limits.',
    length: 5,
    confirmedBy: null,
    guess: {
      what: 'every mask but "off", and the limits',
      applies: ({ mask }) => mask !== DOP_MASKS.indexOf('off'),
    },
    layout: {
      mask: oneOf(u8(1, 'Mask'), codesOf(DOP_MASKS), DOP_MASKS.indexOf('off')),
      gdop: within(u8(2, 'GDOP limit'), [0, 50]),
      pdop: within(u8(3, 'PDOP limit'), [0, 50]),
      hdop: within(u8(4, 'HDOP limit'), [0, 50]),
    },
  }),

  MID138: command({
    title: 'DGPS control',
    summary: 'Says whether corrections are used, and for how long after they came.',
    length: 3,
    confirmedBy: null,
    guess: { what: 'every mode but "auto"', applies: ({ mode }) => mode !== 0 },
    layout: {
      mode: oneOf(u8(1, 'Mode'), codesOf(DGPS_MODES)),
      timeout: within(u8(2, ['Time-out', 's']), BYTE, { initial: 30 }),
    },
  }),

  MID139: command({
    title: 'Elevation mask',
    summary: 'Leaves low satellites out. MID 19 reports the navigation mask only.',
    length: 5,
    confirmedBy: READS_BACK,
    layout: {
      tracking: within(s16(1, ['Tracking mask', '°'], TENTHS), [-20, 90], { decimals: 1, initial: 5 }),
      navigation: within(s16(3, ['Navigation mask', '°'], TENTHS), [-20, 90], { decimals: 1, initial: 5 }),
    },
  }),

  MID140: command({
    title: 'Power mask',
    summary: 'Leaves weak satellites out. MID 19 reports the navigation mask only.',
    length: 3,
    confirmedBy: READS_BACK,
    layout: {
      tracking: within(u8(1, ['Tracking mask', 'dB-Hz']), [0, 50], { initial: 8 }),
      navigation: within(u8(2, ['Navigation mask', 'dB-Hz']), [0, 50], { initial: 8 }),
    },
  }),

  MID143: command({
    title: 'Static navigation',
    summary: 'With this on, the position is pinned while the receiver is slow.',
    length: 2,
    confirmedBy: 'SiRFstarIV acknowledges it.',
    layout: { on: oneOf(u8(1, 'Static navigation'), OFF_ON) },
  }),

  MID151: command({
    title: 'Trickle power',
    summary: 'Lets the receiver sleep between fixes. A duty cycle of 100 % is full power.',
    length: 9,
    confirmedBy: null,
    guess: { what: "the duty cycle's scale and the on time's range" },
    layout: {
      pushToFix: oneOf(u16(1, 'Push to fix'), OFF_ON),
      duty: within(u16(3, ['Duty cycle', '%'], TENTHS), [2, 100], { decimals: 1, initial: 100 }),
      onTime: within(u32(5, ['On time', 'ms']), [200, 900]),
    },
  }),

  MID170: command({
    title: 'SBAS',
    summary: 'Chooses the SBAS satellite and mode, which MID 50 reports. The DGPS source must be SBAS too.',
    length: 6,
    confirmedBy: null,
    guess: { what: 'the meaning of the flags', applies: ({ flags }) => flags !== 0 },
    layout: {
      prn: within(u8(1, 'PRN (0 automatic)'), BYTE),
      mode: oneOf(u8(2, 'Mode'), codesOf(SBAS_MODES), SBAS_MODES.indexOf('integrity')),
      flags: within(u8(3, 'Flags, as in MID 50'), BYTE),
      region: within(u8(4, 'Region (0 automatic)'), BYTE),
      regionPrn: within(u8(5, "Region's PRN"), BYTE),
    },
  }),
};
