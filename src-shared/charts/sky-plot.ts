import { RADIANS } from '../gnss/geodesy';
import { hasDirection, satelliteKey, satelliteName } from '../gnss/satellite';
import type { SatelliteStyles } from '../history/satellite-styles';
import type { Trail } from '../history/sky-trails';
import { isUsed, type Epoch } from '../navigation/epoch';
import { COMPASS_SHARE } from './base';
import { label, shape, type Drawing, type Shape } from './drawing';
import { placeLabels } from './label-layout';
import { satelliteColour, type Palette } from './palette';

/** With more satellites than this in a small plot, marks and labels shrink. */
const CROWD = 16;
/** The four points stand this far outside the horizon. */
const RIM_PX = 9;

/** Used satellites are filled, tracked ones are rings, and those without a signal are dashed. */
export function skyPlot(
  palette: Palette,
  epoch: Epoch,
  styles: SatelliteStyles,
  trails: readonly Trail[],
  { width, height }: { width: number; height: number },
): Drawing {
  const [cx, cy, radius] = [width / 2, height / 2, (Math.min(width, height) * COMPASS_SHARE) / 2];
  const placeOf = (elevation: number, azimuth: number, beyond = 0): { x: number; y: number } => {
    const distance = radius * (1 - elevation / 90) + beyond;
    return { x: cx + distance * Math.sin(azimuth * RADIANS), y: cy - distance * Math.cos(azimuth * RADIANS) };
  };
  const haloed = (text: string, x: number, y: number, fill: string, size: number): Shape =>
    label(text, x, y, fill, {
      'font-size': size,
      stroke: palette.surface,
      'stroke-width': 2,
      'paint-order': 'stroke',
    });

  const points = [...'NESW'].map((name, at) => ({
    name,
    ...placeOf(0, 90 * at, RIM_PX),
    width: 12,
    height: 12,
  }));
  const rings = [30, 60].map((elevation) => ({
    name: `${elevation}°`,
    x: cx - 12,
    y: placeOf(elevation, 0).y + 5,
    width: 18,
    height: 10,
  }));
  const compass = [
    ...[0, 45, 90, 135].map((azimuth) => {
      const [from, to] = [placeOf(0, azimuth), placeOf(0, azimuth + 180)];
      return shape('line', { x1: from.x, y1: from.y, x2: to.x, y2: to.y, stroke: palette.grid });
    }),
    ...[1, 2, 3].map((third) => shape('circle', { cx, cy, r: (radius * third) / 3, stroke: palette.border })),
    ...points.map(({ name, x, y }) => label(name, x, y, palette.muted)),
    ...rings.map(({ name, x, y }) => haloed(name, x, y, palette.muted, 10)),
  ];

  const placed = epoch.sky.satellites.filter((satellite) => hasDirection(satellite));
  const [markPx, fontSize] = placed.length > CROWD && radius < 130 ? [7, 8.5] : [11, 10];
  const spots = placed.map(({ elevation, azimuth }) => ({
    ...placeOf(elevation, azimuth),
    width: markPx + 3,
    height: markPx + 3,
  }));
  const offsets = placeLabels(spots, [...points, ...rings], { width: fontSize * 2.1, height: fontSize + 1 });
  const keys = placed.map(({ system, prn }) => satelliteKey(system, prn));
  return [
    ...compass,
    ...trails.map(({ satellite, points: path }) =>
      shape('polyline', {
        points: path
          .flatMap(([elevation, azimuth]) => Object.values(placeOf(elevation, azimuth)))
          .map((pixel) => pixel.toFixed(1))
          .join(' '),
        stroke: satelliteColour(styles[satellite], palette),
        'stroke-width': 1.5,
        'stroke-opacity': 0.6,
      }),
    ),
    ...placed.map((satellite, at) => {
      const colour = satelliteColour(styles[keys[at]!], palette);
      return shape('circle', {
        cx: spots[at]!.x,
        cy: spots[at]!.y,
        r: markPx / 2,
        fill: isUsed(epoch, satellite) ? colour : palette.surface,
        ...(satellite.snr === null
          ? { stroke: palette.muted, 'stroke-dasharray': '2 2' }
          : { stroke: colour, 'stroke-width': 2 }),
      });
    }),
    ...offsets.flatMap((offset, at) =>
      offset
        ? haloed(
            satelliteName(keys[at]!),
            spots[at]!.x + offset[0],
            spots[at]!.y + offset[1],
            palette.text,
            fontSize,
          )
        : [],
    ),
  ];
}
