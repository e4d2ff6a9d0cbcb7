import type { Vector } from './geodesy';
import { WEEK_MS, wrappedDifference } from './gps-time';

export const EARTH_GM = 3.986005e14;
/** Radians a second. */
export const EARTH_RATE = 7.2921151467e-5;

/** The orbit of an ephemeris, with the names and units of IS-GPS-200: angles are in semicircles. */
export type Orbit = Record<
  'toe' | 'sqrtA' | 'eccentricity' | 'm0' | 'deltaN' | 'omega' | 'omega0' | 'omegaDot' | 'i0',
  number
>;

export function secondsSinceToe({ toe }: Orbit, tow: number): number {
  return wrappedDifference(tow, toe, WEEK_MS / 1000);
}

/** A satellite's place in ECEF. Without the harmonic terms it is good to a kilometre, which is enough for a direction. */
export function positionOnOrbit(orbit: Orbit, tow: number): Vector {
  const { toe, sqrtA, eccentricity: e } = orbit;
  const since = secondsSinceToe(orbit, tow);
  const mean = Math.PI * (orbit.m0 + orbit.deltaN * since) + (Math.sqrt(EARTH_GM) / sqrtA ** 3) * since;
  let eccentric = mean;
  for (let round = 0; round < 5; round++) eccentric = mean + e * Math.sin(eccentric);
  const along =
    Math.atan2(Math.sqrt(1 - e * e) * Math.sin(eccentric), Math.cos(eccentric) - e) + Math.PI * orbit.omega;
  const radius = sqrtA ** 2 * (1 - e * Math.cos(eccentric));
  const node = Math.PI * (orbit.omega0 + orbit.omegaDot * since) - EARTH_RATE * (toe + since);
  const [x, y] = [radius * Math.cos(along), radius * Math.sin(along)];
  const [cosI, sinI] = [Math.cos(Math.PI * orbit.i0), Math.sin(Math.PI * orbit.i0)];
  return [
    x * Math.cos(node) - y * cosI * Math.sin(node),
    x * Math.sin(node) + y * cosI * Math.cos(node),
    y * sinI,
  ];
}
