<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount, formatDuration } from '@shared/format';
import type { PlanRunState } from '@shared/ipc/state';
import { expectedSecondsOfAll } from '@shared/plan/duration';
import { describeStep, type Plan } from '@shared/plan/plan';
import { MAX_NAME_LENGTH, nextUnits } from '@shared/plan/run-labels';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import FormDialog from '../components/FormDialog.vue';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import ReceiverVerdict from './ReceiverVerdict.vue';
import ReportButtons from './ReportButtons.vue';
import RunBoard from './RunBoard.vue';

const props = defineProps<{ run: PlanRunState | null; plan: Plan | null }>();
const app = useApp();
const lab = useLab();
const verdict = computed(() => (props.run?.outcome.kind === 'judged' ? props.run.outcome.verdict : null));
const tabs = computed(() => props.run?.sessions.map((id) => app.liveTabs.find((tab) => tab.id === id)) ?? []);
/** The names for the next run, while they are being asked for. */
const next = ref<string[] | null>(null);

async function runNext(): Promise<void> {
  const units = [...next.value!];
  await ask('runNextUnits', units);
  props.run?.sessions.forEach((id, at) => (lab.units[id] = units[at] ?? ''));
}
</script>

<template>
  <section class="card padded stack grow run" aria-label="Run">
    <template v-if="!run">
      <h2>What this plan does</h2>
      <ol v-if="plan" class="scrolls steps" tabindex="0">
        <li v-for="(step, at) in plan.steps" :key="at">{{ describeStep(step) }}</li>
      </ol>
      <p class="muted">
        {{
          plan
            ? `That takes about ${formatDuration(1000 * expectedSecondsOfAll(plan.steps))}. Then ${formatCount(plan.limits.length, 'limit is', 'limits are')} judged.`
            : 'Correct the plan to see its steps.'
        }}
        A run leaves recordings, results.json, JUnit XML and a report in a new folder among your recordings.
      </p>
    </template>
    <template v-else>
      <div class="row wraps">
        <h2 class="grow clip">{{ run.name }}</h2>
        <button v-if="run.outcome.kind === 'running'" @click="app.act(ask('stopPlan'))">Stop the plan</button>
        <template v-if="verdict">
          <button :disabled="tabs.includes(undefined)" @click="next = nextUnits(run.units)">
            Next unit…
          </button>
          <button @click="app.act(ask('showPlanRun'))">Show the files</button>
          <ReportButtons of="plan" />
        </template>
      </div>
      <CallOut v-if="run.outcome.kind === 'failed'" tone="bad">{{ run.outcome.reason }}</CallOut>
      <CallOut v-if="verdict?.stopped" tone="warn"
        >The run was stopped before its end, so it does not pass.</CallOut
      >
      <RunBoard v-if="run.outcome.kind === 'running'" :rows="run.rows" />
      <div v-if="verdict" class="scrolls stack" tabindex="0">
        <ReceiverVerdict v-for="(receiver, at) in verdict.receivers" :key="at" :verdict="receiver" />
      </div>
    </template>
    <FormDialog
      v-if="next"
      title="Next unit"
      verb="Run the plan again"
      :action="runNext"
      @close="next = null"
    >
      <p>Put the next unit in place. The same plan is run on it, with the same operator and notes.</p>
      <label v-for="(tab, at) in tabs" :key="at" class="field">
        <span class="clip">Serial number of the unit on {{ tab?.title }}</span>
        <input v-model="next[at]" :maxlength="MAX_NAME_LENGTH" />
      </label>
    </FormDialog>
  </section>
</template>

<style scoped>
.run {
  min-height: 0;
}
.steps {
  padding-left: 26px;
  line-height: 1.9;
  list-style: decimal;
}
</style>
