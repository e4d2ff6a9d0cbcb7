import { expect, test } from 'vitest';
import { Analyser } from '@shared/analysis/analyser';
import { recentFixes } from '@shared/analysis/recent-track';
import { deviationPlot } from '@shared/charts/deviation-plot';
import { PALETTES, seriesColour } from '@shared/charts/palette';
import { studyCharts } from '@shared/charts/study-charts';
import { Pipeline } from '@shared/pipeline/pipeline';
import { logOf, METRES_PER_DEGREE, times } from '../../support/bench-log';
import { trackOf } from '../../support/history';

const at = (east: number, north = 0, resolution = 0.01) => ({
  lat: north / METRES_PER_DEGREE.north,
  lon: east / METRES_PER_DEGREE.east,
  speed: 0,
  resolution,
});
const onCircle = (second) =>
  at(1.9 * Math.cos((second * Math.PI) / 5), 1.9 * Math.sin((second * Math.PI) / 5));

/** The rose has its centre at 100, 100, and a radius of 86. */
const SIZE = { width: 200, height: 200 };
const dotsOf = (drawing, colour) =>
  drawing
    .filter(({ attributes }) => attributes.stroke === colour)
    .flatMap(({ attributes }) => [...attributes.d.matchAll(/M(\S+) (\S+?)h0/g)].map(([, x, y]) => [+x, +y]));

/** What is drawn, read back in metres. */
function plotOf(history) {
  const fixes = recentFixes(history, history.length - 1);
  const drawing = deviationPlot(PALETTES.light, [fixes.scatter], SIZE, {
    marksLatest: true,
    reach: fixes.outsiders?.reach,
  });
  const scale = drawing.flatMap(({ text }) => (text?.endsWith(' m') ? parseFloat(text) : []));
  const having = (name, value) =>
    drawing.map(({ attributes }) => attributes).filter((own) => own[name] === value);
  return {
    ...fixes,
    scale,
    dots: dotsOf(drawing, seriesColour(0)).length,
    rings: having('stroke', PALETTES.light.text).map(({ r }) => (r / 86) * scale.at(-1)),
    marks: having('fill', PALETTES.light.warn).map(({ transform }) =>
      Number(/rotate\((\d+)/.exec(transform)[1]),
    ),
  };
}

const scatterOf = (...points) => ({
  about: 'reference',
  count: points.length / 2,
  points: Float64Array.from(points),
  rings: { cep50: 1, cep95: 2 },
  resolution: 0.1,
});

test('east is right and north is up, to scale, and the latest fix is marked', () => {
  const drawing = deviationPlot(PALETTES.light, [scatterOf(4, 0, 0, 2, -1, -1)], SIZE, { marksLatest: true });
  expect(dotsOf(drawing, seriesColour(0)).sort()).toEqual([
    [100, 57],
    [186, 100],
    [78.5, 121.5],
  ]);
  expect(drawing.at(-1).attributes.transform).toContain('translate(78.5 121.5)');
});

test('of several modules each keeps its colour, the first lies on top, and none gets rings', () => {
  const drawing = deviationPlot(PALETTES.light, [scatterOf(4, 0), null, scatterOf(0, 4)], SIZE);
  expect([0, 1, 2].map((index) => dotsOf(drawing, seriesColour(index)))).toEqual([
    [[186, 100]],
    [],
    [[100, 14]],
  ]);
  expect(drawing.findLast(({ tag }) => tag === 'path').attributes.stroke).toBe(seriesColour(0));
  expect(drawing.filter(({ attributes }) => attributes['stroke-dasharray'])).toEqual([]);
});

test.for([22, 302])('two early fixes 500 m off among %i neither shrink the cloud nor move it', (count) => {
  const plot = plotOf(trackOf(count, (second) => [at(500), at(0, -500)][second] ?? onCircle(second)));
  expect(plot).toMatchObject({
    scale: [0.5, 1, 1.5, 2],
    dots: 10,
    marks: [90, 180],
    outsiders: { count: 2 },
  });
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
  expect(plot).toMatchObject({ rings: [], scale: [1, 2], isPinned: false });
});

test('fine positions that never change are called pinned', () => {
  expect(plotOf(trackOf(100, () => at(5))).isPinned).toBe(true);
});

test('a receiver that moves gets its route, broken at an outage', () => {
  const history = trackOf(20, (second) => (second === 10 ? null : { ...at(10 * second), speed: 10 }));
  const { kind, route } = recentFixes(history, 19);
  expect([kind, route.length, route.findIndex(Number.isNaN)]).toEqual(['moving', 60, 30]);
});

test.for([
  [40, 2],
  [70, 0],
])('a study with %i of 100 fixes pinned gets %i rings, and names none that it lacks', ([pinned, rings]) => {
  const info = { timed: false, startedAt: null, source: '', simulated: false };
  const analyser = new Analyser(info, { plots: true });
  const pipeline = new Pipeline(info, analyser);
  const log = logOf(
    times(100, (second) => ({ lat: 12.5 + (second < pinned ? 0 : (1 + (second % 9)) / 1e5) })),
  );
  pipeline.received(0, new TextEncoder().encode(log), 0, log.length);
  pipeline.end();
  const figures = analyser.figures();
  const subjects = [{ name: 'A', figures, plots: analyser.plots(figures) }];
  const [{ draw, caption }] = studyCharts(PALETTES.light, { subjects, alignment: 'start' });
  expect(draw(SIZE).filter(({ attributes }) => attributes['stroke-dasharray'])).toHaveLength(rings);
  expect(caption.includes('CEP50')).toBe(rings > 0);
});
