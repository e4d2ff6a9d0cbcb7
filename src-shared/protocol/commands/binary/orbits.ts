import { hexBytes, u32, u8 } from '../../sirf-binary/field';
import { ALMANAC_RECORD_BYTES, EPHEMERIS_BYTES } from '../../sirf-binary/output/orbits';
import { DEBUG_FLAGS } from '../shared-fields';
import { asInNmea, command, dataIn, flagsIn, within } from './declaration';

export const GPS_PRNS = Array.from({ length: 32 }, (_, at) => at + 1);
const ALMANAC_BYTES = GPS_PRNS.length * ALMANAC_RECORD_BYTES;

export const ORBIT_COMMANDS = {
  MID130: command({
    title: 'Set almanac',
    summary: 'Carries the `data` of 32 MID 14s, PRN 1 first.',
    length: 1 + ALMANAC_BYTES,
    confirmedBy: null,
    guess: { what: 'the whole layout' },
    layout: { data: dataIn(hexBytes(1, 'Records', ALMANAC_BYTES), ALMANAC_BYTES) },
  }),

  MID146: command({
    title: 'Poll almanac',
    summary: 'Asks for one MID 14 for each satellite.',
    length: 2,
    confirmedBy: null,
    layout: {},
  }),

  MID147: command({
    title: 'Poll ephemeris',
    summary: 'Asks for one MID 15 for each ephemeris that the receiver holds.',
    length: 3,
    confirmedBy: 'SiRFstarIV answers it.',
    layout: { prn: within(u8(1, 'PRN (0 all)'), [0, 32]) },
  }),

  MID149: command({
    title: 'Set ephemeris',
    summary: 'Carries the `data` of one MID 15, which names its satellite.',
    length: 1 + EPHEMERIS_BYTES,
    confirmedBy: null,
    guess: { what: 'the whole layout' },
    layout: { data: dataIn(hexBytes(1, 'Subframes', EPHEMERIS_BYTES), EPHEMERIS_BYTES) },
  }),

  'MID232,2': command({
    title: 'Poll extended ephemeris state',
    summary: 'Asks for MID 56,3 on the satellites of the mask.',
    length: 6,
    confirmedBy: null,
    guess: { what: 'the mask' },
    layout: { mask: flagsIn(u32(2, 'PRN mask'), 0xffffffff) },
  }),

  'MID232,255': command({
    title: 'Extended ephemeris debug',
    summary: 'The flags of PSRF110.',
    length: 6,
    confirmedBy: null,
    layout: { flags: asInNmea(DEBUG_FLAGS, u32, 2) },
  }),
};
