<script setup lang="ts">
import { describeRange } from '@shared/protocol/commands/command-fields';
import type { CommandField, CommandValue } from '@shared/protocol/commands/command-spec';

defineProps<{ fields: readonly CommandField[] }>();
/** Typed values stay text, so that the tables judge exactly what was typed. */
const values = defineModel<Record<string, CommandValue>>({ required: true });

/** The unit joins a remark that the label has already. */
function labelOf({ label, unit }: CommandField): string {
  if (!unit) return label;
  return label.includes('(') ? label.replace('(', `(${unit}; `) : `${label} (${unit})`;
}
</script>

<template>
  <div v-if="fields.length > 0" class="fields">
    <label v-for="field in fields" :key="field.name" class="field" :class="{ wide: field.kind === 'text' }">
      <span>{{ labelOf(field) }}</span>
      <select v-if="field.kind === 'choice'" v-model="values[field.name]">
        <option v-for="[value, label] in field.choices" :key="value" :value="value">{{ label }}</option>
      </select>
      <input v-else v-model.trim="values[field.name]" :title="describeRange(field)" />
    </label>
  </div>
</template>

<style scoped>
.wide {
  grid-column: 1 / -1;
}
</style>
