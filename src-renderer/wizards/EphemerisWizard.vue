<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '@shared/format';
import {
  ephemerisActionsFor,
  ephemerisCommand,
  type EphemerisAction,
} from '@shared/protocol/commands/ephemeris-commands';
import { supportFor } from '@shared/protocol/platforms';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { useAttempt } from '../composables/attempt';
import { useQuery } from '../composables/query';
import { useTicker } from '../composables/ticker';
import CommandPreview from '../commands/CommandPreview.vue';
import { useApp } from '../stores/app';
import EphemerisStatus from './EphemerisStatus.vue';
import { useWizard } from './wizard';
import WizardFrame from './WizardFrame.vue';

const STEPS = { status: 'Status', action: 'Action', review: 'Review' };
const ACTIONS: Record<EphemerisAction, [title: string, detail: string]> = {
  'ignore-broadcast': [
    'Ignore broadcast ephemeris',
    'Sets the debug flag, so that the receiver uses only extended ephemeris.',
  ],
  'use-broadcast': ['Use broadcast ephemeris again', 'Clears the debug flag. This is the normal state.'],
  poll: ['Poll once', 'Asks for message 140, or in SiRF binary for MID 56,3.'],
  'report-on': ['Switch message 140 on', 'It then comes every 6 s.'],
  'report-off': ['Switch message 140 off', 'It then comes only when polled.'],
  file: ['Send a file', 'PSRF107 and PSRF108 messages, one a line. Each waits for its PSRF154.'],
};

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const { id, step, procedure, problem, start } = useWizard<keyof typeof STEPS>('status', ['ephemeris']);
const choosing = useAttempt();
const receiver = computed(() => app.live?.receiver);
const protocol = computed(() => app.protocol ?? 'nmea');
const action = ref<EphemerisAction>(receiver.value?.debugFlagSet ? 'use-broadcast' : 'ignore-broadcast');
const file = computed(() => app.live?.ephemerisFile);

const tick = useTicker(500);
const reports = useQuery(
  () => tick.value,
  () => ask('ephemerisReports', { id }),
);
const unsupported = computed(
  () => supportFor(action.value === 'file' ? 'PSRF107' : 'PSRF151', app.platform).explanation,
);
const command = computed(() => {
  const reportsNow =
    receiver.value?.rates.some(({ type, period }) => type === 'PSRF140' && period !== null) ?? false;
  return action.value === 'file' ? null : ephemerisCommand(action.value, protocol.value, reportsNow);
});
const blocked = computed(() => step.value === 'action' && !command.value && !file.value);
const clearFlag = (): Promise<void> =>
  start({ kind: 'ephemeris', body: ephemerisCommand('use-broadcast', protocol.value, false).body });
</script>

<template>
  <WizardFrame
    v-model:step="step"
    title="EE debug"
    verb="Send"
    :width="860"
    :steps="STEPS"
    :procedure
    :problem
    :blocked
    @run="start({ kind: 'ephemeris', body: command?.body ?? null })"
    @close="emit('close')"
  >
    <template v-if="step === 'status' || step === 'run'">
      <CallOut v-if="receiver?.debugFlagSet && (step === 'status' || procedure?.result)" tone="warn">
        The debug flag may be set. Until it is cleared, this receiver ignores broadcast ephemeris.
        <template #actions
          ><button type="button" class="compact" @click="clearFlag">Clear the flag</button></template
        >
      </CallOut>
      <CallOut v-if="unsupported && step === 'status'" tone="warn">{{ unsupported }}</CallOut>
      <EphemerisStatus :reports="reports ?? []" />
    </template>
    <template v-else-if="step === 'action'">
      <fieldset class="choices">
        <legend class="unseen">Action</legend>
        <label v-for="kind in ephemerisActionsFor(protocol)" :key="kind" class="choice">
          <input v-model="action" type="radio" name="action" :value="kind" />
          <span
            ><b>{{ ACTIONS[kind][0] }}</b
            ><small>{{ ACTIONS[kind][1] }}</small></span
          >
        </label>
      </fieldset>
      <div v-if="action === 'file'" class="row">
        <button type="button" @click="choosing.attempt(() => ask('chooseEphemerisFile', { id }))">
          Choose a file…
        </button>
        <p class="clip">
          {{ file ? `${file.name}: ${formatCount(file.messages, 'message')}` : 'No file chosen' }}
        </p>
      </div>
      <CallOut v-if="action === 'file' && choosing.problem.value" tone="bad">{{
        choosing.problem.value
      }}</CallOut>
    </template>
    <template v-else>
      <p>{{ ACTIONS[action][0] }}. This will be sent:</p>
      <CommandPreview v-if="command" :commands="[command]" />
      <template v-else-if="file">
        <code class="wire">{{ formatCount(file.messages, 'message') }} from {{ file.name }}</code>
        <CallOut v-if="unsupported" tone="warn">{{ unsupported }}</CallOut>
      </template>
      <p class="muted">{{ ACTIONS[action][1] }}</p>
    </template>
  </WizardFrame>
</template>
