<script setup lang="ts">
import { computed } from 'vue';
import { isoTimeOf } from '@shared/navigation/epoch';
import { linkAdvice } from '@shared/receiver/receiver-state';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';
import { standsInStrip } from './notice-place';
import ProcedureStrip from './ProcedureStrip.vue';

const app = useApp();
const shell = useShell();

const receiver = computed(() => app.live?.receiver);
const running = computed(() => (app.live?.procedure?.result === null ? app.live.procedure : null));
const advice = computed(() => {
  const link = receiver.value?.link;
  // The first round of a search is usually all that it takes, and a procedure explains itself.
  if (!link || (link.kind === 'searching' && link.rounds === 0) || (running.value && link.kind !== 'lost'))
    return null;
  return linkAdvice(link, receiver.value.line);
});
const unrecorded = computed(() =>
  app.liveTabs.flatMap(({ id, title, live: { recording } }) =>
    recording.kind === 'failed' ? { id, title, reason: recording.reason } : [],
  ),
);
const rightDate = computed(() =>
  app.epoch?.rollovers ? isoTimeOf(app.epoch, app.epoch.rollovers)?.slice(0, 10) : null,
);
</script>

<template>
  <div class="strip">
    <CallOut v-for="{ id, title, reason } in unrecorded" :key="id" tone="bad">
      <b>{{ title }} is not being recorded.</b> {{ reason }} Monitoring goes on.
      <template #actions>
        <button class="compact" @click="app.act(ask('record', { id, on: true }))">Record again</button>
        <button class="compact" @click="app.act(ask('record', { id, on: false }))">
          Go on without recording
        </button>
      </template>
    </CallOut>
    <CallOut v-if="advice" :tone="receiver?.link.kind === 'lost' ? 'bad' : 'warn'">
      {{ advice }}
      <template #actions>
        <template v-if="receiver?.link.kind !== 'lost' && receiver?.canSetLine">
          <button class="compact" @click="shell.open('port')">Port setup…</button>
          <button class="compact" @click="shell.rescue()">Back to NMEA 4800</button></template
        >
      </template>
    </CallOut>
    <ProcedureStrip
      v-if="app.tab?.live"
      :id="app.tab.id"
      :key="app.tab.id"
      :procedure="app.tab.live.procedure"
    />
    <CallOut v-if="receiver?.debugFlagSet" tone="warn">
      This receiver is set to ignore broadcast ephemeris, and will stay so when you disconnect.
      <template #actions
        ><button class="compact" @click="shell.open('ephemeris')">EE debug…</button></template
      >
    </CallOut>
    <CallOut v-for="{ id, text } in app.notices.filter(standsInStrip)" :key="id" tone="warn">
      {{ text }}
      <template #actions
        ><button class="compact" @click="app.act(ask('dismissNotice', { id }))">Dismiss</button></template
      >
    </CallOut>
    <CallOut v-if="app.tab?.trackFile && shell.view === 'console'" tone="info">
      No receiver sent these sentences. Skybench wrote them from the points of this {{ app.tab.trackFile }}.
    </CallOut>
    <CallOut v-if="rightDate && shell.view === 'monitor'" tone="warn">
      The receiver's date is {{ 1024 * (app.epoch?.rollovers ?? 0) }} weeks behind: its firmware has passed a
      GPS week rollover. The right date is {{ rightDate }}.
    </CallOut>
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 6px;
  max-height: 40%;
  overflow: auto;
}
.strip:has(*) {
  padding: var(--gap) var(--gap) 0;
}
</style>
