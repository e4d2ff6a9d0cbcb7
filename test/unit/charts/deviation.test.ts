import { expect, test } from 'vitest';
import { recentFixes } from '@shared/analysis/recent-track';
import { PALETTES } from '@shared/charts/palette';
import { scatterPlot } from '@shared/charts/sky-charts';
import { METRES_PER_DEGREE } from '../../support/bench-log';
import { trackOf } from '../../support/history';

const at = (east: number, north = 0, resolution = 0.01) => ({
  lat: north / METRES_PER_DEGREE.north,
  lon: east / METRES_PER_DEGREE.east,
  speed: 0,
  resolution,
});
const onCircle = (second) =>
  at(1.9 * Math.cos((second * Math.PI) / 5), 1.9 * Math.sin((second * Math.PI) / 5));

function plotOf(history) {
  const fixes = recentFixes(history, history.length - 1);
  const { radiusAxis, series } = scatterPlot(PALETTES.light, [fixes.scatter], true, fixes.outsiders?.reach);
  return {
    ...fixes,
    radiusAxis,
    rings: series.filter(({ type }) => type === 'line').map(({ data }) => data[0][0]),
    marks: series
      .flatMap(({ symbol, data }) => (symbol === 'triangle' ? data : []))
      .map(({ value }) => value[1]),
  };
}

test.for([22, 302])('two early fixes 500 m off among %i neither shrink the cloud nor move it', (count) => {
  const plot = plotOf(trackOf(count, (second) => [at(500), at(0, -500)][second] ?? onCircle(second)));
  expect(plot).toMatchObject({ radiusAxis: { max: 2 }, marks: [90, 180], outsiders: { count: 2 } });
  expect([plot.outsiders.furthest, plot.rings[0]]).toEqual([expect.closeTo(500, 2), expect.closeTo(1.9, 2)]);
});

test('an ordinary cloud has no outsiders', () => {
  expect(plotOf(trackOf(100, onCircle))).toMatchObject({
    outsiders: null,
    marks: [],
    isPinned: false,
    rings: { length: 2 },
  });
});

test('positions in whole metres get no ring finer than a metre', () => {
  const plot = plotOf(trackOf(100, (second) => at(second < 3 ? 1 : 0, 0, 1)));
  expect(plot).toMatchObject({ rings: [], radiusAxis: { interval: 1 }, isPinned: false });
});

test('fine positions that never change are called pinned', () => {
  expect(plotOf(trackOf(100, () => at(5))).isPinned).toBe(true);
});

test('a receiver that moves gets its route, broken at an outage', () => {
  const history = trackOf(20, (second) => (second === 10 ? null : { ...at(10 * second), speed: 10 }));
  const { kind, route } = recentFixes(history, 19);
  expect([kind, route.length, route.findIndex(Number.isNaN)]).toEqual(['moving', 60, 30]);
});
