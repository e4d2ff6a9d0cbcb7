import {
  ALTITUDE_HOLDS,
  ALTITUDE_SOURCES,
  DEGRADED_MODES,
  DGPS_MODES,
  DGPS_SOURCES,
  DOP_MASKS,
  SBAS_MODES,
} from '../../protocol/sirf-binary/setting-codes';

export const EVIDENCE_NAMES = {
  confirmed: 'Its command is confirmed by logs of real modules',
  published: 'Its command is known from published sources only',
  guessed: 'The codes for some of its values are a guess',
} as const;

interface Switch {
  kind: 'switch';
}

interface Range {
  kind: 'number';
  min: number;
  max: number;
  step: number;
}

interface Choices<Name extends string = string> {
  kind: 'choice';
  choices: readonly { value: Name; label: string }[];
}

export interface SettingSpec {
  label: string;
  group: 'Filters' | 'Masks' | 'With few satellites' | 'Corrections' | 'Power';
  unit?: string;
  takes: Switch | Range | Choices;
  help: string;
  /** How well the layout of the command that sets it is known. */
  evidence: keyof typeof EVIDENCE_NAMES;
  /** No message reports it, so it cannot be shown, saved, compared or read back. */
  writeOnly?: true;
}

const SWITCH: Switch = { kind: 'switch' };
const range = (min: number, max: number, step = 1): Range => ({ kind: 'number', min, max, step });

function choices<Name extends string>(names: readonly Name[], labels: Record<Name, string>): Choices<Name> {
  return { kind: 'choice', choices: names.map((value) => ({ value, label: labels[value] })) };
}

export const DEFAULT_DOP_LIMIT = 10;

const TABLE = {
  staticNavigation: {
    label: 'Static navigation',
    group: 'Filters',
    takes: SWITCH,
    help: 'Pins the position while the module is slow. Switch it off to measure precision.',
    evidence: 'confirmed',
  },
  trackSmoothing: {
    label: 'Track smoothing',
    group: 'Filters',
    takes: SWITCH,
    help: 'Smooths the track, which hides scatter and makes the position trail.',
    evidence: 'published',
  },
  elevationMask: {
    label: 'Elevation mask',
    group: 'Masks',
    unit: '°',
    takes: range(-20, 90, 0.1),
    help: 'Satellites below this are not used in the fix.',
    evidence: 'confirmed',
  },
  powerMask: {
    label: 'Power mask',
    group: 'Masks',
    unit: 'dB-Hz',
    takes: range(0, 50),
    help: 'Satellites weaker than this are not used in the fix.',
    evidence: 'confirmed',
  },
  dopMask: {
    label: 'DOP mask',
    group: 'Masks',
    takes: choices(DOP_MASKS, {
      auto: 'PDOP in 3D, HDOP in 2D',
      pdop: 'PDOP',
      hdop: 'HDOP',
      gdop: 'GDOP',
      off: 'Off',
    }),
    help: 'There is no fix while this DOP is over the limit.',
    evidence: 'guessed',
  },
  dopLimit: {
    label: 'DOP limit',
    group: 'Masks',
    takes: range(1, 50),
    help: `The limit of the DOP mask, which the module does not report. A mask that is set without it gets ${DEFAULT_DOP_LIMIT}.`,
    evidence: 'guessed',
    writeOnly: true,
  },
  altitudeHold: {
    label: 'Altitude hold',
    group: 'With few satellites',
    takes: choices(ALTITUDE_HOLDS, { auto: 'With three satellites', always: 'Always', never: 'Never' }),
    help: 'When the module assumes its altitude, and so gives a 2D fix.',
    evidence: 'guessed',
  },
  altitudeSource: {
    label: 'Altitude to hold',
    group: 'With few satellites',
    takes: choices(ALTITUDE_SOURCES, { last: 'The last one computed', fixed: 'The fixed altitude' }),
    help: 'Which altitude it assumes.',
    evidence: 'guessed',
  },
  fixedAltitude: {
    label: 'Fixed altitude',
    group: 'With few satellites',
    unit: 'm',
    takes: range(-1000, 18_000),
    help: 'The altitude that it assumes, where that is a fixed one.',
    evidence: 'published',
  },
  degradedMode: {
    label: 'Degraded mode',
    group: 'With few satellites',
    takes: choices(DEGRADED_MODES, {
      'direction-then-clock': 'Down to one satellite, direction held first',
      'clock-then-direction': 'Down to one satellite, clock held first',
      direction: 'Down to two satellites, direction held',
      clock: 'Down to two satellites, clock held',
      off: 'Off',
    }),
    help: 'Keeps a fix with fewer than three satellites, by assuming that something stays as it was.',
    evidence: 'guessed',
  },
  degradedTimeout: {
    label: 'Degraded mode time-out',
    group: 'With few satellites',
    unit: 's',
    takes: range(0, 120),
    help: 'How long it keeps a fix in degraded mode.',
    evidence: 'published',
  },
  deadReckoningTimeout: {
    label: 'Dead reckoning time-out',
    group: 'With few satellites',
    unit: 's',
    takes: range(0, 120),
    help: 'For how long it goes on giving positions after it has lost the fix. 0 is off.',
    evidence: 'published',
  },
  dgpsSource: {
    label: 'DGPS source',
    group: 'Corrections',
    takes: choices(DGPS_SOURCES, {
      none: 'None',
      sbas: 'SBAS',
      serial: 'RTCM on the second port',
      beacon: 'Beacon',
      software: "The maker's software",
    }),
    help: 'Where corrections come from.',
    evidence: 'guessed',
  },
  dgpsMode: {
    label: 'DGPS mode',
    group: 'Corrections',
    takes: choices(DGPS_MODES, {
      auto: 'Use corrections if there are any',
      exclusive: 'No fix without corrections',
      never: 'Never use corrections',
    }),
    help: 'Whether corrections are used.',
    evidence: 'guessed',
  },
  dgpsTimeout: {
    label: 'DGPS time-out',
    group: 'Corrections',
    unit: 's',
    takes: range(0, 255),
    help: 'The age at which a correction is dropped.',
    evidence: 'published',
  },
  sbasPrn: {
    label: 'SBAS satellite',
    group: 'Corrections',
    takes: range(0, 158),
    help: 'Its PRN, from 120 to 158, or 0 to let the module choose.',
    evidence: 'guessed',
  },
  sbasMode: {
    label: 'SBAS mode',
    group: 'Corrections',
    takes: choices(SBAS_MODES, { test: 'Test', integrity: 'Integrity' }),
    help: 'In integrity mode, a satellite that is under test is not used.',
    evidence: 'published',
  },
  tricklePower: {
    label: 'Trickle power',
    group: 'Power',
    takes: SWITCH,
    help: 'Lets the module sleep between fixes. Message rates are then in cycles, not seconds.',
    evidence: 'guessed',
  },
  trickleOnTime: {
    label: 'Trickle power on time',
    group: 'Power',
    unit: 'ms',
    takes: range(200, 1000),
    help: 'For how long it is awake each time: up to 900, or 1000 at full power.',
    evidence: 'guessed',
  },
  trickleInterval: {
    label: 'Trickle power interval',
    group: 'Power',
    unit: 'ms',
    takes: range(1000, 10_000, 1000),
    help: 'The time from one wake-up to the next.',
    evidence: 'guessed',
  },
} satisfies Record<string, SettingSpec>;

export type SettingKey = keyof typeof TABLE;
/** Every setting, in the order of a form. */
export const SETTINGS: Record<SettingKey, SettingSpec> = TABLE;
export const SETTING_KEYS = Object.keys(TABLE) as SettingKey[];

type ValueOf<Takes> = Takes extends Choices<infer Name> ? Name : Takes extends Range ? number : boolean;
export type SettingValue = boolean | number | string;
/** Some settings, as they are asked for. */
export type Settings = { [Key in SettingKey]?: ValueOf<(typeof TABLE)[Key]['takes']> };
/** What a module reported. A code that has no name is a number. */
export type ReportedSettings = {
  [Key in SettingKey]?: Settings[Key] | (NonNullable<Settings[Key]> extends string ? number : never);
};

export const BACKUP_POWER_NOTICE =
  'Settings last only as long as the module has backup power, and a factory reset clears them.';
export const ROUND_TRIP_NOTICE =
  'This works only in SiRF binary. Skybench switches the module to binary, and then back to NMEA with the same speed, sentences and rates. The module restarts at each switch.';

/** As in "on", "7.5°" or "pdop". */
export function describeValue(key: SettingKey, value: SettingValue | null | undefined): string {
  const { takes, unit } = SETTINGS[key];
  if (value === null || value === undefined) return 'not reported';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (takes.kind === 'choice') return typeof value === 'number' ? `unknown code ${value}` : value;
  return `${value}${unit === undefined || unit === '°' ? '' : ' '}${unit ?? ''}`;
}

/** As a form shows it, as in "On" or "With three satellites". */
export function labelOfValue(key: SettingKey, value: SettingValue | null | undefined): string {
  const { takes } = SETTINGS[key];
  const choice = takes.kind === 'choice' ? takes.choices.find((known) => known.value === value) : undefined;
  return choice?.label ?? describeValue(key, value).replace(/^./, (first) => first.toUpperCase());
}
