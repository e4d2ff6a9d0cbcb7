<script setup lang="ts">
import { MapPinPlus, Trash } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import type { Point } from '@shared/analysis/fix-track';
import { ALTITUDE_RANGE } from '@shared/gnss/geodesy';
import { ask } from '../api';
import IconButton from '../components/IconButton.vue';
import FormDialog from '../components/FormDialog.vue';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';

const props = defineProps<{ mean: Point | null }>();
const app = useApp();
const lab = useLab();
const shell = useShell();
const isAdding = ref(false);
/** An empty number field is an empty string. */
const form = reactive<{ name: string } & Record<'lat' | 'lon' | 'altMsl', number | ''>>({
  name: '',
  lat: '',
  lon: '',
  altMsl: '',
});
const points = computed(() => app.preferences.referencePoints);
const key = computed({
  get: () => (lab.reference ? lab.referenceKey : ''),
  set: (value) => (lab.referenceKey = value),
});

function takeMean(): void {
  const { lat, lon, altMsl } = props.mean!;
  Object.assign(form, {
    lat: Number(lat.toFixed(8)),
    lon: Number(lon.toFixed(8)),
    altMsl: altMsl === null ? '' : Number(altMsl.toFixed(2)),
  });
}

async function add(): Promise<void> {
  const { name, lat, lon, altMsl } = form;
  if (points.value.some((point) => point.name === name)) throw new Error('A point has that name already.');
  const point = { lat: Number(lat), lon: Number(lon), altMsl: altMsl === '' ? null : altMsl };
  await ask('setPreferences', { referencePoints: [...points.value, { name, point }] });
  lab.referenceKey = `point:${name}`;
}

function forget(name: string): void {
  const proceed = (): Promise<void> =>
    app.prefer({ referencePoints: points.value.filter((point) => point.name !== name) });
  shell.question = {
    title: 'Forget this point?',
    lines: [`The coordinates of ${name} will be deleted.`],
    yes: 'Forget it',
    proceed,
  };
}
</script>

<template>
  <div class="row picker">
    <label class="row">
      <span class="muted">Reference</span>
      <select v-model="key">
        <option value="">None: precision only</option>
        <optgroup v-if="points.length > 0" label="Surveyed points">
          <option v-for="{ name } in points" :key="name" :value="`point:${name}`">{{ name }}</option>
        </optgroup>
        <optgroup v-if="app.tabs.length > 1" label="The track of a session">
          <option v-for="{ id, title } in app.tabs" :key="id" :value="`track:${id}`">{{ title }}</option>
        </optgroup>
      </select>
    </label>
    <IconButton :icon="MapPinPlus" label="Add a surveyed point" @click="isAdding = true" />
    <IconButton
      v-if="lab.reference?.kind === 'point'"
      :icon="Trash"
      label="Forget this point"
      @click="forget(lab.reference.name)"
    />
    <FormDialog
      v-if="isAdding"
      title="Add a surveyed point"
      verb="Save the point"
      :action="add"
      @close="isAdding = false"
    >
      <label class="field"
        ><span>Name</span><input v-model.trim="form.name" required maxlength="100"
      /></label>
      <div class="row ends">
        <label class="field grow"
          ><span>Latitude (°, north +)</span
          ><input v-model="form.lat" type="number" step="any" min="-90" max="90" required
        /></label>
        <label class="field grow"
          ><span>Longitude (°, east +)</span
          ><input v-model="form.lon" type="number" step="any" min="-180" max="180" required
        /></label>
        <label class="field grow"
          ><span>Altitude, MSL (m)</span
          ><input
            v-model="form.altMsl"
            type="number"
            step="any"
            :min="ALTITUDE_RANGE[0]"
            :max="ALTITUDE_RANGE[1]"
            placeholder="optional"
        /></label>
      </div>
      <p class="muted small">
        On WGS84.
        <button v-if="mean" type="button" class="link" @click="takeMean">Fill in this session's mean</button>
      </p>
    </FormDialog>
  </div>
</template>

<style scoped>
.picker {
  flex: none;
  gap: 2px;
}
select {
  width: 170px;
}
</style>
