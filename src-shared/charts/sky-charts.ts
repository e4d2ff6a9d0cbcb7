import type { EChartsOption, SeriesOption } from 'echarts';
import type { Scatter } from '../analysis/fix-track';
import { AZIMUTH_STEP, ELEVATION_STEP, type SkyCell } from '../analysis/signal';
import type { SatelliteStyles } from '../history/satellite-styles';
import type { Trail } from '../history/sky-trails';
import { isUsed, type Epoch } from '../navigation/epoch';
import { RADIANS } from '../gnss/geodesy';
import { hasDirection, satelliteKey, satelliteName } from '../gnss/satellite';
import { axisStyle, compass, COMPASS_SHARE, FONT_SIZE, formatDistance, frame, roundUp } from './base';
import { placeLabels, type Box } from './label-layout';
import { satelliteColour, seriesColour, type Palette } from './palette';

const ON_COMPASS = { coordinateSystem: 'polar', silent: true } as const;
/** With more satellites than this in a small plot, marks and labels shrink. */
const CROWD = 16;
const UPRIGHT_LABEL = { fontSize: 9, rotate: 90, align: 'left', verticalAlign: 'middle' } as const;
/** ECharts keeps a label's last rotation unless it is given a new one. */
const FLAT_LABEL = { fontSize: 10, rotate: 0 };

function skyCompass(palette: Palette): EChartsOption {
  return compass(palette, { min: 0, max: 90, interval: 30, inverse: true }, (elevation) => `${elevation}°`);
}

/** Where the compass has labels of its own: the four points, and two elevations. */
function compassLabels(radius: number): Box[] {
  const rim = radius + 9;
  const points = [
    [0, -rim],
    [rim, 0],
    [0, rim],
    [-rim, 0],
  ].map(([x = 0, y = 0]) => ({ x, y, width: 12, height: 12 }));
  return [
    ...points,
    ...[1, 2].map((third) => ({ x: -12, y: 5 - (radius * third) / 3, width: 18, height: 10 })),
  ];
}

/** Used satellites are filled, tracked ones are rings, and those without a signal are dashed. */
export function skyPlot(
  palette: Palette,
  epoch: Epoch,
  styles: SatelliteStyles,
  trails: readonly Trail[],
  sizePx: number,
): EChartsOption {
  const placed = epoch.sky.satellites.filter((satellite) => hasDirection(satellite));
  const radius = (sizePx * COMPASS_SHARE) / 2;
  const crowded = placed.length > CROWD && radius < 130;
  const [markPx, fontSize] = crowded ? [7, 8.5] : [11, 10];
  const spots = placed.map(({ elevation, azimuth }) => {
    const distance = radius * (1 - elevation / 90);
    return {
      x: distance * Math.sin(azimuth * RADIANS),
      y: -distance * Math.cos(azimuth * RADIANS),
      width: markPx + 3,
      height: markPx + 3,
    };
  });
  const offsets = placeLabels(spots, compassLabels(radius), { width: fontSize * 2.1, height: fontSize + 1 });
  const marks = placed.map((satellite, at) => {
    const key = satelliteKey(satellite.system, satellite.prn);
    const colour = satelliteColour(styles[key], palette);
    return {
      name: satelliteName(key),
      value: [satellite.elevation, satellite.azimuth],
      label: { show: offsets[at] !== null, offset: offsets[at] ?? [0, 0] },
      itemStyle: {
        color: isUsed(epoch, satellite) ? colour : palette.surface,
        borderColor: satellite.snr === null ? palette.muted : colour,
        borderWidth: satellite.snr === null ? 1 : 2,
        borderType: satellite.snr === null ? ([2, 2] as number[]) : ('solid' as const),
        opacity: 1,
      },
    };
  });
  return {
    ...skyCompass(palette),
    series: [
      {
        // One series for all of them, since each series costs more to set up than a trail does to draw.
        type: 'custom',
        ...ON_COMPASS,
        data: [[90, 0]],
        renderItem: (_, api) => ({
          type: 'group',
          children: trails.map(({ satellite, points }) => ({
            type: 'polyline',
            shape: { points: points.map((point) => api.coord(point)) },
            style: {
              fill: 'none',
              stroke: satelliteColour(styles[satellite], palette),
              lineWidth: 1.5,
              opacity: 0.6,
            },
          })),
        }),
      },
      {
        type: 'scatter',
        ...ON_COMPASS,
        z: 6,
        data: marks,
        symbolSize: markPx,
        label: {
          show: true,
          formatter: '{b}',
          position: 'inside',
          color: palette.text,
          fontSize,
          textBorderColor: palette.surface,
          textBorderWidth: 2,
        },
      },
    ],
  };
}

export function snrBars(
  palette: Palette,
  epoch: Epoch,
  styles: SatelliteStyles,
  widthPx: number,
): EChartsOption {
  const { satellites } = epoch.sky;
  const keys = satellites.map(({ system, prn }) => satelliteKey(system, prn));
  const barPx = (widthPx - 70) / Math.max(1, keys.length);
  const top = Math.max(55, ...satellites.map(({ snr }) => (snr ?? 0) + 4));
  const labels = {
    interval: 0,
    hideOverlap: barPx < 9,
    fontSize: barPx < 14 ? 9 : 10,
    rotate: barPx < 25 ? 90 : 0,
  };
  return {
    ...frame(
      palette,
      {
        ...axisStyle(palette, labels),
        name: '',
        type: 'category',
        data: keys.map(satelliteName),
        splitLine: { show: false },
      },
      { name: 'C/N0 (dB-Hz)', min: 0, max: Math.ceil(top / 10) * 10, interval: 10, nameGap: 34 },
    ),
    series: {
      type: 'bar',
      silent: true,
      barMaxWidth: 28,
      barCategoryGap: '28%',
      label: {
        show: barPx >= 9,
        position: 'top',
        distance: 3,
        color: palette.text,
        ...(barPx < 14 ? UPRIGHT_LABEL : FLAT_LABEL),
        formatter: ({ value }) => (value ? Number(value).toFixed(0) : '–'),
      },
      data: satellites.map((satellite, at) => {
        const colour = satelliteColour(styles[keys[at]!], palette);
        const itemStyle = {
          color: isUsed(epoch, satellite) ? colour : 'transparent',
          borderColor: colour,
          borderWidth: satellite.snr === null ? 0 : 1.5,
          borderRadius: [2, 2, 0, 0],
        };
        return { value: satellite.snr ?? 0, itemStyle };
      }),
    },
  };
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
