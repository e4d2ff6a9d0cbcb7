<script setup lang="ts">
import { CircleCheck, CircleX } from '@lucide/vue';
import { computed } from 'vue';
import { formatCount } from '@shared/format';
import type { PlanRunState } from '@shared/ipc/state';
import { describeStep, type Plan } from '@shared/plan/plan';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { useApp } from '../stores/app';
import ProcedureProgress from '../wizards/ProcedureProgress.vue';
import ReportButtons from './ReportButtons.vue';

const props = defineProps<{ run: PlanRunState | null; plan: Plan | null }>();
const app = useApp();
const tabs = computed(() => app.liveTabs.filter(({ id }) => props.run?.sessions.includes(id)));
const verdict = computed(() => (props.run?.outcome.kind === 'judged' ? props.run.outcome.verdict : null));
</script>

<template>
  <section class="card padded stack" aria-label="Run">
    <template v-if="!run">
      <h2>What this plan does</h2>
      <ol v-if="plan" class="scrolls steps" tabindex="0">
        <li v-for="(step, at) in plan.steps" :key="at">{{ describeStep(step) }}</li>
      </ol>
      <p class="muted">
        {{
          plan
            ? `Then ${formatCount(plan.limits.length, 'limit is', 'limits are')} judged, over the dwells.`
            : 'Mend the plan to see its steps.'
        }}
        A run leaves recordings, results.json, JUnit XML and a report in a new folder among your recordings.
      </p>
    </template>
    <template v-else>
      <div class="row">
        <h2 class="grow clip">{{ run.name }}</h2>
        <template v-if="verdict">
          <button @click="app.act(ask('showPlanRun'))">Show the files</button>
          <ReportButtons of="plan" />
        </template>
      </div>
      <CallOut v-if="run.outcome.kind === 'failed'" tone="bad">{{ run.outcome.reason }}</CallOut>
      <CallOut v-if="verdict?.stopped" tone="warn"
        >The run was stopped before its end, so it does not pass.</CallOut
      >
      <div class="scrolls stack" tabindex="0">
        <template v-if="run.outcome.kind === 'running'">
          <template v-for="{ id, title, live } in tabs" :key="id">
            <h3 class="clip">{{ title }}</h3>
            <ProcedureProgress :procedure="live.procedure" :now="live.now" />
          </template>
        </template>
        <section
          v-for="({ name, passed, steps, limits }, index) in verdict?.receivers"
          :key="index"
          :aria-label="`Verdict on ${name}`"
        >
          <CallOut :tone="passed ? 'good' : 'bad'"
            ><b>{{ passed ? 'Passed' : 'Failed' }}</b> · {{ name }}</CallOut
          >
          <table class="small">
            <tbody>
              <tr v-for="({ step, detail }, at) in steps.filter((step) => !step.passed)" :key="`step ${at}`">
                <th scope="row">
                  <span class="row"
                    ><CircleX :size="14" class="bad" role="img" aria-label="Failed" />{{ step }}</span
                  >
                </th>
                <td colspan="3" class="wrap">{{ detail }}</td>
              </tr>
              <tr v-for="(limit, at) in limits" :key="at">
                <th scope="row">
                  <span class="row"
                    ><component
                      :is="limit.passed ? CircleCheck : CircleX"
                      :size="14"
                      :class="limit.passed ? 'good' : 'bad'"
                      role="img"
                      :aria-label="limit.passed ? 'Passed' : 'Failed'"
                    />{{ limit.label }}</span
                  >
                </th>
                <td class="number muted">{{ limit.requirement }}</td>
                <td class="number" :class="{ bad: !limit.passed }">{{ limit.measured }}</td>
                <td class="number muted">n = {{ formatCount(limit.count) }}</td>
              </tr>
            </tbody>
          </table>
        </section>
      </div>
    </template>
  </section>
</template>

<style scoped>
.steps {
  padding-left: 26px;
  line-height: 1.9;
  list-style: decimal;
}
</style>
