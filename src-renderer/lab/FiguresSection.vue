<script setup lang="ts">
import { formatDuration } from '@shared/format';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import StudyPane from './StudyPane.vue';

const app = useApp();
const subjects = stable(() => (app.tab ? [{ id: app.tab.id, range: app.tab.selection }] : []));
</script>

<template>
  <StudyPane :subjects="subjects">
    <p v-if="app.tab?.selection" class="clip">
      The range from <b>{{ formatDuration(app.tab.selection.from) }}</b> to
      <b>{{ formatDuration(app.tab.selection.to) }}</b>
    </p>
    <p v-else class="clip">
      <b>The whole session.</b>
      <span class="muted"> For a part of it, hold Shift and drag on the timeline.</span>
    </p>
  </StudyPane>
</template>
