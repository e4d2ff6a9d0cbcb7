import { satelliteKey, satelliteName } from '../gnss/satellite';
import type { SatelliteStyles } from '../history/satellite-styles';
import { isUsed, type Epoch } from '../navigation/epoch';
import { PLOT_MARGINS } from './base';
import { label, shape, upright, type Drawing, type Size } from './drawing';
import { satelliteColour, type Palette } from './palette';

const WIDEST_BAR_PX = 28;
/** The room for one satellite below which its name stands on end, its value does too, and its value is left out. */
const ROOM_PX = { flatName: 25, flatValue: 14, value: 9 };

/** A bar for each satellite, filled if the fix uses it. */
export function snrBars(
  palette: Palette,
  epoch: Epoch,
  styles: SatelliteStyles,
  { width, height }: Size,
): Drawing {
  const { satellites } = epoch.sky;
  const { left, top } = PLOT_MARGINS;
  const [right, bottom] = [width - PLOT_MARGINS.right, height - PLOT_MARGINS.bottom];
  const highest = Math.ceil(Math.max(55, ...satellites.map(({ snr }) => (snr ?? 0) + 4)) / 10) * 10;
  const yOf = (snr: number): number => bottom - (Math.max(0, bottom - top) * Math.max(0, snr)) / highest;
  const room = Math.max(0, right - left) / Math.max(1, satellites.length);
  const barPx = Math.min(WIDEST_BAR_PX, 0.72 * room);
  const small = { 'font-size': room < ROOM_PX.flatValue ? 9 : 10 };

  const ticks = Array.from({ length: highest / 10 + 1 }, (_, tick) => 10 * tick).flatMap((snr) => {
    const y = Math.round(yOf(snr)) + 0.5;
    const isNamed = yOf(0) - yOf(10) >= 13 || snr % 20 === 0;
    return [
      shape('line', { x1: left, y1: y, x2: right, y2: y, stroke: palette.grid }),
      label(isNamed ? String(snr) : '', left - 8, y, palette.muted, { 'text-anchor': 'end' }),
    ];
  });
  const bars = satellites.flatMap((satellite, at) => {
    const { snr } = satellite;
    const key = satelliteKey(satellite.system, satellite.prn);
    const colour = satelliteColour(styles[key], palette);
    const [x, y] = [left + (at + 0.5) * room, yOf(snr ?? 0)];
    const name = at % Math.ceil(ROOM_PX.value / room) === 0 ? satelliteName(key) : '';
    const value = room < ROOM_PX.value ? '' : snr ? snr.toFixed(0) : '–';
    return [
      shape('rect', {
        x: x - barPx / 2,
        y,
        width: barPx,
        height: bottom - y,
        rx: 1.5,
        fill: isUsed(epoch, satellite) ? colour : 'none',
        stroke: colour,
        'stroke-width': 1.5,
      }),
      room < ROOM_PX.flatValue
        ? label(value, x, y - 4, palette.text, { ...small, ...upright(x, y - 4), 'text-anchor': 'start' })
        : label(value, x, y - 8, palette.text, small),
      room < ROOM_PX.flatName
        ? label(name, x, bottom + 6, palette.muted, {
            ...small,
            ...upright(x, bottom + 6),
            'text-anchor': 'end',
          })
        : label(name, x, bottom + 13, palette.muted, small),
    ];
  });
  const [titleX, titleY] = [left - 38, (top + bottom) / 2];
  return [label('C/N0 (dB-Hz)', titleX, titleY, palette.muted, upright(titleX, titleY)), ...ticks, ...bars];
}
