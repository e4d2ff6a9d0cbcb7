import type { EChartsOption } from 'echarts';
import type { Palette } from './palette';

export const CHART_FONT = "'Inter Variable', 'Segoe UI', 'Helvetica Neue', Arial, sans-serif";
export const FONT_SIZE = 11;

/** An axis's title, and whatever else of ECharts' settings it needs. */
export type Axis = { name: string } & Record<string, unknown>;

export function baseOption(palette: Palette): EChartsOption {
  return {
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: CHART_FONT, fontSize: FONT_SIZE, color: palette.muted },
  };
}

/** The look that all axes share. */
export function axisStyle(palette: Palette, label: object = {}): object {
  return {
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: palette.muted, fontSize: FONT_SIZE, hideOverlap: true, ...label },
    splitLine: { show: true, lineStyle: { color: palette.grid } },
    nameLocation: 'middle',
    nameMoveOverlap: false,
    nameTextStyle: { color: palette.muted, fontSize: FONT_SIZE },
  };
}

/** The margins round a plot, in pixels. They are fixed, so that a pointer's place can be read as a time. */
export const PLOT_MARGINS = { left: 56, right: 26, top: 10, bottom: 38 };

/** A cartesian frame with a title on each axis, and a legend if there are several entries for one. */
export function frame(palette: Palette, x: Axis, y: Axis, entries = 0): EChartsOption {
  const hasLegend = entries > 1;
  // Two entries fit on a row of a narrow chart. The Lab gives more than three a wide one.
  const legendRows = Math.ceil(entries / (entries > 3 ? 3 : 2));
  return {
    ...baseOption(palette),
    grid: {
      ...PLOT_MARGINS,
      top: hasLegend ? 18 + 14 * legendRows : PLOT_MARGINS.top,
      outerBoundsMode: 'none',
    },
    legend: {
      show: hasLegend,
      top: 0,
      left: 30,
      icon: 'roundRect',
      itemWidth: 14,
      itemHeight: 4,
      selectedMode: false,
      textStyle: { color: palette.text, fontSize: FONT_SIZE, width: 104, overflow: 'truncate' },
    },
    xAxis: { type: 'value', ...axisStyle(palette), nameGap: 24, ...x },
    yAxis: { type: 'value', ...axisStyle(palette), nameGap: 42, splitNumber: 4, ...y },
  };
}

/** The least of 1, 2 or 5 times a power of ten that is at least `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

/** To three digits, in metres or kilometres. */
export function formatDistance(metres: number): string {
  return metres >= 999.5
    ? `${Number((metres / 1000).toPrecision(3))} km`
    : `${Number(metres.toPrecision(3))} m`;
}
