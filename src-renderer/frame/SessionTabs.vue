<script setup lang="ts">
import { FileText, Plus, Radio, TriangleAlert, Unplug, X } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import { ask } from '../api';
import IconButton from '../components/IconButton.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import { tabStatus } from './tab-status';

const ICONS = { good: Radio, warn: TriangleAlert, bad: Unplug, muted: FileText };

const app = useApp();
const shell = useShell();
const list = useTemplateRef('list');

watch(
  () => app.tab?.id,
  () => list.value?.querySelector('.front')?.scrollIntoView({ inline: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <nav class="row grow tabs" aria-label="Open sessions">
    <ul ref="list" class="row">
      <li
        v-for="tab in app.tabs"
        :key="tab.id"
        :class="{ front: tab.id === app.tab?.id }"
        data-testid="session-tab"
      >
        <button
          class="quiet name"
          :aria-current="tab.id === app.tab?.id"
          :title="[tab.title, tab.live?.receiver.firmware].filter(Boolean).join(' · ')"
          @click="app.act(ask('select', { id: tab.id }))"
        >
          <component
            :is="ICONS[tabStatus(tab).tone]"
            :size="15"
            :class="tabStatus(tab).tone"
            aria-hidden="true"
          />
          <span class="words">
            <b class="clip">{{ tab.title }}</b>
            <small class="clip">
              <span v-if="tab.simulated" class="simulated">Simulated · </span>{{ tabStatus(tab).text }}
              <template v-if="tab.live?.receiver.firmware"> · {{ tab.live.receiver.firmware }}</template>
            </small>
          </span>
          <span v-if="tab.live?.recording.kind === 'on'" class="dot" role="img" aria-label="Recording" />
        </button>
        <IconButton :icon="X" :label="`Close ${tab.title}`" @click="shell.closeTab(tab)" />
      </li>
    </ul>
    <IconButton :icon="Plus" label="Connect or open" @click="shell.open('connect')" />
  </nav>
</template>

<style scoped>
.tabs {
  gap: 4px;
}
ul {
  gap: 4px;
  overflow: auto hidden;
}
ul::-webkit-scrollbar {
  height: 3px;
}
ul::-webkit-scrollbar-thumb {
  border: 0;
}
li {
  position: relative;
  display: flex;
  flex: 0 1 auto;
  align-items: center;
  min-width: 110px;
  max-width: 330px;
  padding-right: 2px;
  border: 1px solid transparent;
  border-radius: 7px;
}
li:hover,
.front {
  border-color: var(--border);
}
.front {
  background: var(--canvas);
}
/* A tab behind shows its close button only when it is pointed at, which leaves the room to its name. */
li:not(.front) > .icon {
  position: absolute;
  right: 2px;
  background: var(--surface);
}
li:not(.front, :hover, :focus-within) > .icon {
  opacity: 0;
}
.front {
  min-width: 170px;
}
.name {
  flex: 1 1 auto;
  justify-content: flex-start;
  gap: 8px;
  height: 36px;
  padding: 0 4px 0 9px;
  background: none !important;
  outline-offset: -2px;
}
.words {
  display: grid;
  line-height: 1.25;
  text-align: left;
}
b {
  font-weight: 600;
}
small {
  color: var(--muted);
  font-size: 11px;
  font-weight: 400;
}
.simulated {
  color: var(--simulated);
}
.dot {
  flex: none;
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: var(--bad);
}
</style>
