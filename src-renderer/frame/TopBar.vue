<script setup lang="ts">
import { Circle, Download, Square } from '@lucide/vue';
import { computed } from 'vue';
import { formatBytes, formatDuration } from '@shared/format';
import logo from '../../assets/icon.svg';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import SessionTabs from './SessionTabs.vue';

const app = useApp();
const shell = useShell();
const recording = computed(() => app.live?.recording);
</script>

<template>
  <header class="row bar">
    <h1><img :src="logo" alt="Skybench" width="28" height="28" /></h1>
    <SessionTabs />
    <template v-if="recording">
      <button
        v-if="recording.kind === 'on' || recording.kind === 'armed'"
        class="recording"
        aria-label="Stop recording"
        :title="
          recording.kind === 'on'
            ? `Stop recording ${recording.name} (${formatBytes(recording.bytes)})`
            : 'Recording starts with the first byte'
        "
        @click="shell.toggleRecording()"
      >
        <Square :size="11" fill="currentColor" aria-hidden="true" />
        {{ recording.kind === 'on' ? `Recording ${formatDuration(recording.ms)}` : 'Ready to record' }}
      </button>
      <button v-else aria-label="Start recording" @click="shell.toggleRecording()">
        <Circle :size="11" class="bad" fill="currentColor" aria-hidden="true" />
        Record
      </button>
      <span class="rule" />
      <button @click="shell.open('reset')">Reset…</button>
      <button @click="shell.open('port')">Port…</button>
      <button @click="shell.open('ephemeris')">EE debug…</button>
    </template>
    <button v-if="app.tab" @click="shell.open('export')">
      <Download :size="14" aria-hidden="true" />Export…
    </button>
  </header>
</template>

<style scoped>
.bar {
  gap: 6px;
  height: 48px;
  padding-right: var(--gap);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
h1 {
  display: grid;
  flex: none;
  place-items: center;
  width: 74px;
}
.rule {
  flex: none;
  height: 22px;
  margin: 0 4px;
  border-left: 1px solid var(--border);
}
.recording,
.recording:hover:enabled {
  border-color: var(--bad);
  background: var(--bad-soft);
  color: var(--bad);
}
</style>
