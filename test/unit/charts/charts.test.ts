import { expect, test } from 'vitest';
import { drawingSvg, label } from '@shared/charts/drawing';
import { chartSvg } from '@shared/charts/engine';
import { placeLabels } from '@shared/charts/label-layout';
import { PALETTES } from '@shared/charts/palette';
import { skyPlot } from '@shared/charts/sky-plot';
import { snrBars } from '@shared/charts/snr-bars';
import { ttffHistogram } from '@shared/charts/trial-charts';
import { timeChart } from '@shared/charts/time-chart';
import { BENCH_START, burst } from '../../support/bench-log';
import { epochsOf, sentences } from '../../support/decode';

const { light } = PALETTES;
const [EPOCH] = epochsOf(burst(0) + sentences('GPGSV,1,1,04,01,90,000,47,02,30,090,38,03,30,180,,11,,,33'));
const labelsOf = (svg: string) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

test('the sky plot has north up and east to the right, and leaves out a satellite with no direction', () => {
  const trails = [{ satellite: 2, points: [[0, 270] as [number, number], [30, 90] as [number, number]] }];
  const drawing = skyPlot(light, EPOCH!, {}, trails, { width: 400, height: 300 });
  const marks = drawing.filter(({ tag, attributes }) => tag === 'circle' && attributes.fill);
  // 30° of elevation is two thirds of the way out, in a circle of 86 % of 150 px.
  expect(marks.map(({ attributes }) => [attributes.cx, attributes.cy].map(Math.round))).toEqual([
    [200, 150],
    [286, 150],
    [200, 236],
  ]);
  expect(drawing.find(({ tag }) => tag === 'polyline').attributes.points).toBe('71 150 286 150');
  expect(drawing.map(({ text }) => text).filter((text) => text?.startsWith('G'))).toEqual([
    'G01',
    'G02',
    'G03',
  ]);
});

test('satellites in one spot get their labels on different sides', () => {
  const mark = () => ({ x: 0, y: 0, width: 10, height: 10 });
  const above = { x: 0, y: -10, width: 8, height: 8 };
  expect(placeLabels([mark(), mark()], [above], { width: 20, height: 10 })).toEqual([
    [0, 10],
    [15, 0],
  ]);
});

test('the bars show every satellite to scale, with a dash for no signal', () => {
  // 120 px are left for 60 dB-Hz.
  const drawing = snrBars(light, EPOCH!, {}, { width: 400, height: 168 });
  expect(drawing.flatMap(({ attributes }) => attributes.height ?? [])).toEqual([94, 76, 0, 66]);
  expect(labelsOf(drawingSvg(drawing, 400, 168, 'white'))).toEqual(
    expect.arrayContaining(['G03', 'G11', '47', '33', '–']),
  );
});

test("the bars' values stand on end while there is little room", () => {
  const isTurnedAt = (width: number) =>
    'transform' in
    snrBars(light, EPOCH!, {}, { width, height: 200 }).find(({ text }) => text === '47').attributes;
  expect([isTurnedAt(125), isTurnedAt(400)]).toEqual([true, false]);
});

test('text in a saved drawing stays text', () => {
  expect(drawingSvg([label('<b>&', 0, 0, '"red')], 10, 10, 'white')).toContain(
    'fill="&#34;red">&#60;b&#62;&#38;<',
  );
});

test('a time chart is labelled in UTC or from the start, and lifts its pen over a gap', () => {
  const series = [
    { name: 'A', points: Float64Array.of(0, 1, 60_000, 2, 60_000, NaN, 540_000, 2, 600_000, 1) },
  ];
  const draw = (utcOffset: number | null) =>
    chartSvg(
      timeChart(light, { range: { from: 0, to: 600_000 }, utcOffset }, { name: 'HDOP' }, series),
      800,
      200,
    );
  expect(labelsOf(draw(BENCH_START))).toContainEqual(expect.stringMatching(/^10:2\d$/));
  expect(labelsOf(draw(null))).toContain('00:04:00');
  expect(draw(null)).toMatch(/d="M[\d. ]+L[\d. ]+M[\d. ]+L[\d. ]+"/);
});

test('a chart has a legend only where there are several lines to tell apart', () => {
  const labelsFor = (...names: string[]) =>
    labelsOf(
      chartSvg(
        ttffHistogram(
          light,
          names.map((name) => ({ name, seconds: [30] })),
        ),
        400,
        200,
      ),
    );
  expect(labelsFor('Left')).not.toContain('Left');
  expect(labelsFor('Left', 'Right')).toEqual(expect.arrayContaining(['Left', 'Right']));
});

test('every trial falls into one bar of the histogram', () => {
  expect(ttffHistogram(light, [{ name: 'A', seconds: [30, 31.9, 32, 45] }])).toMatchObject({
    xAxis: { data: ['30–32', '32–34', '34–36', '36–38', '38–40', '40–42', '42–44', '44–46'] },
    series: [{ data: [2, 1, 0, 0, 0, 0, 0, 1] }],
  });
});
