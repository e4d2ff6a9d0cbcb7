import { systemOfNumber, type System } from '../../gnss/satellite';

const SYSTEM_OF_TALKER = new Map<string, System>([
  ['GL', 'glonass'],
  ['GA', 'galileo'],
  ['GB', 'beidou'],
  ['BD', 'beidou'],
  ['GQ', 'qzss'],
  ['QZ', 'qzss'],
  ['GI', 'navic'],
]);

/** By the system id of NMEA 4.10. Id 1 spans GPS and SBAS, which the satellite's number tells apart. */
const SYSTEM_OF_ID: readonly (System | undefined)[] = [
  undefined,
  undefined,
  'glonass',
  'galileo',
  'beidou',
  'qzss',
  'navic',
];

export function systemOf(talker: string, prn: number, systemId: number | null = null): System {
  const named = systemId === null ? undefined : SYSTEM_OF_ID[systemId];
  return named ?? (talker === 'GP' ? undefined : SYSTEM_OF_TALKER.get(talker)) ?? systemOfNumber(prn);
}
