<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import type { ProcedureState } from '@shared/ipc/state';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

/** Stands in for a wizard that is not open: it follows the procedure, and keeps its result until that is dismissed. */
const props = defineProps<{ id: number; procedure: ProcedureState | null }>();
const app = useApp();
const shell = useShell();
const dismissed = ref(props.procedure?.result ? props.procedure.serial : 0);

const isShownElsewhere = computed(() => {
  const isLabWork = props.procedure?.kind === 'campaign' || props.procedure?.kind === 'plan';
  return isLabWork ? shell.view === 'lab' : shell.isInWizard;
});

watchEffect(() => {
  if (isShownElsewhere.value && props.procedure?.result) dismissed.value = props.procedure.serial;
});
</script>

<template>
  <template v-if="procedure && !isShownElsewhere && procedure.serial !== dismissed">
    <CallOut :tone="procedure.result ? (procedure.result.ok ? 'good' : 'bad') : 'info'">
      <b>{{ procedure.name }}</b> · {{ procedure.result?.summary ?? procedure.progress.step }}
      <template #actions>
        <button v-if="procedure.result" class="compact" @click="dismissed = procedure.serial">Dismiss</button>
        <button v-else class="compact" @click="app.act(ask('cancelProcedure', { id }))">Cancel</button>
      </template>
    </CallOut>
  </template>
</template>
