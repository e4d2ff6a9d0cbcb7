import { RADIANS } from '../gnss/geodesy';
import { label, shape, type Drawing, type Size } from './drawing';
import type { Palette } from './palette';

/** How much of its chart's shorter side a rose takes. */
const SHARE = 0.86;
/** The four points stand this far outside the rim. */
const RIM_PX = 9;

export interface Place {
  x: number;
  y: number;
}

/** As a path or a polyline lists it. */
export function pixelsOf({ x, y }: Place): string {
  return `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
}

/** North is up, and bearings go clockwise. */
export interface CompassRose {
  centre: Place;
  radius: number;
  /** The place that lies this many pixels from the centre. */
  placeOf: (pixels: number, bearing: number) => Place;
  /** Where N, E, S and W stand. */
  points: Place[];
  /** The spokes, the rings and the four points. */
  grid: Drawing;
}

export function compassRose(palette: Palette, { width, height }: Size, rings: number): CompassRose {
  const centre = { x: width / 2, y: height / 2 };
  const radius = (Math.min(width, height) * SHARE) / 2;
  const placeOf = (pixels: number, bearing: number): Place => ({
    x: centre.x + pixels * Math.sin(bearing * RADIANS),
    y: centre.y - pixels * Math.cos(bearing * RADIANS),
  });
  // In a low chart, N and S would be cut off.
  const points = [0, 90, 180, 270]
    .map((bearing) => placeOf(radius + RIM_PX, bearing))
    .map(({ x, y }) => ({ x, y: Math.max(5, Math.min(height - 5, y)) }));
  const grid = [
    ...[0, 45, 90, 135].map((bearing) => {
      const [from, to] = [placeOf(radius, bearing), placeOf(radius, bearing + 180)];
      return shape('line', { x1: from.x, y1: from.y, x2: to.x, y2: to.y, stroke: palette.grid });
    }),
    ...Array.from({ length: rings }, (_, ring) =>
      shape('circle', {
        cx: centre.x,
        cy: centre.y,
        r: (radius * (ring + 1)) / rings,
        stroke: palette.border,
      }),
    ),
    ...points.map(({ x, y }, at) => label('NESW'[at]!, x, y, palette.muted)),
  ];
  return { centre, radius, placeOf, points, grid };
}
