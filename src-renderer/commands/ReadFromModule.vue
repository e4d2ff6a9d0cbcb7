<script setup lang="ts">
import type { LiveState } from '@shared/ipc/state';
import { ROUND_TRIP_NOTICE } from '@shared/receiver/settings/table';
import CallOut from '../components/CallOut.vue';

/** The head of a page that shows what was polled in SiRF binary. `readAt` is in session time. */
defineProps<{ live: LiveState; readAt: number | undefined }>();
const emit = defineEmits<{ read: [] }>();

function describeAge(ms: number): string {
  const minutes = Math.floor(ms / 60_000);
  if (minutes < 1) return 'just now';
  return minutes < 120 ? `${minutes} min ago` : `${Math.floor(minutes / 60)} h ago`;
}
</script>

<template>
  <div class="row">
    <button
      type="button"
      :class="{ primary: readAt === undefined }"
      :disabled="live.procedure?.result === null"
      @click="emit('read')"
    >
      Read the module
    </button>
    <p class="grow clip muted small">
      {{ readAt === undefined ? 'Not read yet' : `Read ${describeAge(live.now - readAt)}` }}
    </p>
    <slot />
  </div>
  <CallOut v-if="live.receiver.protocol === 'nmea'" tone="info" class="small">{{
    ROUND_TRIP_NOTICE
  }}</CallOut>
</template>
