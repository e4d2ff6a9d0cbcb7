import { expect, test } from 'vitest';
import { addEvent } from '@main/timeline/timeline-events';
import { benchChart } from '@shared/charts/bench-chart';
import { chartSvg } from '@shared/charts/engine';
import { PALETTES } from '@shared/charts/palette';
import { benchStretchesIn } from '@shared/history/bench-stretches';

const level = (db: number) => ({ type: 'attenuation', db, dbm: null });
const power = (on: boolean) => ({ type: 'power', on });

function timelineOf(events: Record<number, object>) {
  const timeline = { landmarks: [], lines: [] };
  for (const [t, event] of Object.entries(events)) addEvent(timeline, Number(t), event);
  return timeline;
}

const RUN = { 1000: level(0), 2000: level(0), 3000: level(20), 5000: power(false), 7000: power(true) };

test('a session with no bench has no level to draw', () => {
  expect(timelineOf({ 0: { type: 'connected', port: 'COM3' } }).bench).toBeUndefined();
});

test('reading the same level again is no change', () => {
  expect(timelineOf(RUN).bench.map(({ t }) => t)).toEqual([1000, 3000, 5000, 7000]);
});

test('a switch of the power is a landmark, but a level or what was set earlier is none', () => {
  const earlier = { type: 'bench-setting', setting: { level: null, isPowered: true } };
  expect(timelineOf({ 0: earlier, ...RUN }).landmarks).toEqual([
    { t: 5000, kind: 'power', text: 'Power off' },
    { t: 7000, kind: 'power', text: 'Power on' },
  ]);
});

test('a range begins with the level in force, and has none before the first reading', () => {
  const { bench } = timelineOf(RUN);
  expect(benchStretchesIn(bench, { from: 4000, to: 6000 })).toEqual([
    { from: 4000, to: 5000, level: { db: 20, dbm: null }, isPowered: null },
    { from: 5000, to: 6000, level: { db: 20, dbm: null }, isPowered: false },
  ]);
  expect(benchStretchesIn(bench, { from: 0, to: 900 })).toEqual([]);
});

function chartOf(events, to: number, utcOffset = null) {
  const range = { from: 0, to };
  return benchChart(PALETTES.light, { range, utcOffset }, benchStretchesIn(timelineOf(events).bench, range));
}
const dataOf = ({ series }, named: string) => [...series.find(({ name }) => name === named).data];

test('the level is drawn in steps, and the time without power as a band', () => {
  const chart = chartOf({ 1000: level(0), 3000: level(20), 5000: power(false) }, 8000, 100_000);
  expect(dataOf(chart, 'Attenuation').join(' ')).toBe(
    '101000 0 103000 0 103000 20 105000 20 105000 20 108000 20',
  );
  expect(dataOf(chart, 'Power off').join(' ')).toBe('105000,1 108000,1 108000,NaN');
  expect(chartSvg(chart, 600, 120)).toContain(`fill="${PALETTES.light.bad}"`);
});

test('two seconds without power can still be seen in ten hours', () => {
  const [[from], [to]] = dataOf(chartOf(RUN, 36_000_000), 'Power off');
  expect(((to - from) / 36_000_000) * 600).toBeGreaterThan(1);
});

test('a bench with only a power switch gets no scale of dB', () => {
  expect(chartSvg(chartOf({ 1000: power(false) }, 8000), 600, 120)).not.toContain('>dB<');
  expect(chartSvg(chartOf(RUN, 8000), 600, 120)).toContain('>dB<');
});
