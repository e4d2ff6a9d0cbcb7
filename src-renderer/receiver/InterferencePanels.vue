<script setup lang="ts">
import { computed } from 'vue';
import { spectrumChart } from '@shared/charts/receiver-charts';
import type { ValueAxis } from '@shared/charts/time-chart';
import type { Spectrum } from '@shared/diagnostics/interference-history';
import { formatCount, formatNumber } from '@shared/format';
import ChartPanel from '../components/ChartPanel.vue';
import { stable } from '../composables/stable';
import { palette } from '../styles/theme';
import DiagnosticPanel from './DiagnosticPanel.vue';

const LEVEL_AXIS: ValueAxis = { name: 'Level', leastSpan: 10 };

const props = defineProps<{ spectra: Spectrum[] }>();
const spectra = stable(() => props.spectra);
const option = computed(() => spectrumChart(palette.value, spectra.value));
const formatLevel = (level: number): string => formatNumber(level, 1);

const reports = computed(() => Math.max(...spectra.value.map((band) => band.reports)));
const strongest = computed(() => {
  const [peak] = spectra.value.flatMap(({ peaks }) => peaks ?? []).sort((a, b) => b.level - a.level);
  return peak && `${formatNumber(peak.frequency / 1e6, 3, 'MHz')} at ${formatLevel(peak.level)}`;
});
const empty = computed(() => {
  if (reports.value === 0) return 'No interference report had come by this time.';
  return strongest.value || spectra.value.some(({ earlier }) => earlier.length > 0)
    ? null
    : `The module found no carrier in its last ${reports.value === 1 ? 'report' : formatCount(reports.value, 'report')}.`;
});
</script>

<template>
  <ChartPanel title="Interference by frequency" :option :empty :summary="strongest">
    <template v-if="strongest" #aside
      ><b class="reading">{{ strongest }}</b></template
    >
    <template #footer
      >Stems are the latest report. Dots are earlier ones, and pile up at a steady spur.</template
    >
  </ChartPanel>
  <DiagnosticPanel
    chart="interference"
    title="Strongest carrier"
    :axis="LEVEL_AXIS"
    :format="formatLevel"
    :values="spectra.map(({ peaks }) => peaks?.[0]?.level)"
    empty="No carrier was reported in this stretch of time."
  >
    MID 92's layout is inferred from real frames, and the level's unit is unconfirmed.
  </DiagnosticPanel>
</template>
