<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '@shared/format';
import type { ProcedureState } from '@shared/ipc/state';
import CallOut from '../components/CallOut.vue';
import { useApp } from '../stores/app';

const props = defineProps<{ procedure: ProcedureState | null; now?: number }>();
const app = useApp();
const progress = computed(() => props.procedure?.progress);
const seconds = computed(() => {
  const [from, now] = [progress.value?.stopwatchFrom, props.now ?? app.live?.now];
  return from === undefined || now === undefined ? null : Math.max(0, now - from) / 1000;
});
</script>

<template>
  <CallOut v-if="procedure?.result" :tone="procedure.result.ok ? 'good' : 'bad'" data-testid="result">{{
    procedure.result.summary
  }}</CallOut>
  <div v-else class="progress" data-testid="progress">
    <div class="row">
      <LoaderCircle :size="16" class="spins" aria-hidden="true" />
      <p class="grow wrap" role="status">{{ progress?.step ?? 'Starting' }}</p>
      <b v-if="seconds !== null" role="timer">{{ formatNumber(seconds, 1, 's') }}</b>
      <span v-if="progress?.count" class="muted"
        >{{ progress.count.done }} of {{ progress.count.total }} done</span
      >
    </div>
    <progress
      v-if="progress?.count"
      :value="progress.count.done"
      :max="progress.count.total"
      aria-label="Progress"
    />
  </div>
</template>

<style scoped>
.progress {
  flex: none;
  padding: 7px 10px;
  border-radius: 6px;
  background: var(--raised);
}
.spins {
  color: var(--accent);
}
b,
span {
  flex: none;
}
</style>
