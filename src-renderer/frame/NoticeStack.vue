<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import IconButton from '../components/IconButton.vue';
import { useApp } from '../stores/app';
import { standsInStrip } from './notice-place';

const app = useApp();
const floating = computed(() => app.notices.filter((notice) => !standsInStrip(notice)));
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <div v-for="{ id, name, share } in app.state?.jobs" :key="id" class="card padded job">
      <div class="row">
        <span class="grow clip">{{ name }}</span>
        <span class="muted" aria-hidden="true">{{ (share * 100).toFixed(0) }} %</span>
        <button class="compact" @click="app.act(ask('cancelJob', { id }))">Cancel</button>
      </div>
      <progress :value="share" :aria-label="name" />
    </div>
    <CallOut v-for="{ id, tone, text } in floating" :key="id" :tone="tone">
      {{ text }}
      <template #actions
        ><IconButton :icon="X" label="Dismiss" @click="app.act(ask('dismissNotice', { id }))"
      /></template>
    </CallOut>
    <CallOut v-if="app.failure" tone="bad">
      {{ app.failure }}
      <template #actions><IconButton :icon="X" label="Dismiss" @click="app.failure = null" /></template>
    </CallOut>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 18px;
  bottom: 90px;
  z-index: 9;
  display: grid;
  gap: 8px;
  width: 400px;
}
.notices > * {
  border: 1px solid var(--outline);
  box-shadow: 0 4px 18px rgb(0 0 0 / 18%);
}
/* Most jobs end before anyone would want to see them. */
.job {
  animation: appear 0.4s step-end;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
