<script setup lang="ts">
import { Flag, Power, RotateCcw } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { FIX_STYLES } from '@shared/charts/palette';
import { formatDuration } from '@shared/format';
import type { TimeRange } from '@shared/history/history';
import type { Moment, Tab } from '@shared/ipc/state';
import { ask } from '../api';
import { useQuery } from '../composables/query';
import { useSize } from '../composables/size';
import { useApp } from '../stores/app';

const MAX_FLAGS = 300;

const props = defineProps<{ tab: Tab; moment: Moment }>();
const app = useApp();
const track = useTemplateRef('track');
const { width } = useSize(track);
const hover = ref<number | null>(null);
let drag: { anchor: number | null } | null = null;

const length = computed(() =>
  Math.max(1, props.tab.live ? Math.ceil(props.tab.extent.to / 1000) * 1000 : props.tab.extent.to),
);
const timeline = useQuery(
  () =>
    width.value > 0
      ? {
          id: props.tab.id,
          to: length.value,
          buckets: Math.ceil(width.value / 2),
          key: props.moment.landmarksKey,
        }
      : null,
  ({ id, to, buckets }) => ask('timeline', { id, range: { from: 0, to }, buckets }),
);

const percent = (t: number): string => `${Math.min(100, (t / length.value) * 100)}%`;
const stretch = ({ from, to }: TimeRange): { left: string; width: string } => ({
  left: percent(from),
  width: percent(Math.min(to, length.value) - from),
});

const isFresh = computed(() => props.moment.player.following && props.moment.staleMs === null);
const runs = computed(() =>
  timeline.value?.runs.map((run, at, all) => ({
    // The wait for a live receiver's next epoch is no gap.
    ...stretch(at === all.length - 1 && isFresh.value ? { ...run, to: length.value } : run),
    height: `${FIX_STYLES[run.state].height * 100}%`,
    background: FIX_STYLES[run.state].colour,
  })),
);
const landmarks = computed(() => {
  const all = timeline.value?.landmarks.slice(-MAX_FLAGS) ?? [];
  // A mark's note has the room up to the next landmark.
  return all.map((landmark, at) => ({
    ...landmark,
    roomPx: (((all[at + 1]?.t ?? length.value) - landmark.t) / length.value) * width.value - 22,
  }));
});
const hint = computed(() => {
  const t = hover.value;
  const state = timeline.value?.runs.findLast((run) => t !== null && run.from <= t)?.state;
  return t === null
    ? null
    : { left: percent(t), text: `${formatDuration(t)} · ${FIX_STYLES[state ?? 'gap'].label}` };
});

function timeAt({ clientX }: PointerEvent): number {
  return (
    Math.max(0, Math.min(1, (clientX - track.value!.getBoundingClientRect().left) / width.value)) *
    length.value
  );
}

function press(event: PointerEvent): void {
  if (event.button !== 0) return;
  track.value!.setPointerCapture(event.pointerId);
  drag = { anchor: event.shiftKey ? timeAt(event) : null };
  move(event);
}

function move(event: PointerEvent): void {
  const t = (hover.value = timeAt(event));
  if (!drag) return;
  const { anchor } = drag;
  if (anchor === null) void app.play({ kind: 'seek', t });
  else
    void app.play({
      kind: 'select',
      range: t === anchor ? null : { from: Math.min(anchor, t), to: Math.max(anchor, t) },
    });
}

function release(): void {
  drag = null;
}
</script>

<template>
  <div class="timeline">
    <div class="landmarks">
      <button
        v-for="({ t, kind, text, roomPx }, at) in landmarks"
        :key="at"
        class="quiet landmark"
        :class="`is-${kind}`"
        :style="{ left: percent(t) }"
        :title="`${formatDuration(t)} ${text}`"
        :aria-label="`${formatDuration(t)} ${text || 'Mark'}`"
        tabindex="-1"
        @click="app.play({ kind: 'seek', t })"
      >
        <Flag v-if="kind === 'mark'" :size="12" fill="currentColor" aria-hidden="true" />
        <RotateCcw v-else-if="kind === 'reset'" :size="11" :stroke-width="2.6" aria-hidden="true" />
        <Power v-else-if="kind === 'power'" :size="11" :stroke-width="2.6" aria-hidden="true" />
        <i v-else />
        <span
          v-if="kind === 'mark' && roomPx > 24"
          class="clip note"
          :style="{ maxWidth: `${Math.min(240, roomPx)}px` }"
          >{{ text }}</span
        >
      </button>
    </div>
    <div
      ref="track"
      class="track"
      role="slider"
      tabindex="0"
      aria-label="Timeline"
      :aria-valuemin="0"
      :aria-valuemax="Math.round(length / 1000)"
      :aria-valuenow="Math.floor(moment.player.cursor / 1000)"
      :aria-valuetext="formatDuration(moment.player.cursor)"
      @pointerdown="press"
      @pointermove="move"
      @lostpointercapture="release"
      @pointerleave="hover = null"
    >
      <span v-for="(style, at) in runs" :key="at" class="run" :style="style" />
      <span v-if="tab.selection" class="selection" :style="stretch(tab.selection)" />
      <span
        class="cursor"
        :style="{ left: moment.player.following ? '100%' : percent(moment.player.cursor) }"
      />
      <span v-if="hint" class="card small hint" :style="{ left: `clamp(60px, ${hint.left}, 100% - 60px)` }">{{
        hint.text
      }}</span>
    </div>
  </div>
</template>

<style scoped>
.timeline {
  padding: 0 16px;
}
.landmarks {
  position: relative;
  height: 17px;
}
.landmark {
  position: absolute;
  bottom: 2px;
  width: 14px;
  min-height: 14px;
  padding: 0;
  color: var(--muted);
  translate: -50%;
}
.landmark i {
  width: 5px;
  height: 5px;
  margin-top: 5px;
  background: currentcolor;
}
.is-command i {
  border-radius: 50%;
}
.is-link i {
  rotate: 45deg;
}
.note {
  position: absolute;
  left: 15px;
  font-size: 11px;
}
.landmark.is-reset,
.landmark.is-power {
  z-index: 1;
  background: var(--surface);
  color: var(--warn);
}
.is-mark {
  z-index: 2;
  color: var(--accent);
  translate: -3px;
}
.track {
  position: relative;
  height: 16px;
  border-radius: 2px;
  background: var(--grid);
  cursor: pointer;
  user-select: none;
}
.track > span {
  position: absolute;
  pointer-events: none;
}
.run {
  bottom: 0;
  min-width: 2px;
}
.selection {
  top: -3px;
  bottom: -3px;
  min-width: 4px;
  border: 2px solid var(--accent);
  border-radius: 3px;
  background: color-mix(in srgb, var(--accent) 35%, transparent);
}
.cursor {
  top: -4px;
  bottom: -4px;
  width: 5px;
  border: 1px solid var(--surface);
  border-radius: 3px;
  background: var(--text);
  translate: -50%;
}
.hint {
  bottom: 36px;
  z-index: 5;
  padding: 2px 8px;
  white-space: nowrap;
  translate: -50%;
}
</style>
