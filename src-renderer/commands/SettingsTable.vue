<script setup lang="ts">
import { computed } from 'vue';
import { DASH } from '@shared/format';
import type { LiveState } from '@shared/ipc/state';
import { describeChange } from '@shared/receiver/settings/result';
import {
  describeValue,
  EVIDENCE_NAMES,
  labelOfValue,
  SETTING_KEYS,
  SETTINGS,
  type SettingKey,
  type SettingValue,
} from '@shared/receiver/settings/table';
import type { SettingsDraft } from './control';
import SettingInput from './SettingInput.vue';

const props = defineProps<{
  read: LiveState['settings'];
  values: SettingsDraft['values'];
  changing: readonly SettingKey[];
}>();
const emit = defineEmits<{ edit: [key: SettingKey, value: SettingValue | undefined] }>();

const OUTCOMES = {
  'read-back': { tone: 'good', text: 'Read back' },
  acknowledged: { tone: 'warn', text: 'Acknowledged' },
  failed: { tone: 'bad', text: 'Failed' },
};

const groups = computed(() =>
  [...new Set(SETTING_KEYS.map((key) => SETTINGS[key].group))].map((title) => ({
    title,
    rows: SETTING_KEYS.filter((key) => SETTINGS[key].group === title).map((key) => ({
      key,
      ...SETTINGS[key],
      held: props.read?.reported[key],
      change: props.read?.changes.find((change) => change.key === key),
    })),
  })),
);
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>Setting</th>
        <th>The module has</th>
        <th>Change to</th>
      </tr>
    </thead>
    <tbody v-for="{ title, rows } in groups" :key="title">
      <tr>
        <th colspan="3" scope="rowgroup" class="group">{{ title }}</th>
      </tr>
      <tr
        v-for="{ key, label, help, evidence, held, change } in rows"
        :key="key"
        :class="{ edited: changing.includes(key) }"
        :data-testid="key"
      >
        <th scope="row">
          <div class="row">
            {{ label }}
            <span v-if="changing.includes(key)" class="unseen">(to be changed)</span>
            <span v-if="evidence === 'guessed'" class="pill muted" :title="EVIDENCE_NAMES.guessed"
              >unconfirmed</span
            >
          </div>
          <p class="muted small">{{ help }}</p>
        </th>
        <td class="held">
          <span :class="{ muted: held === undefined }">{{ read ? labelOfValue(key, held) : DASH }}</span>
          <p
            v-if="change"
            class="small"
            :class="OUTCOMES[change.outcome].tone"
            :title="describeChange(change)"
          >
            {{ OUTCOMES[change.outcome].text
            }}<template v-if="change.outcome === 'read-back'"
              >, was {{ describeValue(key, change.before) }}</template
            >
            <template v-else-if="change.wanted !== null">: {{ describeValue(key, change.wanted) }}</template>
            <template v-else>: changed unasked</template>
          </p>
        </td>
        <td><SettingInput :name="key" :value="values[key]" @edit="emit('edit', key, $event)" /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  padding: 4px 8px;
}
th p {
  font-weight: 400;
}
.group {
  padding-top: 12px;
  font-weight: 650;
}
.held {
  width: 25%;
  min-width: 130px;
}
td:last-child {
  width: 166px;
}
.edited {
  background: var(--accent-soft);
}
</style>
