import { CHART_FONT } from '@shared/charts/base';
import type { Palette } from '@shared/charts/palette';
import type { ScaleBar } from './scale-bar';

const PNG_SCALE = 2;
const [MARGIN, ROW] = [12, 20];

export interface MapCaption {
  title: string;
  keys: { label: string; colour: string }[];
  scale: ScaleBar;
  credit: string | null;
}

/** Lays the keys out in rows, after the title. */
function layOut(
  context: OffscreenCanvasRenderingContext2D,
  { title, keys }: MapCaption,
  width: number,
): { x: number; row: number }[] {
  let [x, row] = [MARGIN + context.measureText(title).width + 16, 0];
  return keys.map(({ label }) => {
    const needed = context.measureText(label).width + 38;
    if (x + needed > width) [x, row] = [MARGIN, row + 1];
    x += needed;
    return { x: x - needed, row };
  });
}

/** The map as a PNG, with its legend, scale and credit beneath. `layers` are its canvases from the bottom up. */
export async function mapImage(
  frame: DOMRect,
  layers: HTMLCanvasElement[],
  palette: Palette,
  caption: MapCaption,
): Promise<Uint8Array<ArrayBuffer>> {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d')!;
  const font = `12px ${CHART_FONT}`;
  context.font = font;
  const places = layOut(context, caption, frame.width);
  const rows = (places.at(-1)?.row ?? 0) + 2;
  const rowY = (row: number): number => frame.height + 6 + ROW * (row + 0.5);
  canvas.width = Math.round(frame.width * PNG_SCALE);
  canvas.height = Math.round((frame.height + rows * ROW + MARGIN) * PNG_SCALE);
  context.scale(PNG_SCALE, PNG_SCALE);
  const block = (colour: string, x: number, y: number, width: number, height: number): void =>
    Object.assign(context, { fillStyle: colour }).fillRect(x, y, width, height);
  const write = (text: string, x: number, row: number, textAlign = 'left'): void =>
    Object.assign(context, { fillStyle: palette.text, font, textBaseline: 'middle', textAlign }).fillText(
      text,
      x,
      rowY(row),
    );

  block(palette.surface, 0, 0, frame.width, frame.height);
  for (const layer of layers.filter(({ width, height }) => width * height > 0)) {
    const { left, top, width, height } = layer.getBoundingClientRect();
    context.filter = getComputedStyle(layer).filter;
    context.drawImage(layer, left - frame.left, top - frame.top, width, height);
  }
  context.filter = 'none';
  block(palette.surface, 0, frame.height, frame.width, canvas.height);
  block(palette.border, 0, frame.height, frame.width, 1);
  write(caption.title, MARGIN, 0);
  caption.keys.forEach(({ label, colour }, at) => {
    const { x, row } = places[at]!;
    block(colour, x, rowY(row) - 2, 16, 4);
    write(label, x + 22, row);
  });
  const [{ pixels, label }, last] = [caption.scale, rows - 1];
  block(palette.text, MARGIN, rowY(last) + 3, pixels, 1.5);
  for (const x of [MARGIN, MARGIN + pixels - 1.5]) block(palette.text, x, rowY(last) - 3, 1.5, 7);
  write(label, MARGIN + pixels + 6, last);
  write(caption.credit ?? '', frame.width - MARGIN, last, 'right');
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
