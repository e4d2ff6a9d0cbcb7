<script setup lang="ts">
import { computed, watch } from 'vue';
import { formatCount } from '@shared/format';
import type { LiveState } from '@shared/ipc/state';
import { differences } from '@shared/receiver/settings/reported';
import { allowedValue, checkSettings } from '@shared/receiver/settings/schema';
import {
  BACKUP_POWER_NOTICE,
  SETTING_KEYS,
  SETTINGS,
  type SettingKey,
  type SettingValue,
} from '@shared/receiver/settings/table';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useApp } from '../stores/app';
import { useControl } from './control';
import ReadFromModule from './ReadFromModule.vue';
import SettingsTable from './SettingsTable.vue';

const props = defineProps<{ id: number; live: LiveState }>();
const app = useApp();
const control = useControl();
const draft = computed(() => control.draftOf(props.id));
const isBusy = computed(() => props.live.procedure?.result === null);
const wanted = checked(() => checkSettings(draft.value.values));

/** Until the module has been read, every value that is given may be a change. */
const changing = computed(() => {
  const { values } = draft.value;
  const given = SETTING_KEYS.filter((key) => values[key] !== undefined);
  const judged = Object.fromEntries(given.map((key) => [key, allowedValue(key, values[key]) ?? '']));
  const differing = differences(judged, props.live.settings?.reported ?? {});
  return given.filter((key) => SETTINGS[key].writeOnly ?? differing.some((other) => other.key === key));
});
const guessed = computed(() =>
  changing.value.flatMap((key) => (SETTINGS[key].evidence === 'guessed' ? SETTINGS[key].label : [])),
);

// A change that took hold is no longer to be made. One that failed stays, for another try.
watch(
  () => props.live.settings?.at,
  () => {
    const { values, file } = draft.value;
    const done = props.live.settings?.changes.filter(({ outcome }) => outcome !== 'failed') ?? [];
    const left = Object.entries(values).filter(([key]) => !done.some((change) => change.key === key));
    if (file === null) control.setDraft(props.id, Object.fromEntries(left));
  },
);

function edit(key: SettingKey, value: SettingValue | undefined): void {
  control.setDraft(props.id, { ...draft.value.values, [key]: value });
}

async function compare(): Promise<void> {
  const file = await ask('openSettingsFile');
  if (file) control.setDraft(props.id, file.settings, file.name);
}

function apply(): void {
  const settings = wanted.value.value;
  if (settings) void control.start(props.id, { kind: 'settings', settings });
}
</script>

<template>
  <form class="stack" aria-label="Receiver settings" novalidate @submit.prevent="apply">
    <ReadFromModule
      :live="live"
      :read-at="live.settings?.at"
      @read="control.start(id, { kind: 'settings', settings: null })"
    >
      <button type="button" :disabled="!live.settings" @click="app.act(ask('saveSettingsFile', { id }))">
        Save as…
      </button>
      <button type="button" @click="app.act(compare())">Compare with a file…</button>
    </ReadFromModule>
    <SettingsTable :read="live.settings" :values="draft.values" :changing="changing" @edit="edit" />
    <div class="stack pinned">
      <CallOut v-if="!wanted.value" tone="bad">{{ wanted.problem }}</CallOut>
      <CallOut v-else-if="guessed.length > 0" tone="warn" class="small">
        Unconfirmed: {{ guessed.join(', ') }}. Skybench has to guess some of the codes, and reads them back to
        check.
      </CallOut>
      <div class="row">
        <button class="primary" :disabled="!wanted.value || changing.length === 0 || isBusy">
          Apply{{ changing.length > 0 ? ` ${formatCount(changing.length, 'change')}` : '' }}
        </button>
        <button
          type="button"
          :disabled="Object.values(draft.values).every((value) => value === undefined)"
          @click="control.setDraft(id, {})"
        >
          Discard
        </button>
        <p class="grow small wrap">
          <b v-if="draft.file" data-testid="comparison">
            <template v-if="!live.settings">Read the module to compare it with {{ draft.file }}.</template>
            <template v-else-if="changing.length === 0"
              >The module has the settings of {{ draft.file }}.</template
            >
            <template v-else>
              {{ formatCount(changing.length, 'setting differs', 'settings differ') }} from {{ draft.file }}.
            </template>
            <br />
          </b>
          <span class="muted">{{ BACKUP_POWER_NOTICE }}</span>
        </p>
      </div>
    </div>
  </form>
</template>
