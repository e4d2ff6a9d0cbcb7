<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration } from '@shared/format';
import { lineText } from '@shared/console/inspect';
import { useConsoleLines } from '../console/console-lines';
import { useApp } from '../stores/app';

const SHOWN = 100;

const app = useApp();
const { lines } = useConsoleLines(
  () =>
    app.moment && {
      id: app.moment.id,
      filter: { show: 'text', type: null, text: '' },
      before: app.moment.lines,
    },
);
const latest = computed(() => lines.value.slice(-SHOWN).reverse());
</script>

<template>
  <h3>What the receiver has printed, newest first</h3>
  <ol v-if="latest.length > 0" class="wire mono" aria-label="Development data">
    <li v-for="line in latest" :key="line.index">
      <span class="muted">{{ formatDuration(line.t) }}</span> {{ lineText(line, false) }}
    </li>
  </ol>
  <p v-else class="muted">Nothing yet. Switch development data on, then send a command.</p>
</template>
