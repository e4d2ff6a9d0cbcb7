<script setup lang="ts">
import { LifeBuoy } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import { buildCommand, COMMANDS } from '@shared/protocol/commands/command';
import { portCommands } from '@shared/protocol/commands/port-commands';
import {
  BAUD_RATES,
  describeSetting,
  FRAMINGS,
  NMEA_DEFAULT,
  PROTOCOL_NAMES,
  type Framing,
  type Protocol,
} from '@shared/protocol/line';
import { linkAdvice } from '@shared/receiver/receiver-state';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useCommandValues } from '../commands/command-values';
import { tabStatus } from '../frame/tab-status';
import CommandFields from '../commands/CommandFields.vue';
import CommandPreview from '../commands/CommandPreview.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import LineTraffic from './LineTraffic.vue';
import PortChange from './PortChange.vue';
import { useWizard } from './wizard';
import WizardFrame from './WizardFrame.vue';

const STEPS = { find: 'Find', settings: 'Settings', review: 'Review' };

/** The usual messages of SiRF binary overfill a line of 4800 baud. */
const BINARY_BAUD = 38400;

const emit = defineEmits<{ close: [] }>();
const app = useApp();
const { step, procedure, problem, start } = useWizard<keyof typeof STEPS>('find', [
  'find',
  'port',
  'rescue',
  'port-b',
]);
const which = ref<'A' | 'B'>('A');
const portB = useCommandValues('PSRF102');

const receiver = computed(() => app.live?.receiver);
const present = computed(() => {
  const { link, line, protocol } = receiver.value ?? {};
  return link?.kind === 'streaming' && line && protocol ? { ...line, protocol } : null;
});
const whyUnknown = computed(() => {
  if (!receiver.value || receiver.value.link.kind === 'streaming')
    return 'The speed behind this serial server is not known. Connect again, and give it.';
  return linkAdvice(receiver.value.link, receiver.value.line) ?? 'Listening for the receiver…';
});
const first = present.value ?? NMEA_DEFAULT;
const target = reactive<{ protocol: Protocol; baud: (typeof BAUD_RATES)[number]; framing: Framing }>({
  ...first,
  baud: BAUD_RATES.find((baud) => baud === first.baud) ?? 4800,
});
if (useShell().offersBinary && present.value) {
  target.protocol = 'binary';
  target.framing = '8N1';
  if (receiver.value?.canSetLine && target.baud < BINARY_BAUD) target.baud = BINARY_BAUD;
  step.value = 'settings';
}

const commands = checked(() => {
  if (which.value === 'B') return [buildCommand('PSRF102', portB.value)];
  if (!present.value) throw new Error('The receiver is no longer heard. Go back, and find it.');
  return portCommands(present.value, target);
});
const change = computed(
  () =>
    which.value === 'A' &&
    present.value && {
      from: present.value,
      to: target,
      arrivingBytesPerSecond: app.moment?.traffic.bytesPerSecond ?? 0,
    },
);
const blocked = computed(() => (step.value === 'find' ? !present.value : !commands.value.value?.length));

function run(): Promise<void> {
  return start(
    which.value === 'A'
      ? { kind: 'port', setting: target }
      : { kind: 'port-b', body: commands.value.value![0]!.body },
  );
}
</script>

<template>
  <WizardFrame
    v-model:step="step"
    title="Port setup"
    verb="Change the port"
    :steps="STEPS"
    :procedure
    :problem
    :blocked
    @run="run"
    @close="emit('close')"
  >
    <template v-if="step === 'find'">
      <CallOut v-if="present" tone="good"
        >The receiver is at <b>{{ describeSetting(present) }}</b>.</CallOut
      >
      <CallOut v-else tone="warn">
        {{ whyUnknown }}
        <template #actions
          ><button v-if="receiver?.canSetLine" type="button" class="compact" @click="start({ kind: 'find' })">
            Search every speed
          </button></template
        >
      </CallOut>
      <fieldset class="choices">
        <legend>Port to set up</legend>
        <label class="choice">
          <input v-model="which" type="radio" name="port" value="A" />
          <span
            ><b>Port A</b
            ><small>The one that Skybench is connected to: its protocol, speed and framing.</small></span
          >
        </label>
        <label class="choice">
          <input v-model="which" type="radio" name="port" value="B" />
          <span><b>Port B</b><small>The input for RTCM corrections: its speed and framing.</small></span>
        </label>
      </fieldset>
      <p class="muted">
        “Bring it back to NMEA 4800” works from any state. If the receiver is not heard at all, the command is
        sent at every speed, in both protocols.
      </p>
    </template>
    <template v-else-if="step === 'settings'">
      <p v-if="which === 'B'">Set port B to the speed and framing of the source of corrections.</p>
      <p v-else-if="present">Port A is at {{ describeSetting(present) }}. Change it to:</p>
      <CommandFields v-if="which === 'B'" v-model="portB" :fields="COMMANDS.PSRF102.fields" />
      <div v-else class="fields">
        <label class="field">
          <span>Protocol</span>
          <select v-model="target.protocol">
            <option v-for="(name, protocol) in PROTOCOL_NAMES" :key="protocol" :value="protocol">
              {{ name }}
            </option>
          </select>
        </label>
        <label class="field">
          <span>Speed (baud)</span>
          <select v-model="target.baud">
            <option v-for="baud in BAUD_RATES" :key="baud" :value="baud">{{ baud }}</option>
          </select>
        </label>
        <label class="field">
          <span>Framing</span>
          <select v-model="target.framing">
            <option v-for="framing in FRAMINGS" :key="framing">{{ framing }}</option>
          </select>
        </label>
      </div>
      <PortChange v-if="change" v-bind="change" />
      <CallOut v-if="commands.problem" tone="bad">{{ commands.problem }}</CallOut>
      <p v-else-if="commands.value?.length === 0" class="muted">
        This is how the port is set now. Change something to go on.
      </p>
    </template>
    <template v-else-if="step === 'review'">
      <p v-if="which === 'A' && present">
        To go from {{ describeSetting(present) }} to <b>{{ describeSetting(target) }}</b>, this will be sent:
      </p>
      <p v-else-if="which === 'B'">This will be sent:</p>
      <CommandPreview v-if="commands.value" :commands="commands.value" />
      <CallOut v-else tone="bad">{{ commands.problem }}</CallOut>
      <PortChange v-if="change" v-bind="change" />
      <p v-if="which === 'A'" class="muted">
        Skybench follows the receiver, and reports success only once fresh data arrives there. If none does,
        it searches, and says where the receiver is.
      </p>
      <p v-else class="muted">{{ COMMANDS.PSRF102.summary }}</p>
    </template>
    <template v-else-if="app.tab"
      ><dl class="facts">
        <dt>Link</dt>
        <dd>{{ present ? describeSetting(present) : tabStatus(app.tab).text }}</dd>
        <dt>Arriving</dt>
        <dd>{{ app.moment?.traffic.bytesPerSecond.toFixed(0) }} B/s</dd>
      </dl>
      <LineTraffic
    /></template>
    <template #extra>
      <button v-if="step !== 'run' || procedure?.result" type="button" @click="start({ kind: 'rescue' })">
        <LifeBuoy :size="15" aria-hidden="true" />Bring it back to NMEA 4800
      </button>
    </template>
  </WizardFrame>
</template>
