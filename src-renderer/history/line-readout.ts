import { lookOf } from '@shared/charts/time-chart';
import type { SatelliteStyles } from '@shared/history/satellite-styles';
import type { Series } from '@shared/history/series';
import { palette } from '../styles/theme';

/** A line's value beside its chart. `style` gives a `.line-key` the line's look. */
export interface LineReadout {
  name: string;
  style: Record<string, string>;
  text: string;
}

export function readoutOf(
  line: Series,
  index: number,
  text: string,
  styles: SatelliteStyles = {},
): LineReadout {
  const { colour, dash } = lookOf(palette.value, line, index, styles);
  return {
    name: line.name,
    style: { borderColor: colour, borderTopStyle: ['solid', 'dashed', 'dotted'][dash]! },
    text,
  };
}
