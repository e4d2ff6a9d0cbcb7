import { expect, test } from 'vitest';
import { PALETTES, satelliteColour } from '@shared/charts/palette';
import { skyPlot } from '@shared/charts/sky-plot';
import { snrBars } from '@shared/charts/snr-bars';
import { lookOf } from '@shared/charts/time-chart';
import { History } from '@shared/history/history';
import { SATELLITE_COLOURS } from '@shared/history/satellite-styles';
import { times } from '../../support/bench-log';
import { contrast, leastDifference } from '../../support/colour-vision';
import { trackOf } from '../../support/history';

const hearing = (prns: number[]) => ({
  used: prns,
  sky: {
    missing: 0,
    satellites: prns.map((prn) => ({ system: 'gps', prn, elevation: 40, azimuth: 9 * prn, snr: 40 })),
  },
});

test.for(['light', 'dark'] as const)('any two %s colours differ clearly with any colour vision', (theme) => {
  const palette = PALETTES[theme];
  const colours = times(SATELLITE_COLOURS, (style) => satelliteColour(style, palette));
  expect(leastDifference(colours)).toBeGreaterThan(15);
  expect(Math.min(...colours.map((colour) => contrast(colour, palette.surface)))).toBeGreaterThan(2);
});

test('as the sky turns, satellites in view together never share a colour, and none changes it in view', () => {
  const inView = (row) => times(11, (slot) => 1 + (((Math.floor(row / 3) + slot) * 13) % 32));
  const { styles } = new History(structuredClone(trackOf(300, (row) => hearing(inView(row))).toData()));
  for (let row = 1; row < 300; row++) {
    const [before, now] = [styles.at(row - 1), styles.at(row)];
    expect(new Set(inView(row).map((prn) => satelliteColour(now[prn]))).size).toBe(11);
    expect(inView(row).filter((prn) => inView(row - 1).includes(prn) && before[prn] !== now[prn])).toEqual(
      [],
    );
  }
});

test('a satellite that drops out comes back in its colour', () => {
  const skies = [[4, 9], [9], [9, 17], [4, 9, 17]];
  const { styles } = trackOf(4, (row) => hearing(skies[row]));
  expect(styles.at(3)).toEqual({ 4: 0, 9: 1, 17: 2 });
});

test('a satellite has one colour in the sky, the bars and the lines, and a crowd gets dashes too', () => {
  const prns = times(30, (at) => at + 1);
  const history = trackOf(1, () => hearing(prns));
  const [epoch, styles, { dark }] = [history.epochAt(0), history.styles.at(0), PALETTES];
  const looks = prns.map((satellite) => lookOf(dark, { name: '', satellite, points: [] }, 0, styles));
  const size = { width: 400, height: 300 };
  for (const drawing of [skyPlot(dark, epoch, styles, [], size), snrBars(dark, epoch, styles, size)]) {
    const marks = drawing.filter(({ tag, attributes }) => tag !== 'text' && attributes.fill);
    expect(marks.map(({ attributes }) => attributes.fill)).toEqual(looks.map(({ colour }) => colour));
  }
  expect(new Set(looks.map((look) => JSON.stringify(look))).size).toBe(30);
});
