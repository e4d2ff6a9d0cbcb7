<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { CanvasRenderer } from 'echarts/renderers';
import { onBeforeUnmount, useTemplateRef, watch } from 'vue';
import type { Drawing } from '@shared/charts/drawing';
import { init, use } from '@shared/charts/engine';
import { afterAnswers } from '../composables/query';
import { pixelRatio, useSize } from '../composables/size';
import ChartDrawing from './ChartDrawing.vue';

const props = defineProps<{ option?: EChartsOption | null; drawing?: Drawing | null; label: string }>();
const emit = defineEmits<{ resize: [size: { width: number; height: number }] }>();

// A canvas is drawn in two thirds of the time of an SVG.
use(CanvasRenderer);

const surface = useTemplateRef('surface');
const { width, height } = useSize(surface);
let chart: ReturnType<typeof init> | null = null;

watch([width, height, pixelRatio], ([width, height, devicePixelRatio]) => {
  if (width === 0 || height === 0) return;
  emit('resize', { width, height });
  if (props.drawing !== undefined) return;
  if (chart?.getDevicePixelRatio() === devicePixelRatio) return chart.resize({ width, height });
  chart?.dispose();
  chart = init(surface.value, null, { renderer: 'canvas', width, height, devicePixelRatio });
  draw();
});

function draw(): void {
  chart?.setOption(props.option ?? {}, { notMerge: true, silent: true });
  // Nothing is animated, but ECharts would ask for ten more frames to find that out.
  chart?.getZr().animation.stop();
}

let isDue = false;
watch(
  () => props.option,
  async () => {
    if (isDue) return;
    isDue = true;
    await afterAnswers();
    isDue = false;
    draw();
  },
  { flush: 'post' },
);
onBeforeUnmount(() => {
  chart?.dispose();
  chart = null;
});
</script>

<template>
  <div class="chart">
    <div role="img" class="fill" :aria-label="label">
      <div ref="surface" class="surface"><ChartDrawing v-if="drawing" :drawing="drawing" /></div>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  flex: 1;
  min-height: 0;
}
.fill {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
.surface {
  height: 100%;
  user-select: none;
}
svg {
  display: block;
}
</style>
