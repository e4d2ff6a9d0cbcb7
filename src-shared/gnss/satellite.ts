export const SYSTEMS = ['gps', 'sbas', 'glonass', 'galileo', 'beidou', 'qzss', 'navic'] as const;
export type System = (typeof SYSTEMS)[number];

/** A system and a PRN in one number, since GPS 5 and Galileo 5 are different satellites. */
export type SatelliteKey = number;

export interface Satellite {
  system: System;
  prn: number;
  elevation: number | null;
  azimuth: number | null;
  /** C/N0 in dB-Hz; null without a signal. */
  snr: number | null;
  /** Each signal's C/N0, where NMEA 4.10 tells signals apart. `snr` is that of the first one heard. */
  signals?: { id: number; snr: number | null }[];
}

const KEYS_PER_SYSTEM = 1000;
export const MAX_PRN = KEYS_PER_SYSTEM - 1;

export function satelliteKey(system: System, prn: number): SatelliteKey {
  return system === 'gps' ? prn : SYSTEMS.indexOf(system) * KEYS_PER_SYSTEM + prn;
}

export function satelliteOfKey(key: SatelliteKey): { system: System; prn: number } {
  return { system: SYSTEMS[Math.floor(key / KEYS_PER_SYSTEM)] ?? 'gps', prn: key % KEYS_PER_SYSTEM };
}

/** The RINEX way of naming a satellite, as in G07, with the number that the receiver gave. */
export function satelliteName(key: SatelliteKey): string {
  return `${'GSRECJI'[Math.floor(key / KEYS_PER_SYSTEM)]}${String(key % KEYS_PER_SYSTEM).padStart(2, '0')}`;
}

/** The system that a number stands for where one range of numbers serves all systems. */
export function systemOfNumber(id: number): System {
  if (id <= 32) return 'gps';
  if (id <= 64 || (id >= 120 && id <= 158)) return 'sbas';
  if (id <= 96) return 'glonass';
  if (id >= 193 && id <= 200) return 'qzss';
  if (id >= 301 && id <= 336) return 'galileo';
  return id > 200 ? 'beidou' : 'gps';
}

/** Receivers put a satellite that they only search for at elevation 0, azimuth 0. */
export function hasDirection<S extends Pick<Satellite, 'elevation' | 'azimuth'>>(
  satellite: S,
): satellite is S & { elevation: number; azimuth: number } {
  const { elevation, azimuth } = satellite;
  return elevation !== null && azimuth !== null && elevation >= 0 && (elevation !== 0 || azimuth !== 0);
}
