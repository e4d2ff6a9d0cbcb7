<script setup lang="ts">
import { computed } from 'vue';
import { COMMANDS } from '@shared/protocol/commands/command';
import CommandFields from '../commands/CommandFields.vue';
import type { InitialDraft } from './initial-data';

defineProps<{ isFromFix: boolean }>();
const draft = defineModel<InitialDraft>({ required: true });
const shown = computed(() => {
  const hidden = ['channels', 'reset', ...(draft.value.timeFromClock ? ['week', 'tow'] : [])];
  return COMMANDS[draft.value.form].fields.filter(({ name }) => !hidden.includes(name));
});
</script>

<template>
  <fieldset class="row forms">
    <legend>Give the position as</legend>
    <label class="check"
      ><input v-model="draft.form" type="radio" name="form" value="PSRF104" />Latitude and longitude</label
    >
    <label class="check"><input v-model="draft.form" type="radio" name="form" value="PSRF101" />ECEF</label>
  </fieldset>
  <CommandFields v-model="draft.values" class="three" :fields="shown" />
  <p class="muted small">
    {{
      isFromFix
        ? 'The position is filled from the last fix.'
        : 'There has been no fix yet, so type a rough position.'
    }}
    Altitude is above the ellipsoid.
  </p>
  <label class="check"
    ><input v-model="draft.timeFromClock" type="checkbox" />Take the GPS week and time from this computer's
    clock, at the moment of sending</label
  >
</template>

<style scoped>
.forms {
  gap: 20px;
}
.three {
  grid-template-columns: repeat(3, 1fr);
}
</style>
