import { roundUp } from '../charts/base';
import { FIX_STYLES, PALETTES, type Palette } from '../charts/palette';
import { UNITS, type UnitSystem } from '../format';
import { FIX_NAMES, FIXES } from '../navigation/epoch';

export const COLOURINGS = ['fix', 'speed', 'top4', 'hdop', 'error'] as const;
export type Colouring = (typeof COLOURINGS)[number];
export const COLOURING_NAMES: Record<Colouring, string> = {
  fix: 'Fix',
  speed: 'Speed',
  top4: 'Top-4 C/N0',
  hdop: 'HDOP',
  error: 'Error',
};

/** What a legend has to know of the whole track, so that it stays the same as the view moves. */
export interface MeasureSummary {
  /** A value that few fixes exceed; null where none has a value. */
  high: number | null;
  /** Whether Skybench computed the values, the receiver having given none. */
  isComputed: boolean;
}

export interface Legend {
  title: string;
  /** From good to bad, or from slow to fast. Later ones are drawn on top. */
  classes: { label: string; colour: string; isDashed?: boolean }[];
  classOf(value: number): number;
}

/** Cool to warm. Neighbours differ in lightness too, so the order holds without colour vision. */
const RAMPS = {
  light: ['#274b9f', '#3f9fd8', '#e3b008', '#e2601a', '#7d0f3d'],
  dark: ['#3f74e0', '#8fd6f7', '#f7e463', '#f5923e', '#e0407b'],
};

function rampLegend(
  palette: Palette,
  title: string,
  limits: number[],
  factor: number,
  fallsAsItWorsens = false,
): Legend {
  const ramp = RAMPS[palette === PALETTES.dark ? 'dark' : 'light'];
  const tidy = limits.map((limit) => Number(limit.toPrecision(3)));
  const labels = [
    `Under ${tidy[0]}`,
    ...tidy.map((limit, at) => (at < 3 ? `${limit} to ${tidy[at + 1]}` : `${limit} and up`)),
  ];
  if (fallsAsItWorsens) labels.reverse();
  return {
    title,
    classes: [
      ...labels.map((label, at) => ({ label, colour: ramp[at]! })),
      { label: 'Not known', colour: palette.outline },
    ],
    classOf(value) {
      if (Number.isNaN(value)) return labels.length;
      const passed = tidy.filter((limit) => value * factor >= limit).length;
      return fallsAsItWorsens ? tidy.length - passed : passed;
    },
  };
}

/** The limits for speed and error follow the session, since a walk and a flight share no scale. */
export function legendOf(
  palette: Palette,
  colouring: Colouring,
  { high, isComputed }: MeasureSummary,
  units: UnitSystem,
): Legend {
  const name = COLOURING_NAMES[colouring];
  switch (colouring) {
    case 'fix': {
      const fixes = ['3d', 'unknown', '2d', 'dr'] as const;
      return {
        title: name,
        classes: fixes.map((fix) => ({
          label: FIX_NAMES[fix],
          colour: FIX_STYLES[fix].colour,
          isDashed: fix === 'dr',
        })),
        classOf: (value) =>
          Math.max(
            0,
            fixes.findIndex((fix) => fix === FIXES[value]),
          ),
      };
    }
    case 'speed': {
      const { symbol, factor } = UNITS[units].speed;
      const step = roundUp(Math.max(0.1, ((high ?? 0) * factor) / 7));
      return rampLegend(
        palette,
        `${name} (${symbol})`,
        [1, 2, 3, 4].map((times) => times * step),
        factor,
      );
    }
    case 'top4':
      return rampLegend(palette, `${name} (dB-Hz)`, [30, 35, 40, 45], 1, true);
    case 'hdop':
      return rampLegend(palette, isComputed ? `${name} (computed)` : name, [1, 1.5, 2, 5], 1);
    case 'error': {
      const limits = [roundUp(Math.max(0.01, (high ?? 0) / 20))];
      while (limits.length < 4) limits.push(roundUp(limits.at(-1)! * 1.5));
      return rampLegend(palette, `${name} (m)`, limits, 1);
    }
  }
}
