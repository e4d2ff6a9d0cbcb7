import type { EChartsOption } from 'echarts';
import {
  CHANNEL_STAGES,
  type ChannelLane,
  type ChannelRun,
  type ChannelStage,
} from '../diagnostics/channel-history';
import type { Peak, Spectrum } from '../diagnostics/interference-history';
import { satelliteName } from '../gnss/satellite';
import { L1_HZ } from '../gnss/signal';
import type { Series } from '../history/series';
import { CHANNEL_STATES } from '../protocol/sirf-binary/channel-state';
import { axisStyle, FONT_SIZE, frame, PLOT_MARGINS } from './base';
import { seriesColour, type Palette } from './palette';
import { timeChart, type TimeAxis, type ValueAxis } from './time-chart';

/** Neighbours differ in lightness too, so that colour-blind eyes can tell them apart. */
export const STAGE_STYLES: Record<ChannelStage, { label: string; colour: string }> = {
  searching: { label: 'Searching', colour: '#8792a2' },
  acquired: { label: CHANNEL_STATES.acquired.label, colour: '#c8402f' },
  bitSync: { label: CHANNEL_STATES.bitSync.label, colour: '#eab52e' },
  frameSync: { label: CHANNEL_STATES.frameSync.label, colour: '#3468dc' },
  ephemeris: { label: CHANNEL_STATES.ephemeris.label, colour: '#3fb98a' },
};

const MHZ = 1e6;
/** The GPS signal's main lobe, and as much again. */
const HALF_BAND_MHZ = 2;
const ROOMY_LANES = 16;
const LOG_FLOOR = 0.1;

export interface DiagnosticAxis extends ValueAxis {
  /** Labels of six digits, which need the title moved out of their way. */
  hasLongLabels?: boolean;
  /** With a value above this, the scale is logarithmic, so that a start's huge errors do not flatten the rest. */
  logAbove?: number;
}

export function diagnosticChart(
  palette: Palette,
  time: TimeAxis,
  axis: DiagnosticAxis,
  series: readonly Series[],
): EChartsOption {
  const { hasLongLabels, logAbove = Infinity } = axis;
  const isLog = series.some(({ points }) => points.some((value, at) => at % 2 === 1 && value > logAbove));
  const floored = (line: Series): Series => ({
    ...line,
    points: line.points.map((value, at) => (at % 2 === 1 ? Math.max(LOG_FLOOR, value) : value)),
  });
  const option = isLog
    ? timeChart(palette, time, { ...axis, spans: [1, logAbove] }, series.map(floored))
    : timeChart(palette, time, axis, series);
  const yAxis = option.yAxis as { axisLabel: object };
  if (isLog) Object.assign(yAxis, { type: 'log' });
  if (hasLongLabels)
    Object.assign(yAxis, { nameGap: 44, axisLabel: { ...yAxis.axisLabel, fontSize: 10, margin: 2 } });
  return option;
}

/** A cold start searches for every satellite there is. In a crowd, those that were never heard share one lane. */
export function namedLanes(lanes: readonly ChannelLane[]): { name: string; runs: ChannelRun[] }[] {
  const unheard = lanes.filter(({ runs }) => runs.every(({ stage }) => stage === 'searching'));
  const folded = lanes.length > ROOMY_LANES && unheard.length > 1 ? unheard : [];
  return [
    ...lanes
      .filter((lane) => !folded.includes(lane))
      .map(({ satellite, runs }) => ({ name: satelliteName(satellite), runs })),
    ...(folded.length > 0
      ? [{ name: `${folded.length} more`, runs: folded.flatMap(({ runs }) => runs) }]
      : []),
  ];
}

/** A lane for each satellite. Its colour is the channel's stage, and it is thick while the carrier phase is valid. */
export function channelChart(
  palette: Palette,
  time: TimeAxis,
  channels: readonly ChannelLane[],
  height: number,
): EChartsOption {
  const lanes = namedLanes(channels);
  const offset = time.utcOffset ?? 0;
  const laneHeight = (height - PLOT_MARGINS.top - PLOT_MARGINS.bottom) / Math.max(1, lanes.length);
  const thick = Math.max(2, Math.min(14, 0.7 * laneHeight));
  const shortest = (time.range.to - time.range.from) / 600;
  return {
    ...timeChart(palette, time, { name: '' }, []),
    yAxis: {
      ...axisStyle(palette, {
        interval: 0,
        hideOverlap: laneHeight < 9,
        fontSize: laneHeight < 13 ? 9 : FONT_SIZE,
      }),
      type: 'category',
      inverse: true,
      splitLine: { show: false },
      data: lanes.map(({ name }) => name),
    },
    series: CHANNEL_STAGES.flatMap((stage) =>
      [true, false].map((hasPhase) => ({
        type: 'line' as const,
        data: lanes.flatMap(({ runs }, lane) =>
          runs
            .filter((run) => run.stage === stage && run.hasPhase === hasPhase)
            .flatMap(({ from, to }) => {
              const end = Math.max(to, from + shortest) + offset;
              return [
                [from + offset, lane],
                [end, lane],
                [end, NaN],
              ];
            }),
        ),
        lineStyle: {
          width: stage === 'searching' ? 1.5 : hasPhase ? thick : 0.4 * thick,
          color: STAGE_STYLES[stage].colour,
        },
        showSymbol: false,
        silent: true,
      })),
    ),
  };
}

/** The peaks in force as stems, over those of earlier reports as faint dots. */
export function spectrumChart(palette: Palette, spectra: readonly Spectrum[]): EChartsOption {
  const place = ({ frequency, level }: Peak): [number, number] => [frequency / MHZ, level];
  const all = spectra.flatMap(({ peaks, earlier }) => [...(peaks ?? []), ...earlier]).map(place);
  const l1 = L1_HZ / MHZ;
  const frequencies = [l1 - HALF_BAND_MHZ, l1 + HALF_BAND_MHZ, ...all.map(([mhz]) => mhz)];
  const [low, high] = [Math.min(...frequencies), Math.max(...frequencies)];
  const step = high - low > 12 ? 5 : 1;
  const top = 20 * Math.ceil((Math.max(40, ...all.map(([, level]) => level)) + 12) / 20);
  const label = { show: true, position: 'top', color: palette.text, fontSize: FONT_SIZE } as const;
  return {
    ...frame(
      palette,
      {
        ...axisStyle(palette, { formatter: (tick: number) => String(tick) }),
        name: 'Frequency (MHz)',
        min: step * Math.floor(low / step - 0.1),
        max: step * Math.ceil(high / step + 0.1),
      },
      { name: 'Level', min: 0, max: top },
    ),
    series: [
      {
        type: 'line',
        data: [
          { value: [l1, 0], label: { ...label, position: [6, -12], color: palette.muted, formatter: 'L1' } },
          [l1, top],
        ],
        symbolSize: 0.1,
        lineStyle: { width: 1, type: 'dashed', color: palette.outline },
        silent: true,
      },
      ...spectra.flatMap(({ peaks, earlier }, band) => {
        const [color, now] = [seriesColour(band), (peaks ?? []).map(place)];
        return [
          {
            type: 'scatter' as const,
            data: earlier.map(place),
            symbolSize: 6,
            itemStyle: { color, opacity: 0.3 },
            silent: true,
          },
          {
            type: 'line' as const,
            data: now.flatMap(([mhz, level]) => [
              [mhz, 0],
              [mhz, level],
              [mhz, NaN],
            ]),
            lineStyle: { width: 2, color },
            showSymbol: false,
            silent: true,
          },
          {
            type: 'scatter' as const,
            data: now.map((value, at) => ({
              value,
              label: { ...label, show: at === 0, formatter: value[0].toFixed(3) },
            })),
            symbolSize: 8,
            itemStyle: { color, opacity: 1 },
            silent: true,
          },
        ];
      }),
    ],
  };
}
