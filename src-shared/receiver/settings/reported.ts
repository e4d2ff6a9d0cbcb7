import type { BinaryFields } from '../../protocol/sirf-binary/messages';
import { SBAS_USER_PRN } from '../../protocol/sirf-binary/setting-codes';
import {
  SETTING_KEYS,
  SETTINGS,
  type ReportedSettings,
  type SettingKey,
  type Settings,
  type SettingValue,
} from './table';

/** The messages in which a module reports its settings. Not every module answers a poll of MID 50. */
export interface SettingMessages {
  parameters: BinaryFields['MID19'];
  sbas: BinaryFields['MID50'] | null;
}

export function settingsOf(
  parameters: BinaryFields['MID19'],
  sbas: BinaryFields['MID50'] | null = null,
): ReportedSettings {
  const all: ReportedSettings = {
    ...parameters,
    // The module works the interval out from a duty cycle in tenths of a percent, which can miss by some 2 %.
    trickleInterval: Math.round(parameters.trickleInterval / 1000) * 1000 || parameters.trickleInterval,
    // Unless the user chose it, the PRN is only the one that is being heard.
    sbasPrn: sbas ? (sbas.flags & SBAS_USER_PRN ? (sbas.prn ?? 0) : 0) : undefined,
    sbasMode: sbas ? (sbas.integrity ? 'integrity' : 'test') : undefined,
  };
  return Object.fromEntries(SETTING_KEYS.flatMap((key) => (all[key] === undefined ? [] : [[key, all[key]]])));
}

export interface SettingDifference {
  key: SettingKey;
  wanted: SettingValue;
  /** Null where the module does not report it. */
  reported: SettingValue | null;
}

/** The wanted settings that a module does not have. A write-only one cannot be compared, and is left out. */
export function differences(
  wanted: Settings | ReportedSettings,
  reported: ReportedSettings,
): SettingDifference[] {
  return SETTING_KEYS.flatMap((key) => {
    const value = wanted[key];
    const isIdle = wanted.tricklePower === false && (key === 'trickleOnTime' || key === 'trickleInterval');
    if (value === undefined || value === reported[key] || isIdle || SETTINGS[key].writeOnly) return [];
    return { key, wanted: value, reported: reported[key] ?? null };
  });
}
