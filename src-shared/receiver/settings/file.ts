import { stringify } from 'yaml';
import { InvalidInput } from '../../errors';
import { printable } from '../../protocol/bytes';
import { parseVersionedFile } from '../versioned-file';
import { settingsSchema } from './schema';
import { describeValue, SETTING_KEYS, type ReportedSettings, type SettingKey, type Settings } from './table';

export function parseSettingsFile(text: string): Settings {
  const settings = parseVersionedFile(text, 'config', settingsSchema);
  if (Object.keys(settings).length === 0) throw new InvalidInput('It holds no setting.');
  return settings;
}

/** The reported settings that no command could give to another module. */
export function unsavable(settings: ReportedSettings): SettingKey[] {
  return SETTING_KEYS.filter(
    (key) => key in settings && !settingsSchema.safeParse({ [key]: settings[key] }).success,
  );
}

export function settingsFile(settings: ReportedSettings, firmware: string | null): string {
  const leftOut = unsavable(settings);
  const kept = Object.entries(settings).filter(([key]) => !leftOut.some((other) => other === key));
  const comments = [
    `Receiver settings, saved by Skybench${firmware === null ? '' : ` from ${printable(firmware)}`}`,
    ...leftOut.map((key) => `${key} is left out: ${describeValue(key, settings[key])} cannot be set.`),
  ];
  return (
    comments.map((comment) => `# ${comment}\n`).join('') +
    stringify({ config: 1, ...Object.fromEntries(kept) })
  );
}
