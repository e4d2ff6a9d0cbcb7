import type { ValuesOf } from '../sirf-binary/field';
import { ORBIT_COMMANDS } from './binary/orbits';
import { POLL_COMMANDS } from './binary/polls';
import { PORT_COMMANDS } from './binary/port';
import { SETTING_COMMANDS } from './binary/settings';
import { START_COMMANDS } from './binary/start';

export { FASTEST_SWITCH_TO_NMEA } from './binary/port';

/** The SiRF binary input messages, by MID and, after a comma, sub-ID. */
export const BINARY_COMMANDS = {
  ...START_COMMANDS,
  ...PORT_COMMANDS,
  ...POLL_COMMANDS,
  ...SETTING_COMMANDS,
  ...ORBIT_COMMANDS,
};

export type BinaryCommandId = keyof typeof BINARY_COMMANDS;
export type BinaryCommandValues = {
  [Id in BinaryCommandId]: ValuesOf<(typeof BINARY_COMMANDS)[Id]['layout']>;
};
