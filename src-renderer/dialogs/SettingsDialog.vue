<script setup lang="ts">
import { reactive, watch } from 'vue';
import { COORDINATE_FORMATS, formatCoordinate, UNIT_SYSTEMS, UNITS } from '@shared/format';
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import { useApp } from '../stores/app';

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const { theme, units, coordinates, recordsAutomatically } = app.preferences;
const form = reactive({ theme, units, coordinates, recordsAutomatically });

watch(form, () => app.prefer(form));
</script>

<template>
  <AppDialog title="Settings" :width="560" @close="emit('close')" @submit="emit('close')">
    <div class="fields">
      <label class="field">
        <span>Theme</span>
        <select v-model="form.theme">
          <option value="system">As the system</option>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </label>
      <label class="field">
        <span>Altitude and speed</span>
        <select v-model="form.units">
          <option v-for="name in UNIT_SYSTEMS" :key="name" :value="name">
            {{ UNITS[name].height.symbol }} and {{ UNITS[name].speed.symbol }}
          </option>
        </select>
      </label>
      <label class="field">
        <span>Coordinates</span>
        <select v-model="form.coordinates">
          <option v-for="name in COORDINATE_FORMATS" :key="name" :value="name">
            {{ formatCoordinate(12.508, 'NS', name) }}
          </option>
        </select>
      </label>
    </div>
    <p class="muted small">Figures, exports and reports are always in metres and seconds.</p>
    <label class="check"
      ><input v-model="form.recordsAutomatically" type="checkbox" />Record real ports from their first
      byte</label
    >
    <div class="field">
      <span>Recordings and plan runs go to</span>
      <div class="row">
        <code class="wire grow">{{ app.state?.recordingsFolder }}</code>
        <button type="button" @click="app.act(ask('chooseRecordingsFolder'))">Change…</button>
      </div>
    </div>
    <template #buttons><button class="primary">Done</button></template>
  </AppDialog>
</template>
