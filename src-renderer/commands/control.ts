import { defineStore } from 'pinia';
import { reactive, ref } from 'vue';
import type { ProcedureRequest } from '@shared/ipc/contract';
import type { SettingKey, Settings, SettingValue } from '@shared/receiver/settings/table';
import { ask } from '../api';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

export const CONTROL_SECTIONS = {
  rates: 'Rates',
  settings: 'Settings',
  orbits: 'Almanac',
  raw: 'Raw measurements',
  PSRF106: 'Datum',
  PSRF105: 'Development data',
  PSRF102: 'DGPS port',
  MSK: 'Beacon',
  all: 'All commands',
};
export type ControlSection = keyof typeof CONTROL_SECTIONS;

/** Settings that the user has asked for and not yet applied. Typed numbers stay text, to be judged as typed. */
export interface SettingsDraft {
  values: Partial<Record<SettingKey, SettingValue>>;
  /** The name of the file that they came from. */
  file: string | null;
}

/** Which page of Control is open, and each receiver's draft. Both outlast a visit to another view. */
export const useControl = defineStore('control', () => {
  const app = useApp();
  const shell = useShell();
  const section = ref<ControlSection>('rates');
  const drafts = reactive(new Map<number, SettingsDraft>());

  function draftOf(id: number): SettingsDraft {
    return drafts.get(id) ?? { values: {}, file: null };
  }

  function setDraft(id: number, values: SettingsDraft['values'], file: string | null = null): void {
    drafts.set(id, { values, file });
  }

  /** Brings a page to the front, for the receiver in front unless `id` names another. */
  function open(page: ControlSection, id = app.tab?.id): void {
    if (id !== undefined && id !== app.tab?.id) void app.act(ask('select', { id }));
    section.value = page;
    shell.view = 'control';
  }

  /** Opens Settings with a change filled in. Nothing is sent until the user applies it. */
  function openSettings(change: Settings = {}, id = app.tab?.id): void {
    if (id !== undefined) setDraft(id, { ...draftOf(id).values, ...change });
    open('settings', id);
  }

  function start(id: number, request: ProcedureRequest): Promise<void> {
    return app.act(ask('startProcedure', { id, request }));
  }

  return { section, draftOf, setDraft, open, openSettings, start };
});
