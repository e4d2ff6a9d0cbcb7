<script setup lang="ts">
import { Columns2, X } from '@lucide/vue';
import { computed } from 'vue';
import { MAX_SUBJECTS } from '@shared/analysis/study';
import { seriesColour } from '@shared/charts/palette';
import { formatDuration } from '@shared/format';
import type { StudyChoice } from '@shared/ipc/contract';
import EmptyState from '../components/EmptyState.vue';
import IconButton from '../components/IconButton.vue';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';
import StudyPane from './StudyPane.vue';

type Choice = StudyChoice['subjects'][number];

const app = useApp();
const lab = useLab();
const shell = useShell();
const subjects = stable(() => lab.compared);

function nameOf({ id, range }: Choice): string {
  const title = app.tabs.find((tab) => tab.id === id)?.title ?? '';
  return range ? `${formatDuration(range.from)}–${formatDuration(range.to)} of ${title}` : title;
}

/** Each open session, and the range that is picked in it, unless it has been added. */
const offered = computed(() =>
  app.tabs
    .flatMap(({ id, selection }): Choice[] => [
      ...(selection ? [{ id, range: selection }] : []),
      { id, range: null },
    ])
    .filter((choice) => !subjects.value.some((added) => JSON.stringify(added) === JSON.stringify(choice))),
);
</script>

<template>
  <div class="row wraps chosen">
    <span v-for="(subject, at) in subjects" :key="at" class="card row chip">
      <i :style="{ background: seriesColour(at) }" />
      <span class="clip">{{ nameOf(subject) }}</span>
      <IconButton
        :icon="X"
        :label="`Remove ${nameOf(subject)}`"
        @click="lab.added = subjects.filter((other) => other !== subject)"
      />
    </span>
    <template v-if="subjects.length < MAX_SUBJECTS">
      <button
        v-for="(choice, at) in offered"
        :key="at"
        class="offer"
        :aria-label="`Add ${nameOf(choice)}`"
        @click="lab.added = [...subjects, choice]"
      >
        + <span class="clip">{{ nameOf(choice) }}</span>
      </button>
    </template>
  </div>
  <StudyPane v-if="subjects.length > 1" :subjects="subjects">
    <label class="row">
      <span class="muted">Align by</span>
      <select v-model="lab.alignment">
        <option value="start">Start</option>
        <option value="utc">UTC, over the time in common</option>
      </select>
    </label>
  </StudyPane>
  <EmptyState
    v-else
    class="card"
    :icon="Columns2"
    title="Add two to eight sessions above"
    text="To compare two parts of one session, pick a range on the timeline and add it, then pick the next."
  >
    <button @click="shell.open('connect')">Connect or open another…</button>
  </EmptyState>
</template>

<style scoped>
.chosen {
  flex: none;
  gap: 6px;
}
.chip {
  gap: 6px;
  max-width: 340px;
  padding-left: 10px;
  border-radius: 6px;
}
i {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 3px;
}
.offer {
  max-width: 340px;
  border-style: dashed;
  background: none;
  font-weight: 400;
}
</style>
