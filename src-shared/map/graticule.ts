import { roundUp } from '../charts/base';
import { RADIANS } from '../gnss/geodesy';
import {
  isPolar,
  overlap,
  boxAt,
  project,
  unproject,
  WORLD,
  wrapLongitude,
  type Projection,
  type Spot,
} from './projection';
import type { Viewport } from './track-picture';

const SPACING_PX = 110;
const ARC_POINTS = 90;

export interface GridLine {
  kind: 'parallel' | 'meridian';
  label: string;
  spots: Spot[];
}

function stepFor(degrees: number): number {
  return degrees > 10 ? ([15, 30, 45].find((step) => step >= degrees) ?? 90) : roundUp(degrees);
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from(
    { length: Math.max(0, Math.floor(to / step) - first + 1) },
    (_, at) => (first + at) * step,
  );
}

function labelOf(angle: number, step: number, hemispheres: 'NS' | 'EW'): string {
  const digits = Math.abs(angle).toFixed(Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
  return Number(digits) % 180 === 0 ? `${digits}°` : `${digits}° ${hemispheres[angle < 0 ? 1 : 0]}`;
}

/** The parallels and meridians in a view, at round angles. */
export function graticule(projection: Projection, { box, unitsPerPixel }: Viewport): GridLine[] {
  const { left, top, right, bottom } = box;
  const middle = unproject(projection, { x: (left + right) / 2, y: (top + bottom) / 2 });
  const degrees = (SPACING_PX * unitsPerPixel * 360) / WORLD;
  const parallels = (step: number, lats: number[], spotsOf: (lat: number) => Spot[]): GridLine[] =>
    multiples(step, Math.min(...lats), Math.max(...lats))
      .filter((lat) => Math.abs(lat) < 90 - step / 2)
      .map((lat) => ({ kind: 'parallel', label: labelOf(lat, step, 'NS'), spots: spotsOf(lat) }));
  const meridians = (
    step: number,
    west: number,
    east: number,
    spotsOf: (lon: number) => Spot[],
  ): GridLine[] =>
    multiples(step, west, east).map((lon) => ({
      kind: 'meridian',
      label: labelOf(wrapLongitude(lon), step, 'EW'),
      spots: spotsOf(lon),
    }));

  if (!isPolar(projection)) {
    const lats = [top, bottom].map((y) => unproject(projection, { x: left, y }).lat);
    const lonAt = (x: number): number => (x / WORLD - 0.5) * 360;
    return [
      ...parallels(stepFor(degrees * Math.max(0.05, Math.cos(middle.lat * RADIANS))), lats, (lat) =>
        [left, right].map((x) => ({ x, y: project(projection, lat, 0).y })),
      ),
      ...meridians(stepFor(degrees), lonAt(left), lonAt(right), (lon) =>
        [top, bottom].map((y) => ({ x: (lon / 360 + 0.5) * WORLD, y })),
      ),
    ];
  }

  const nearestPole = { x: Math.max(left, Math.min(right, 0)), y: Math.max(top, Math.min(bottom, 0)) };
  const corners = [left, right].flatMap((x) => [top, bottom].map((y) => unproject(projection, { x, y })));
  const lats = [unproject(projection, nearestPole), ...corners].map(({ lat }) => lat);
  const lons = overlap(box, boxAt({ x: 0, y: 0 }))
    ? [-180 + 1e-9, 180]
    : corners.map(({ lon }) => middle.lon + wrapLongitude(lon - middle.lon));
  const [west, east] = [Math.min(...lons), Math.max(...lons)];
  return [
    ...parallels(stepFor(degrees), lats, (lat) =>
      Array.from({ length: ARC_POINTS + 1 }, (_, at) =>
        project(projection, lat, west + ((east - west) * at) / ARC_POINTS),
      ),
    ),
    ...meridians(stepFor((east - west) / 12), west, east, (lon) =>
      [Math.max(...lats), Math.min(...lats)].map((lat) => project(projection, lat, lon)),
    ),
  ];
}
