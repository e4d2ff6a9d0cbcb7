<script setup lang="ts">
import { computed, ref } from 'vue';
import { timeChart } from '@shared/charts/time-chart';
import { formatNumber } from '@shared/format';
import type { TimeRange } from '@shared/history/history';
import { valueAt, valueIn, type Chart } from '@shared/history/series';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';
import { palette } from '../styles/theme';
import { readoutOf } from './line-readout';
import LineReadouts from './LineReadouts.vue';
import { timeChartSpec } from './time-charts';
import TimeOverlay from './TimeOverlay.vue';

const PIXELS_PER_BUCKET = 3;
const LOW_PX = 135;

/** Without `zooms`, as in Monitor, it shows nothing after the cursor. */
const props = defineProps<{ chart: Chart; range: TimeRange; zooms?: boolean }>();
const app = useApp();
const zoom = useZoom();
const [width, height] = [ref(0), ref(0)];
const isLow = computed(() => height.value < LOW_PX);
const singled = ref<string | null>(null);

const drawn = useQuery(
  () => {
    const { tab, moment } = app;
    if (!tab || !moment || width.value === 0) return null;
    const to = props.zooms ? props.range.to : Math.min(props.range.to, zoom.drawn.until);
    const key = zoom.growthUpTo(to);
    return { id: tab.id, range: props.range, to, buckets: Math.ceil(width.value / PIXELS_PER_BUCKET), key };
  },
  async ({ id, range, to, buckets }) => ({
    series: await ask('series', {
      id,
      chart: props.chart,
      range: { from: range.from, to: Math.max(range.from, to) },
      buckets,
    }),
    time: { range, utcOffset: app.moment?.utcOffset ?? null },
    slackMs: Math.max(1500, (range.to - range.from) / buckets),
  }),
);

const spec = computed(() =>
  timeChartSpec(props.chart, app.preferences.units, drawn.value?.series.map(({ name }) => name) ?? []),
);
const option = computed(() => {
  if (!drawn.value) return null;
  const { series, time } = drawn.value;
  const only = series.filter(({ name }) => name === singled.value);
  return timeChart(
    palette.value,
    time,
    { ...spec.value.axis, low: isLow.value && props.chart !== 'snr' },
    only.length > 0 ? only : series,
    0,
    props.chart === 'snr' ? app.satelliteStyles : {},
  );
});
const isEmpty = computed(() => drawn.value?.series.every(({ points }) => points.length === 0));

const readouts = computed(() => {
  const { series = [], slackMs = 0 } = drawn.value ?? {};
  const { axis, decimals, unit } = spec.value;
  const t = zoom.pointer ?? zoom.drawn.t;
  const epoch = zoom.pointer === null && app.moment?.staleMs === null ? app.epoch : null;
  const inView = t >= props.range.from && t <= props.range.to;
  return series.flatMap((line, index) => {
    if (line.points.length === 0) return [];
    const exact = epoch ? valueIn(epoch, props.chart, line) : undefined;
    const value = !inView ? null : exact === undefined ? valueAt(line, t, slackMs) : exact;
    const text = formatNumber(value === null ? null : value * (axis.factor ?? 1), decimals, unit);
    return readoutOf(line, index, text, app.satelliteStyles);
  });
});
</script>

<template>
  <ChartPanel
    v-model:width="width"
    v-model:height="height"
    :title="spec.title"
    :option="option"
    :empty="isEmpty ? 'Nothing was reported in this stretch of time.' : null"
  >
    <template v-if="chart !== 'snr' && !isEmpty" #aside>
      <LineReadouts :readouts :named="(drawn?.series.length ?? 0) > 1" />
    </template>
    <template v-if="chart === 'snr' && zooms" #above>
      <div class="row wraps satellites" role="group" aria-label="Show one satellite">
        <button
          v-for="{ name, style, text } in readouts"
          :key="name"
          class="quiet readout"
          :aria-pressed="singled === name"
          @click="singled = singled === name ? null : name"
        >
          <i class="line-key" :style />{{ name }}<b class="reading">{{ text }}</b>
        </button>
      </div>
    </template>
    <TimeOverlay v-if="drawn" :range="drawn.time.range" :zooms="zooms" />
  </ChartPanel>
</template>

<style scoped>
.readout {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  color: var(--muted);
  font-size: 11.5px;
  white-space: nowrap;
}
.satellites {
  flex: none;
  gap: 0 2px;
  max-height: 82px;
  padding: 0 8px;
  overflow: auto;
}
button.readout {
  min-height: 20px;
  padding: 0 4px;
  font-weight: 400;
  outline-offset: -2px;
}
button b {
  width: 15px;
  text-align: left;
}
</style>
