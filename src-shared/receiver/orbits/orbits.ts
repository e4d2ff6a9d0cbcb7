import { WEEK_MS, wrappedDifference, type GpsTime } from '../../gnss/gps-time';
import { GPS_PRNS } from '../../protocol/commands/binary/orbits';
import type { BinaryFields } from '../../protocol/sirf-binary/messages';

export type Almanac = BinaryFields['MID14'];
export type Ephemeris = BinaryFields['MID15'];

/** What a module holds of the GPS satellites' orbits. */
export interface Orbits {
  almanac: Almanac[];
  ephemeris: Ephemeris[];
}

/** An age is in seconds since the data's reference time, which for fresh data lies ahead. */
export interface OrbitStatus {
  prn: number;
  almanac: { healthy: boolean; health: number; age: number } | null;
  ephemeris: { healthy: boolean; health: number; age: number; iode: number; expired: boolean } | null;
}

const WEEK_S = WEEK_MS / 1000;
/** An ephemeris fits the orbit for two hours each side of its reference time. */
export const HALF_FIT_S = 2 * 3600;

/** Modules also answer with empty records, and SiRFstarV with other systems' in another layout. */
export const isGpsAlmanac = ({ prn, status }: Almanac): boolean => GPS_PRNS.includes(prn) && status !== 0;
export const isGpsEphemeris = ({ prn, sqrtA, iode, iodeOfSubframe3 }: Ephemeris): boolean =>
  GPS_PRNS.includes(prn) && sqrtA > 0 && iode === iodeOfSubframe3;

function ageOf(shortWeek: number, tow: number, now: GpsTime): number {
  return wrappedDifference(now.week * WEEK_S + now.towMs / 1000, shortWeek * WEEK_S + tow, 1024 * WEEK_S);
}

export function ephemerisAge({ week, toe }: Ephemeris, now: GpsTime): number {
  const age = ageOf(week, toe, now);
  // Its week is that in which it was sent, so one for the first hours of Sunday can bear the week before.
  return toe <= HALF_FIT_S && Math.abs(age - WEEK_S) < WEEK_S / 2 ? age - WEEK_S : age;
}

/** Each satellite that the module holds anything of. */
export function orbitStatus(orbits: Orbits, now: GpsTime): OrbitStatus[] {
  return GPS_PRNS.flatMap((prn) => {
    const almanac = orbits.almanac.find((record) => record.prn === prn);
    const ephemeris = orbits.ephemeris.find((record) => record.prn === prn);
    if (!almanac && !ephemeris) return [];
    const age = ephemeris ? Math.round(ephemerisAge(ephemeris, now)) : 0;
    return {
      prn,
      almanac: almanac
        ? {
            healthy: almanac.health === 0,
            health: almanac.health,
            age: Math.round(ageOf(almanac.week, almanac.toa, now)),
          }
        : null,
      ephemeris: ephemeris
        ? {
            healthy: ephemeris.health === 0,
            health: ephemeris.health,
            age,
            iode: ephemeris.iode,
            expired: Math.abs(age) > HALF_FIT_S,
          }
        : null,
    };
  });
}
