<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { drawingSvg, type Draw, type Size } from '@shared/charts/drawing';
import { chartSvg } from '@shared/charts/engine';
import { ask } from '../api';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { palette } from '../styles/theme';
import { chartImage } from './chart-image';
import ChartCanvas from './ChartCanvas.vue';
import ChartMenu from './ChartMenu.vue';
import EmptyState from './EmptyState.vue';
import PanelCard from './PanelCard.vue';

const props = defineProps<{
  title: string;
  /** A chart has either of these. An option is null until there is something to draw. */
  option?: EChartsOption | null;
  draw?: Draw;
  /** What the chart shows, for those who cannot see it. */
  summary?: string;
  /** Why there is nothing to draw. */
  empty?: string | null;
}>();
const width = defineModel<number>('width', { default: 0 });
const height = defineModel<number>('height', { default: 0 });
const app = useApp();

/** Undefined for a chart of ECharts. Satellites move by a degree in minutes, so most epochs give the same sky. */
const drawing = stable(
  () =>
    props.draw &&
    (width.value > 0 && !props.empty ? props.draw({ width: width.value, height: height.value }) : null),
);

function resized(size: Size): void {
  width.value = size.width;
  height.value = size.height;
}

async function save(format: 'png' | 'svg'): Promise<void> {
  // On its own background, so that it can be read in any document.
  const backgroundColor = palette.value.surface;
  const svg = drawing.value
    ? drawingSvg(drawing.value, width.value, height.value, backgroundColor)
    : chartSvg({ ...props.option, backgroundColor }, width.value, height.value);
  const data = await chartImage(svg, format, width.value, height.value);
  await ask('saveChart', { title: props.title, format, data });
}
</script>

<template>
  <PanelCard :title="title">
    <template #aside><slot name="aside" /></template>
    <template #tools>
      <ChartMenu
        :title="title"
        :disabled="!(option ?? drawing) || !!empty"
        @save="(format) => app.act(save(format))"
      />
    </template>
    <slot name="above" />
    <ChartCanvas
      :key="drawing === undefined ? 'canvas' : 'drawing'"
      :option="empty ? null : option"
      :drawing="drawing"
      :label="summary ? `${title}: ${summary}` : title"
      @resize="resized"
    >
      <EmptyState v-if="empty" class="over muted" :title="empty" />
      <slot v-else />
    </ChartCanvas>
    <footer v-if="$slots.footer && !empty" class="muted small"><slot name="footer" /></footer>
  </PanelCard>
</template>

<style scoped>
.over {
  position: absolute;
  inset: 0;
}
.over :deep(.title) {
  font-weight: 400;
}
footer {
  flex: none;
  padding: 2px 12px 7px;
  overflow-wrap: anywhere;
}
</style>
