<script setup lang="ts">
import { computed } from 'vue';
import { formatDuration, formatUtc } from '@shared/format';
import BenchPanel from '../history/BenchPanel.vue';
import FixStatePanel from '../history/FixStatePanel.vue';
import TimePanel from '../history/TimePanel.vue';
import ZoomBar from '../history/ZoomBar.vue';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';

const CHARTS = ['snr', 'bench', 'dop', 'satellites', 'fix', 'altitude', 'speed'] as const;

const app = useApp();
const zoom = useZoom();
const hasBench = computed(() => Boolean(app.moment?.benchChanges));
const charts = computed(() =>
  CHARTS.filter((chart) => (chart === 'bench' ? hasBench.value : chart === 'fix' || app.shows(chart))),
);
/** The level shares its width, and so its time axis, with the C/N0. An odd one of the rest fills its row. */
const wide = computed(() => {
  const stacked = charts.value.filter((chart) => hasBench.value && (chart === 'snr' || chart === 'bench'));
  const rest = charts.value.slice(stacked.length);
  return rest.length % 2 === 0 ? stacked : [...stacked, rest.at(hasBench.value ? -1 : 0)];
});
const readAt = computed(() => {
  const [t, offset] = [zoom.pointer ?? zoom.present, app.moment?.utcOffset];
  const isDerived = app.epoch?.timeDerived || app.epoch?.dateDerived;
  return offset == null ? formatDuration(t) : `${formatUtc(t + offset)}${isDerived ? ', derived' : ''}`;
});
</script>

<template>
  <div class="view stack">
    <div class="row">
      <ZoomBar />
      <p class="grow clip muted small">
        Drag or scroll to zoom, click to move the cursor, drag with Shift to pick a range.
      </p>
      <p class="small at"><span class="muted">Values at</span> {{ readAt }}</p>
    </div>
    <div class="charts" tabindex="0" role="region" aria-label="Charts">
      <template v-for="chart in charts" :key="chart">
        <FixStatePanel v-if="chart === 'fix'" :class="{ wide: wide.includes(chart) }" />
        <BenchPanel v-else-if="chart === 'bench'" class="wide" />
        <TimePanel v-else :chart="chart" :range="zoom.range" zooms :class="{ wide: wide.includes(chart) }" />
      </template>
    </div>
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  flex: 1;
  grid-template: minmax(122px, 2fr) / 1fr 1fr;
  grid-auto-rows: minmax(122px, 2fr);
  gap: var(--gap);
  min-height: 0;
  overflow: auto;
}
.wide {
  grid-column: 1 / -1;
}
.charts:has([aria-label='Show one satellite']) {
  grid-template-rows: minmax(190px, 3fr);
}
/* A crowded sky's legend takes four lines, which must not come out of the chart. */
.charts:has([aria-label='Show one satellite'] > :nth-child(17)) {
  grid-template-rows: minmax(290px, 4fr);
}
.at {
  flex: none;
}
</style>
