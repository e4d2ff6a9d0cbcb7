import type { FieldLabel } from '../../message-spec';

export const WEEK = 'GPS week';
export const SHORT_WEEK = 'GPS week, modulo 1024';
export const TOW: FieldLabel = ['Time of week', 's'];
export const LEAP_SECONDS: FieldLabel = ['GPS − UTC', 's'];
export const CN0: FieldLabel = ['C/N0', 'dB-Hz'];
/** NMEA numbers GLONASS satellites from 65, and so do the epochs in either protocol. */
export const GLONASS_SLOT_OFFSET = 64;
