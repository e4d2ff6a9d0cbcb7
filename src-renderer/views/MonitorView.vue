<script setup lang="ts">
import { computed, ref } from 'vue';
import { figureOf } from '@shared/analysis/figure-table';
import { scatterPlot, skyPlot } from '@shared/charts/sky-charts';
import { formatCount, formatNumber } from '@shared/format';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import { useQuery } from '../composables/query';
import BeaconStatus from '../monitor/BeaconStatus.vue';
import FixSummary from '../monitor/FixSummary.vue';
import SignalBars from '../monitor/SignalBars.vue';
import TimePanel from '../history/TimePanel.vue';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';
import { palette } from '../styles/theme';

const app = useApp();
const zoom = useZoom();
const [skyWidth, skyHeight] = [ref(0), ref(0)];

const around = useQuery(
  () => app.moment && { id: app.moment.id, key: app.moment.epochKey },
  async ({ id }) => ({ ...(await ask('surroundings', { id })), epoch: app.epoch }),
);
const scatter = computed(() => around.value?.scatter);
const sky = computed(
  () =>
    around.value?.epoch &&
    skyPlot(
      palette.value,
      around.value.epoch,
      around.value.trails,
      Math.min(skyWidth.value, skyHeight.value),
    ),
);
const deviation = computed(() => scatter.value && scatterPlot(palette.value, [scatter.value], true));
</script>

<template>
  <div class="view stack">
    <FixSummary />
    <BeaconStatus v-if="app.moment?.beacon" :beacon="app.moment.beacon" />
    <div class="panels" :class="{ stale: app.moment?.staleMs != null }">
      <ChartPanel
        v-model:width="skyWidth"
        v-model:height="skyHeight"
        title="Sky"
        :option="sky ?? null"
        :empty="app.epoch?.sky.satellites.length ? null : 'No satellites reported yet.'"
      >
        <template #footer>
          <p class="row key"><i class="used" />Used <i />Tracked <i class="unheard" />No signal</p>
        </template>
      </ChartPanel>
      <SignalBars class="bars" />
      <ChartPanel
        :title="scatter && !scatter.rings ? 'Track' : 'Deviation'"
        :option="deviation ?? null"
        :empty="scatter ? null : 'Positions appear with the first fix.'"
      >
        <template #aside>
          <span
            v-if="scatter"
            class="clip"
            title="About the mean of these fixes. The Lab measures the whole session."
            >last {{ formatCount(scatter.count, 'fix', 'fixes') }}</span
          >
        </template>
        <template #footer>
          <p v-if="scatter?.rings" class="row key">
            <span
              v-for="(metres, name) in scatter.rings"
              :key="name"
              class="row ring-key"
              :title="figureOf(`precision.${name}`).definition"
            >
              <i class="ring" :class="name" />{{ figureOf(`precision.${name}`).label }}
              {{ formatNumber(metres, 1, 'm') }}
            </span>
          </p>
          <p v-if="scatter?.rings" class="row key">Rings hold 50 % and 95 %, about the mean</p>
          <p v-else-if="scatter" class="row key">Moving, so its spread is no error</p>
        </template>
      </ChartPanel>
      <TimePanel class="early" chart="snr" :range="zoom.monitorRange" />
      <TimePanel class="late" chart="dop" :range="zoom.monitorRange" />
    </div>
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 8fr) minmax(0, 5fr) / 11fr 9fr 9fr 11fr;
  gap: var(--gap);
  min-height: 0;
}
.bars,
.early,
.late {
  grid-column: span 2;
}
.stale :deep([role='img']) {
  opacity: 0.5;
  filter: saturate(0.3);
}
.key {
  justify-content: center;
  gap: 5px;
  white-space: nowrap;
}
i {
  flex: none;
  width: 9px;
  height: 9px;
  border: 2px solid var(--muted);
  border-radius: 50%;
}
i:not(:first-child) {
  margin-left: 8px;
}
.used {
  background: var(--muted);
}
.unheard {
  border: 1px dashed var(--muted);
}
.ring {
  width: 14px;
  height: 0;
  border-width: 1.5px 0 0;
  border-radius: 0;
  border-color: var(--text);
}
.ring-key {
  gap: 5px;
  margin: 0 4px;
}
.cep95 {
  border-style: dashed;
}
</style>
