<script setup lang="ts">
import { onScopeDispose, computed, ref, watch } from 'vue';
import { MAX_PLAN_BYTES, parsePlan } from '@shared/plan/plan';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';
import PlanRun from './PlanRun.vue';
import ReceiverChoice from './ReceiverChoice.vue';

const SAVE_MS = 500;

const app = useApp();
const lab = useLab();
const shell = useShell();
const text = ref(app.preferences.planText);
const shipped = useQuery(
  () => true,
  () => ask('shippedPlans'),
);
const plan = checked(() => parsePlan(text.value));
const isRunning = computed(() => app.state?.planRun?.outcome.kind === 'running');
let timer = 0;

const keep = (): void => void app.prefer({ planText: text.value });

watch(shipped, (plans) => (text.value ||= plans?.[0]?.text ?? ''));
watch(text, () => {
  clearTimeout(timer);
  timer = window.setTimeout(keep, SAVE_MS);
});
onScopeDispose(keep);

function replace(next: string | null): void {
  if (next === null) return;
  const proceed = (): string => (text.value = next);
  if (!text.value.trim() || shipped.value?.some((known) => known.text === text.value)) proceed();
  else
    shell.question = {
      title: 'Replace the plan in the editor?',
      lines: ['Changes that you have not saved to a file will be lost.'],
      yes: 'Replace it',
      proceed,
    };
}
</script>

<template>
  <div class="grow plans">
    <section class="card padded stack" aria-label="Plan">
      <div class="row">
        <button
          v-for="{ name, text: example } in shipped"
          :key="name"
          class="compact"
          @click="replace(example)"
        >
          {{ name }}
        </button>
        <span class="grow" />
        <button class="compact" @click="app.act(ask('openPlan').then(replace))">Open…</button>
        <button class="compact" @click="app.act(ask('savePlan', text))">Save as…</button>
      </div>
      <textarea v-model="text" class="grow mono" aria-label="The plan's text" :maxlength="MAX_PLAN_BYTES" />
      <CallOut v-if="plan.problem && text" tone="bad">{{ plan.problem }}</CallOut>
      <div class="row ends">
        <ReceiverChoice class="grow" :disabled="isRunning" />
        <button v-if="isRunning" @click="app.act(ask('stopPlan'))">Stop the plan</button>
        <button
          v-else
          class="primary"
          :disabled="!plan.value || lab.receivers.length === 0"
          @click="app.act(ask('runPlan', { text, ids: lab.receivers }))"
        >
          Run the plan
        </button>
      </div>
    </section>
    <PlanRun :run="app.state?.planRun ?? null" :plan="plan.value" />
  </div>
</template>

<style scoped>
.plans {
  display: grid;
  grid-template: minmax(0, 1fr) / 1fr 1fr;
  gap: var(--gap);
  min-height: 0;
}
textarea {
  background: var(--raised);
  line-height: 1.55;
}
</style>
