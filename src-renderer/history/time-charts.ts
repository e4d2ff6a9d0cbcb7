import type { ValueAxis } from '@shared/charts/time-chart';
import { UNITS, type UnitSystem } from '@shared/format';
import { HEIGHT_NAMES, type Chart } from '@shared/history/series';

export interface TimeChartSpec {
  title: string;
  axis: ValueAxis;
  decimals: number;
  unit: string;
}

export function timeChartSpec(chart: Chart, units: UnitSystem, lines: readonly string[]): TimeChartSpec {
  const { height, speed } = UNITS[units];
  const signal: ValueAxis = { name: 'C/N0 (dB-Hz)', spans: [20, 50] };
  switch (chart) {
    case 'snr':
      return { title: 'C/N0 over time', axis: signal, decimals: 0, unit: '' };
    case 'top4':
      return { title: 'Top-4 C/N0', axis: signal, decimals: 1, unit: 'dB-Hz' };
    case 'dop':
      return { title: 'DOP over time', axis: { name: 'DOP', spans: [0, 3] }, decimals: 1, unit: '' };
    case 'satellites':
      return {
        title: 'Satellites',
        axis: { name: 'Satellites', spans: [0, 12], whole: true },
        decimals: 0,
        unit: '',
      };
    case 'altitude':
      return {
        title: lines[0] === HEIGHT_NAMES.ellipsoid ? 'Height above the ellipsoid' : 'Altitude',
        axis: {
          name: `${lines.length > 1 ? 'Height' : (lines[0] ?? '')} (${height.symbol})`,
          factor: height.factor,
          leastSpan: 2,
        },
        decimals: 1,
        unit: height.symbol,
      };
    case 'speed':
      return {
        title: 'Speed',
        axis: { name: `Speed (${speed.symbol})`, factor: speed.factor, spans: [0, 1] },
        decimals: 2,
        unit: speed.symbol,
      };
  }
}
