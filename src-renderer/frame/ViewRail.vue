<script setup lang="ts">
import {
  ChartLine,
  Cpu,
  FlaskConical,
  Library,
  Map as MapIcon,
  Satellite,
  Settings,
  SlidersHorizontal,
  SquareTerminal,
} from '@lucide/vue';
import type { Component } from 'vue';
import { VIEW_NAMES, VIEWS, type View } from '@shared/ipc/menu-items';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

const ICONS: Record<View, Component> = {
  monitor: Satellite,
  history: ChartLine,
  map: MapIcon,
  receiver: Cpu,
  control: SlidersHorizontal,
  lab: FlaskConical,
  console: SquareTerminal,
  sessions: Library,
};

const app = useApp();
const shell = useShell();

/** With no session open, Monitor holds the welcome, and only Sessions has anything else to show. */
const isUsable = (view: View): boolean => app.tab !== null || view === 'monitor' || view === 'sessions';
const isShown = (view: View): boolean => view === (isUsable(shell.view) ? shell.view : 'monitor');
</script>

<template>
  <nav aria-label="Views">
    <button
      v-for="view in VIEWS"
      :key="view"
      class="quiet"
      :aria-current="isShown(view) ? 'page' : undefined"
      :disabled="!isUsable(view)"
      :title="isUsable(view) ? undefined : 'Connect a receiver or open a log first'"
      @click="shell.view = view"
    >
      <component :is="ICONS[view]" :size="19" :stroke-width="1.7" aria-hidden="true" />
      {{ VIEW_NAMES[view] }}
    </button>
    <span class="grow" />
    <button class="quiet" @click="shell.open('settings')">
      <Settings :size="19" :stroke-width="1.7" aria-hidden="true" />
      Settings
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 8px 6px;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
button {
  flex-direction: column;
  gap: 2px;
  width: 62px;
  height: 52px;
  padding: 0;
  color: var(--muted);
  font-size: 11px;
}
button[aria-current],
button[aria-current]:hover:enabled {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
