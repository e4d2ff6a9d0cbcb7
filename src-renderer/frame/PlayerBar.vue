<script setup lang="ts">
import {
  ArrowLeftToLine,
  ArrowRightToLine,
  ChevronLeft,
  ChevronRight,
  Flag,
  Pause,
  Play,
  Repeat,
  SkipBack,
  SkipForward,
  X,
} from '@lucide/vue';
import { computed } from 'vue';
import { formatCount, formatDuration } from '@shared/format';
import { SPEEDS } from '@shared/ipc/contract';
import type { Moment, Tab } from '@shared/ipc/state';
import IconButton from '../components/IconButton.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import TimelineTrack from './TimelineTrack.vue';

const props = defineProps<{ tab: Tab; moment: Moment }>();
const app = useApp();
const shell = useShell();

const player = computed(() => props.moment.player);
const traffic = computed(() => props.moment.traffic);
const speed = computed({
  get: () => player.value.speed,
  set: (speed) => void app.play({ kind: 'speed', speed }),
});
</script>

<template>
  <footer>
    <TimelineTrack :tab="tab" :moment="moment" />
    <div class="row controls">
      <IconButton :icon="SkipBack" label="To the start" keys="Home" @click="app.play({ kind: 'start' })" />
      <IconButton
        :icon="ChevronLeft"
        label="One epoch back"
        keys="←"
        @click="app.play({ kind: 'step', epochs: -1 })"
      />
      <IconButton
        class="main"
        :icon="player.playing ? Pause : Play"
        :label="player.playing ? 'Pause' : 'Play'"
        keys="Space"
        @click="app.play({ kind: 'toggle-play' })"
      />
      <IconButton
        :icon="ChevronRight"
        label="One epoch on"
        keys="→"
        @click="app.play({ kind: 'step', epochs: 1 })"
      />
      <IconButton :icon="SkipForward" label="To the end" keys="End" @click="app.play({ kind: 'end' })" />
      <select v-model="speed" aria-label="Replay speed" class="small">
        <option v-for="listed in SPEEDS" :key="listed" :value="listed">{{ listed }}×</option>
      </select>
      <button class="quiet compact" title="Go to a time (G)" data-testid="clock" @click="shell.open('go-to')">
        {{ formatDuration(player.cursor) }}
        <span v-if="!player.following" class="muted">/ {{ formatDuration(tab.extent.to) }}</span>
      </button>
      <span v-if="player.following" class="pill good">Live</span>
      <button v-else-if="tab.live" class="compact primary" @click="app.play({ kind: 'end' })">
        Back to live
      </button>
      <span class="rule" />
      <IconButton
        :icon="ArrowLeftToLine"
        label="Start the range here"
        keys="I, or drag with Shift"
        @click="app.play({ kind: 'select-from' })"
      />
      <IconButton
        :icon="ArrowRightToLine"
        label="End the range here"
        keys="O"
        @click="app.play({ kind: 'select-to' })"
      />
      <template v-if="tab.selection">
        <span class="small range" data-testid="range"
          >{{ formatDuration(tab.selection.from) }} – {{ formatDuration(tab.selection.to) }}</span
        >
        <IconButton
          :icon="X"
          label="Clear the range"
          keys="X"
          @click="app.play({ kind: 'select', range: null })"
        />
      </template>
      <IconButton
        :icon="Repeat"
        label="Loop"
        keys="L"
        :aria-pressed="player.looping"
        @click="app.play({ kind: 'toggle-loop' })"
      />
      <IconButton :icon="Flag" label="Add a mark" keys="M" @click="shell.open('mark')" />
      <p v-if="!tab.trackFile" class="grow clip muted small traffic" data-testid="traffic">
        {{ formatCount(Math.round(traffic.bytesPerSecond)) }} B/s ·
        <template v-if="traffic.load !== null">
          <span :class="{ warn: traffic.load > 0.95 }">{{ (traffic.load * 100).toFixed(0) }} % of line</span>
          ·
        </template>
        <span :class="{ warn: traffic.faults > 0 }">{{ formatCount(traffic.faults) }} bad</span>
      </p>
    </div>
  </footer>
</template>

<style scoped>
footer {
  border-top: 1px solid var(--border);
  background: var(--surface);
}
.controls {
  gap: 2px;
  padding: 6px 16px 4px 10px;
}
.main {
  color: var(--text);
}
select {
  flex: none;
  height: 24px;
  margin-left: 6px;
}
.rule {
  flex: none;
  height: 18px;
  margin: 0 8px;
  border-left: 1px solid var(--border);
}
.range {
  flex: none;
  padding-left: 6px;
  color: var(--accent);
}
.traffic {
  text-align: right;
}
</style>
