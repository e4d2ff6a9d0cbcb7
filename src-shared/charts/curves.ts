import type { EChartsOption } from 'echarts';
import type { Subject } from '../analysis/study';
import { frame, type Axis } from './base';
import type { Draw } from './drawing';
import { seriesColour, type Palette } from './palette';

export interface TitledChart {
  title: string;
  /** What is drawn, and from how much data. */
  caption: string;
  /** A chart has either of these. */
  option?: EChartsOption;
  draw?: Draw;
  /** Whether it deserves the width of the page. */
  isWide?: boolean;
}

/** One line for each subject. */
export function curves(
  palette: Palette,
  subjects: readonly Subject[],
  axes: [x: Axis, y: Axis],
  pointsOf: (subject: Subject) => number[][],
  marks: boolean,
): EChartsOption {
  return {
    ...frame(palette, ...axes, subjects.length),
    series: subjects.map((subject, index) => ({
      type: 'line',
      name: subject.name,
      silent: true,
      data: pointsOf(subject),
      color: seriesColour(index),
      symbol: marks ? ['circle', 'rect', 'triangle', 'diamond'][index % 4] : 'none',
      symbolSize: 6,
      lineStyle: { width: 1.8, type: index % 2 ? 'dashed' : 'solid' },
    })),
  };
}
