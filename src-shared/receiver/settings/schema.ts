import * as z from 'zod';
import { InvalidInput, messageOf } from '../../errors';
import { printable } from '../../protocol/bytes';
import { SETTING_KEYS, SETTINGS, type SettingKey, type Settings, type SettingValue } from './table';

export const LONGEST_ON_TIME_MS = 900;
const FIRST_SBAS_PRN = 120;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)$/;

/** What a setting takes, in words. */
export function describeAllowed(key: SettingKey): string {
  const { takes, unit } = SETTINGS[key];
  if (key === 'sbasPrn') return `0, or a PRN from ${FIRST_SBAS_PRN} to 158`;
  if (takes.kind === 'switch') return 'true or false';
  if (takes.kind === 'choice') return `one of ${takes.choices.map(({ value }) => value).join(', ')}`;
  const span = `from ${takes.min} to ${takes.max}${unit === '°' ? unit : unit ? ` ${unit}` : ''}`;
  return takes.step === 1 ? `a whole number ${span}` : `${span}, in steps of ${takes.step}`;
}

/** A setting's value from a value or its text. Null where the setting does not take it. */
export function allowedValue(key: SettingKey, given: unknown): SettingValue | null {
  if (typeof given !== 'string' && typeof given !== 'number' && typeof given !== 'boolean') return null;
  const { takes } = SETTINGS[key];
  const text = String(given).trim().toLowerCase();
  if (takes.kind === 'switch')
    return (
      ['true', 'on', 'yes', '1'].includes(text) || (['false', 'off', 'no', '0'].includes(text) ? false : null)
    );
  // Programs that write YAML 1.1 turn "off" into false.
  if (takes.kind === 'choice')
    return takes.choices.find(({ value }) => value === (text === 'false' ? 'off' : text))?.value ?? null;
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  const steps = number / takes.step;
  const isAllowed = number >= takes.min && number <= takes.max && Math.abs(steps - Math.round(steps)) < 1e-9;
  return isAllowed && !(key === 'sbasPrn' && number > 0 && number < FIRST_SBAS_PRN)
    ? Number(number.toFixed(1))
    : null;
}

function settingOf(name: string, given: unknown): SettingValue {
  const key = SETTING_KEYS.find((known) => known === name);
  if (!key) {
    const squeezed = name.replace(/[-_ ]/g, '').toLowerCase();
    const meant = SETTING_KEYS.find((known) => known.toLowerCase() === squeezed);
    const help = meant ? `It is spelled ${meant}.` : `There are ${SETTING_KEYS.join(', ')}.`;
    throw new Error(`There is no setting "${printable(name.slice(0, 60))}". ${help}`);
  }
  const value = allowedValue(key, given);
  if (value !== null) return value;
  const shown = given === null || given === '' ? 'empty' : JSON.stringify(given)?.slice(0, 60);
  throw new Error(`${key} must be ${describeAllowed(key)}, not ${shown}.`);
}

function contradictionIn({ tricklePower, trickleOnTime, trickleInterval = 1000 }: Settings): string | null {
  const sleeps = tricklePower ?? trickleInterval > 1000;
  const isFullPower = !sleeps && trickleOnTime === 1000;
  return trickleOnTime !== undefined && trickleOnTime > LONGEST_ON_TIME_MS && !isFullPower
    ? `Under trickle power, trickleOnTime can be at most ${LONGEST_ON_TIME_MS} ms.`
    : null;
}

/** Any of the settings, by their keys. An issue's path is the key that it is about. */
export const settingsSchema: z.ZodType<Settings> = z
  .record(z.string(), z.unknown(), 'Give settings by their keys, as in staticNavigation: false.')
  .transform((given, context) => {
    const settings: Record<string, SettingValue> = {};
    for (const [key, value] of Object.entries(given)) {
      try {
        if (value !== undefined) settings[key] = settingOf(key, value);
      } catch (error) {
        context.addIssue({ code: 'custom', path: [key], message: messageOf(error) });
      }
    }
    const message = contradictionIn(settings);
    if (message) context.addIssue({ code: 'custom', path: ['trickleOnTime'], message });
    return settings;
  });

export function checkSettings(given: unknown): Settings {
  const result = settingsSchema.safeParse(given);
  if (!result.success) throw new InvalidInput(result.error.issues[0]!.message);
  return result.data;
}

/** Reads texts such as `elevationMask=10`. */
export function parseAssignments(texts: readonly string[]): Settings {
  const given = new Map<string, string>();
  for (const text of texts) {
    const [key = '', value] = text.split(/=(.*)/s, 2);
    if (value === undefined)
      throw new InvalidInput(
        `Give a setting as KEY=VALUE, as in staticNavigation=false, not "${printable(text)}".`,
      );
    if (given.has(key)) throw new InvalidInput(`${printable(key)} is given twice.`);
    given.set(key, value);
  }
  return checkSettings(Object.fromEntries(given));
}
