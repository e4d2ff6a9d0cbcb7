import type { EChartsOption } from 'echarts';
import { AZIMUTH_STEP, ELEVATION_STEP, type SkyCell } from '../analysis/signal';
import { RADIANS } from '../gnss/geodesy';
import { baseOption, FONT_SIZE } from './base';
import type { Palette } from './palette';

/** North is up, and the zenith in the middle. Data is given as [elevation, azimuth]. */
function skyAxes(palette: Palette): EChartsOption {
  return {
    ...baseOption(palette),
    polar: { radius: '78%', center: ['40%', '50%'] },
    angleAxis: {
      type: 'value',
      min: 0,
      max: 360,
      interval: 45,
      startAngle: 90,
      axisLine: { lineStyle: { color: palette.outline } },
      axisTick: { show: false },
      splitLine: { show: true, lineStyle: { color: palette.grid } },
      axisLabel: {
        color: palette.muted,
        fontSize: FONT_SIZE,
        margin: 4,
        formatter: (bearing: number) => ['N', 'E', 'S', 'W'][bearing / 90] ?? '',
      },
    },
    radiusAxis: {
      type: 'value',
      min: 0,
      max: 90,
      interval: 30,
      inverse: true,
      z: 5,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { show: true, lineStyle: { color: palette.border } },
      axisLabel: {
        color: palette.muted,
        fontSize: 10,
        margin: 3,
        verticalAlign: 'top',
        textBorderColor: palette.surface,
        textBorderWidth: 3,
        showMinLabel: false,
        showMaxLabel: false,
        formatter: (elevation: number) => `${elevation}°`,
      },
    },
  };
}

const HEAT = [
  { lt: 0, label: 'Blocked', color: '#c7402f' },
  { gte: 0, lt: 30, label: 'Under 30', color: '#f0dc7a' },
  { gte: 30, lt: 35, label: '30 to 35', color: '#9fd18b' },
  { gte: 35, lt: 40, label: '35 to 40', color: '#4db3a5' },
  { gte: 40, lt: 45, label: '40 to 45', color: '#2b85b8' },
  { gte: 45, label: '45 and up', color: '#2a4fa3' },
];

/** Mean C/N0 by patch of sky. A patch is blocked where satellites in it went unheard most of the time. */
export function skyHeatMap(palette: Palette, cells: readonly SkyCell[]): EChartsOption {
  return {
    ...skyAxes(palette),
    visualMap: {
      type: 'piecewise',
      dimension: 2,
      pieces: HEAT,
      right: 0,
      top: 'middle',
      itemWidth: 10,
      itemHeight: 10,
      itemGap: 6,
      selectedMode: false,
      hoverLink: false,
      text: ['dB-Hz', ''],
      showLabel: true,
      textStyle: { color: palette.muted, fontSize: FONT_SIZE },
    },
    series: {
      type: 'custom',
      coordinateSystem: 'polar',
      silent: true,
      z: 2,
      data: cells.map(({ elevation, azimuth, sightings, heard, meanSnr }) => [
        elevation,
        azimuth,
        heard * 2 < sightings ? -1 : (meanSnr ?? -1),
      ]),
      renderItem: (_, api) => {
        const [elevation, azimuth] = [Number(api.value(0)), Number(api.value(1))];
        const [cx = 0, cy = 0] = api.coord([90, 0]);
        const radius = (at: number): number => cy - api.coord([at, 0])[1]!;
        const shape = {
          cx,
          cy,
          r: radius(elevation),
          r0: radius(elevation + ELEVATION_STEP),
          startAngle: (azimuth - 90) * RADIANS,
          endAngle: (azimuth + AZIMUTH_STEP - 90) * RADIANS,
        };
        return {
          type: 'sector',
          shape,
          style: { fill: api.visual('color') as string, stroke: palette.surface, lineWidth: 0.5 },
        };
      },
    },
  };
}
