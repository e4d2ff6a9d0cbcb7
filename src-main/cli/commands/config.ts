import { formatCount } from '@shared/format';
import { parseSettingsFile, settingsFile, unsavable } from '@shared/receiver/settings/file';
import { differences } from '@shared/receiver/settings/reported';
import { describeAllowed, parseAssignments } from '@shared/receiver/settings/schema';
import {
  describeValue,
  EVIDENCE_NAMES,
  SETTING_KEYS,
  SETTINGS,
  type ReportedSettings,
  type Settings,
} from '@shared/receiver/settings/table';
import { checkOutput, writeNewFile } from '../../files/new-file';
import { applySettings, readSettings } from '../../procedures/settings';
import { onModule, readSaved, type ModuleOptions } from '../receivers/round-trip';
import { tableText } from '../terminal/table-text';
import { print, tell } from '../terminal/terminal';

export interface ConfigOptions extends ModuleOptions {
  json?: boolean;
  force?: boolean;
}

/** What was read is used even where the module then failed to come back, which still fails the command. */
async function withSettings(
  options: ConfigOptions,
  use: (settings: ReportedSettings, firmware: string | null) => void,
): Promise<void> {
  const { ok, summary, settings, firmware } = await onModule(options, readSettings);
  tell(ok ? summary : `error: ${summary}`);
  if (!ok) process.exitCode = 1;
  if (settings) use(settings, firmware);
}

export function show(options: ConfigOptions): Promise<void> {
  return withSettings(options, (settings) => {
    const rows = SETTING_KEYS.filter((key) => !SETTINGS[key].writeOnly).map((key) => [
      key,
      describeValue(key, settings[key]),
      SETTINGS[key].label,
    ]);
    print(options.json ? JSON.stringify(settings) : tableText(rows));
  });
}

export function save(options: ConfigOptions & { output: string }): Promise<void> {
  const { output, force: overwrite = false } = options;
  checkOutput(output, { overwrite });
  return withSettings(options, (settings, firmware) => {
    for (const key of unsavable(settings))
      tell(`warning: ${key} is left out, since ${describeValue(key, settings[key])} cannot be set.`);
    writeNewFile(output, settingsFile(settings, firmware), { overwrite });
    print(`Saved the settings to ${output}.`);
  });
}

export async function diff(file: string, options: ConfigOptions): Promise<void> {
  const wanted = await readSaved(file, parseSettingsFile);
  for (const key of SETTING_KEYS)
    if (key in wanted && SETTINGS[key].writeOnly)
      tell(`warning: ${key} is not compared, since no module reports it.`);
  return withSettings(options, (settings) => {
    const found = differences(wanted, settings);
    if (found.length > 0) process.exitCode = 1;
    if (options.json) return print(JSON.stringify({ differences: found }));
    if (found.length === 0) return print(`The module has the settings of ${file}.`);
    const rows = found.map(({ key, wanted, reported }) => [
      key,
      describeValue(key, reported),
      describeValue(key, wanted),
    ]);
    print(tableText([['Setting', 'Module', 'File'], ...rows]));
    tell(`${formatCount(found.length, 'setting differs', 'settings differ')}.`);
  });
}

async function change(wanted: Settings, options: ConfigOptions): Promise<void> {
  const result = await onModule(options, (context, trip) => applySettings(context, wanted, trip));
  const { ok, summary, stranded, changes = [], settings = null } = result;
  if (options.json) print(JSON.stringify({ ok, summary, stranded, changes, settings }));
  if (!ok) throw new Error(summary);
  (options.json ? tell : print)(summary);
}

export function set(texts: readonly string[], options: ConfigOptions): Promise<void> {
  return change(parseAssignments(texts), options);
}

export async function apply(file: string, options: ConfigOptions): Promise<void> {
  return change(await readSaved(file, parseSettingsFile), options);
}

export function keys(): void {
  for (const key of SETTING_KEYS) {
    const { help, evidence } = SETTINGS[key];
    print(`${key}: ${describeAllowed(key)}\n    ${help} ${EVIDENCE_NAMES[evidence]}.`);
  }
}
