import type { EChartsOption } from 'echarts';
import type { BenchStretch } from '../history/bench-stretches';
import { type Palette } from './palette';
import { timeChart, type TimeAxis } from './time-chart';

export const POWER_OFF_OPACITY = 0.22;
/** In a whole night, a power cycle would be narrower than a pixel. */
const LEAST_SHARE = 1 / 400;

/** The attenuation as a step line, over a band for each stretch without power. */
export function benchChart(
  palette: Palette,
  time: TimeAxis,
  stretches: readonly BenchStretch[],
): EChartsOption {
  const offset = time.utcOffset ?? 0;
  const leastMs = (time.range.to - time.range.from) * LEAST_SHARE;
  const points = stretches.flatMap(({ from, to, level }) => (level ? [from, level.db, to, level.db] : []));
  const base = timeChart(palette, time, { name: 'dB', spans: [0, 10], low: true }, [
    { name: 'Attenuation', points: Float64Array.from(points) },
  ]);
  const bands = stretches
    .filter(({ isPowered }) => isPowered === false)
    .flatMap(({ from, to }) => {
      const end = Math.max(to, from + leastMs) + offset;
      return [
        [from + offset, 1],
        [end, 1],
        [end, NaN],
      ];
    });
  return {
    ...base,
    yAxis: [
      { ...base.yAxis, show: points.length > 0 },
      { type: 'value', min: 0, max: 1, show: false },
    ],
    series: [
      ...[base.series ?? []].flat(),
      {
        type: 'line',
        name: 'Power off',
        yAxisIndex: 1,
        data: bands,
        lineStyle: { width: 0 },
        areaStyle: { color: palette.bad, opacity: POWER_OFF_OPACITY },
        showSymbol: false,
        silent: true,
        z: 1,
      },
    ],
  };
}
