<script setup lang="ts">
import { computed } from 'vue';
import type { DiagnosticAxis } from '@shared/charts/receiver-charts';
import type { ClockReading } from '@shared/diagnostics/clock-history';
import { formatCount, formatNumber } from '@shared/format';
import { NOMINAL_DRIFT_HZ, ppmOf } from '@shared/gnss/clock-drift';
import DiagnosticPanel from './DiagnosticPanel.vue';
import { useReceiverView } from './sections';

const DRIFT_AXES: Record<'Hz' | 'ppm', DiagnosticAxis> = {
  Hz: { name: 'Drift (Hz)', leastSpan: 10, whole: true, hasLongLabels: true },
  ppm: { name: 'Drift (ppm)', leastSpan: 0.05, factor: ppmOf(1), hasLongLabels: true },
};
const BIAS_AXIS: DiagnosticAxis = { name: 'Bias (ms)', leastSpan: 0.1 };
const NO_FIX = 'The clock is measured only during a fix, and none was reported in this stretch of time.';

const props = defineProps<{ clock: ClockReading | null; hasBias: boolean }>();
const view = useReceiverView();

const formatDrift = (hz: number): string =>
  `${formatCount(Math.round(hz))} Hz · ${formatNumber(ppmOf(hz), 3, 'ppm')}`;
const formatBias = (ms: number): string => formatNumber(ms, 3, 'ms');
const remark = computed(() => {
  const nominal = `SiRF's nominal ${formatCount(NOMINAL_DRIFT_HZ)} Hz`;
  const { clock } = props;
  if (clock?.drift == null) {
    const why = clock ? 'There is no fix at the cursor' : 'The clock was not reported at the cursor';
    return `${why}. A good crystal lies within a few ppm of ${nominal}.`;
  }
  const off = ppmOf(clock.drift - NOMINAL_DRIFT_HZ);
  return `${formatNumber(Math.abs(off), 2, 'ppm')} ${off < 0 ? 'below' : 'above'} ${nominal}, by ${clock.source.replace('MID', 'MID ')}.`;
});
</script>

<template>
  <DiagnosticPanel
    chart="drift"
    title="Clock drift"
    :axis="DRIFT_AXES[view.driftUnit]"
    :format="formatDrift"
    :values="[clock?.drift]"
    :empty="NO_FIX"
  >
    <template #tools>
      <div class="segments" role="group" aria-label="Unit of the drift">
        <button
          v-for="(_, unit) in DRIFT_AXES"
          :key="unit"
          :aria-pressed="view.driftUnit === unit"
          @click="view.driftUnit = unit"
        >
          {{ unit }}
        </button>
      </div>
    </template>
    {{ remark }}
  </DiagnosticPanel>
  <DiagnosticPanel
    v-if="hasBias"
    chart="bias"
    title="Clock bias"
    :axis="BIAS_AXIS"
    :format="formatBias"
    :values="[clock?.bias]"
    :empty="NO_FIX"
  >
    It grows with the drift, and falls when the module sets its clock.
  </DiagnosticPanel>
</template>

<style scoped>
.segments > button {
  min-height: 20px;
  padding: 0 7px;
  font-size: 11.5px;
}
</style>
