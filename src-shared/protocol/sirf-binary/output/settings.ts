import { derived, flag, hexBytes, named, s16, u16, u32, u8 } from '../field';
import { message } from '../layout';
import {
  ALTITUDE_HOLDS,
  ALTITUDE_SOURCES,
  DEGRADED_MODES,
  DGPS_MODES,
  DGPS_SOURCES,
  DOP_MASKS,
} from '../setting-codes';

const trickleOnTime = u32(35, ['Trickle power on time', 'ms']);
const trickleInterval = u32(39, ['Trickle power interval', 'ms']);

export const SETTING_MESSAGES = {
  MID19: message({
    title: 'Navigation parameters',
    minimum: 65,
    confirmedOn: 'SiRFstarIV and V',
    note: 'The altitude source, the held altitude, the degraded time-out, DGPS, push to fix and user tasks are zero in every real frame, so their places rest on published sources.',
    fields: {
      positionFlags: u8(4, 'Position calculation bits'),
      altitudeHold: named(u8(5, 'Altitude hold'), ALTITUDE_HOLDS),
      altitudeSource: named(u8(6, 'Altitude to hold'), ALTITUDE_SOURCES),
      fixedAltitude: s16(7, ['Fixed altitude', 'm']),
      degradedMode: named(u8(9, 'Degraded mode'), DEGRADED_MODES),
      degradedTimeout: u8(10, ['Degraded mode time-out', 's']),
      deadReckoningTimeout: u8(11, ['Dead reckoning time-out', 's']),
      trackSmoothing: flag(12, 'Track smoothing', 0),
      trackingFlags: u8(12, 'Further tracking bits', { bits: [7, 1] }),
      staticNavigation: flag(13, 'Static navigation'),
      threeSatelliteFix: flag(14, 'Least squares from three satellites'),
      dopMask: named(u8(19, 'DOP mask'), DOP_MASKS),
      elevationMask: s16(20, ['Elevation mask', '°'], { scale: 0.1 }),
      powerMask: u8(22, ['Power mask', 'dB-Hz']),
      dgpsSource: named(u8(27, 'DGPS source'), DGPS_SOURCES),
      dgpsMode: named(u8(28, 'DGPS mode'), DGPS_MODES),
      dgpsTimeout: u8(29, ['DGPS time-out', 's']),
      pushToFix: flag(34, 'Push to fix'),
      tricklePower: derived(
        'Trickle power',
        (payload, base) => trickleOnTime.read(payload, base) < trickleInterval.read(payload, base),
      ),
      trickleOnTime,
      trickleInterval,
      userTasks: flag(43, 'User tasks'),
      userTaskInterval: u32(44, 'User task interval'),
      powerCycling: flag(48, 'Power cycling'),
      longestSearch: u32(49, ['Longest search', 'ms']),
      longestSleep: u32(53, ['Longest sleep', 'ms']),
      advancedPower: u8(57, 'Advanced power: switch or duty cycle'),
      advancedPowerFixes: u16(58, 'Advanced power: fixes'),
      advancedPowerInterval: u16(60, 'Advanced power: time between fixes'),
      advancedPowerErrorLimit: u8(62, 'Advanced power: error limit'),
      advancedPowerResponseLimit: u8(63, 'Advanced power: response limit'),
      advancedPowerPriority: u8(64, 'Advanced power: priority'),
    },
  }),

  MID31: message({
    title: 'Start values',
    minimum: 16,
    confirmedOn: null,
    fields: {
      altitudeHold: u8(2, 'Altitude mode'),
      altitudeSource: u8(3, 'Altitude source'),
      degradedMode: u8(8, 'Degraded mode'),
      degradedTimeout: u16(9, ['Degraded mode time-out', 's']),
      deadReckoningTimeout: u16(11, ['Dead reckoning time-out', 's']),
      trackSmoothing: flag(15, 'Track smoothing'),
      rest: hexBytes(16, 'The rest, whose layout is not settled'),
    },
  }),

  'MID90,2': message({
    title: 'Micro power answer',
    minimum: 4,
    length: 6,
    confirmedOn: null,
    fields: {
      result: u16(
        2,
        'Result (16 entered; refused: 32 no filter fix, 64 RTC not ready, 128 position error, 256 pending)',
      ),
    },
  }),
};
