import { CHART_FONT } from '@shared/charts/base';
import type { Palette } from '@shared/charts/palette';
import { graticule } from '@shared/map/graticule';
import { isPolar, type Projection, type Spot } from '@shared/map/projection';
import type { Viewport } from '@shared/map/track-picture';
import { contextOf } from './plane';

const LABEL = { width: 76, height: 16 };
const PROBES = 200;

/** Where a line first enters the part of the picture in which a label fits. */
function labelPlace(pixels: Spot[], width: number, height: number): Spot | undefined {
  const [first, last] = [pixels[0]!, pixels.at(-1)!];
  const along =
    pixels.length > 2
      ? pixels
      : Array.from({ length: PROBES }, (_, at) => ({
          x: first.x + ((last.x - first.x) * at) / PROBES,
          y: first.y + ((last.y - first.y) * at) / PROBES,
        }));
  return along.find(
    ({ x, y }) => x > -1 && x < width - LABEL.width && y > -1 && y < height - 3 * LABEL.height,
  );
}

/** Parallels and meridians, with their angles. */
export function drawGrid(
  canvas: HTMLCanvasElement,
  palette: Palette,
  projection: Projection,
  view: Viewport,
): void {
  const { box, unitsPerPixel } = view;
  const pixelOf = ({ x, y }: Spot): Spot => ({
    x: (x - box.left) / unitsPerPixel,
    y: (y - box.top) / unitsPerPixel,
  });
  const size = pixelOf({ x: box.right, y: box.bottom });
  const context = contextOf(canvas, Math.round(size.x), Math.round(size.y));
  const labelled: Spot[] = [];
  Object.assign(context, {
    strokeStyle: palette.grid,
    fillStyle: palette.muted,
    font: `10px ${CHART_FONT}`,
    textBaseline: 'top',
  });
  const lines = graticule(projection, view).map((line) => ({ ...line, pixels: line.spots.map(pixelOf) }));
  for (const { pixels } of lines) {
    context.beginPath();
    for (const { x, y } of pixels) context.lineTo(Math.round(x) + 0.5, Math.round(y) + 0.5);
    context.stroke();
  }
  for (const { kind, label, pixels } of lines) {
    // Meridians crowd together at a pole, so they are labelled from their outer end.
    const place = labelPlace(
      projection === 'north' && kind === 'meridian' ? pixels.toReversed() : pixels,
      size.x,
      size.y,
    );
    const isTaken = ({ x, y }: Spot): boolean =>
      Math.abs(x - place!.x) < LABEL.width && Math.abs(y - place!.y) < LABEL.height;
    if (
      !place ||
      labelled.some(isTaken) ||
      (!isPolar(projection) && kind === 'parallel' && place.y < LABEL.height)
    )
      continue;
    labelled.push(place);
    context.fillText(label, place.x + 4, place.y + 4);
  }
}
