<script setup lang="ts">
import { outlineOfText } from '@shared/bench/bench-file';
import { checkBenchNeeds, isBenchStep } from '@shared/plan/bench-needs';
import type { Plan } from '@shared/plan/plan';
import { MAX_NAME_LENGTH, MAX_RUN_NOTES_LENGTH } from '@shared/plan/run-labels';
import { ref } from 'vue';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';

const props = defineProps<{ plan: Plan | null; text: string }>();
const app = useApp();
const lab = useLab();
const shell = useShell();
const operator = ref(app.preferences.operator);
const needs = checked(
  () =>
    props.plan?.steps.some(isBenchStep) &&
    checkBenchNeeds(props.plan, outlineOfText(app.preferences.benchText)),
);

function run(): Promise<void> {
  const ids = lab.receivers;
  const labels = { units: ids.map((id) => lab.units[id] ?? ''), operator: operator.value, notes: lab.notes };
  return app.act(ask('runPlan', { text: props.text, ids, labels, bench: app.preferences.benchText }));
}
</script>

<template>
  <section class="card padded stack setup" aria-label="Units">
    <fieldset class="units">
      <legend>Receivers, and the unit on each</legend>
      <div v-for="({ id, title }, at) in app.liveTabs" :key="id" class="row">
        <label class="check grow"
          ><input v-model="lab.receivers" type="checkbox" :value="id" /><span class="clip">{{
            title
          }}</span></label
        >
        <input
          v-model="lab.units[id]"
          :aria-label="`Serial number ${at + 1}`"
          placeholder="Serial number"
          :maxlength="MAX_NAME_LENGTH"
          :disabled="!lab.receivers.includes(id)"
        />
      </div>
    </fieldset>
    <div class="row ends">
      <label class="field operator"
        ><span>Operator</span
        ><input v-model="operator" :maxlength="MAX_NAME_LENGTH" @change="app.prefer({ operator })"
      /></label>
      <label class="field grow"
        ><span>Notes for the report</span><input v-model="lab.notes" :maxlength="MAX_RUN_NOTES_LENGTH"
      /></label>
    </div>
    <CallOut v-if="needs.problem" tone="warn">
      {{ needs.problem }}
      <template #actions
        ><button class="compact" @click="lab.section = 'bench'">Set up the bench</button></template
      >
    </CallOut>
    <div class="row">
      <button type="button" class="link" @click="shell.open('connect')">
        {{ app.liveTabs.length > 0 ? 'Connect another…' : 'None is connected. Connect one…' }}
      </button>
      <span class="grow" />
      <button
        class="primary"
        :disabled="!plan || needs.problem !== null || lab.receivers.length === 0"
        @click="run"
      >
        Run the plan
      </button>
    </div>
  </section>
</template>

<style scoped>
.setup {
  flex: none;
}
.units {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: 4px 36px;
}
.units input:not([type]) {
  width: 150px;
  height: 26px;
}
.operator {
  width: 160px;
}
</style>
