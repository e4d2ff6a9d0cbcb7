<script setup lang="ts">
import { computed } from 'vue';
import type { DiagnosticAxis } from '@shared/charts/receiver-charts';
import type { Accuracy } from '@shared/diagnostics/diagnostics';
import { formatCount, formatNumber } from '@shared/format';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';
import DiagnosticPanel from './DiagnosticPanel.vue';

const AXIS: DiagnosticAxis = { name: 'Error (m)', spans: [0, 2], logAbove: 50 };

const props = defineProps<{ accuracy: Accuracy }>();
const app = useApp();
const lab = useLab();
const shell = useShell();

const formatError = (metres: number): string => formatNumber(metres, 1, 'm');
const basis = computed(() => {
  const [{ basis }, { reference }] = [props.accuracy, lab];
  if (basis.kind === 'mean')
    return `Measured from the mean of ${formatCount(basis.fixes, 'fix', 'fixes')}, which hides a steady offset.`;
  if (basis.kind === 'moving') return 'The receiver moved, so measuring its error takes a reference track.';
  if (!reference) return 'There is no fix to measure yet.';
  if (reference.kind === 'point') return `Measured from the point ${reference.name}.`;
  return `Measured from the track of ${app.tabs.find(({ id }) => id === reference.id)?.title}, at the same UTC.`;
});

function chooseReference(): void {
  lab.section = 'figures';
  shell.view = 'lab';
}
</script>

<template>
  <DiagnosticPanel
    chart="accuracy"
    title="Horizontal error"
    names-lines
    :axis="AXIS"
    :format="formatError"
    :values="app.moment?.staleMs === null ? [accuracy.estimated, accuracy.measured] : []"
    :reference="lab.reference"
  >
    <span v-if="accuracy.isPinned" class="warn"
      >Most fixes are pinned to one position, so the measured error shows no scatter. </span
    >{{ basis }} <button class="link" @click="chooseReference">Choose a reference</button>
  </DiagnosticPanel>
</template>
