<script setup lang="ts">
import { MapPinPlus, Route, Trash } from '@lucide/vue';
import { computed, reactive, ref, watch } from 'vue';
import { ALTITUDE_RANGE, type Point } from '@shared/gnss/geodesy';
import { parsePoint } from '@shared/gnss/reference-text';
import { ask } from '../api';
import IconButton from '../components/IconButton.vue';
import FormDialog from '../components/FormDialog.vue';
import { checked } from '../composables/attempt';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';

defineProps<{ mean: Point | null }>();
const app = useApp();
const lab = useLab();
const shell = useShell();
const isAdding = ref(false);
/** An empty number field is an empty string. */
const form = reactive<
  { name: string } & Record<'lat' | 'lon' | 'height', number | ''> & { above: 'altMsl' | 'altEllipsoid' }
>({ name: '', lat: '', lon: '', height: '', above: 'altMsl' });
const pasted = ref('');
const read = checked(() => (pasted.value.trim() ? parsePoint(pasted.value) : null));
const points = computed(() => app.preferences.referencePoints);
const key = computed({
  get: () => (lab.reference ? lab.referenceKey : ''),
  set: (value) => (lab.referenceKey = value),
});

function fill({ lat, lon, altMsl, altEllipsoid = null }: Point): void {
  const height = altMsl ?? altEllipsoid;
  Object.assign(form, {
    lat: Number(lat.toFixed(8)),
    lon: Number(lon.toFixed(8)),
    height: height === null ? '' : Number(height.toFixed(2)),
    above: altMsl === null && height !== null ? 'altEllipsoid' : 'altMsl',
  });
}

watch(read, ({ value }) => value && fill(value));

function add(): Promise<void> {
  const { name, lat, lon, height, above } = form;
  return lab.addPoint(name, {
    lat: Number(lat),
    lon: Number(lon),
    altMsl: null,
    ...(height !== '' && { [above]: height }),
  });
}

/** The track opens as a tab of its own, and the session that is being measured stays in front. */
async function openTrack(): Promise<void> {
  const front = app.tab?.id;
  await ask('chooseLogs');
  const opened = (await ask('state', { seen: -1 })).moment?.id;
  if (opened === undefined || opened === front) return;
  lab.referenceKey = `track:${opened}`;
  if (front !== undefined) await ask('select', { id: front });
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
      :icon="Route"
      label="Open a reference track: a log, GPX or RTKLIB .pos"
      @click="app.act(openTrack())"
    />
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
      <label class="field"
        ><span>Paste a position in any form, or fill in the numbers</span
        ><input v-model="pasted" maxlength="200" placeholder="12°30'00&quot;N 34°15'00&quot;W"
      /></label>
      <p v-if="read.problem" class="warn small" role="status">{{ read.problem }}</p>
      <div class="row ends">
        <label class="field grow"
          ><span>Latitude (°, north +)</span
          ><input v-model="form.lat" type="number" step="any" min="-90" max="90" required
        /></label>
        <label class="field grow"
          ><span>Longitude (°, east +)</span
          ><input v-model="form.lon" type="number" step="any" min="-180" max="180" required
        /></label>
      </div>
      <div class="row ends">
        <label class="field grow"
          ><span>Altitude (m)</span
          ><input
            v-model="form.height"
            type="number"
            step="any"
            :min="ALTITUDE_RANGE[0]"
            :max="ALTITUDE_RANGE[1]"
            placeholder="optional"
        /></label>
        <label class="field grow above"
          ><span>Measured from</span
          ><select v-model="form.above">
            <option value="altMsl">Sea level</option>
            <option value="altEllipsoid">The ellipsoid, as in surveys</option>
          </select></label
        >
      </div>
      <p class="muted small">
        On WGS84.
        <button v-if="mean" type="button" class="link" @click="fill(mean)">
          Fill in this session's mean
        </button>
      </p>
    </FormDialog>
  </div>
</template>

<style scoped>
.picker {
  flex: none;
  gap: 2px;
}
label:not(.above) > select {
  width: 170px;
}
</style>
