<script setup lang="ts">
import { CircleCheck, CircleMinus, CircleX, LoaderCircle, TriangleAlert } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, useTemplateRef, watch } from 'vue';
import { describeChecks, PROCEDURES_NOTICE } from '@shared/ipc/self-check';
import { BAUD_RATES } from '@shared/protocol/line';
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import CallOut from '../components/CallOut.vue';
import { useAttempt } from '../composables/attempt';
import { useQuery } from '../composables/query';
import { useTicker } from '../composables/ticker';
import { useApp } from '../stores/app';

const REFRESH_MS = 250;
const OUTCOMES = {
  ok: { icon: CircleCheck, tone: 'good', name: 'Passed' },
  warning: { icon: TriangleAlert, tone: 'warn', name: 'Warning' },
  failed: { icon: CircleX, tone: 'bad', name: 'Failed' },
  skipped: { icon: CircleMinus, tone: 'muted', name: 'Not tried' },
};

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const { problem, attempt } = useAttempt();
const front = app.live?.receiver.port;
const port = ref(front && !app.tab?.simulated ? front : '');
const baud = ref<'auto' | (typeof BAUD_RATES)[number]>('auto');
const triesProcedures = ref(false);
const withPosition = ref(false);
const list = useTemplateRef('list');

const tick = useTicker(REFRESH_MS);
const state = useQuery(
  () => tick.value,
  () => ask('selfCheck'),
);
const ports = useQuery(
  () => true,
  () => ask('ports'),
);
const isRunning = computed(() => state.value?.step !== null);
const tone = computed(() => {
  const outcomes = state.value?.checks.map(({ outcome }) => outcome) ?? [];
  return outcomes.includes('failed') ? 'bad' : outcomes.includes('warning') ? 'warn' : 'good';
});

function start(on: string): Promise<boolean> {
  const request = { port: on || null, baud: baud.value, triesProcedures: triesProcedures.value };
  withPosition.value = false;
  return attempt(() => ask('startSelfCheck', { ...request, framing: '8N1' }));
}

function save(): Promise<boolean> {
  return attempt(() => ask('saveSelfCheck', { withPosition: withPosition.value }));
}

// What was found of a receiver is kept until the user checks again. Opening the dialog opens no port.
onMounted(async () => {
  const last = await ask('selfCheck');
  if (!last || (last.step === null && !last.hasRecording)) await start('');
});
// Consent is for one module.
watch(port, () => (triesProcedures.value = false));
watch(
  () => state.value?.checks.length,
  () => nextTick(() => list.value?.scrollTo({ top: list.value.scrollHeight })),
);
</script>

<template>
  <AppDialog title="Check this computer" :width="780" @close="emit('close')" @submit="start(port)">
    <div class="row ends">
      <label class="field grow">
        <span>Also listen to a receiver on</span>
        <input
          v-model.trim="port"
          list="self-check-ports"
          placeholder="COM3, /dev/ttyUSB0, tcp://host:port or sim"
          :disabled="isRunning"
        />
        <datalist id="self-check-ports">
          <option v-for="{ path, adapter } in ports" :key="path" :value="path">{{ adapter }}</option>
        </datalist>
      </label>
      <label class="field speed">
        <span>Speed</span>
        <select v-model="baud" :disabled="isRunning || !port">
          <option value="auto">Detect</option>
          <option v-for="rate in BAUD_RATES" :key="rate" :value="rate">{{ rate }}</option>
        </select>
      </label>
      <button v-if="isRunning" type="button" class="run" @click="app.act(ask('stopSelfCheck'))">Stop</button>
      <button v-else class="primary run">Check</button>
    </div>
    <div>
      <label class="check">
        <input v-model="triesProcedures" type="checkbox" :disabled="isRunning || !port" />
        Also try the procedures that can be undone
      </label>
      <p class="muted small notice">{{ PROCEDURES_NOTICE }}</p>
    </div>
    <div ref="list" class="scrolls checks" tabindex="0" role="group" aria-label="Checks">
      <ul>
        <li v-for="{ id, title, outcome, detail } in state?.checks" :key="id">
          <component
            :is="OUTCOMES[outcome].icon"
            :size="16"
            :class="OUTCOMES[outcome].tone"
            aria-hidden="true"
          />
          <b
            >{{ title }}<span class="unseen">: {{ OUTCOMES[outcome].name }}</span></b
          >
          <span class="wrap" :class="{ muted: outcome === 'skipped' }">{{ detail }}</span>
        </li>
      </ul>
    </div>
    <CallOut v-if="problem" tone="bad">{{ problem }}</CallOut>
    <p v-else-if="isRunning" class="row step" role="status">
      <LoaderCircle :size="16" class="spins" aria-hidden="true" />
      <span class="clip">{{ state?.step ?? 'Starting' }}</span>
    </p>
    <CallOut v-else-if="state" :tone="tone" data-testid="result">{{ describeChecks(state.checks) }}</CallOut>
    <template #buttons>
      <label v-if="state?.hasRecording" class="check grow">
        <input v-model="withPosition" type="checkbox" />
        Add the recording, which shows where the antenna is
      </label>
      <span v-else class="grow muted small">The file holds no position.</span>
      <button type="button" :disabled="isRunning" @click="save">Save for a bug report…</button>
      <button type="button" @click="emit('close')">Done</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.speed {
  flex: none;
}
.run {
  min-width: 72px;
}
.notice {
  margin: 2px 0 0 22px;
}
.checks {
  height: clamp(150px, 100vh - 330px, 400px);
  border: 1px solid var(--border);
  border-radius: 6px;
  /* Inter would draw the x of x86 as a sign of multiplication. */
  font-variant-ligatures: no-contextual;
}
li {
  position: relative;
  display: grid;
  grid-template-columns: 16px 140px minmax(0, 1fr);
  gap: 10px;
  padding: 6px 10px;
  border-bottom: 1px solid var(--grid);
}
li > svg {
  margin-top: 1px;
}
b {
  font-weight: 600;
}
.step {
  gap: 9px;
  padding: 7px 10px;
  border-radius: 6px;
  background: var(--raised);
}
.spins {
  color: var(--accent);
}
</style>
