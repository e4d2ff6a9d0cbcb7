<script setup lang="ts">
import { ref } from 'vue';
import { formatDuration } from '@shared/format';
import { EXPORT_FORMATS, EXPORT_TYPES, type ExportFormat } from '@shared/logs/export-formats';
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import { useApp } from '../stores/app';

const USES: Record<ExportFormat, string> = {
  raw: 'The received bytes, exactly.',
  nmea: 'For other software. SiRF binary is translated.',
  csv: 'One row per epoch, for a spreadsheet.',
  'csv-satellites': 'One row per satellite and sky report.',
  gpx: 'The track, for mapping tools.',
  kml: 'The track, for Google Earth.',
  rinex: 'Raw GPS measurements, for RTKLIB and the like.',
  'rinex-nav': 'The GPS ephemerides that go with them.',
  skylog: 'All of it, with commands and events, to replay here.',
};

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const { id, selection } = app.tab!;
const format = ref<ExportFormat>('csv');
const onlyRange = ref(selection !== null);

function submit(): void {
  emit('close');
  void app.act(ask('exportSession', { id, format: format.value, range: onlyRange.value ? selection : null }));
}
</script>

<template>
  <AppDialog title="Export" :width="760" @close="emit('close')" @submit="submit">
    <fieldset class="choices">
      <legend class="unseen">Format</legend>
      <label v-for="name in EXPORT_FORMATS" :key="name" class="choice">
        <input v-model="format" type="radio" name="format" :value="name" />
        <span
          ><b>{{ EXPORT_TYPES[name].name }}</b
          ><small>{{ USES[name] }}</small></span
        >
      </label>
    </fieldset>
    <label v-if="selection" class="check">
      <input v-model="onlyRange" type="checkbox" />
      Only the range, {{ formatDuration(selection.from) }} to {{ formatDuration(selection.to) }}
    </label>
    <p v-else class="muted small">
      The whole session is exported. For a part, first pick a range on the timeline.
    </p>
    <template #buttons>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Save as…</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 1fr 1fr;
}
</style>
