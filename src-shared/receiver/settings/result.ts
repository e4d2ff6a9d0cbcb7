import type { ProcedureResult } from '../procedure-progress';
import { describeValue, SETTINGS, type ReportedSettings, type SettingKey, type SettingValue } from './table';

export interface SettingChange {
  key: SettingKey;
  /** Null where the module did not report it. */
  before: SettingValue | null;
  /** Null for a setting that changed unasked. */
  wanted: SettingValue | null;
  after: SettingValue | null;
  /** `acknowledged` is the most that a write-only setting can reach. */
  outcome: 'read-back' | 'acknowledged' | 'failed';
  /** Why it failed. */
  problem: string | null;
}

export interface SettingsResult extends ProcedureResult {
  /** What the module reported last. */
  settings: ReportedSettings;
  changes: SettingChange[];
}

export function describeChange({ key, before, wanted, after, outcome, problem }: SettingChange): string {
  const { label } = SETTINGS[key];
  const [was, asked, is] = [before, wanted, after].map((value) => describeValue(key, value));
  if (outcome === 'read-back') return `${label} is now ${is} (it was ${was}).`;
  if (outcome === 'acknowledged') return `${label} ${asked} was acknowledged, but no module reports it.`;
  return wanted === null
    ? `${label} changed unasked, from ${was} to ${is}.`
    : `${label} is ${is}, where ${asked} was asked for: ${problem}.`;
}
