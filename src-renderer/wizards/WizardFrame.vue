<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import type { ProcedureState } from '@shared/ipc/state';
import { ask } from '../api';
import AppDialog from '../components/AppDialog.vue';
import CallOut from '../components/CallOut.vue';
import { useApp } from '../stores/app';
import ProcedureProgress from './ProcedureProgress.vue';

const props = defineProps<{
  title: string;
  /** The steps before the run, by key. */
  steps: Record<string, string>;
  procedure: ProcedureState | null;
  problem: string | null;
  /** The label of the last step's button. */
  verb: string;
  /** Whether this step lacks something. */
  blocked?: boolean;
  danger?: boolean;
  width?: number;
}>();
const emit = defineEmits<{ close: []; run: [] }>();
const step = defineModel<string>('step', { required: true });
const app = useApp();
const body = useTemplateRef('body');
const main = useTemplateRef('main');

const keys = computed(() => Object.keys(props.steps));
const isRunning = computed(() => step.value === 'run' && !props.procedure?.result);
const isHeld = computed(() => app.live?.receiver.commands.some(({ state }) => state === 'held'));
const isLast = computed(() => step.value === keys.value.at(-1));
const names = computed(() => [...Object.values(props.steps), 'Progress', 'Result']);
const at = computed(() =>
  step.value === 'run' ? keys.value.length + Number(!isRunning.value) : keys.value.indexOf(step.value),
);
const label = computed(() =>
  step.value === 'run' ? (isRunning.value ? 'Cancel' : 'Done') : isLast.value ? props.verb : 'Next',
);

// The control that had the focus has just gone.
watch(
  at,
  () => (body.value?.querySelector<HTMLElement>('input:checked, input, select') ?? main.value)?.focus(),
  { flush: 'post' },
);

/** One button is Next, Send and Cancel in turn, so a double click would skip the review or undo itself. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1 && (isLast.value || step.value === 'run')) event.preventDefault();
}

function advance(): void {
  if (isRunning.value) void app.act(ask('cancelProcedure', { id: app.tab!.id }));
  else if (step.value === 'run') emit('close');
  else if (isLast.value) emit('run');
  else step.value = keys.value[at.value + 1]!;
}
</script>

<template>
  <AppDialog
    :title="`${title}: ${app.tab?.title}`"
    :width="width ?? 680"
    @close="emit('close')"
    @submit="advance"
  >
    <template #head>
      <ol class="row steps" aria-label="Steps">
        <li
          v-for="(name, index) in names"
          :key="name"
          class="row"
          :class="{ done: index < at }"
          :aria-current="index === at ? 'step' : undefined"
        >
          <span class="badge" aria-hidden="true"
            ><Check v-if="index < at" :size="12" :stroke-width="3" /><template v-else>{{
              index + 1
            }}</template></span
          >
          {{ name }}
        </li>
      </ol>
    </template>
    <div ref="body" class="stack page">
      <ProcedureProgress v-if="step === 'run'" :procedure="procedure" />
      <CallOut v-if="isRunning && isHeld" tone="warn"
        >The receiver is asleep. The command is held until it wakes.</CallOut
      >
      <slot />
      <CallOut v-if="problem" tone="bad">{{ problem }}</CallOut>
    </div>
    <template #buttons>
      <slot name="extra" />
      <span class="grow" />
      <button v-if="step === 'run' && !isRunning" type="button" @click="step = keys[0]!">Start again</button>
      <button v-else-if="step !== 'run' && at > 0" type="button" @click="step = keys[at - 1]!">Back</button>
      <button
        ref="main"
        :class="isRunning ? null : danger && isLast ? 'danger' : 'primary'"
        :disabled="blocked && step !== 'run'"
        @click="ignoreSecondClick"
      >
        {{ label }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.steps {
  flex: none;
  margin-bottom: 8px;
  padding: 2px 18px 12px;
  border-bottom: 1px solid var(--border);
  color: var(--muted);
}
li {
  gap: 6px;
  white-space: nowrap;
}
li:not(:last-child) {
  flex: 1 1 auto;
}
li:not(:last-child)::after {
  flex: 1;
  border-top: 1px solid var(--border);
  content: '';
}
.badge {
  display: grid;
  flex: none;
  place-items: center;
  width: 20px;
  height: 20px;
  border: 1px solid var(--outline);
  border-radius: 50%;
  font-size: 11px;
}
[aria-current] {
  color: var(--text);
  font-weight: 600;
}
[aria-current] .badge {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
.done .badge {
  border-color: var(--accent);
  color: var(--accent);
}
.page {
  min-height: 330px;
}
</style>
