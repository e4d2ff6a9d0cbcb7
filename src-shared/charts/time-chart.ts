import type { EChartsOption, SeriesOption } from 'echarts';
import { formatDuration } from '../format';
import type { TimeRange } from '../history/history';
import { SATELLITE_COLOURS, type SatelliteStyles } from '../history/satellite-styles';
import type { FixRun, Series } from '../history/series';
import { axisStyle, frame, type Axis } from './base';
import { FIX_STYLES, satelliteColour, seriesColour, type Palette } from './palette';
import { thinLines } from './thin-lines';

export interface TimeAxis {
  range: TimeRange;
  /** Added to session times to label them as UTC. Null labels them as time elapsed. */
  utcOffset: number | null;
}

export interface ValueAxis {
  name: string;
  /** The axis always reaches this low and this high, and further where the data does. */
  spans?: readonly [number, number];
  /** The axis is never shorter than this, so that a steady value is not blown up, or lost in a wide range. */
  leastSpan?: number;
  /** For a chart with little height. */
  low?: boolean;
  /** Turns the series' SI values into the axis's unit. */
  factor?: number;
  whole?: boolean;
}

const DASHES = ['solid', [6, 3], [2, 2]] as const;

/** A line's colour, and which of `DASHES` it has. */
export function lookOf(
  palette: Palette,
  { satellite }: Series,
  index: number,
  styles: SatelliteStyles,
): { colour: string; dash: number } {
  if (satellite === undefined) return { colour: seriesColour(index), dash: index % DASHES.length };
  const style = styles[satellite];
  return {
    colour: satelliteColour(style, palette),
    dash: Math.floor((style ?? 0) / SATELLITE_COLOURS) % DASHES.length,
  };
}

function timeAxis(palette: Palette, { range, utcOffset }: TimeAxis): Axis {
  const clock = '{HH}:{mm}:{ss}';
  const utcLabels = {
    year: '{yyyy}',
    month: '{MMM} {d}',
    day: '{MMM} {d}',
    hour: '{HH}:{mm}',
    minute: '{HH}:{mm}',
    second: clock,
    millisecond: `${clock}.{SSS}`,
    none: clock,
  };
  return {
    ...axisStyle(palette, { formatter: utcOffset === null ? formatDuration : utcLabels, padding: [0, 6] }),
    type: 'time',
    name: utcOffset === null ? 'Time elapsed (h:min:s)' : 'Time (UTC)',
    min: range.from + (utcOffset ?? 0),
    max: range.to + (utcOffset ?? 0),
    minInterval: 1000,
    splitNumber: 5,
  };
}

export function timeChart(
  palette: Palette,
  time: TimeAxis,
  value: ValueAxis,
  series: readonly Series[],
  entries = 0,
  styles: SatelliteStyles = {},
): EChartsOption {
  const { factor = 1, leastSpan } = value;
  const first = (series[0]?.points[1] ?? 0) * factor;
  const spans = value.spans ?? (leastSpan ? [first - leastSpan / 2, first + leastSpan / 2] : []);
  const offset = time.utcOffset ?? 0;
  const lines = series.map((line, index) => {
    const { colour, dash } = lookOf(palette, line, index, styles);
    const points = line.points.map((number, at) => (at % 2 === 0 ? number + offset : number * factor));
    return { name: line.name, points, colour, dash: DASHES[dash] as 'solid' | number[] };
  });
  const drawn: SeriesOption[] =
    series[0]?.satellite !== undefined
      ? [thinLines(lines, time.range.from + offset)]
      : lines.map(({ name, points, colour, dash }) => ({
          type: 'line',
          name,
          dimensions: ['time', 'value'],
          // ECharts takes a flat typed array, though its types do not say so.
          data: points as unknown as number[],
          color: colour,
          lineStyle: { width: 1.5, type: dash },
          showSymbol: false,
          silent: true,
        }));
  return {
    ...frame(
      palette,
      timeAxis(palette, time),
      {
        // Close to the plot, so that a label such as 1234.5 stays clear of the axis's title.
        ...axisStyle(palette, { formatter: (tick: number) => String(tick), margin: 4 }),
        name: value.name,
        scale: true,
        // Unlike `min` and `max`, these leave the axis to end on round numbers.
        dataMin: spans[0],
        dataMax: spans[1],
        splitNumber: value.low ? 2 : 4,
        minInterval: value.whole ? 1 : undefined,
      },
      entries,
    ),
    series: drawn,
  };
}

export function fixChart(palette: Palette, time: TimeAxis, runs: readonly FixRun[]): EChartsOption {
  const offset = time.utcOffset ?? 0;
  const states = (['gap', 'none', 'dr', 'unknown', '2d', '3d'] as const).filter(
    (state) =>
      state === 'none' || state === '2d' || state === '3d' || runs.some((run) => run.state === state),
  );
  const rows = {
    ...axisStyle(palette, { interval: 0, hideOverlap: false }),
    name: '',
    type: 'category',
    data: states.map((state) => FIX_STYLES[state].label),
  };
  return {
    ...frame(palette, timeAxis(palette, time), rows),
    series: states.map((state, row) => ({
      type: 'line',
      data: runs
        .filter((run) => run.state === state)
        .flatMap(({ from, to }) => {
          const end = Math.max(to, from + (time.range.to - time.range.from) / 400) + offset;
          return [
            [from + offset, row],
            [end, row],
            [end, NaN],
          ];
        }),
      lineStyle: { width: 7, color: FIX_STYLES[state].colour },
      showSymbol: false,
      silent: true,
    })),
  };
}
