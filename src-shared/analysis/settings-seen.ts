import type { Message } from '../protocol/message';
import { differences, settingsOf, type SettingMessages } from '../receiver/settings/reported';
import type { ReportedSettings, SettingKey, SettingValue } from '../receiver/settings/table';

export interface SettingsFigures {
  /** What the receiver reported last; null where the session holds no MID 19. */
  settings: ReportedSettings | null;
  /** Those that were otherwise before: the first hundred changes. */
  settingChanges: { t: number; key: SettingKey; from: SettingValue; to: SettingValue }[];
}

const MOST_CHANGES = 100;

/** Keeps the settings that a receiver reported in a session, and when they changed. */
export class SettingsSeen {
  private readonly messages: Partial<SettingMessages> = {};
  private readonly figures: SettingsFigures = { settings: null, settingChanges: [] };

  add(t: number, message: Message): void {
    if (message.fields === null) return;
    if (message.type === 'MID19') this.messages.parameters = message.fields;
    else if (message.type === 'MID50') this.messages.sbas = message.fields;
    else return;
    const { parameters, sbas } = this.messages;
    if (!parameters) return;
    const { figures } = this;
    const settings = settingsOf(parameters, sbas);
    for (const { key, wanted: from, reported: to } of differences(figures.settings ?? {}, settings))
      if (to !== null && figures.settingChanges.length < MOST_CHANGES)
        figures.settingChanges.push({ t, key, from, to });
    figures.settings = settings;
  }

  /** Whether static navigation was on at a time, by the receiver's own word. */
  staticNavigationAt(t: number): boolean | null {
    const { settings, settingChanges } = this.figures;
    const next = settingChanges.find((change) => change.key === 'staticNavigation' && change.t > t);
    return next ? next.from === true : (settings?.staticNavigation ?? null);
  }

  result(): SettingsFigures {
    return this.figures;
  }
}
