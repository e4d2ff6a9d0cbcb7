<script setup lang="ts">
import { computed } from 'vue';
import { benchChart, POWER_OFF_OPACITY } from '@shared/charts/bench-chart';
import { describeLevel } from '@shared/pipeline/bench-events';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';
import { palette } from '../styles/theme';
import TimeOverlay from './TimeOverlay.vue';

const app = useApp();
const zoom = useZoom();

const drawn = useQuery(
  () =>
    app.tab && { id: app.tab.id, range: zoom.range, key: app.live && [zoom.drawn, app.moment?.benchChanges] },
  async ({ id, range }) => ({
    stretches: await ask('benchStretches', { id, range }),
    time: { range, utcOffset: app.moment?.utcOffset ?? null },
  }),
);
const option = computed(
  () => drawn.value && benchChart(palette.value, drawn.value.time, drawn.value.stretches),
);
const stretches = computed(() => drawn.value?.stretches ?? []);
const isPowerOnly = computed(
  () => stretches.value.length > 0 && stretches.value.every(({ level }) => !level),
);
const readout = computed(() => {
  // The cursor, and not its epoch: a module without power sends none.
  const t = zoom.pointer ?? app.moment?.player.cursor ?? 0;
  const isAtEdge = zoom.pointer === null && app.moment?.player.following && zoom.range.to >= zoom.present;
  const at = stretches.value.findLast(({ from, to }) => isAtEdge || (from <= t && t <= to));
  const parts = [
    at?.level && describeLevel(at.level),
    at?.isPowered != null && `Power ${at.isPowered ? 'on' : 'off'}`,
  ];
  return parts.filter(Boolean).join(' · ');
});
</script>

<template>
  <ChartPanel
    :title="isPowerOnly ? 'Power' : 'Attenuation'"
    :option="option"
    :empty="drawn?.stretches.length === 0 ? 'The bench had not been used yet at this time.' : null"
  >
    <template #aside>
      <span v-if="stretches.some(({ isPowered }) => isPowered === false)" class="key">
        <i :style="{ opacity: POWER_OFF_OPACITY }" />Without power
      </span>
      <b class="reading">{{ readout }}</b>
    </template>
    <TimeOverlay v-if="drawn" :range="drawn.time.range" zooms />
  </ChartPanel>
</template>

<style scoped>
.key {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  margin-right: 10px;
  color: var(--muted);
  font-size: 11.5px;
}
i {
  width: 13px;
  height: 10px;
  background: var(--bad);
}
</style>
