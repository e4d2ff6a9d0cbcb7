import { escapeMarkup } from '../format';
import { CHART_FONT, FONT_SIZE } from './base';

type Attributes = Record<string, string | number>;

/** An SVG element. */
export interface Shape {
  tag: 'line' | 'rect' | 'circle' | 'polyline' | 'path' | 'text';
  attributes: Attributes;
  text?: string;
}

/**
 * A chart as plain shapes, in pixels. It is for the charts that change with every epoch: ECharts would set up
 * their axes anew each time, and this changes only the shapes that moved.
 */
export type Drawing = Shape[];

export interface Size {
  width: number;
  height: number;
}

export type Draw = (size: Size) => Drawing;

export const DRAWING_STYLE = {
  'font-family': CHART_FONT,
  'font-size': FONT_SIZE,
  'text-anchor': 'middle',
  'dominant-baseline': 'central',
  fill: 'none',
};

export function shape(tag: Shape['tag'], attributes: Attributes): Shape {
  return { tag, attributes };
}

/** Centred on its place, unless `more` says otherwise. */
export function label(text: string, x: number, y: number, fill: string, more: Attributes = {}): Shape {
  return { tag: 'text', attributes: { x, y, fill, ...more }, text };
}

/** A label that can be read on top of lines and dots. */
export function haloed(text: Shape, background: string): Shape {
  const halo = {
    stroke: background,
    'stroke-width': 2.5,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  };
  return { ...text, attributes: { ...text.attributes, ...halo } };
}

/** Turns a label to read upwards. */
export function upright(x: number, y: number): Attributes {
  return { transform: `rotate(-90 ${x} ${y})` };
}

function element(tag: string, attributes: Attributes, content: string): string {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`,
  );
  return `<${tag}${written.join('')}>${content}</${tag}>`;
}

export function drawingSvg(drawing: Drawing, width: number, height: number, background: string): string {
  const shapes = [shape('rect', { width, height, fill: background }), ...drawing];
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      ...DRAWING_STYLE,
    },
    shapes.map(({ tag, attributes, text = '' }) => element(tag, attributes, escapeMarkup(text))).join(''),
  );
}
