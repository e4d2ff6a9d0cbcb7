import type { Scatter } from '../analysis/fix-track';
import { RADIANS } from '../gnss/geodesy';
import { formatDistance, roundUp } from './base';
import { compassRose, pixelsOf, type CompassRose, type Place } from './compass-rose';
import { haloed, label, shape, type Drawing, type Shape, type Size } from './drawing';
import { seriesColour, type Palette } from './palette';

/** Dots that are closer than this part of the plot's radius look like one. */
const DOT_STEPS = 100;
/** The dots of one path do not darken each other, so neighbours go to different ones, and a crowd shows. */
const LAYERS = 3;
/** Fewer fixes than this get larger, round dots. Square ones are drawn faster. */
const FEW_FIXES = 200;

export interface DeviationOptions {
  marksLatest?: boolean;
  /** The plot ends soon after this many metres. A fix beyond that is a triangle on the rim, in its direction. */
  reach?: number;
}

const lengthOf = (east: number, north: number): number => Math.sqrt(east * east + north * north);
const bearingOf = (east: number, north: number): number => (Math.atan2(east, north) / RADIANS + 360) % 360;

/** In metres. No ring is finer than the step of the positions. */
function scaleOf(
  scatters: readonly (Scatter | null)[],
  reach: number,
): { resolution: number; interval: number; rings: number } {
  const resolution = Math.max(0, ...scatters.map((scatter) => scatter?.resolution ?? 0));
  let furthest = Math.max(0.5, 1.01 * resolution);
  for (const { points } of scatters.filter((scatter) => scatter !== null))
    for (let at = 0; at < points.length; at += 2) {
      const distance = lengthOf(points[at]!, points[at + 1]!);
      if (distance <= reach && distance > furthest) furthest = distance;
    }
  const interval = roundUp(Math.max(furthest / 4, resolution));
  return { resolution, interval, rings: Math.ceil(furthest / interval) };
}

/** One dot for each small square that has a fix: a still receiver comes back to the same spots all the time. */
function cloud(
  { points }: Scatter,
  colour: string,
  { centre, radius }: CompassRose,
  max: number,
  reach: number,
): Drawing {
  const paths = new Array<string>(LAYERS).fill('');
  const seen = new Set<number>();
  for (let at = 0; at < points.length; at += 2) {
    if (!(lengthOf(points[at]!, points[at + 1]!) <= reach)) continue;
    const [east, north] = [points[at]! / max, points[at + 1]! / max];
    const square =
      Math.round((east + 1) * DOT_STEPS) * (3 * DOT_STEPS + 1) + Math.round((north + 1) * DOT_STEPS);
    if (seen.has(square)) continue;
    seen.add(square);
    paths[square % LAYERS] += `M${pixelsOf({ x: centre.x + east * radius, y: centre.y - north * radius })}h0`;
  }
  const isFew = points.length / 2 < FEW_FIXES;
  const look = {
    stroke: colour,
    'stroke-opacity': 0.6,
    'stroke-width': isFew ? 5 : 3.5,
    'stroke-linecap': isFew ? 'round' : 'square',
  };
  return paths.map((d) => shape('path', { d, ...look }));
}

/** The directions of the fixes beyond reach, in whole degrees. Many in one direction share a triangle. */
function bearingsOutside({ points }: Scatter, reach: number): number[] {
  const bearings = new Set<number>();
  for (let at = 0; at < points.length; at += 2)
    if (lengthOf(points[at]!, points[at + 1]!) > reach)
      bearings.add(Math.round(bearingOf(points[at]!, points[at + 1]!)) % 360);
  return [...bearings];
}

function symbol(d: string, place: Place, bearing: number, look: Shape['attributes']): Shape {
  return shape('path', { d, transform: `translate(${pixelsOf(place)}) rotate(${bearing})`, ...look });
}

/** Fixes about their mean or a reference. One scatter gets its CEP rings, and several are overlaid without. */
export function deviationPlot(
  palette: Palette,
  scatters: readonly (Scatter | null)[],
  size: Size,
  { marksLatest = false, reach = Infinity }: DeviationOptions = {},
): Drawing {
  const { resolution, interval, rings } = scaleOf(scatters, reach);
  const max = rings * interval;
  const rose = compassRose(palette, size, rings);
  const { centre, radius } = rose;
  const pixelsFor = (metres: number): number => (radius * metres) / max;
  const only = scatters.length === 1 ? scatters[0] : null;
  // The first is the one that the others are compared with, so it is not buried under them.
  const drawn = scatters
    .flatMap((scatter, index) => (scatter ? { scatter, colour: seriesColour(index) } : []))
    .reverse();

  const cepRing = (metres: number | undefined, dashes: string): Drawing =>
    metres === undefined || metres < resolution || metres > max
      ? []
      : [
          shape('circle', {
            cx: centre.x,
            cy: centre.y,
            r: pixelsFor(metres),
            stroke: palette.text,
            'stroke-width': 1.2,
            'stroke-dasharray': dashes,
          }),
        ];
  const distances = Array.from({ length: rings }, (_, ring) => (ring + 1) * interval).map((metres) =>
    haloed(
      label(formatDistance(metres), centre.x - 3, centre.y - pixelsFor(metres) + 7, palette.muted, {
        'font-size': 10,
        'text-anchor': 'end',
      }),
      palette.surface,
    ),
  );
  const triangles = drawn.flatMap(({ scatter, colour }) =>
    bearingsOutside(scatter, reach).map((bearing) =>
      symbol('M0 -4.5L4.5 4.5H-4.5Z', rose.placeOf(0.95 * radius, bearing), bearing, {
        fill: only ? palette.warn : colour,
      }),
    ),
  );
  const latest = (): Drawing => {
    const [east, north] = (marksLatest && scatters[0]?.points.slice(-2)) || [];
    if (east === undefined || north === undefined) return [];
    const metres = lengthOf(east, north);
    const place = rose.placeOf(metres > reach ? radius : pixelsFor(metres), bearingOf(east, north));
    return [symbol('M0 -6L6 0L0 6L-6 0Z', place, 0, { fill: seriesColour(1), stroke: palette.surface })];
  };
  return [
    ...rose.grid,
    ...drawn.flatMap(({ scatter, colour }) => cloud(scatter, colour, rose, max, reach)),
    ...cepRing(only?.rings?.cep50, 'none'),
    ...cepRing(only?.rings?.cep95, '5 3'),
    ...distances,
    ...triangles,
    ...latest(),
  ];
}
