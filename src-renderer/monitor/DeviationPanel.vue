<script setup lang="ts">
import { computed } from 'vue';
import { figureOf } from '@shared/analysis/figure-table';
import type { RecentFixes } from '@shared/analysis/recent-track';
import { formatDistance } from '@shared/charts/base';
import { deviationPlot } from '@shared/charts/deviation-plot';
import type { Draw } from '@shared/charts/drawing';
import { seriesColour } from '@shared/charts/palette';
import { routeChart } from '@shared/charts/route-chart';
import { formatCount, formatNumber } from '@shared/format';
import ChartPanel from '../components/ChartPanel.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import { palette } from '../styles/theme';

const props = defineProps<{ fixes: RecentFixes | null }>();
const app = useApp();
const shell = useShell();

const still = computed(() => (props.fixes?.kind === 'still' ? props.fixes : null));
const count = computed(() =>
  props.fixes?.kind === 'moving' ? props.fixes.count : still.value?.scatter.count,
);
const option = computed(() => {
  const { fixes } = props;
  return fixes?.kind === 'moving'
    ? routeChart(palette.value, [{ points: fixes.route, colour: seriesColour(0), isReference: false }])
    : null;
});
const draw: Draw = (size) => {
  if (!still.value) return [];
  const { scatter, isPinned, outsiders } = still.value;
  return deviationPlot(palette.value, [{ ...scatter, rings: isPinned ? null : scatter.rings }], size, {
    marksLatest: true,
    reach: outsiders?.reach,
  });
};
const rings = computed(() => {
  const { rings, resolution } = still.value?.scatter ?? {};
  return (['cep50', 'cep95'] as const).flatMap((name) => {
    if (!rings || count.value === 1) return [];
    const isTooFine = rings[name] < (resolution ?? 0);
    const { label, definition } = figureOf(`precision.${name}`);
    const size = isTooFine
      ? `under ${formatDistance(resolution!)}`
      : formatNumber(rings[name], rings[name] < 1 ? 2 : 1, 'm');
    return { name, definition, isTooFine, text: `${label} ${size}` };
  });
});
</script>

<template>
  <ChartPanel
    :title="fixes?.kind === 'moving' ? 'Track' : 'Deviation'"
    :option="option"
    :draw="option ? undefined : draw"
    :empty="
      fixes ? null : app.live ? 'Positions appear with the first fix.' : 'There is no fix at this moment.'
    "
  >
    <template #aside>
      <span v-if="count" class="clip" title="Up to the cursor. The Lab measures the whole session."
        >last {{ formatCount(count, 'fix', 'fixes') }}</span
      >
    </template>
    <template #footer>
      <template v-if="still">
        <p v-if="still.isPinned" class="key warn">Most fixes are pinned to one position</p>
        <p v-else class="row wraps key">
          <span
            v-for="{ name, definition, isTooFine, text } in rings"
            :key="name"
            class="row"
            :title="definition"
          >
            <i v-if="!isTooFine" :class="name" />{{ text }}
          </span>
        </p>
        <p v-if="still.outsiders" class="key warn">
          ▲ {{ formatCount(still.outsiders.count, 'fix', 'fixes') }} outside, up to
          {{ formatDistance(still.outsiders.furthest) }} off
        </p>
        <p v-else-if="count === 1" class="key">One fix has no scatter</p>
        <p v-else-if="still.isPinned" class="key">Their scatter cannot be measured</p>
        <p v-else-if="rings.some(({ isTooFine }) => isTooFine)" class="key">
          Positions come in steps of {{ formatDistance(still.scatter.resolution!) }}
        </p>
        <p v-else class="key">Rings hold 50 % and 95 %, about the mean</p>
      </template>
      <p v-else class="key">
        The receiver is moving. <button class="link" @click="shell.view = 'map'">Show the map</button>
      </p>
    </template>
  </ChartPanel>
</template>

<style scoped>
.key {
  justify-content: center;
  gap: 0 12px;
  text-align: center;
}
span.row {
  flex: none;
  gap: 5px;
}
i {
  width: 14px;
  border-top: 1.5px solid var(--text);
}
.cep95 {
  border-top-style: dashed;
}
</style>
