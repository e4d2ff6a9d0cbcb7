import { divIcon, type DivIcon } from 'leaflet';
import { CHART_FONT } from '@shared/charts/base';
import type { Palette } from '@shared/charts/palette';
import type { Pin } from '@shared/map/pin';
import { contextOf } from './plane';

/** Each symbol is a canvas, so that a picture of the map can be put together from its canvases alone. */
function symbol(
  size: [number, number],
  anchor: [number, number],
  draw: (context: CanvasRenderingContext2D) => void,
): DivIcon {
  const canvas = document.createElement('canvas');
  const context = contextOf(canvas, ...size);
  context.translate(...anchor);
  context.lineJoin = 'round';
  draw(context);
  return divIcon({ html: canvas, className: 'map-symbol', iconSize: size, iconAnchor: anchor });
}

function paint(context: CanvasRenderingContext2D, path: string, fill: string, outline: string): void {
  Object.assign(context, { fillStyle: fill, strokeStyle: outline, lineWidth: 3.5 });
  context.stroke(new Path2D(path));
  context.fill(new Path2D(path));
}

const circle = (radius: number): string =>
  `M${radius} 0A${radius} ${radius} 0 1 0 ${-radius} 0A${radius} ${radius} 0 1 0 ${radius} 0`;

/** An arrow at `angle` from the top, or a dot with no heading. It is hollow at a position that is old. */
export function cursorSymbol(palette: Palette, angle: number | null, isOld: boolean): DivIcon {
  return symbol([30, 30], [15, 15], (context) => {
    const [fill, outline] = isOld ? [palette.surface, palette.muted] : [palette.text, palette.surface];
    context.rotate(((angle ?? 0) * Math.PI) / 180);
    paint(context, angle === null ? circle(5.5) : 'M0 -11L8 9L0 4.5L-8 9Z', fill, outline);
  });
}

export function pinSymbol(palette: Palette, kind: Pin['kind']): DivIcon {
  return symbol([22, 28], [11, 26], (context) => {
    paint(
      context,
      'M0 0L-6.2 -10.5A7.6 7.6 0 1 1 6.2 -10.5Z',
      kind === 'mark' ? palette.accent : palette.warn,
      palette.surface,
    );
    context.fillStyle = palette.surface;
    context.fill(
      new Path2D(
        kind === 'mark' ? 'M-3 -19.5H4L2 -17L4 -14.5H-1.6V-10H-3Z' : 'M-1 -19.5H1V-13.5H-1ZM-1 -12H1V-10H-1Z',
      ),
    );
  });
}

export function referenceSymbol(palette: Palette): DivIcon {
  return symbol([28, 28], [14, 14], (context) => {
    const path = new Path2D(`${circle(7)}M-12 0H-3M3 0H12M0 -12V-3M0 3V12`);
    for (const [strokeStyle, lineWidth] of [
      [palette.surface, 4.5],
      [palette.text, 1.6],
    ] as const)
      Object.assign(context, { strokeStyle, lineWidth }).stroke(path);
  });
}

/** A point of the ruler, with the distance up to it. */
export function rulerSymbol(palette: Palette, label: string): DivIcon {
  return symbol([90, 30], [6, 24], (context) => {
    paint(context, circle(3.5), palette.text, palette.surface);
    context.font = `600 12px ${CHART_FONT}`;
    context.strokeText(label, 6, -8);
    context.fillText(label, 6, -8);
  });
}
