<script setup lang="ts">
import { computed } from 'vue';
import { allowedValue, describeAllowed } from '@shared/receiver/settings/schema';
import { SETTINGS, type SettingKey, type SettingValue } from '@shared/receiver/settings/table';

const props = defineProps<{ name: SettingKey; value: SettingValue | undefined }>();
/** Without a value, the setting is left as it is. */
const emit = defineEmits<{ edit: [value: SettingValue | undefined] }>();

const SWITCH = [
  { value: true, label: 'On' },
  { value: false, label: 'Off' },
];

const spec = computed(() => SETTINGS[props.name]);
const choices = computed(() => {
  const { takes } = spec.value;
  return takes.kind === 'number' ? null : takes.kind === 'switch' ? SWITCH : takes.choices;
});
const model = computed({
  get: () => props.value ?? '',
  set: (value) => emit('edit', value === '' ? undefined : value),
});
</script>

<template>
  <select v-if="choices" v-model="model" :aria-label="spec.label" :class="{ muted: value === undefined }">
    <option value="">No change</option>
    <option v-for="choice in choices" :key="choice.label" :value="choice.value">{{ choice.label }}</option>
  </select>
  <input
    v-else
    v-model.trim="model"
    inputmode="decimal"
    :placeholder="spec.unit ? `No change (${spec.unit})` : 'No change'"
    :aria-label="spec.label"
    :aria-invalid="value !== undefined && allowedValue(name, value) === null"
    :title="describeAllowed(name)"
  />
</template>

<style scoped>
select,
input {
  display: block;
  width: 150px;
  height: 26px;
}
option {
  color: var(--text);
}
[aria-invalid='true'] {
  border-color: var(--bad);
}
</style>
