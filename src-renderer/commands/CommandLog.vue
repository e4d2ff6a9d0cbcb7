<script setup lang="ts">
import { computed } from 'vue';
import { printable } from '@shared/protocol/bytes';
import type { CommandEntry } from '@shared/receiver/receiver-state';
import { OUTCOME_NAMES } from '@shared/pipeline/events';
import { ask } from '../api';
import EmptyState from '../components/EmptyState.vue';
import PanelCard from '../components/PanelCard.vue';
import { useApp } from '../stores/app';

const NAMES: Record<CommandEntry['state'], string> = {
  queued: 'Queued',
  held: 'Held',
  sent: 'Sent',
  ...OUTCOME_NAMES,
};
const TONES: Partial<Record<CommandEntry['state'], string>> = {
  acknowledged: 'good',
  confirmed: 'good',
  unconfirmed: 'warn',
  failed: 'bad',
};

/** The Console has every answer in full. */
const SHOWN_ANSWERS = 4;

const props = defineProps<{ id: number; commands: CommandEntry[] }>();
const app = useApp();
const latest = computed(() => [...props.commands].reverse());
</script>

<template>
  <PanelCard title="Commands sent">
    <ol v-if="latest.length > 0" class="scrolls grow" tabindex="0" aria-label="Commands, newest first">
      <li v-for="entry in latest" :key="entry.id">
        <div class="row">
          <code class="grow clip" :title="entry.wire">{{ entry.body }}</code>
          <span class="pill" :class="TONES[entry.state]">{{ NAMES[entry.state] }}</span>
          <button
            v-if="!TONES[entry.state]"
            class="link small"
            @click="app.act(ask('cancelCommand', { id, command: entry.id }))"
          >
            Cancel
          </button>
        </div>
        <p class="muted small wrap">{{ entry.detail }}</p>
        <code
          v-for="(line, at) in entry.answer?.split('\n', SHOWN_ANSWERS)"
          :key="at"
          class="muted answer"
          :class="entry.body.startsWith('MID') ? 'clip' : 'wrap'"
          >{{ printable(line) }}</code
        >
      </li>
    </ol>
    <EmptyState v-else title="Nothing has been sent" text="Each command appears here, with its result." />
    <slot />
  </PanelCard>
</template>

<style scoped>
ol {
  outline-offset: -2px;
}
li {
  padding: 7px 12px;
  border-top: 1px solid var(--grid);
}
.answer {
  display: block;
  font-size: 11px;
}
</style>
