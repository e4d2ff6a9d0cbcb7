import type { FixState } from '../history/series';
import { SATELLITE_COLOURS } from '../history/satellite-styles';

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

/** Any two of a set differ clearly with normal sight, and with each of the three kinds of colour blindness. */
const SATELLITES = {
  light:
    '#3c5aa5 #f0a52d #00c3b4 #c30f5a #69870f #b478f0 #004b2d #ff7869 #87b4e1 #690f69 #5a4b0f #008796'.split(
      ' ',
    ),
  dark: '#1e69e1 #ffc378 #0f9687 #ff87c3 #b4b41e #87f0ff #c33c1e #785a96 #96e1b4 #4bb4ff #a54b5a #69964b'.split(
    ' ',
  ),
};

/** `style` is from a session's `SatelliteStyles`. A satellite that was never heard has none. */
export function satelliteColour(style: number | undefined, palette = LIGHT): string {
  const colours = SATELLITES[palette === DARK ? 'dark' : 'light'];
  return style === undefined ? palette.muted : colours[style % SATELLITE_COLOURS]!;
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
