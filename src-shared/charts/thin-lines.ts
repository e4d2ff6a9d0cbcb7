import type { CustomSeriesRenderItemAPI, SeriesOption } from 'echarts';

export interface ThinLine {
  /** x and y in turn. A y of NaN breaks the line. */
  points: Float64Array;
  colour: string;
  dash: 'solid' | number[];
}

/** The unbroken parts of a line, in pixels. */
function strokesOf(points: Float64Array, api: CustomSeriesRenderItemAPI): number[][][] {
  const strokes: number[][][] = [[]];
  for (let at = 0; at < points.length; at += 2) {
    if (Number.isNaN(points[at + 1])) strokes.push([]);
    else strokes.at(-1)!.push(api.coord([points[at]!, points[at + 1]!]));
  }
  return strokes.filter((stroke) => stroke.length > 1);
}

/**
 * Many lines as one series, since a series costs more to set up than its line does to draw. They are one pixel wide,
 * which is drawn fastest.
 */
export function thinLines(lines: readonly ThinLine[], x: number): SeriesOption {
  let [least, greatest] = [Infinity, -Infinity];
  for (const { points } of lines)
    for (let at = 1; at < points.length; at += 2) {
      if (points[at]! < least) least = points[at]!;
      if (points[at]! > greatest) greatest = points[at]!;
    }
  return {
    type: 'custom',
    silent: true,
    clip: true,
    // The axis has to reach these. The first of them draws all the lines.
    data: least > greatest ? [] : [least, greatest].map((y) => [x, y]),
    renderItem: ({ dataIndex }, api) => ({
      type: 'group',
      children: (dataIndex > 0 ? [] : lines).flatMap(({ points, colour, dash }) =>
        strokesOf(points, api).map((stroke) => ({
          type: 'polyline',
          shape: { points: stroke },
          style: { fill: 'none', stroke: colour, lineWidth: 1, lineJoin: 'bevel', lineDash: dash },
        })),
      ),
    }),
  };
}
