import type { FixState } from '../history/series';
import { RADIANS } from '../gnss/geodesy';
import type { SatelliteKey } from '../gnss/satellite';

/** The design tokens. The window turns them into CSS variables, and charts and the report read them here. */
const LIGHT = {
  canvas: '#f2f4f7',
  surface: '#ffffff',
  raised: '#f6f8fa',
  border: '#d9dee6',
  outline: '#aeb7c4',
  grid: '#e7ebf0',
  text: '#18212e',
  muted: '#566273',
  accent: '#1560c4',
  onAccent: '#ffffff',
  accentSoft: '#e4eefc',
  good: '#136c3a',
  goodSoft: '#e0f3e7',
  warn: '#825200',
  warnSoft: '#fdf0d3',
  bad: '#b3261e',
  badSoft: '#fce8e6',
  simulated: '#6b3fc0',
  simulatedSoft: '#eee7fb',
};
export type Palette = typeof LIGHT;

const DARK: Palette = {
  canvas: '#0e1218',
  surface: '#171c25',
  raised: '#1f2631',
  border: '#2c3543',
  outline: '#4a5668',
  grid: '#262e3a',
  text: '#e4e9f0',
  muted: '#9ba8b9',
  accent: '#6aaeff',
  onAccent: '#08131f',
  accentSoft: '#1a2d47',
  good: '#5fd08f',
  goodSoft: '#15301f',
  warn: '#f0bb54',
  warnSoft: '#362a10',
  bad: '#ff8f87',
  badSoft: '#3d1b1a',
  simulated: '#bfa3ff',
  simulatedSoft: '#2a2144',
};

export const PALETTES = { light: LIGHT, dark: DARK };

const SERIES_COLOURS = [
  '#2f7fe0',
  '#e0822f',
  '#27a36b',
  '#c855b0',
  '#8a6fe0',
  '#c9a514',
  '#1fa8b8',
  '#d9534f',
];

export function seriesColour(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length]!;
}

/** Steps of the golden angle keep neighbouring PRNs far apart in hue. Every hue shows on white and on black. */
export function satelliteColour(key: SatelliteKey): string {
  const hue = Math.round((key * 137.508) % 360);
  // At equal lightness in HSL, yellow-green looks brightest and blue-violet darkest.
  const lightness = [43, 58, 47, 62][key % 4]! - 11 * Math.cos((hue - 95) * RADIANS);
  return `hsl(${hue}, 56%, ${Math.round(lightness)}%)`;
}

/** A worse state is drawn lower as well as in another colour. */
export const FIX_STYLES: Record<FixState, { label: string; colour: string; height: number }> = {
  '3d': { label: '3D', colour: '#2fa46b', height: 1 },
  '2d': { label: '2D', colour: '#d9a320', height: 0.72 },
  unknown: { label: 'Fix', colour: '#3a9fb8', height: 0.86 },
  dr: { label: 'DR', colour: '#8a6fe0', height: 0.55 },
  none: { label: 'No fix', colour: '#d9534f', height: 0.38 },
  gap: { label: 'No data', colour: '#8792a2', height: 0.14 },
};
