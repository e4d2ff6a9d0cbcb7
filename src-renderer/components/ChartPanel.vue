<script setup lang="ts">
import { ImageDown } from '@lucide/vue';
import type { EChartsOption } from 'echarts';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import { drawingSvg, type Drawing } from '@shared/charts/drawing';
import { chartSvg } from '@shared/charts/engine';
import { ask } from '../api';
import { useApp } from '../stores/app';
import { palette } from '../styles/theme';
import { chartImage } from './chart-image';
import ChartCanvas from './ChartCanvas.vue';
import EmptyState from './EmptyState.vue';
import IconButton from './IconButton.vue';
import PanelCard from './PanelCard.vue';

const props = defineProps<{
  title: string;
  /** A chart has either of these, which is null until there is something to draw. */
  option?: EChartsOption | null;
  drawing?: Drawing | null;
  /** What the chart shows, for those who cannot see it. */
  summary?: string;
  /** Why there is nothing to draw. */
  empty?: string | null;
}>();
const width = defineModel<number>('width', { default: 0 });
const height = defineModel<number>('height', { default: 0 });
const app = useApp();

function resized(size: { width: number; height: number }): void {
  width.value = size.width;
  height.value = size.height;
}

async function save(format: 'png' | 'svg'): Promise<void> {
  // On its own background, so that it can be read in any document.
  const backgroundColor = palette.value.surface;
  const svg = props.drawing
    ? drawingSvg(props.drawing, width.value, height.value, backgroundColor)
    : chartSvg({ ...props.option, backgroundColor }, width.value, height.value);
  const data = await chartImage(svg, format, width.value, height.value);
  await ask('saveChart', { title: props.title, format, data });
}
</script>

<template>
  <PanelCard :title="title">
    <template #aside><slot name="aside" /></template>
    <template #tools>
      <DropdownMenuRoot :modal="false">
        <DropdownMenuTrigger as-child :disabled="!(option ?? drawing) || !!empty">
          <IconButton :icon="ImageDown" :label="`Save ${title} as an image`" />
        </DropdownMenuTrigger>
        <DropdownMenuPortal>
          <DropdownMenuContent class="card chart-menu" align="end">
            <DropdownMenuItem @select="app.act(save('png'))">Save as PNG…</DropdownMenuItem>
            <DropdownMenuItem @select="app.act(save('svg'))">Save as SVG…</DropdownMenuItem>
          </DropdownMenuContent>
        </DropdownMenuPortal>
      </DropdownMenuRoot>
    </template>
    <slot name="above" />
    <ChartCanvas
      :option="empty ? null : option"
      :drawing="empty && drawing ? null : drawing"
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

<style>
.chart-menu {
  z-index: 20;
  padding: 4px;
  box-shadow: var(--shadow);
}
.chart-menu > * {
  padding: 5px 12px;
  border-radius: 5px;
  outline: none;
  cursor: pointer;
}
.chart-menu > [data-highlighted] {
  background: var(--accent-soft);
}
</style>
