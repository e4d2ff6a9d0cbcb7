<script setup lang="ts">
import { Cpu } from '@lucide/vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

const SHOWN = {
  Channels: 'How far each satellite has come, and the time to first signal, ephemeris and fix',
  Clock: "The crystal's drift in Hz and ppm, and the clock's bias",
  Interference: 'Carriers in the GPS band, by frequency and over time',
  Corrections: 'The state of SBAS and DGPS, and each correction',
  Errors: "The module's own errors, its CPU load, and its error estimate beside the measured error",
};

const app = useApp();
const shell = useShell();
</script>

<template>
  <section class="card needs" aria-label="Needs SiRF binary">
    <div class="stack">
      <Cpu :size="30" :stroke-width="1.4" class="muted" aria-hidden="true" />
      <h2 v-if="!app.live">This log holds no SiRF binary</h2>
      <h2 v-else-if="app.protocol === 'nmea'">This receiver speaks NMEA</h2>
      <h2 v-else>No SiRF binary has been heard yet</h2>
      <p class="muted">In SiRF binary a module tells what NMEA cannot, and this view shows it:</p>
      <dl class="facts">
        <template v-for="(text, name) in SHOWN" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ text }}</dd>
        </template>
      </dl>
      <p v-if="!app.live" class="muted">To see these, record the module in SiRF binary.</p>
      <div v-else-if="app.protocol === 'nmea'" class="row">
        <button class="primary" @click="shell.offerBinary()">Switch to SiRF binary…</button>
        <p class="muted small">Port setup shows the command first. Nothing is sent until you agree.</p>
      </div>
    </div>
  </section>
</template>

<style scoped>
.needs {
  display: grid;
  flex: 1;
  place-content: center;
  padding: 16px;
}
h2 {
  font-size: 15px;
}
dl {
  margin-bottom: 6px;
}
.facts dt {
  color: var(--text);
  font-weight: 550;
}
</style>
