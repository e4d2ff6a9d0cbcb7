import type { CustomSeriesRenderItemReturn, EChartsOption } from 'echarts';
import { fromEcef, LocalFrame } from '../gnss/geodesy';
import { CHART_FONT, FONT_SIZE, roundUp } from './base';
import type { Palette } from './palette';

export interface Route {
  /** ECEF x, y and z in turn, with NaN where the line breaks. */
  points: Float64Array;
  colour: string;
  isReference: boolean;
}

type Pair = [east: number, north: number];
type Shape = NonNullable<CustomSeriesRenderItemReturn>;

const MARGIN = { side: 14, bottom: 34 };

/** Each route's unbroken stretches, in metres on the plane that touches the Earth in the middle of them all. */
function flattened(routes: readonly Route[]): Pair[][][] {
  const sum = [0, 0, 0];
  for (const { points } of routes) points.forEach((value, at) => (sum[at % 3]! += value || 0));
  const scale = 6_371_000 / Math.hypot(...sum);
  const frame = new LocalFrame(fromEcef([sum[0]! * scale, sum[1]! * scale, sum[2]! * scale]));
  return routes.map(({ points }) => {
    const stretches: Pair[][] = [[]];
    for (let at = 0; at < points.length; at += 3) {
      const [east, north] = frame.offsetOf([points[at]!, points[at + 1]!, points[at + 2]!]);
      if (Number.isNaN(east)) stretches.push([]);
      else stretches.at(-1)!.push([east, north]);
    }
    return stretches.filter(({ length }) => length > 0);
  });
}

/** Tracks to scale, north up, with a scale bar. A dotted line crosses each outage. */
export function routeChart(palette: Palette, routes: readonly Route[]): EChartsOption {
  const flat = flattened(routes);
  const all = flat.flat(2);
  const [west, east, south, north] = ([0, 1] as const).flatMap((axis) =>
    [Math.min, Math.max].map((pick) => all.reduce((most, point) => pick(most, point[axis]), all[0]![axis])),
  ) as [number, number, number, number];

  function draw(width: number, height: number): Shape[] {
    const room = [width - 2 * MARGIN.side, height - MARGIN.side - MARGIN.bottom] as const;
    const perMetre = Math.min(room[0] / Math.max(1, east - west), room[1] / Math.max(1, north - south));
    const pixel = ([x, y]: Pair): Pair => [
      width / 2 + (x - (west + east) / 2) * perMetre,
      MARGIN.side + room[1] / 2 - (y - (south + north) / 2) * perMetre,
    ];
    const line = (points: Pair[], stroke: string, lineWidth: number, lineDash?: number[]): Shape => ({
      type: 'polyline',
      shape: { points },
      style: { stroke, lineWidth, lineDash, fill: 'none', lineJoin: 'round' },
    });
    const label = (text: string, x: number, align: 'left' | 'right'): Shape => ({
      type: 'text',
      style: { text, x, y: height - 18, align, fill: palette.muted, font: `${FONT_SIZE}px ${CHART_FONT}` },
    });
    const tracks = routes.flatMap(({ colour, isReference }, index): Shape[] => {
      const stretches = flat[index]!.map((stretch) => stretch.map(pixel));
      const [first, last] = [stretches[0]?.[0], stretches.at(-1)?.at(-1)];
      if (!first || !last || isReference) return stretches.map((points) => line(points, colour, 4));
      return [
        ...stretches.map((points) => line(points, colour, 1.5)),
        ...stretches
          .slice(1)
          .map((next, at) => line([stretches[at]!.at(-1)!, next[0]!], palette.bad, 1.5, [2, 2])),
        {
          type: 'circle',
          shape: { cx: first[0], cy: first[1], r: 4 },
          style: { fill: palette.surface, stroke: colour, lineWidth: 2 },
        },
        {
          type: 'rect',
          shape: { x: last[0] - 3.5, y: last[1] - 3.5, width: 7, height: 7 },
          style: { fill: colour },
        },
      ];
    });
    const metres = roundUp(room[0] / 8 / perMetre);
    const [left, right, y] = [MARGIN.side, MARGIN.side + metres * perMetre, height - 9];
    const bar: Pair[] = [
      [left, y - 5],
      [left, y],
      [right, y],
      [right, y - 5],
    ];
    return [
      ...tracks,
      line(bar, palette.text, 1.5),
      label(metres < 1000 ? `${metres} m` : `${metres / 1000} km`, right + 6, 'left'),
      label('North is up', width - MARGIN.side, 'right'),
    ];
  }

  return {
    animation: false,
    series: [
      {
        type: 'custom',
        coordinateSystem: 'none',
        silent: true,
        data: [0],
        renderItem: (_, api) => ({ type: 'group', children: draw(api.getWidth(), api.getHeight()) }),
      },
    ],
  };
}
