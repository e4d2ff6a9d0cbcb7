import { distanceBetween, RADIANS, WGS84, type LatLon } from '../gnss/geodesy';
import type { History } from '../history/history';

/**
 * `mercator` is the projection of web maps, cut at the date line. `pacific` is the same, cut at Greenwich.
 * Neither reaches the poles, where `north` and `south` are polar stereographic.
 */
export const PROJECTIONS = ['mercator', 'pacific', 'north', 'south'] as const;
export type Projection = (typeof PROJECTIONS)[number];

/** A place on the map's plane, with y downwards. A unit is a metre at Mercator's equator, or at the pole. */
export interface Spot {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const RADIUS = WGS84.semiMajorAxis;
const MEAN_RADIUS = 6_371_008.8;
/** The side of the square that tile 0/0/0 covers. */
export const WORLD = 2 * Math.PI * RADIUS;
/** Tiles end at 85.05°. */
const POLAR_LATITUDE = 84;
/** Each projection has a pole that lies infinitely far away. */
const LAST_LATITUDE = 89.9;

export function isPolar(projection: Projection): projection is 'north' | 'south' {
  return projection === 'north' || projection === 'south';
}

export function wrapLongitude(lon: number): number {
  return lon - 360 * Math.round(lon / 360);
}

/** The projection that shows a session's track in one piece. */
export function projectionFor({ columns, length }: History): Projection {
  const [lat, lon] = [columns.lat.extent(0, length), columns.lon.extent(0, length)];
  if (lat.min > lat.max) return 'mercator';
  if (lat.max > POLAR_LATITUDE) return 'north';
  if (lat.min < -POLAR_LATITUDE) return 'south';
  return lon.min > 90 || lon.max < -90 || (lon.min < -90 && lon.max > 90) ? 'pacific' : 'mercator';
}

export function project(projection: Projection, lat: number, lon: number): Spot {
  if (isPolar(projection)) {
    const side = projection === 'north' ? 1 : -1;
    const fromPole = 2 * RADIUS * Math.tan(((90 - Math.max(-LAST_LATITUDE, side * lat)) * RADIANS) / 2);
    return { x: fromPole * Math.sin(lon * RADIANS), y: side * fromPole * Math.cos(lon * RADIANS) };
  }
  const east = projection === 'pacific' && lon < 0 ? lon + 360 : lon;
  const north = Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, lat));
  return {
    x: WORLD / 2 + RADIUS * east * RADIANS,
    y: WORLD / 2 - RADIUS * Math.atanh(Math.sin(north * RADIANS)),
  };
}

export function unproject(projection: Projection, { x, y }: Spot): LatLon {
  if (isPolar(projection)) {
    const side = projection === 'north' ? 1 : -1;
    const fromPole = (2 * Math.atan(Math.hypot(x, y) / (2 * RADIUS))) / RADIANS;
    return { lat: side * (90 - fromPole), lon: Math.atan2(x, side * y) / RADIANS };
  }
  return {
    lat: Math.atan(Math.sinh((WORLD / 2 - y) / RADIUS)) / RADIANS,
    lon: wrapLongitude((x - WORLD / 2) / RADIUS / RADIANS),
  };
}

/** Whether the line between two spots would cross the whole map, and not the short way over its cut. */
export function crossesCut(projection: Projection, a: Spot, b: Spot): boolean {
  return !isPolar(projection) && Math.abs(a.x - b.x) > WORLD / 2;
}

/** Degrees clockwise from the top of the map, for a course at a longitude. */
export function mapAngle(projection: Projection, lon: number, course: number): number {
  return course + (projection === 'north' ? -lon : projection === 'south' ? lon : 0);
}

/** Metres over the ground. The chord is bent to the Earth's mean radius, which matters beyond 100 km. */
export function groundDistance(a: LatLon, b: LatLon): number {
  return 2 * MEAN_RADIUS * Math.asin(Math.min(1, distanceBetween(a, b) / (2 * MEAN_RADIUS)));
}

/** Metres over the ground in one unit of the plane, from left to right at a spot. */
export function metresPerUnit(projection: Projection, { x, y }: Spot): number {
  return distanceBetween(unproject(projection, { x: x - 0.5, y }), unproject(projection, { x: x + 0.5, y }));
}

export const emptyBox = (): Box => ({ left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity });
export const boxAt = ({ x, y }: Spot): Box => ({ left: x, top: y, right: x, bottom: y });

export function widen(box: Box, by: Box): void {
  box.left = Math.min(box.left, by.left);
  box.top = Math.min(box.top, by.top);
  box.right = Math.max(box.right, by.right);
  box.bottom = Math.max(box.bottom, by.bottom);
}

export function overlap(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}
