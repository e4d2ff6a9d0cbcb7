import type { FieldsOf } from '../message-spec';
import { ANSWER_MESSAGES } from './output/answers';
import { CLOCK_MESSAGES } from './output/clock';
import { CORRECTION_MESSAGES } from './output/corrections';
import { DIAGNOSTIC_MESSAGES } from './output/diagnostics';
import { EXTENDED_EPHEMERIS_MESSAGES } from './output/extended-ephemeris';
import { MEASUREMENT_MESSAGES } from './output/measurements';
import { NAVIGATION_MESSAGES } from './output/navigation';
import { ORBIT_MESSAGES } from './output/orbits';
import { SATELLITE_MESSAGES } from './output/satellites';
import { SETTING_MESSAGES } from './output/settings';

/** These MIDs name their layout in their second byte. */
export const MIDS_WITH_SUB_ID: ReadonlySet<number> = new Set([56, 64, 67, 90, 92, 218, 225, 232]);

/** The SiRF binary output messages, by MID and, after a comma, sub-ID. */
export const BINARY_MESSAGES = {
  ...NAVIGATION_MESSAGES,
  ...SATELLITE_MESSAGES,
  ...CLOCK_MESSAGES,
  ...SETTING_MESSAGES,
  ...CORRECTION_MESSAGES,
  ...MEASUREMENT_MESSAGES,
  ...ORBIT_MESSAGES,
  ...EXTENDED_EPHEMERIS_MESSAGES,
  ...DIAGNOSTIC_MESSAGES,
  ...ANSWER_MESSAGES,
};

export type BinaryFields = FieldsOf<typeof BINARY_MESSAGES>;
export type BinaryType = keyof BinaryFields;

/** The bytes that begin a message: `MID67,16` gives 67 and 16. */
export function idBytesOf(type: string): number[] {
  return type.slice('MID'.length).split(',').map(Number);
}
