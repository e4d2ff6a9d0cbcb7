<script setup lang="ts">
import { computed } from 'vue';
import type { Draw } from '@shared/charts/drawing';
import { skyPlot } from '@shared/charts/sky-plot';
import { hasDirection } from '@shared/gnss/satellite';
import type { Trail } from '@shared/history/sky-trails';
import ChartPanel from '../components/ChartPanel.vue';
import { useApp } from '../stores/app';
import { palette } from '../styles/theme';
import { noSatellitesText } from './no-satellites';

const props = defineProps<{ trails: Trail[] | null }>();
const app = useApp();
const draw: Draw = (size) =>
  app.epoch ? skyPlot(palette.value, app.epoch, app.satelliteStyles, props.trails ?? [], size) : [];
const empty = computed(() => {
  const satellites = app.epoch?.sky.satellites ?? [];
  if (satellites.length === 0) return noSatellitesText(app.live !== null, null);
  return satellites.some(hasDirection) ? null : 'The receiver has not said where the satellites are.';
});
</script>

<template>
  <ChartPanel title="Sky" :draw="draw" :empty="empty">
    <template #footer>
      <p class="row key"><i class="used" />Used <i />Tracked <i class="unheard" />No signal</p>
    </template>
  </ChartPanel>
</template>

<style scoped>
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
</style>
