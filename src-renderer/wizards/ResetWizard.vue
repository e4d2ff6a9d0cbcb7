<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { needsInitialData, resetCommand, resetModesFor } from '@shared/protocol/commands/reset-command';
import { RESET_NAMES, startName, type ResetMode } from '@shared/protocol/commands/reset-modes';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import CommandPreview from '../commands/CommandPreview.vue';
import SignalBars from '../monitor/SignalBars.vue';
import { useApp } from '../stores/app';
import { draftFrom, initialDataOf } from './initial-data';
import InitialDataForm from './InitialDataForm.vue';
import { useWizard } from './wizard';
import WizardFrame from './WizardFrame.vue';

const EFFECTS: Record<ResetMode, string> = {
  hot: 'Keeps everything. A fix is due within seconds.',
  'hot-init': 'Keeps the ephemeris, and starts from a position and time that you give.',
  warm: 'Clears the ephemeris, which takes about half a minute to collect again.',
  'warm-init': 'Clears the ephemeris, and starts from a position and time that you give.',
  cold: 'Clears position, time and ephemeris, and searches the whole sky.',
  factory: 'Clears all memory and every setting. The port may change; Skybench finds it again.',
};

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const { id, step, procedure, problem, start } = useWizard<'kind' | 'data' | 'review'>('kind', ['reset']);
const mode = ref<ResetMode>('hot');
const timeout = ref(120);
const isSure = ref(false);
const draft = ref(draftFrom(null));
const isFromFix = ref(false);

void app.act(
  ask('lastFix', { id }).then((fix) => {
    [draft.value, isFromFix.value] = [draftFrom(fix), fix !== null];
  }),
);
// The bars must show the receiver as it is now.
void app.play({ kind: 'end' });
watch(step, () => (isSure.value = false));

const protocol = computed(() => app.protocol ?? 'nmea');
const steps = computed(() => ({
  kind: 'Kind',
  ...(needsInitialData(mode.value) && { data: 'Initial data' }),
  review: 'Review',
}));
const initial = checked(() => (needsInitialData(mode.value) ? initialDataOf(draft.value) : undefined));
const command = computed(() =>
  initial.value.problem === null
    ? resetCommand(mode.value, protocol.value, app.platform, initial.value.value)
    : null,
);
const blocked = computed(
  () =>
    (step.value === 'data' && !command.value) ||
    (step.value === 'review' && mode.value === 'factory' && !isSure.value),
);

function run(): Promise<void> {
  return start({
    kind: 'reset',
    mode: mode.value,
    timeout: timeout.value,
    initial: initial.value.value ?? undefined,
    timeFromClock: draft.value.timeFromClock,
  });
}
</script>

<template>
  <WizardFrame
    v-model:step="step"
    title="Reset"
    verb="Send the reset"
    :steps
    :procedure
    :problem
    :blocked
    :danger="mode === 'factory'"
    @run="run"
    @close="emit('close')"
  >
    <template v-if="step === 'kind'">
      <fieldset class="choices">
        <legend class="unseen">Kind of reset</legend>
        <label v-for="kind in resetModesFor(protocol, app.platform)" :key="kind" class="choice">
          <input v-model="mode" type="radio" name="mode" :value="kind" />
          <span
            ><b>{{ RESET_NAMES[kind] }}</b
            ><small>{{ EFFECTS[kind] }}</small></span
          >
        </label>
      </fieldset>
      <label class="row"
        >Wait for the first fix up to
        <input v-model="timeout" class="seconds" type="number" min="1" max="3600" required /> s</label
      >
    </template>
    <template v-else-if="step === 'data'">
      <InitialDataForm v-model="draft" :is-from-fix="isFromFix" />
      <CallOut v-if="initial.problem" tone="bad">{{ initial.problem }}</CallOut>
    </template>
    <template v-else-if="step === 'review' && command">
      <p>This will be sent, for a {{ startName(mode).toLowerCase() }}:</p>
      <CommandPreview :commands="[command]" />
      <p class="muted">
        TTFF runs from the command's last byte to the first valid fix after the receiver is seen to restart. A
        fix that was already on its way does not count.
        <template v-if="needsInitialData(mode) && draft.timeFromClock"
          >The time of week is brought up to date as it is sent.</template
        >
      </p>
      <label v-if="mode === 'factory'" class="check"
        ><input v-model="isSure" type="checkbox" />Yes, erase this receiver's settings</label
      >
    </template>
    <SignalBars v-else class="grow" />
  </WizardFrame>
</template>

<style scoped>
.seconds {
  width: 76px;
}
</style>
