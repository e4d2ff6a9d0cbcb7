import { InvalidInput } from '../../errors';
import { buildCommand, type Command } from '../../protocol/commands/command';
import {
  ALTITUDE_HOLDS,
  ALTITUDE_SOURCES,
  DEGRADED_MODES,
  DGPS_MODES,
  DGPS_SOURCES,
  DOP_MASKS,
  SBAS_MODES,
  SBAS_USER_PRN,
} from '../../protocol/sirf-binary/setting-codes';
import { differences, settingsOf, type SettingMessages } from './reported';
import { LONGEST_ON_TIME_MS } from './schema';
import { DEFAULT_DOP_LIMIT, type ReportedSettings, type SettingKey, type Settings } from './table';

/**
 * The masks for tracking go in the same commands as those for navigation, and no message reports them.
 * They are sent as the lowest navigation masks seen on real modules, so that they hold nothing back.
 */
const TRACKING_MASKS = { elevation: 5, power: 8 };
const SHORTEST_ON_TIME_MS = 200;

interface Target extends SettingMessages {
  wanted: Settings;
  /** The module's settings, with the wanted ones in their place. */
  next: ReportedSettings;
}

function codeOf({ next }: Target, key: SettingKey, names: readonly unknown[]): number {
  if (names.includes(next[key])) return names.indexOf(next[key]);
  throw new InvalidInput(
    `The module reports ${key} as ${String(next[key])}, a code that is not known, and the command would overwrite it. Give ${key} too.`,
  );
}

function modeControl(target: Target): Command {
  const { next, parameters } = target;
  return buildCommand('MID136', {
    positionFlags: parameters.positionFlags,
    trackingFlags: parameters.trackingFlags,
    trackSmoothing: Number(next.trackSmoothing),
    altitudeHold: codeOf(target, 'altitudeHold', ALTITUDE_HOLDS),
    altitudeSource: codeOf(target, 'altitudeSource', ALTITUDE_SOURCES),
    fixedAltitude: next.fixedAltitude,
    degradedMode: codeOf(target, 'degradedMode', DEGRADED_MODES),
    degradedTimeout: next.degradedTimeout,
    deadReckoningTimeout: next.deadReckoningTimeout,
  });
}

function dopMask(target: Target): Command {
  const { dopMask: mask, dopLimit } = target.next;
  if (mask === 'off' && target.wanted.dopMask === undefined)
    throw new InvalidInput("The module's DOP mask is off, so dopLimit would do nothing. Give dopMask too.");
  const limit = mask === 'off' ? 0 : (dopLimit ?? DEFAULT_DOP_LIMIT);
  return buildCommand('MID137', {
    mask: codeOf(target, 'dopMask', DOP_MASKS),
    gdop: limit,
    pdop: limit,
    hdop: limit,
  });
}

function sbasControl({ next: { sbasPrn: prn = 0, sbasMode = 'integrity' }, sbas }: Target): Command {
  const flags = ((sbas?.flags ?? 0) & ~SBAS_USER_PRN) | (prn > 0 ? SBAS_USER_PRN : 0);
  return buildCommand('MID170', { prn, mode: SBAS_MODES.findIndex((mode) => mode === sbasMode), flags });
}

function tricklePower({ wanted, next, parameters }: Target): Command {
  const pushToFix = Number(parameters.pushToFix);
  // Times alone ask for trickle power, unless they are those of full power.
  const sleeps = wanted.tricklePower ?? (wanted.trickleOnTime ?? 0) <= LONGEST_ON_TIME_MS;
  if (!sleeps) return buildCommand('MID151', { pushToFix, duty: 100, onTime: SHORTEST_ON_TIME_MS });
  const onTime =
    wanted.trickleOnTime ?? (parameters.tricklePower ? parameters.trickleOnTime : SHORTEST_ON_TIME_MS);
  const interval = Math.max(1000, next.trickleInterval ?? 0);
  return buildCommand('MID151', { pushToFix, duty: (100 * onTime) / interval, onTime });
}

/** Each command with the settings that it carries. Trickle power is last, since a sleeping module hears little. */
const WRITERS: readonly [keys: SettingKey[], build: (target: Target) => Command][] = [
  [['staticNavigation'], ({ next }) => buildCommand('MID143', { on: Number(next.staticNavigation) })],
  [
    [
      'trackSmoothing',
      'altitudeHold',
      'altitudeSource',
      'fixedAltitude',
      'degradedMode',
      'degradedTimeout',
      'deadReckoningTimeout',
    ],
    modeControl,
  ],
  [
    ['elevationMask'],
    ({ next: { elevationMask: navigation = 0 } }) =>
      buildCommand('MID139', { tracking: Math.min(navigation, TRACKING_MASKS.elevation), navigation }),
  ],
  [
    ['powerMask'],
    ({ next: { powerMask: navigation = 0 } }) =>
      buildCommand('MID140', { tracking: Math.min(navigation, TRACKING_MASKS.power), navigation }),
  ],
  [['dopMask', 'dopLimit'], dopMask],
  [
    ['dgpsSource'],
    (target) => buildCommand('MID133', { source: codeOf(target, 'dgpsSource', DGPS_SOURCES) }),
  ],
  [
    ['dgpsMode', 'dgpsTimeout'],
    (target) =>
      buildCommand('MID138', {
        mode: codeOf(target, 'dgpsMode', DGPS_MODES),
        timeout: target.next.dgpsTimeout,
      }),
  ],
  [['sbasPrn', 'sbasMode'], sbasControl],
  [['tricklePower', 'trickleOnTime', 'trickleInterval'], tricklePower],
];

export interface SettingCommand {
  /** The settings that it is to change. */
  keys: SettingKey[];
  command: Command;
}

/** The commands that change what differs, and carry everything else as the module reported it. */
export function settingCommands(wanted: Settings, messages: SettingMessages): SettingCommand[] {
  const reported = settingsOf(messages.parameters, messages.sbas);
  const changing = new Set(differences(wanted, reported).map(({ key }) => key));
  if (wanted.dopLimit !== undefined && wanted.dopMask !== 'off') changing.add('dopLimit');
  const target = { ...messages, wanted, next: { ...reported, ...wanted } };
  return WRITERS.flatMap(([carried, build]) => {
    const keys = carried.filter((key) => changing.has(key));
    return keys.length === 0 ? [] : { keys, command: build(target) };
  });
}
