<script setup lang="ts">
import { ref } from 'vue';
import type { LatLon } from '@shared/gnss/geodesy';
import { parseReference } from '@shared/gnss/reference-text';
import FormDialog from '../components/FormDialog.vue';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';

const props = defineProps<{ place: LatLon }>();
const app = useApp();
const lab = useLab();
const isTaken = (wanted: string): boolean =>
  app.preferences.referencePoints.some((point) => point.name === wanted);

let number = 1;
while (isTaken(`Map point ${number}`)) number++;
const name = ref(`Map point ${number}`);
const position = ref(`${props.place.lat.toFixed(8)}, ${props.place.lon.toFixed(8)}`);

const save = async (): Promise<void> => lab.addPoint(name.value, parseReference(position.value).point);
</script>

<template>
  <FormDialog title="Use this point as the reference" verb="Use it" :action="save">
    <label class="field"><span>Name</span><input v-model.trim="name" required maxlength="100" /></label>
    <label class="field"
      ><span>Latitude and longitude, on WGS84</span><input v-model.trim="position" required
    /></label>
    <p class="muted small">
      The Lab will measure accuracy against it. A point from a map or a track can be metres off, so use a
      surveyed one for figures that you will sign.
    </p>
  </FormDialog>
</template>
