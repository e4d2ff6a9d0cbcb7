<script setup lang="ts">
import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useApp } from '../stores/app';
import { useZoom } from '../stores/zoom';

const SPANS = { '1 min': 60_000, '10 min': 600_000, '1 h': 3_600_000 };

const app = useApp();
const zoom = useZoom();
const isWhole = computed(() => zoom.zoom.kind === 'all');
</script>

<template>
  <div class="row zoom">
    <div class="segments" role="group" aria-label="Stretch of time">
      <button
        v-for="(ms, name) in SPANS"
        :key="ms"
        :aria-pressed="zoom.zoom.kind === 'trailing' && zoom.zoom.ms === ms"
        @click="zoom.set({ kind: 'trailing', ms })"
      >
        {{ name }}
      </button>
      <button :aria-pressed="isWhole" @click="zoom.set({ kind: 'all' })">Whole session</button>
      <button v-if="app.tab?.selection" @click="zoom.show(app.tab.selection)">Range</button>
    </div>
    <IconButton :icon="ZoomIn" label="Zoom in" @click="zoom.scale(0.5)" />
    <IconButton :icon="ZoomOut" label="Zoom out" :disabled="isWhole" @click="zoom.scale(2)" />
    <IconButton :icon="ChevronLeft" label="Earlier" :disabled="isWhole" @click="zoom.pan(-0.5)" />
    <IconButton :icon="ChevronRight" label="Later" :disabled="isWhole" @click="zoom.pan(0.5)" />
  </div>
</template>

<style scoped>
.zoom {
  flex: none;
}
</style>
