export type Vector = readonly [x: number, y: number, z: number];

export interface LatLon {
  lat: number;
  lon: number;
}

/** A place, with whichever of its heights is known. */
export interface Point extends LatLon {
  altMsl: number | null;
  altEllipsoid?: number | null;
}

export interface Geodetic extends LatLon {
  /** Metres above the ellipsoid. */
  height: number;
}

export interface Ellipsoid {
  semiMajorAxis: number;
  eccentricitySquared: number;
}

export function ellipsoid(semiMajorAxis: number, inverseFlattening: number): Ellipsoid {
  const flattening = 1 / inverseFlattening;
  return { semiMajorAxis, eccentricitySquared: flattening * (2 - flattening) };
}

export const WGS84 = ellipsoid(6378137, 298.257223563);
/** The altitudes that a user may give, in metres: from a deep mine to a low orbit. */
export const ALTITUDE_RANGE = [-2000, 600_000] as const;
export const RADIANS = Math.PI / 180;
export const FOOT = 0.3048;
export const KNOT = 1852 / 3600;

export function toEcef(lat: number, lon: number, height: number, shape: Ellipsoid = WGS84): Vector {
  const sinLat = Math.sin(lat * RADIANS);
  const normal = shape.semiMajorAxis / Math.sqrt(1 - shape.eccentricitySquared * sinLat * sinLat);
  const fromAxis = (normal + height) * Math.cos(lat * RADIANS);
  return [
    fromAxis * Math.cos(lon * RADIANS),
    fromAxis * Math.sin(lon * RADIANS),
    (normal * (1 - shape.eccentricitySquared) + height) * sinLat,
  ];
}

export function fromEcef([x, y, z]: Vector, shape: Ellipsoid = WGS84): Geodetic {
  const { semiMajorAxis, eccentricitySquared } = shape;
  const fromAxis = Math.hypot(x, y);
  let lat = Math.atan2(z, fromAxis * (1 - eccentricitySquared));
  for (let round = 0; round < 6; round++) {
    const sin = Math.sin(lat);
    const normal = semiMajorAxis / Math.sqrt(1 - eccentricitySquared * sin * sin);
    lat = Math.atan2(z + eccentricitySquared * normal * sin, fromAxis);
  }
  const sin = Math.sin(lat);
  // This form of the height has no division by cos(lat), so it holds at the poles.
  const height =
    fromAxis * Math.cos(lat) + z * sin - semiMajorAxis * Math.sqrt(1 - eccentricitySquared * sin * sin);
  return { lat: lat / RADIANS, lon: Math.atan2(y, x) / RADIANS, height };
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** East, north and up at a point on the WGS84 ellipsoid. */
export class LocalFrame {
  readonly origin: Vector;
  readonly axes: readonly [Vector, Vector, Vector];

  constructor({ lat, lon }: LatLon) {
    const [sinLat, cosLat] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
    const [sinLon, cosLon] = [Math.sin(lon * RADIANS), Math.cos(lon * RADIANS)];
    this.origin = toEcef(lat, lon, 0);
    this.axes = [
      [-sinLon, cosLon, 0],
      [-sinLat * cosLon, -sinLat * sinLon, cosLat],
      [cosLat * cosLon, cosLat * sinLon, sinLat],
    ];
  }

  /** An ECEF direction as east, north and up. */
  rotate(direction: Vector): Vector {
    const axes = this.axes;
    return [dot(axes[0], direction), dot(axes[1], direction), dot(axes[2], direction)];
  }

  /** East, north and up as an ECEF direction. */
  unrotate(local: Vector): Vector {
    const [east, north, up] = this.axes;
    const along = (axis: 0 | 1 | 2): number => dot([east[axis], north[axis], up[axis]], local);
    return [along(0), along(1), along(2)];
  }

  offsetOf(point: Vector): Vector {
    const origin = this.origin;
    return this.rotate([point[0] - origin[0], point[1] - origin[1], point[2] - origin[2]]);
  }

  pointAt(offset: Vector): Vector {
    const [x, y, z] = this.unrotate(offset);
    return [this.origin[0] + x, this.origin[1] + y, this.origin[2] + z];
  }
}

/** Metres between two points on the ellipsoid's surface, in a straight line. */
export function distanceBetween(a: LatLon, b: LatLon): number {
  const [from, to] = [toEcef(a.lat, a.lon, 0), toEcef(b.lat, b.lon, 0)];
  return Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
}
