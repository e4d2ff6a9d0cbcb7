<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '@shared/format';
import type { LiveState } from '@shared/ipc/state';
import { BAUD_RATES, describeLine } from '@shared/protocol/line';
import { hasRoomForRaw, RAW_MESSAGES, rawLoad, slowestBaudForRaw } from '@shared/receiver/raw-measurements';
import CallOut from '../components/CallOut.vue';
import { useShell } from '../stores/shell';
import { useControl } from './control';

const props = defineProps<{ id: number; live: LiveState }>();
const control = useControl();
const shell = useShell();

const CONTENTS: Record<(typeof RAW_MESSAGES)[number], string> = {
  MID7: "The clock's bias and drift, without which the measurements cannot be used",
  MID28: 'Pseudorange, carrier phase, Doppler and C/N0 of each satellite',
  MID8: 'The broadcast subframes, which hold the ephemerides',
  MID30: "Each satellite's position, velocity and clock",
};

const receiver = computed(() => props.live.receiver);
const isBusy = computed(() => props.live.procedure?.result === null);
const periodOf = (type: string): number | null =>
  receiver.value.rates.find((rate) => rate.type === type)?.period ?? null;
const isOn = computed(() => periodOf('MID28') !== null);
const hasRoom = computed(() => {
  const { rates, line } = receiver.value;
  return !line || hasRoomForRaw(rates, line);
});
/** The speed at which the module must first be put into SiRF binary; null where it is ready. */
const baud = computed(() => {
  const { protocol, rates, line } = receiver.value;
  if (protocol !== 'nmea' && hasRoom.value) return null;
  return BAUD_RATES.find((speed) => speed >= Math.max(line?.baud ?? 0, slowestBaudForRaw(rates))) ?? null;
});
const canMove = computed(() => receiver.value.canSetLine || (receiver.value.line !== null && hasRoom.value));
</script>

<template>
  <section class="stack" aria-label="Raw measurements">
    <p class="muted">
      With raw measurements in the recording, it can be exported as RINEX, and solved by other software such
      as RTKLIB.
    </p>
    <table>
      <thead>
        <tr>
          <th>Message</th>
          <th>Holds</th>
          <th>Observed</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="type in RAW_MESSAGES" :key="type">
          <th scope="row" class="mono">{{ type }}</th>
          <td>{{ CONTENTS[type] }}</td>
          <td class="seen" :class="{ muted: periodOf(type) === null }">
            {{ periodOf(type) === null ? 'not sent' : `every ${formatNumber(periodOf(type), 0, 's')}` }}
          </td>
        </tr>
      </tbody>
    </table>
    <CallOut v-if="isOn && live.recording.kind !== 'on'" tone="warn">
      Measurements are coming, but this receiver is not being recorded.
    </CallOut>
    <CallOut v-else-if="!isOn && baud !== null" :tone="canMove ? 'info' : 'warn'">
      <template v-if="receiver.protocol === 'nmea'">NMEA has no raw measurements. </template>
      <template v-if="!hasRoom && receiver.line">
        They would take {{ formatNumber(100 * rawLoad(receiver.rates, receiver.line), 0, '%') }} of the line
        at {{ describeLine(receiver.line) }}.
      </template>
      <template v-if="canMove">
        The module is first switched to SiRF binary at {{ baud }} baud, and stays there.
      </template>
      <template v-else
        >Set the serial server and the module to SiRF binary at {{ baud }} baud or more.</template
      >
    </CallOut>
    <div class="row">
      <button
        v-if="isOn"
        :disabled="isBusy"
        @click="control.start(id, { kind: 'raw', on: false, baud: null })"
      >
        Switch off
      </button>
      <button
        v-else
        class="primary"
        :disabled="isBusy || (baud !== null && !canMove)"
        @click="control.start(id, { kind: 'raw', on: true, baud })"
      >
        {{ baud === null ? 'Switch on' : `Switch on, in binary at ${baud}` }}
      </button>
      <button @click="shell.open('export')">Export…</button>
      <p v-if="receiver.line && baud === null" class="muted small">
        With twelve satellites, all output then takes
        {{ formatNumber(100 * rawLoad(receiver.rates, receiver.line), 0, '%') }} of the line.
      </p>
    </div>
  </section>
</template>

<style scoped>
th,
td {
  padding-inline: 8px;
}
.seen {
  white-space: nowrap;
}
</style>
