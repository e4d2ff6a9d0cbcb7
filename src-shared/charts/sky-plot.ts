import { hasDirection, satelliteKey, satelliteName } from '../gnss/satellite';
import type { SatelliteStyles } from '../history/satellite-styles';
import type { Trail } from '../history/sky-trails';
import { isUsed, type Epoch } from '../navigation/epoch';
import { compassRose, pixelsOf, type Place } from './compass-rose';
import { haloed, label, shape, type Drawing, type Shape, type Size } from './drawing';
import { placeLabels } from './label-layout';
import { satelliteColour, type Palette } from './palette';

/** With more satellites than this in a small plot, marks and labels shrink. */
const CROWD = 16;

/** Used satellites are filled, tracked ones are rings, and those without a signal are dashed. */
export function skyPlot(
  palette: Palette,
  epoch: Epoch,
  styles: SatelliteStyles,
  trails: readonly Trail[],
  size: Size,
): Drawing {
  const rose = compassRose(palette, size, 3);
  const { centre, radius } = rose;
  const placeOf = (elevation: number, azimuth: number): Place =>
    rose.placeOf(radius * (1 - elevation / 90), azimuth);
  const written = (text: string, x: number, y: number, fill: string, fontSize: number): Shape =>
    haloed(label(text, x, y, fill, { 'font-size': fontSize }), palette.surface);

  const points = rose.points.map((place) => ({ ...place, width: 12, height: 12 }));
  const rings = [30, 60].map((elevation) => ({
    name: `${elevation}°`,
    x: centre.x - 12,
    y: placeOf(elevation, 0).y + 5,
    width: 18,
    height: 10,
  }));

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
    ...rose.grid,
    ...rings.map(({ name, x, y }) => written(name, x, y, palette.muted, 10)),
    ...trails.map(({ satellite, points: path }) =>
      shape('polyline', {
        points: path.map(([elevation, azimuth]) => pixelsOf(placeOf(elevation, azimuth))).join(' '),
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
        ? written(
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
