import { s32, u16, u32, u8 } from '../../sirf-binary/field';
import { ECEF, START } from '../shared-fields';
import { asInNmea, command, within } from './declaration';

export const START_COMMANDS = {
  MID128: command({
    title: 'Restart',
    summary:
      'Reset bits: 1 use these data, 2 clear ephemeris, 4 clear history, 8 factory, 16 raw output, 32 debug output.',
    length: 25,
    confirmedBy: null,
    layout: {
      x: asInNmea(ECEF.x, s32, 1),
      y: asInNmea(ECEF.y, s32, 5),
      z: asInNmea(ECEF.z, s32, 9),
      clockOffset: asInNmea(START.clockOffset, s32, 13),
      tow: asInNmea(START.tow, u32, 17, 0.01),
      week: asInNmea(START.week, u16, 21),
      channels: asInNmea(START.channels, u8, 23),
      reset: within(u8(24, 'Reset bits'), [0, 63]),
    },
  }),
};
