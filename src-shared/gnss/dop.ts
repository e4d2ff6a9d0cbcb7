import { RADIANS, type Vector } from './geodesy';

export interface Dop {
  pdop: number;
  hdop: number;
  vdop: number;
}

/** The unit vector to a satellite: east, north and up. */
export function directionOf({ elevation, azimuth }: { elevation: number; azimuth: number }): Vector {
  const level = Math.cos(elevation * RADIANS);
  return [
    level * Math.sin(azimuth * RADIANS),
    level * Math.cos(azimuth * RADIANS),
    Math.sin(elevation * RADIANS),
  ];
}

/**
 * The dilution of precision of an unweighted solution with one clock. Null where the geometry fixes no position.
 * Taking the mean from the directions solves for the clock, and leaves a 3 × 3 matrix to invert.
 */
export function dopOf(directions: readonly Vector[]): Dop | null {
  const count = directions.length;
  if (count < 4) return null;
  const mean = (axis: number): number =>
    directions.reduce((sum, direction) => sum + direction[axis]!, 0) / count;
  const [meanEast, meanNorth, meanUp] = [mean(0), mean(1), mean(2)];
  let [ee, nn, uu, en, eu, nu] = [0, 0, 0, 0, 0, 0];
  for (const direction of directions) {
    const [e, n, u] = [direction[0] - meanEast, direction[1] - meanNorth, direction[2] - meanUp];
    ee += e * e;
    nn += n * n;
    uu += u * u;
    en += e * n;
    eu += e * u;
    nu += n * u;
  }
  const determinant = ee * (nn * uu - nu * nu) - en * (en * uu - nu * eu) + eu * (en * nu - nn * eu);
  if (!(determinant > 1e-12)) return null;
  const horizontal = (nn * uu - nu * nu + ee * uu - eu * eu) / determinant;
  const vertical = (ee * nn - en * en) / determinant;
  return { pdop: Math.sqrt(horizontal + vertical), hdop: Math.sqrt(horizontal), vdop: Math.sqrt(vertical) };
}
