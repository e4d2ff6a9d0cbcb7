<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { parse, stringify } from 'yaml';
import { outlineOfText, parseBenchFile, SIMULATED_BENCH } from '@shared/bench/bench-file';
import { messageOf } from '@shared/errors';
import type { BenchAction } from '@shared/ipc/contract';
import { describeLevel } from '@shared/pipeline/bench-events';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useApp } from '../stores/app';
import InstrumentCard, { type Entry } from './InstrumentCard.vue';

type Role = 'attenuator' | 'power';
type Form = Partial<Record<Role, Entry>> & { levelAtZero?: number | '' };

const app = useApp();
const isSimulated = ref(app.preferences.benchText === SIMULATED_BENCH);
const form = ref(formOf(app.preferences.benchText));
const wanted = ref(app.state?.bench?.level?.db ?? 0);
const answers = reactive<Partial<Record<Role, { ok: boolean; text: string }>>>({});
const isBusy = ref(false);

function formOf(text: string): Form {
  try {
    const { attenuator, power, levelAtZero } = parse(text) as Form;
    return { attenuator, power, levelAtZero };
  } catch {
    return {};
  }
}

/** An empty field leaves its key out, so that the default holds. */
const withoutBlanks = (_key: string, value: unknown): unknown =>
  value === '' || value === false ? undefined : value;

const text = computed(() => {
  const { attenuator, power, levelAtZero } = form.value;
  if (isSimulated.value) return SIMULATED_BENCH;
  return attenuator || power ? stringify({ bench: 1, attenuator, power, levelAtZero }, withoutBlanks) : '';
});
const outline = checked(() => outlineOfText(text.value));
const bench = computed(() => app.state?.bench);
const isIdle = computed(() => !isBusy.value && app.state?.planRun?.outcome.kind !== 'running');

watch(text, (benchText) => {
  answers.attenuator = answers.power = undefined;
  void app.prefer({ benchText });
});

async function open(): Promise<void> {
  const opened = await ask('openBench');
  if (opened === null) return;
  const { attenuator, power, levelAtZero } = parseBenchFile(opened);
  [form.value, isSimulated.value] = [{ attenuator, power, levelAtZero }, false];
}

async function use(role: Role, action: BenchAction): Promise<void> {
  isBusy.value = true;
  answers[role] = await ask('useBench', { bench: text.value, action }).then(
    (answer) => ({ ok: true, text: answer }),
    (error: unknown) => ({ ok: false, text: messageOf(error) }),
  );
  wanted.value = action.kind === 'level' ? action.db : wanted.value;
  isBusy.value = false;
}

function nudge(db: number): Promise<void> {
  const max = outline.value.value?.attenuator?.max ?? 0;
  return use('attenuator', {
    kind: 'level',
    db: Math.min(max, Math.max(0, (bench.value?.level?.db ?? wanted.value) + db)),
  });
}

async function putBack(): Promise<void> {
  answers.attenuator = answers.power = undefined;
  await ask('useBench', { bench: text.value, action: { kind: 'put-back' } });
}
</script>

<template>
  <div class="row wraps">
    <div class="segments" role="group" aria-label="Kind of bench">
      <button :aria-pressed="!isSimulated" :disabled="!isIdle" @click="isSimulated = false">
        Instruments
      </button>
      <button :aria-pressed="isSimulated" :disabled="!isIdle" @click="isSimulated = true">Simulated</button>
    </div>
    <p class="grow muted">
      Skybench talks only to the addresses given here, and only when you ask or a plan does.
    </p>
    <button v-if="bench?.isChanged" :disabled="!isIdle" @click="app.act(putBack())">
      Put level and power back
    </button>
    <button :disabled="!isIdle" @click="app.act(open())">Open…</button>
    <button :disabled="isSimulated || !outline.value" @click="app.act(ask('saveBench', text))">
      Save as…
    </button>
  </div>
  <CallOut v-if="outline.problem" tone="warn">{{
    outline.problem.replace(/^Line \d+, column \d+: /, 'The bench is not complete. ')
  }}</CallOut>
  <div class="scrolls instruments">
    <InstrumentCard
      v-model="form.attenuator"
      instrument="attenuator"
      title="Attenuator"
      :is-simulated="isSimulated"
    >
      <label v-if="!isSimulated && form.attenuator" class="field">
        <span>Level at the module with no attenuation (dBm), if you know it</span>
        <input
          v-model.number="form.levelAtZero"
          type="number"
          step="any"
          min="-200"
          max="0"
          placeholder="Not known"
        />
      </label>
      <fieldset v-if="outline.value?.attenuator" class="stack controls" :disabled="!isIdle">
        <div class="row">
          <b class="grow reading">{{ bench?.level ? describeLevel(bench.level) : 'Not read yet' }}</b>
          <button @click="use('attenuator', { kind: 'try', role: 'attenuator' })">Try it</button>
        </div>
        <form class="row" @submit.prevent="use('attenuator', { kind: 'level', db: wanted })">
          <input
            v-model.number="wanted"
            class="level"
            type="number"
            aria-label="Attenuation (dB)"
            required
            min="0"
            step="any"
            :max="outline.value.attenuator.max"
          />
          <button class="primary">Set</button>
          <span class="grow" />
          <button v-for="db in [-5, -1, 1, 5]" :key="db" type="button" class="compact" @click="nudge(db)">
            {{ db > 0 ? '+' : '−' }}{{ Math.abs(db) }} dB
          </button>
        </form>
      </fieldset>
      <CallOut v-if="answers.attenuator" :tone="answers.attenuator.ok ? 'good' : 'bad'">{{
        answers.attenuator.text
      }}</CallOut>
    </InstrumentCard>
    <InstrumentCard v-model="form.power" instrument="power" title="Power switch" :is-simulated="isSimulated">
      <fieldset v-if="outline.value?.power" class="row controls" :disabled="!isIdle">
        <b class="grow reading">{{
          bench?.isPowered === true ? 'On' : bench?.isPowered === false ? 'Off' : 'Not read yet'
        }}</b>
        <button @click="use('power', { kind: 'try', role: 'power' })">Try it</button>
        <button @click="use('power', { kind: 'power', on: false })">Switch off</button>
        <button @click="use('power', { kind: 'power', on: true })">Switch on</button>
      </fieldset>
      <CallOut v-if="answers.power" :tone="answers.power.ok ? 'good' : 'bad'">{{
        answers.power.text
      }}</CallOut>
    </InstrumentCard>
  </div>
</template>

<style scoped>
.instruments {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 560px));
  align-items: start;
  gap: var(--gap);
}
.controls {
  padding-top: var(--gap);
  border-top: 1px solid var(--border);
}
.reading {
  font-size: 18px;
  font-weight: 600;
}
.level {
  width: 90px;
}
</style>
