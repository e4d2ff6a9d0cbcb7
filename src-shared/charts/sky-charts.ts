import type { EChartsOption, SeriesOption } from 'echarts';
import type { Scatter } from '../analysis/fix-track';
import { AZIMUTH_STEP, ELEVATION_STEP, type SkyCell } from '../analysis/signal';
import { RADIANS } from '../gnss/geodesy';
import { compass, FONT_SIZE, formatDistance, roundUp } from './base';
import { seriesColour, type Palette } from './palette';

const ON_COMPASS = { coordinateSystem: 'polar', silent: true } as const;

function skyCompass(palette: Palette): EChartsOption {
  return compass(palette, { min: 0, max: 90, interval: 30, inverse: true }, (elevation) => `${elevation}°`);
}

/** Dots that are closer than this part of the plot's radius look like one. */
const DOT_STEPS = 100;

/** One of the points in each square of this side. A still receiver comes back to the same spots all the time. */
function thinned(points: [distance: number, bearing: number][], side: number): [number, number][] {
  const seen = new Set<number>();
  return points.filter(([distance, bearing]) => {
    const [east, north] = [Math.sin(bearing * RADIANS) * distance, Math.cos(bearing * RADIANS) * distance];
    const square = Math.round(east / side) * 4 * DOT_STEPS + Math.round(north / side);
    return !seen.has(square) && seen.add(square);
  });
}

/**
 * Fixes about their mean or a reference. One scatter gets its CEP rings, and several are overlaid without.
 * The plot ends soon after `reach`, and a fix beyond that is a triangle on the rim, in its direction.
 * No ring is finer than the step of the positions.
 */
export function scatterPlot(
  palette: Palette,
  scatters: readonly (Scatter | null)[],
  marksLatest = false,
  reach = Infinity,
): EChartsOption {
  const clouds = scatters.map((scatter) =>
    Array.from({ length: (scatter?.points.length ?? 0) / 2 }, (_, at) => {
      const [east, north] = [scatter!.points[at * 2]!, scatter!.points[at * 2 + 1]!];
      return [Math.hypot(east, north), (Math.atan2(east, north) / RADIANS + 360) % 360] as [number, number];
    }),
  );
  const resolution = Math.max(0, ...scatters.map((scatter) => scatter?.resolution ?? 0));
  const furthest = clouds
    .flat()
    .reduce(
      (most, [distance]) => (distance <= reach ? Math.max(most, distance) : most),
      Math.max(0.5, 1.01 * resolution),
    );
  const interval = roundUp(Math.max(furthest / 4, resolution));
  const max = Math.ceil(furthest / interval) * interval;
  // Many in one direction share a triangle.
  const outside = clouds.map((cloud) => [
    ...new Set(
      cloud.flatMap(([distance, bearing]) => (distance > Math.min(reach, max) ? Math.round(bearing) : [])),
    ),
  ]);
  const rings = scatters.length === 1 ? scatters[0]?.rings : null;
  const ring = (radius: number, type: 'solid' | 'dashed'): SeriesOption[] =>
    radius < resolution || radius > max
      ? []
      : [
          {
            type: 'line',
            ...ON_COMPASS,
            z: 4,
            showSymbol: false,
            data: Array.from({ length: 91 }, (_, step) => [radius, step * 4]),
            lineStyle: { color: palette.text, width: 1.2, type },
          },
        ];
  return {
    ...compass(palette, { min: 0, max, interval }, formatDistance),
    series: [
      ...clouds.map((data, index): SeriesOption => ({
        type: 'scatter',
        ...ON_COMPASS,
        data: thinned(
          data.filter(([distance]) => distance <= Math.min(reach, max)),
          max / DOT_STEPS,
        ),
        // The first is the one that the others are compared with, so it is not buried under them.
        z: index === 0 ? 3 : 2,
        symbolSize: data.length < 200 ? 5 : 3.5,
        large: true,
        largeThreshold: 1,
        progressive: 0,
        itemStyle: { color: seriesColour(index), opacity: 0.6 },
      })),
      ...outside
        .map((bearings, index): SeriesOption & { data: unknown[] } => ({
          type: 'scatter',
          ...ON_COMPASS,
          z: 5,
          data: bearings.map((bearing) => ({ value: [0.95 * max, bearing], symbolRotate: -bearing })),
          symbol: 'triangle',
          symbolSize: 9,
          itemStyle: { color: scatters.length === 1 ? palette.warn : seriesColour(index), opacity: 1 },
        }))
        .filter(({ data }) => data.length > 0),
      ...(rings ? [ring(rings.cep50, 'solid'), ring(rings.cep95, 'dashed')].flat() : []),
      {
        type: 'scatter',
        ...ON_COMPASS,
        z: 6,
        data: marksLatest
          ? clouds[0]?.slice(-1).map(([distance, bearing]) => [distance > reach ? max : distance, bearing])
          : [],
        symbol: 'diamond',
        symbolSize: 11,
        itemStyle: { color: seriesColour(1), borderColor: palette.surface, opacity: 1 },
      },
    ],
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
    ...skyCompass(palette),
    polar: { radius: '78%', center: ['40%', '50%'] },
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
      ...ON_COMPASS,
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
