<script setup lang="ts">
import { computed } from 'vue';
import { ask } from '../api';
import EmptyState from '../components/EmptyState.vue';
import { useQuery } from '../composables/query';
import TimePanel from '../history/TimePanel.vue';
import BeaconStatus from '../monitor/BeaconStatus.vue';
import DeviationPanel from '../monitor/DeviationPanel.vue';
import FixSummary from '../monitor/FixSummary.vue';
import SignalBars from '../monitor/SignalBars.vue';
import SkyPanel from '../monitor/SkyPanel.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import { useZoom } from '../stores/zoom';

/** In the order in which they get room. */
const TIME_CHARTS = ['snr', 'dop', 'speed', 'altitude', 'satellites'] as const;

const app = useApp();
const shell = useShell();
const zoom = useZoom();

const around = useQuery(
  () => app.moment && { id: app.moment.id, key: zoom.drawn },
  ({ id }) => ask('surroundings', { id }),
);
const hasSky = computed(() => app.shows('directions') || app.shows('snr'));
const charts = computed(() => TIME_CHARTS.filter(app.shows).slice(0, hasSky.value ? 2 : 3));
const hasInstant = computed(() => hasSky.value || app.shows('position'));
</script>

<template>
  <div class="view stack">
    <FixSummary />
    <BeaconStatus v-if="app.moment?.beacon" :beacon="app.moment.beacon" />
    <div
      v-if="hasInstant || charts.length > 0"
      class="stack grow panels"
      :class="{ stale: app.moment?.staleMs != null, beside: !hasSky }"
    >
      <div v-if="hasInstant" class="instant">
        <SkyPanel v-if="app.shows('directions')" :trails="around?.trails ?? null" />
        <SignalBars v-if="app.shows('snr')" class="bars" />
        <DeviationPanel v-if="app.shows('position')" :fixes="around?.fixes ?? null" />
      </div>
      <div v-if="charts.length > 0" class="over-time">
        <TimePanel v-for="chart in charts" :key="chart" :chart="chart" :range="zoom.monitorRange" />
      </div>
    </div>
    <EmptyState v-else class="card" title="This log has no position and no satellites">
      <button @click="shell.view = 'console'">Show its messages</button>
    </EmptyState>
  </div>
</template>

<style scoped>
.panels,
.panels > * {
  min-height: 0;
}
.instant,
.over-time {
  display: flex;
  flex: 8 1 0;
  gap: var(--gap);
}
.over-time {
  flex-grow: 5;
}
.instant > *,
.over-time > * {
  flex: 11 1 0;
}
.instant > .bars {
  flex-grow: 18;
}
/* With no satellites to draw, the positions take the full height. */
.beside {
  flex-direction: row;
}
.beside > .over-time {
  flex-direction: column;
  flex-grow: 8;
}
.stale :deep([role='img']) {
  opacity: 0.5;
  filter: saturate(0.3);
}
</style>
