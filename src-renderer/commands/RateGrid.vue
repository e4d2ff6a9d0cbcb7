<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { formatNumber } from '@shared/format';
import { parseCommand } from '@shared/protocol/commands/command';
import {
  observedSetting,
  rateBody,
  ratedTypes,
  type RateSetting,
} from '@shared/protocol/commands/rate-commands';
import { expectedLoad } from '@shared/protocol/line-budget';
import { OUTPUT_MESSAGES } from '@shared/protocol/message';
import { supportFor } from '@shared/protocol/platforms';
import type { ReceiverState } from '@shared/receiver/receiver-state';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { checked } from '../composables/attempt';
import { useApp } from '../stores/app';
import CommandPreview from './CommandPreview.vue';

const props = defineProps<{ id: number; receiver: ReceiverState }>();
const app = useApp();
const edits = reactive(new Map<string, RateSetting>());
/** The poll whose button the pointer or the focus is on. */
const aimed = ref<string | null>(null);
const isNmea = computed(() => props.receiver.protocol !== 'binary');

const rows = computed(() =>
  ratedTypes(isNmea.value ? 'nmea' : 'binary').map((type) => {
    const arrivals = props.receiver.rates.find((rate) => rate.type === type);
    const observed = observedSetting(arrivals, props.receiver.trickleCycle);
    const { verdict, explanation } = supportFor(type, props.receiver.platform);
    const seen = arrivals?.period
      ? `every ${formatNumber(arrivals.period, arrivals.period < 0.95 ? 1 : 0, 's')}`
      : 'not sent';
    return {
      type,
      title: OUTPUT_MESSAGES.get(type)?.title,
      seen,
      poll: rateBody(type, 'poll', observed),
      observed,
      wanted: edits.get(type) ?? observed,
      verdict,
      explanation,
    };
  }),
);
const changes = checked(() =>
  [...edits].map(([type, setting]) => parseCommand(rateBody(type, 'set', setting))),
);
const load = computed(() => {
  const { line, trickleCycle } = props.receiver;
  const periods = Object.fromEntries(rows.value.map(({ type, wanted }) => [type, wanted.rate]));
  return line ? expectedLoad(periods, line, trickleCycle ?? 1) : null;
});

watch(isNmea, () => edits.clear());

function send(body: string): Promise<void> {
  return app.act(ask('send', { id: props.id, body, unchecked: false }));
}

function apply(): void {
  for (const { body } of changes.value.value ?? []) void send(body);
  edits.clear();
}

const typedIn = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;
</script>

<template>
  <form class="stack" aria-label="Message rates" novalidate @submit.prevent="apply">
    <table>
      <thead>
        <tr>
          <th>Message</th>
          <th>Observed</th>
          <th>Every ({{ receiver.trickleCycle ? 'cycles' : 's' }}, 0 is off)</th>
          <th v-if="isNmea">Checksum</th>
          <th><span class="unseen">Poll</span></th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ type, title, seen, poll, observed, wanted, verdict, explanation } in rows"
          :key="type"
          :class="{ edited: edits.has(type) }"
        >
          <th scope="row">
            <div class="row">
              <b class="mono">{{ type }}</b>
              <span class="clip muted" :title="title">{{ title }}</span>
              <span v-if="explanation" class="pill warn" :title="explanation">{{ verdict }}</span>
            </div>
          </th>
          <td class="seen" :class="{ muted: !observed.rate }">{{ seen }}</td>
          <td>
            <input
              type="number"
              min="0"
              :value="wanted.rate"
              :aria-label="`${type} rate`"
              @input="
                typedIn($event).value && edits.set(type, { ...wanted, rate: typedIn($event).valueAsNumber })
              "
            />
          </td>
          <td v-if="isNmea">
            <input
              type="checkbox"
              :checked="wanted.checksum"
              :aria-label="`${type} checksum`"
              @change="edits.set(type, { ...wanted, checksum: typedIn($event).checked })"
            />
          </td>
          <td class="number">
            <button
              type="button"
              class="compact"
              :aria-label="`Poll ${type}`"
              @pointerenter="aimed = poll"
              @focus="aimed = poll"
              @pointerleave="aimed = null"
              @blur="aimed = null"
              @click="send(poll)"
            >
              Poll
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="receiver.trickleCycle" class="muted">
      Trickle power is on, so rates are in cycles, not seconds. One cycle takes
      {{ formatNumber(receiver.trickleCycle, 0, 's') }}.
    </p>
    <div class="stack pinned">
      <CallOut v-if="load !== null && load > 1" tone="warn">
        With twelve satellites in view, this set needs {{ formatNumber(load * 100, 0, '%') }} of the line and
        would overrun it. Lower a rate, or raise the speed.
      </CallOut>
      <CallOut v-if="!changes.value" tone="bad">{{ changes.problem }}</CallOut>
      <div v-else-if="changes.value.length > 0" class="row wraps wires">
        <CommandPreview :commands="changes.value" />
      </div>
      <div class="row">
        <button class="primary" :disabled="!changes.value?.length">Apply</button>
        <button type="button" :disabled="edits.size === 0" @click="edits.clear()">Discard</button>
        <p v-if="aimed" class="clip muted small" data-testid="poll">
          Poll sends <code>{{ parseCommand(aimed).wire }}</code>
        </p>
        <p v-else-if="load !== null && load <= 1" class="muted small">
          This set takes up to {{ formatNumber(load * 100, 0, '%') }} of the line.
        </p>
      </div>
    </div>
  </form>
</template>

<style scoped>
th,
td {
  padding: 3px 8px;
}
tr > :first-child {
  width: 100%;
  max-width: 0;
}
b {
  flex: none;
  font-weight: 650;
}
th span {
  font-weight: 400;
}
.seen {
  min-width: 90px;
  white-space: nowrap;
}
input[type='number'] {
  width: 70px;
  height: 26px;
}
input[type='checkbox'] {
  display: block;
}
.wires {
  gap: 4px;
}
.wires :deep(.wire) {
  padding: 3px 8px;
}
.edited {
  background: var(--accent-soft);
}
</style>
