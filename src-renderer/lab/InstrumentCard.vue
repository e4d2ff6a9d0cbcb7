<script setup lang="ts">
import { computed } from 'vue';
import { ATTENUATOR_NAMES, keysOfKind, POWER_NAMES } from '@shared/bench/bench-file';

export type Entry = { kind: string } & Record<string, unknown>;

const FIELDS: Record<
  string,
  { label: string; type: 'text' | 'number' | 'password' | 'checkbox'; hint?: string }
> = {
  port: { label: 'Port', type: 'text', hint: 'COM7 or tcp://HOST:PORT' },
  baud: { label: 'Serial speed (baud)', type: 'number', hint: "The model's own" },
  max: { label: 'Most attenuation (dB)', type: 'number' },
  step: { label: 'Resolution (dB)', type: 'number' },
  channel: { label: 'Channel', type: 'number', hint: 'None' },
  password: { label: 'Password', type: 'password', hint: 'None' },
  set: { label: 'Command that sets it', type: 'text' },
  query: { label: 'Query that reads it', type: 'text' },
  on: { label: 'Command for on', type: 'text' },
  off: { label: 'Command for off', type: 'text' },
  invert: { label: 'The module has power while this is off', type: 'checkbox' },
};

const props = defineProps<{ instrument: 'attenuator' | 'power'; title: string; isSimulated: boolean }>();
const entry = defineModel<Entry | undefined>({ required: true });
const names = computed(() => (props.instrument === 'power' ? POWER_NAMES : ATTENUATOR_NAMES));
const fields = computed(() =>
  keysOfKind(props.instrument, entry.value?.kind ?? '').map(([key, initial]) => {
    const field = FIELDS[key]!;
    return {
      key,
      ...field,
      hint: typeof initial === 'string' || typeof initial === 'number' ? String(initial) : field.hint,
    };
  }),
);

function choose({ target }: Event): void {
  const kind = (target as HTMLSelectElement).value;
  const { port, max } = entry.value ?? ({} as Partial<Entry>);
  entry.value = kind ? { kind, port, max } : undefined;
}
</script>

<template>
  <section class="card padded stack" :aria-label="title">
    <h2>{{ title }}</h2>
    <p v-if="isSimulated" class="muted">Simulated. It acts on every simulated receiver that is connected.</p>
    <div v-else class="fields">
      <label class="field wide">
        <span>Model</span>
        <select :value="entry?.kind ?? ''" @change="choose">
          <option value="">None</option>
          <option v-for="(name, kind) in names" :key="kind" :value="kind">{{ name }}</option>
        </select>
      </label>
      <template v-for="{ key, label, type, hint } in fields" :key="`${entry?.kind} ${key}`">
        <label v-if="type === 'checkbox'" class="check wide"
          ><input v-model="entry![key]" type="checkbox" />{{ label }}</label
        >
        <label v-else class="field" :class="{ wide: key === 'port' }">
          <span>{{ label }}</span>
          <input v-model="entry![key]" :type="type" step="any" :placeholder="hint" maxlength="200" />
        </label>
      </template>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.check {
  order: 1;
}
.wide {
  grid-column: 1 / -1;
}
.fields input:not([type='checkbox']) {
  width: 100%;
}
</style>
