<script setup lang="ts">
import type { ValueAxis } from '@shared/charts/time-chart';
import { formatNumber } from '@shared/format';
import DiagnosticPanel from './DiagnosticPanel.vue';

const AXIS: ValueAxis = { name: 'Time (ms)', spans: [0, 0.5] };

defineProps<{ load: (number | null)[] }>();
const format = (ms: number): string => formatNumber(ms, 2);
</script>

<template>
  <DiagnosticPanel chart="cpu" title="CPU load" :axis="AXIS" :format :values="load">
    As MID 9 gives it. No real frame confirms the unit, so compare only like with like.
  </DiagnosticPanel>
</template>
