<script setup lang="ts">
import { Cable, Usb } from '@lucide/vue';
import { computed, ref } from 'vue';
import { messageOf } from '@shared/errors';
import { BAUD_RATES, FRAMINGS, type Framing } from '@shared/protocol/line';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { useAttempt } from '../composables/attempt';
import { useQuery } from '../composables/query';
import { useTicker } from '../composables/ticker';

const REFRESH_MS = 1500;

const emit = defineEmits<{ connected: [] }>();
const typed = ref('');
const baud = ref<'auto' | (typeof BAUD_RATES)[number]>('auto');
const framing = ref<Framing>('8N1');
const { problem, busy, attempt } = useAttempt();

const tick = useTicker(REFRESH_MS);
const listing = useQuery(
  () => tick.value,
  () => ask('ports').catch(messageOf),
);
const ports = computed(() => (Array.isArray(listing.value) ? listing.value : []));
const nothingFound = computed(() => {
  if (typeof listing.value === 'string')
    return `The ports cannot be listed (${listing.value}). Type one below.`;
  return listing.value
    ? 'No serial port found. Plug a module in, and it appears here.'
    : 'Looking for ports…';
});

async function connect(port: string): Promise<void> {
  if (
    port &&
    !busy.value &&
    (await attempt(() => ask('connect', { port, baud: baud.value, framing: framing.value })))
  )
    emit('connected');
}
</script>

<template>
  <div class="stack">
    <ul v-if="ports.length > 0" class="scrolls ports" aria-label="Serial ports">
      <li v-for="{ path, adapter, usbId, serialNumber } in ports" :key="path">
        <button type="button" class="quiet" @click="connect(path)">
          <component :is="usbId ? Usb : Cable" :size="17" class="muted" aria-hidden="true" />
          <b class="clip">{{ path }}</b>
          <span class="grow clip muted">{{
            [adapter, usbId, serialNumber].filter(Boolean).join(' · ') || 'Serial port'
          }}</span>
          <span class="go">Connect</span>
        </button>
      </li>
    </ul>
    <p v-else class="ports none muted">{{ nothingFound }}</p>
    <div class="row ends">
      <label class="field grow">
        <span>Port or serial server</span>
        <input
          v-model.trim="typed"
          placeholder="COM3, /dev/ttyUSB0 or tcp://host:port"
          @keydown.enter.prevent="connect(typed)"
        />
      </label>
      <label class="field">
        <span>Speed</span>
        <select v-model="baud">
          <option value="auto">Detect</option>
          <option v-for="rate in BAUD_RATES" :key="rate" :value="rate">{{ rate }}</option>
        </select>
      </label>
      <label class="field">
        <span>Framing</span>
        <select v-model="framing">
          <option v-for="name in FRAMINGS" :key="name">{{ name }}</option>
        </select>
      </label>
      <button type="button" class="primary" :disabled="!typed || busy" @click="connect(typed)">
        Connect
      </button>
    </div>
    <CallOut v-if="problem" tone="bad">{{ problem }}</CallOut>
    <p v-else class="muted small">
      Speed and protocol are found by listening. Nothing is sent unless you ask.
    </p>
  </div>
</template>

<style scoped>
.ports {
  max-height: 150px;
  border: 1px solid var(--border);
  border-radius: 6px;
}
.none {
  display: grid;
  place-items: center;
  padding: 20px;
  border-style: dashed;
  text-align: center;
}
li + li {
  border-top: 1px solid var(--grid);
}
li > button {
  gap: 10px;
  width: 100%;
  height: 36px;
  font-weight: 400;
  text-align: left;
  outline-offset: -2px;
}
b {
  font-weight: 600;
}
.go {
  flex: none;
  color: var(--accent);
  font-weight: 550;
}
.field:not(.grow) {
  flex: none;
}
</style>
