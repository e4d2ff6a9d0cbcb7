import type { EChartsOption } from 'echarts';
import { formatCount } from '../format';
import type { Distribution } from '../lot/distribution';
import type { Lot } from '../lot/lot';
import { frame, roundUp } from './base';
import type { TitledChart } from './curves';
import { seriesColour, type Palette } from './palette';

const BINS = 24;

/** The units that fail are stacked on those that pass, since a limit can lie within a bin. */
function histogram(palette: Palette, { values, bounds, unit, decimals }: Distribution): EChartsOption {
  const ends = [values[0]!, values.at(-1)!, ...bounds.map(({ bound }) => bound)];
  const width = roundUp(Math.max(10 ** -decimals, (Math.max(...ends) - Math.min(...ends)) / BINS));
  const binOf = (value: number): number => Math.round(value / width);
  const [first, last] = [binOf(Math.min(...ends)) - 1, binOf(Math.max(...ends)) + 1];
  const meets = (value: number): boolean =>
    bounds.every(({ relation, bound }) => (relation === '<=' ? value <= bound : value >= bound));
  const counts = [true, false].map(() => new Array<number>(last - first + 1).fill(0));
  for (const value of values) counts[meets(value) ? 0 : 1]![binOf(value) - first]!++;
  const top = Math.max(...counts[0]!.map((count, at) => count + counts[1]![at]!));
  const tick = roundUp(Math.max(1, top / 4));
  const height = Math.ceil(top / tick) * tick;
  const step = roundUp(((last - first) * width) / 6);
  const axis = {
    name: unit || 'Count',
    min: Math.floor((first * width) / step) * step,
    max: Math.ceil((last * width) / step) * step,
    interval: step,
  };
  const bars = (at: number): number[][] =>
    counts[at]!.flatMap((count, bin) => {
      const below = at === 1 ? counts[0]![bin]! : 0;
      return count > 0 ? [[(first + bin) * width, below, below + count]] : [];
    });
  return {
    ...frame(palette, axis, { name: 'Units', min: 0, max: height, interval: tick }),
    series: [
      ...[seriesColour(0), palette.bad].map((fill, at) => ({
        type: 'custom' as const,
        silent: true,
        data: bars(at),
        renderItem: (_: unknown, api: { value(at: number): unknown; coord(point: number[]): number[] }) => {
          const [middle = 0, from = 0, to = 0] = [0, 1, 2].map((part) => Number(api.value(part)));
          const [[left = 0, y = 0], [right = 0, bottom = 0]] = [
            api.coord([middle - 0.45 * width, to]),
            api.coord([middle + 0.45 * width, from]),
          ];
          return {
            type: 'rect' as const,
            shape: { x: left, y, width: right - left, height: bottom - y },
            style: { fill },
          };
        },
      })),
      ...bounds.map(({ bound }) => ({
        type: 'line' as const,
        silent: true,
        symbol: 'none',
        z: 5,
        color: palette.text,
        lineStyle: { width: 1.5, type: 'dashed' as const },
        data: [
          [bound, 0],
          [bound, height],
        ],
      })),
    ],
  };
}

/** Each figure's distribution against its limit. A count that is zero in every unit needs no picture. */
export function lotCharts(palette: Palette, { distributions }: Lot): TitledChart[] {
  return distributions
    .filter(({ values }) => values.some((value) => value !== 0))
    .map((distribution) => {
      const { label, bounds, values, missing, bounded } = distribution;
      const remarks = [
        `The dashed line is the limit, ${bounds.map(({ requirement }) => requirement).join(' and ')}. Units that fail it are red. n = ${formatCount(values.length, 'unit')}.`,
        missing > 0 && `${formatCount(missing)} had no value.`,
        bounded > 0 && `For ${formatCount(bounded)} the value is known only as "at least" or "at most".`,
      ];
      return {
        title: label,
        caption: remarks.filter(Boolean).join(' '),
        option: histogram(palette, distribution),
      };
    });
}
