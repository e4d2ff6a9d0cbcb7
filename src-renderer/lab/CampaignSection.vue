<script setup lang="ts">
import { Timer } from '@lucide/vue';
import { computed, reactive } from 'vue';
import { ttffHistogram } from '@shared/charts/trial-charts';
import { RESET_NAMES } from '@shared/protocol/commands/reset-modes';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import EmptyState from '../components/EmptyState.vue';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { palette } from '../styles/theme';
import CampaignCard from './CampaignCard.vue';
import ReceiverChoice from './ReceiverChoice.vue';

const MODES = ['hot', 'warm', 'cold'] as const;

const app = useApp();
const lab = useLab();
const campaign = reactive<{ mode: (typeof MODES)[number]; repeat: number; timeout: number; pause: number }>({
  mode: 'cold',
  repeat: 10,
  timeout: 120,
  pause: 30,
});

const runs = computed(() =>
  app.liveTabs.flatMap(({ id, title, live: { procedure, now } }) =>
    procedure?.kind === 'campaign'
      ? { id, title, now, procedure, trials: procedure.result?.trials ?? procedure.progress.trials ?? [] }
      : [],
  ),
);
const running = computed(() => runs.value.filter(({ procedure }) => !procedure.result));
const times = stable(() =>
  runs.value.map(({ title, trials }) => ({ name: title, seconds: trials.flatMap(({ ttff }) => ttff ?? []) })),
);
const histogram = computed(() => ttffHistogram(palette.value, times.value));

function start(): void {
  for (const id of lab.receivers)
    void app.act(ask('startProcedure', { id, request: { kind: 'campaign', campaign } }));
}

function stop(): void {
  for (const { id } of running.value) void app.act(ask('cancelProcedure', { id }));
}
</script>

<template>
  <form class="card padded row wraps ends setup" @submit.prevent="start">
    <fieldset class="row ends" :disabled="running.length > 0">
      <label class="field">
        <span>Start</span>
        <select v-model="campaign.mode">
          <option v-for="mode in MODES" :key="mode" :value="mode">{{ RESET_NAMES[mode] }}</option>
        </select>
      </label>
      <label class="field"
        ><span>Trials</span><input v-model="campaign.repeat" type="number" min="1" max="10000" required
      /></label>
      <label class="field"
        ><span>Time-out (s)</span><input v-model="campaign.timeout" type="number" min="1" max="3600" required
      /></label>
      <label
        class="field"
        title="With a fixed pause, every start could fall at the same point of the 30 s navigation frame"
      >
        <span>Random pause, up to (s)</span
        ><input v-model="campaign.pause" type="number" min="0" max="3600" required />
      </label>
    </fieldset>
    <ReceiverChoice class="grow" :disabled="running.length > 0" />
    <button v-if="running.length > 0" type="button" @click="stop">Stop, and keep the trials</button>
    <button v-else class="primary" :disabled="lab.receivers.length === 0">Start the campaign</button>
  </form>
  <div v-if="runs.length > 0" class="grow results">
    <div class="scrolls stack" tabindex="0" role="region" aria-label="Campaigns">
      <CampaignCard v-for="run in runs" :key="run.id" v-bind="run" />
    </div>
    <ChartPanel
      title="Distribution of TTFF"
      :option="histogram"
      :empty="times.some(({ seconds }) => seconds.length > 0) ? null : 'It appears with the first fix.'"
    >
      <template #footer
        >TTFF is the time from the reset command to the first valid fix after the restart. Half of the trials
        took no longer than the median, and a failed trial counts as the longest. The mean leaves failed
        trials out, and is given with its 95 % confidence interval.</template
      >
    </ChartPanel>
  </div>
  <EmptyState
    v-else
    class="card"
    :icon="Timer"
    title="No campaign yet"
    text="A campaign resets each receiver again and again, and times every first fix. The trials of a recording are under Figures."
  />
</template>

<style scoped>
.setup {
  flex: none;
  gap: 8px 28px;
}
.field > :last-child {
  width: 100%;
  min-width: 84px;
}
.field {
  width: min-content;
  white-space: nowrap;
}
.results {
  display: grid;
  grid-template: minmax(0, 1fr) / 3fr 2fr;
  gap: var(--gap);
  min-height: 0;
}
</style>
