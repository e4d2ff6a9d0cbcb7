<script setup lang="ts">
import { computed, ref } from 'vue';
import { skyPlot } from '@shared/charts/sky-plot';
import { hasDirection } from '@shared/gnss/satellite';
import type { Trail } from '@shared/history/sky-trails';
import ChartPanel from '../components/ChartPanel.vue';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { palette } from '../styles/theme';
import { noSatellitesText } from './no-satellites';

const props = defineProps<{ trails: Trail[] | null }>();
const app = useApp();
const [width, height] = [ref(0), ref(0)];
/** Satellites move by a degree in minutes, so most epochs give the same picture. */
const drawing = stable(() =>
  app.epoch && width.value > 0
    ? skyPlot(palette.value, app.epoch, app.satelliteStyles, props.trails ?? [], {
        width: width.value,
        height: height.value,
      })
    : null,
);
const empty = computed(() => {
  const satellites = app.epoch?.sky.satellites ?? [];
  if (satellites.length === 0) return noSatellitesText(app.live !== null, null);
  return satellites.some(hasDirection) ? null : 'The receiver has not said where the satellites are.';
});
</script>

<template>
  <ChartPanel v-model:width="width" v-model:height="height" title="Sky" :drawing="drawing" :empty="empty">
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
