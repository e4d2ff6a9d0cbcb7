<script setup lang="ts">
import { computed, ref } from 'vue';
import { FIX_STYLES } from '@shared/charts/palette';
import { fixChart } from '@shared/charts/time-chart';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';
import { palette } from '../styles/theme';
import TimeOverlay from './TimeOverlay.vue';

const app = useApp();
const zoom = useZoom();
const width = ref(0);

const drawn = useQuery(
  () =>
    app.tab && width.value > 0
      ? {
          id: app.tab.id,
          range: zoom.range,
          buckets: Math.ceil(width.value / 3),
          key: app.live && zoom.drawn,
        }
      : null,
  async ({ id, range, buckets }) => ({
    ...(await ask('timeline', { id, range, buckets })),
    time: { range, utcOffset: app.moment?.utcOffset ?? null },
  }),
);
const option = computed(() => drawn.value && fixChart(palette.value, drawn.value.time, drawn.value.runs));
const state = computed(
  () =>
    drawn.value?.runs.findLast(
      ({ from, to }) => from <= (zoom.pointer ?? zoom.drawn.t) && to >= (zoom.pointer ?? zoom.drawn.t),
    )?.state,
);
</script>

<template>
  <ChartPanel
    v-model:width="width"
    title="Fix state"
    :option="option"
    :empty="drawn?.runs.length === 0 ? 'Nothing was reported in this stretch of time.' : null"
  >
    <template #aside
      ><b v-if="state" class="reading">{{ FIX_STYLES[state].label }}</b></template
    >
    <TimeOverlay v-if="drawn" :range="drawn.time.range" zooms />
  </ChartPanel>
</template>
