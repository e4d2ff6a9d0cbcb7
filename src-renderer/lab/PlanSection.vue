<script setup lang="ts">
import { onScopeDispose, computed, ref, watch } from 'vue';
import { parsePlan } from '@shared/plan/plan';
import { ask } from '../api';
import { checked } from '../composables/attempt';
import { useQuery } from '../composables/query';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import PlanEditor from './PlanEditor.vue';
import PlanRun from './PlanRun.vue';
import RunSetup from './RunSetup.vue';

const SAVE_MS = 500;

const app = useApp();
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

function takeShipped({ target }: Event): void {
  const menu = target as HTMLSelectElement;
  replace(shipped.value?.[Number(menu.value)]?.text ?? null);
  menu.value = '';
}
</script>

<template>
  <div class="grow plans">
    <section class="card padded stack" aria-label="Plan">
      <div class="row">
        <select aria-label="Start from a shipped plan" @change="takeShipped">
          <option value="" hidden>Start from…</option>
          <option v-for="({ name }, at) in shipped" :key="name" :value="at">{{ name }}</option>
        </select>
        <span class="grow" />
        <button @click="app.act(ask('openPlan').then(replace))">Open…</button>
        <button @click="app.act(ask('savePlan', text))">Save as…</button>
      </div>
      <PlanEditor v-model="text" :problem="plan.problem" />
    </section>
    <div class="stack side">
      <RunSetup v-if="!isRunning" :plan="plan.value" :text="text" />
      <PlanRun :run="app.state?.planRun ?? null" :plan="plan.value" />
    </div>
  </div>
</template>

<style scoped>
.plans {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 5fr) minmax(0, 6fr);
  gap: var(--gap);
  min-height: 0;
}
.side {
  min-height: 0;
}
</style>
