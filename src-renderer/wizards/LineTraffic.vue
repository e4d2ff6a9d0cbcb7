<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration } from '@shared/format';
import { lineText } from '@shared/console/inspect';
import { useConsoleLines } from '../console/console-lines';
import { useApp } from '../stores/app';

const SHOWN = 7;

const app = useApp();
const { lines } = useConsoleLines(
  () =>
    app.moment && {
      id: app.moment.id,
      filter: { show: 'all', type: null, text: '' },
      before: app.moment.lines,
    },
);
const latest = computed(() => lines.value.slice(-SHOWN));
</script>

<template>
  <ol v-if="latest.length > 0" class="wire mono" aria-label="The latest lines">
    <li v-for="line in latest" :key="line.index" class="clip">
      <span class="muted">{{ formatDuration(line.t) }}</span> {{ line.kind === 'sent' ? 'Sent: ' : ''
      }}{{ lineText(line, false) }}
    </li>
  </ol>
</template>
