<script setup lang="ts">
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import PortPicker from '../connect/PortPicker.vue';
import SimulatorPicker from '../connect/SimulatorPicker.vue';
import { useApp } from '../stores/app';

const emit = defineEmits<{ close: [] }>();
const app = useApp();

function openLog(): void {
  emit('close');
  void app.act(ask('chooseLogs'));
}
</script>

<template>
  <AppDialog title="Connect or open" :width="620" @close="emit('close')">
    <PortPicker @connected="emit('close')" />
    <template #buttons>
      <SimulatorPicker @connected="emit('close')" />
      <span class="grow" />
      <button type="button" @click="openLog">Open a log…</button>
    </template>
  </AppDialog>
</template>
