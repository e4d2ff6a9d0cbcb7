<script setup lang="ts">
import { computed, ref } from 'vue';
import { PLOT_MARGINS } from '@shared/charts/base';
import type { TimeRange } from '@shared/history/history';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';

const LEAST_DRAG_SHARE = 0.01;
const inset = [PLOT_MARGINS.top, PLOT_MARGINS.right, PLOT_MARGINS.bottom, PLOT_MARGINS.left]
  .map((px) => `${px}px`)
  .join(' ');

const props = defineProps<{ range: TimeRange; zooms: boolean }>();
const app = useApp();
const zoom = useZoom();
const anchor = ref<number | null>(null);

const shareOf = (t: number): number => (t - props.range.from) / (props.range.to - props.range.from);
const lineAt = (t: number | null | undefined): { left: string } | null =>
  t == null || shareOf(t) < 0 || shareOf(t) > 1 ? null : { left: `${shareOf(t) * 100}%` };

function bandOver(a: number, b: number): { left: string; right: string } {
  const clamped = (t: number): number => Math.max(0, Math.min(1, shareOf(t))) * 100;
  return { left: `${clamped(Math.min(a, b))}%`, right: `${100 - clamped(Math.max(a, b))}%` };
}

const cursor = computed(() =>
  props.zooms && !app.moment?.player.following ? lineAt(app.moment?.player.cursor) : null,
);
const pointer = computed(() => lineAt(zoom.pointer));
const band = computed(() => {
  if (anchor.value !== null && zoom.pointer !== null) return bandOver(anchor.value, zoom.pointer);
  const picked = props.zooms && app.tab?.selection;
  return picked ? bandOver(picked.from, picked.to) : null;
});

function timeAt({ clientX, currentTarget }: MouseEvent): number {
  const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
  return (
    props.range.from +
    Math.max(0, Math.min(1, (clientX - left) / width)) * (props.range.to - props.range.from)
  );
}

function press(event: PointerEvent): void {
  if (!props.zooms || event.button !== 0) return;
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  anchor.value = timeAt(event);
}

function release(event: PointerEvent): void {
  const [start, t] = [anchor.value, timeAt(event)];
  anchor.value = null;
  if (start === null) return;
  const range = { from: Math.min(start, t), to: Math.max(start, t) };
  if (Math.abs(shareOf(t) - shareOf(start)) < LEAST_DRAG_SHARE) void app.play({ kind: 'seek', t });
  else if (event.shiftKey) void app.play({ kind: 'select', range });
  else zoom.show(range);
}

function turnWheel(event: WheelEvent): void {
  if (!props.zooms) return;
  event.preventDefault();
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) zoom.pan(event.deltaX / 1000);
  else zoom.scale(2 ** (event.deltaY / 300), timeAt(event));
}
</script>

<template>
  <div
    class="overlay"
    :style="{ inset }"
    data-testid="plot-area"
    @pointerdown="press"
    @pointerup="release"
    @pointermove="zoom.pointer = timeAt($event)"
    @pointerleave="zoom.pointer = null"
    @wheel="turnWheel"
  >
    <span v-if="band" class="band" :style="band" />
    <span v-if="cursor" class="cursor" :style="cursor" />
    <span v-if="pointer" class="pointer" :style="pointer" />
  </div>
</template>

<style scoped>
.overlay {
  position: absolute;
  cursor: crosshair;
  user-select: none;
}
span {
  position: absolute;
  top: 0;
  bottom: 0;
  pointer-events: none;
}
.band {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}
.cursor {
  border-left: 1.5px solid var(--text);
}
.pointer {
  border-left: 1px dashed var(--muted);
}
</style>
