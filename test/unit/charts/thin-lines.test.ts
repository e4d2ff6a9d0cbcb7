import { expect, test } from 'vitest';
import { PLOT_MARGINS } from '@shared/charts/base';
import { chartSvg } from '@shared/charts/engine';
import { PALETTES } from '@shared/charts/palette';
import { lookOf, timeChart } from '@shared/charts/time-chart';

test("satellites' lines lie where their values are, break at a gap, and stretch the axis", () => {
  const styles = { 3: 0, 7: 1 };
  const series = [
    { name: 'G03', satellite: 3, points: Float64Array.of(0, 0, 5000, 80) },
    { name: 'G07', satellite: 7, points: Float64Array.of(0, 40, 2000, 40, 2000, NaN, 8000, 20, 10_000, 20) },
  ];
  const time = { range: { from: 0, to: 10_000 }, utcOffset: 1e12 };
  const { left, right, top, bottom } = PLOT_MARGINS;
  const option = timeChart(PALETTES.light, time, { name: 'C/N0', spans: [0, 50] }, series, 0, styles);
  const svg = chartSvg(option, left + 100 + right, top + 80 + bottom);
  const strokesOf = (line) =>
    [...svg.matchAll(/<polyline points="([^"]+)"[^>]* stroke="([^"]+)"/g)]
      .filter(([, , colour]) => colour === lookOf(PALETTES.light, line, 0, styles).colour)
      .map(([, points]) =>
        points.split(' ').map((pixel, at) => (at % 2 === 0 ? pixel - left : top + 80 - pixel)),
      );
  expect(series.map(strokesOf)).toEqual([
    [[0, 0, 50, 80]],
    [
      [0, 40, 20, 40],
      [80, 20, 100, 20],
    ],
  ]);
});
