import { EARTH_GM, EARTH_RATE } from '@shared/gnss/kepler';
import { dot, RADIANS, type LocalFrame, type Vector } from '@shared/gnss/geodesy';
import { WEEK_MS, wrappedDifference } from '@shared/gnss/gps-time';

const ORBIT_RADIUS_M = 26_560_000;
const INCLINATION = 55 * RADIANS;
const SIDEREAL_DAY_S = 86_164.09;
const PLANES = 6;
export const SATELLITES = 31;
/** The values of IS-GPS-200. */

export interface Sighting {
  prn: number;
  elevation: number;
  azimuth: number;
  /** The unit vector to the satellite, as east, north and up. */
  direction: Vector;
}

/** Circular orbits of GPS's size and tilt, in six planes. It is no almanac of the real satellites. */
function anglesOf(prn: number, seconds: number): { along: number; node: number } {
  const plane = prn % PLANES;
  const slots = plane === 1 ? 6 : 5;
  const turn = ((seconds % SIDEREAL_DAY_S) / SIDEREAL_DAY_S) * 2 * Math.PI;
  const along = (2 * Math.PI * Math.floor((prn - 1) / PLANES)) / slots + plane * 0.42 + 2 * turn;
  return { along, node: (2 * Math.PI * plane) / PLANES - turn };
}

function pointOnOrbit(
  { along, node }: { along: number; node: number },
  radius = ORBIT_RADIUS_M,
  inclination = INCLINATION,
): Vector {
  const [x, y] = [radius * Math.cos(along), radius * Math.sin(along)];
  const tilted = y * Math.cos(inclination);
  return [
    x * Math.cos(node) - tilted * Math.sin(node),
    x * Math.sin(node) + tilted * Math.cos(node),
    y * Math.sin(inclination),
  ];
}

/** The terms of an ephemeris that a circular orbit needs. Angles are in semicircles. */
interface Elements {
  toe: number;
  sqrtA: number;
  i0: number;
  m0: number;
  omega0: number;
}

/** `toe` is the time of week at `utcMs`. */
export function elementsAt(prn: number, utcMs: number, toe: number): Elements {
  const { along, node } = anglesOf(prn, utcMs / 1000);
  const semicircles = (angle: number): number => wrappedDifference(angle / Math.PI, 0, 2);
  const [m0, omega0] = [semicircles(along), semicircles(node + EARTH_RATE * toe)];
  return { toe, sqrtA: Math.sqrt(ORBIT_RADIUS_M), i0: INCLINATION / Math.PI, m0, omega0 };
}

export function positionFromElements({ toe, sqrtA, i0, m0, omega0 }: Elements, tow: number): Vector {
  const since = wrappedDifference(tow, toe, WEEK_MS / 1000);
  const along = m0 * Math.PI + (Math.sqrt(EARTH_GM) / sqrtA ** 3) * since;
  return pointOnOrbit(
    { along, node: omega0 * Math.PI - EARTH_RATE * (toe + since) },
    sqrtA ** 2,
    i0 * Math.PI,
  );
}

/** The satellites above the horizon, highest first. */
export function sightingsFrom(frame: LocalFrame, utcMs: number): Sighting[] {
  const sightings: Sighting[] = [];
  for (let prn = 1; prn <= SATELLITES; prn++) {
    const offset = frame.offsetOf(pointOnOrbit(anglesOf(prn, utcMs / 1000)));
    if (offset[2] <= 0) continue;
    const range = Math.sqrt(dot(offset, offset));
    const direction: Vector = [offset[0] / range, offset[1] / range, offset[2] / range];
    sightings.push({
      prn,
      direction,
      elevation: Math.asin(direction[2]) / RADIANS,
      azimuth: (Math.atan2(offset[0], offset[1]) / RADIANS + 360) % 360,
    });
  }
  return sightings.sort((a, b) => b.elevation - a.elevation);
}

/** The diagonal of a symmetric matrix's inverse, by Gauss-Jordan elimination. */
function inverseDiagonal(matrix: number[][]): number[] {
  const size = matrix.length;
  const rows = matrix.map((row, at) => [...row, ...row.map((_, column) => Number(column === at))]);
  rows.forEach((pivotRow, at) => {
    const pivot = pivotRow[at]!;
    pivotRow.forEach((value, column) => (pivotRow[column] = value / pivot));
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : row[at]!;
      row.forEach((value, column) => (row[column] = value - factor * pivotRow[column]!));
    }
  });
  return rows.map((row, at) => row[size + at]!);
}

/** Dilution of precision. With three satellites the altitude is held, as by a measurement of its own. */
export function dopOf(directions: readonly Vector[]): { pdop: number; hdop: number; vdop: number } {
  const rows = directions.map((direction) => [...direction, 1]);
  if (rows.length === 3) rows.push([0, 0, 1, 0]);
  const axes = [0, 1, 2, 3];
  const [east = 0, north = 0, up = 0] = inverseDiagonal(
    axes.map((i) => axes.map((j) => rows.reduce((sum, row) => sum + row[i]! * row[j]!, 0))),
  );
  const capped = (variance: number): number => (variance > 0 && variance < 2400 ? Math.sqrt(variance) : 49);
  return { pdop: capped(east + north + up), hdop: capped(east + north), vdop: capped(up) };
}
