<script setup lang="ts">
import { Flag, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { formatDuration } from '@shared/format';
import { COLOURING_NAMES, COLOURINGS, type Colouring, type Legend } from '@shared/map/colouring';
import type { Pin } from '@shared/map/pin';
import { useApp } from '../stores/app';
import { useMap } from '../stores/map';
import type { MapData } from './map-data';

const props = defineProps<{ data: MapData; title: string; keys: Legend['classes']; hasReference: boolean }>();
const emit = defineEmits<{ visit: [pin: Pin] }>();
const app = useApp();
const map = useMap();

const colouring = computed({
  get: () => props.data.colouring.value,
  set: (chosen: Colouring) => (map.colouring = chosen),
});
const remark = computed(() => {
  const drawing = props.data.drawing.value;
  if (drawing?.track.high === null)
    return drawing.colouring === 'error'
      ? 'The reference does not overlap this session in time.'
      : `This session reports no ${COLOURING_NAMES[drawing.colouring].replace('Speed', 'speed')}.`;
  return drawing?.track.sampled
    ? 'Where there are too many fixes to draw as a line, some of them are shown as dots.'
    : null;
});
</script>

<template>
  <aside class="stack">
    <section class="card padded stack" aria-label="Legend">
      <label class="field">
        <span>Colour by</span>
        <select v-model="colouring">
          <option
            v-for="name in COLOURINGS"
            :key="name"
            :value="name"
            :disabled="name === 'error' && !hasReference"
          >
            {{ COLOURING_NAMES[name] }}{{ name === 'error' && !hasReference ? ' (needs a reference)' : '' }}
          </option>
        </select>
      </label>
      <div class="small">
        <p v-if="colouring !== 'fix'" class="muted">{{ title }}</p>
        <ul>
          <li v-for="{ label, colour, isDashed } in keys" :key="label" class="row">
            <i :style="{ borderColor: colour, borderTopStyle: isDashed ? 'dotted' : 'solid' }" />{{ label }}
          </li>
          <li v-if="app.tab?.selection" class="row"><i class="range" />The range</li>
        </ul>
      </div>
      <p v-if="remark" class="muted small">{{ remark }}</p>
    </section>
    <section v-if="data.overlays.value.length > 0" class="card padded scrolls others" aria-label="Other tabs">
      <h2>Other tabs</h2>
      <label
        v-for="{ id, title: name, colour, isReference } in data.overlays.value"
        :key="id"
        class="row small"
        :title="name"
      >
        <input v-if="isReference" type="checkbox" checked disabled />
        <input v-else v-model="map.overlays" type="checkbox" :value="id" />
        <span class="grow clip">{{ name }}</span>
        <span v-if="isReference" class="muted">reference</span>
        <i :class="isReference ? 'reference' : 'thin'" :style="isReference ? {} : { borderColor: colour }" />
      </label>
    </section>
    <section class="card grow pins" aria-label="Marks and findings">
      <header class="row padded">
        <h2 class="grow">Marks and findings</h2>
        <label class="check small"><input v-model="map.showsPins" type="checkbox" />Pins</label>
      </header>
      <ul v-if="data.pins.value.length > 0" class="scrolls">
        <li v-for="(pin, at) in data.pins.value" :key="at">
          <button class="quiet compact" :title="pin.text || pin.title" @click="emit('visit', pin)">
            <Flag v-if="pin.kind === 'mark'" :size="13" class="mark" fill="currentColor" aria-hidden="true" />
            <TriangleAlert v-else :size="13" class="warn" aria-hidden="true" />
            <span class="grow clip">{{ pin.title }}</span>
            <span class="muted">{{ formatDuration(pin.t) }}</span>
          </button>
        </li>
      </ul>
      <p v-else class="muted small none">Press M to add a mark at the cursor.</p>
    </section>
  </aside>
</template>

<style scoped>
aside {
  min-height: 0;
}
i {
  flex: none;
  width: 20px;
  border-top: 4px solid;
}
.thin {
  border-top-width: 2px;
}
.reference {
  border-top: 7px solid color-mix(in srgb, var(--muted) 45%, transparent);
}
.range {
  border-top: 10px solid color-mix(in srgb, var(--accent) 30%, transparent);
}
.others {
  flex: 0 1 auto;
  max-height: 30%;
}
.others label {
  margin-top: 5px;
}
.pins {
  display: flex;
  flex-direction: column;
  min-height: 76px;
}
.pins ul {
  padding: 0 3px 4px;
}
.pins button {
  width: 100%;
  font-weight: 400;
  outline-offset: -2px;
  text-align: left;
}
.mark {
  color: var(--accent);
}
.none {
  padding: 0 12px;
}
</style>
