<script setup lang="ts">
import { computed, ref } from 'vue';
import { diagnosticChart, type DiagnosticAxis } from '@shared/charts/receiver-charts';
import type { DiagnosticChart } from '@shared/diagnostics/diagnostics';
import { DASH } from '@shared/format';
import { valueAt } from '@shared/history/series';
import type { StudyChoice } from '@shared/ipc/contract';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import { readoutOf } from '../history/line-readout';
import LineReadouts from '../history/LineReadouts.vue';
import TimeOverlay from '../history/TimeOverlay.vue';
import { useZoom } from '../stores/zoom';
import { palette } from '../styles/theme';
import { useStretchQuery } from './stretch-query';

const LOW_PX = 135;

const props = defineProps<{
  chart: DiagnosticChart;
  title: string;
  axis: DiagnosticAxis;
  format: (value: number) => string;
  /** Each line's value at the cursor. The lines themselves are thinned, and would give a neighbour's. */
  values: readonly (number | null | undefined)[];
  empty?: string;
  /** For a chart whose title does not say what a lone line is. */
  namesLines?: boolean;
  reference?: StudyChoice['reference'];
}>();
const zoom = useZoom();
const [width, height] = [ref(0), ref(0)];

const drawn = useStretchQuery(
  width,
  (stretch) =>
    ask('diagnosticSeries', { ...stretch, chart: props.chart, reference: props.reference ?? null }),
  () => props.reference,
);
const option = computed(
  () =>
    drawn.value &&
    diagnosticChart(
      palette.value,
      drawn.value.time,
      { ...props.axis, low: height.value < LOW_PX },
      drawn.value.reply,
    ),
);
const isEmpty = computed(() => drawn.value?.reply.every(({ points }) => points.length === 0));
const readouts = computed(() => {
  const { reply = [], slackMs = 0 } = drawn.value ?? {};
  return reply.map((line, index) => {
    const value = zoom.pointer === null ? props.values[index] : valueAt(line, zoom.pointer, slackMs);
    return readoutOf(line, index, value == null ? DASH : props.format(value));
  });
});
</script>

<template>
  <ChartPanel
    v-model:width="width"
    v-model:height="height"
    :title
    :option
    :empty="isEmpty ? (empty ?? 'Nothing was reported in this stretch of time.') : null"
  >
    <template v-if="!isEmpty" #aside>
      <LineReadouts :readouts :named="namesLines || readouts.length > 1" />
      <slot name="tools" />
    </template>
    <TimeOverlay v-if="drawn" :range="drawn.time.range" zooms />
    <template #footer><slot /></template>
  </ChartPanel>
</template>
