<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { FINDING_TITLES } from '@shared/analysis/findings';
import { ask } from '../api';
import { useControl } from '../commands/control';
import CallOut from '../components/CallOut.vue';
import EmptyState from '../components/EmptyState.vue';
import SectionTabs from '../components/SectionTabs.vue';
import { useQuery } from '../composables/query';
import ZoomBar from '../history/ZoomBar.vue';
import AccuracyPanel from '../receiver/AccuracyPanel.vue';
import ChannelLanes from '../receiver/ChannelLanes.vue';
import ChannelTable from '../receiver/ChannelTable.vue';
import ClockPanels from '../receiver/ClockPanels.vue';
import CorrectionsPanel from '../receiver/CorrectionsPanel.vue';
import CpuPanel from '../receiver/CpuPanel.vue';
import InterferencePanels from '../receiver/InterferencePanels.vue';
import ModuleErrors from '../receiver/ModuleErrors.vue';
import NeedsBinary from '../receiver/NeedsBinary.vue';
import {
  findingsIn,
  missingIn,
  SECTIONS,
  sectionsOf,
  useReceiverView,
  type Section,
} from '../receiver/sections';
import StartTimes from '../receiver/StartTimes.vue';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';
import { useZoom } from '../stores/zoom';

const app = useApp();
const control = useControl();
const lab = useLab();
const shell = useShell();
const view = useReceiverView();
const zoom = useZoom();

const answer = useQuery(
  () =>
    app.moment && {
      id: app.moment.id,
      reference: lab.reference,
      key: [app.moment.epochKey, zoom.present, app.moment.lines, app.protocol],
      // Behind a paused cursor the session grows, and with it the mean that the error's chart is measured from.
      grown: app.moment.player.following ? 0 : Math.floor((app.tab?.extent.to ?? 0) / 1000),
    },
  async ({ id, reference }) => ({ at: await ask('diagnostics', { id, reference }) }),
);
const now = computed(() => answer.value?.at ?? null);
const shown = computed(() => (now.value ? sectionsOf(now.value) : []));
const names = computed(
  () => Object.fromEntries(shown.value.map((each) => [each, SECTIONS[each]])) as Record<Section, string>,
);
const section = computed({
  get: () => (shown.value.includes(view.section) ? view.section : (shown.value[0] ?? 'channels')),
  set: (chosen) => (view.section = chosen),
});
const missing = computed(() => now.value && missingIn(section.value, now.value));
const findings = computed(() => (now.value ? findingsIn(section.value, now.value) : []));
</script>

<template>
  <div class="view stack">
    <EmptyState v-if="!answer" class="muted" title="Reading the session…" />
    <NeedsBinary v-else-if="!now" />
    <template v-else>
      <CallOut v-if="app.protocol === 'nmea'" tone="info">
        The receiver speaks NMEA now. This is what it said while it was in SiRF binary.
        <template #actions>
          <button class="compact" @click="shell.offerBinary()">Switch to SiRF binary…</button>
        </template>
      </CallOut>
      <EmptyState
        v-if="shown.length === 0"
        class="card"
        title="None of this session's messages tells of the receiver itself."
      />
      <SectionTabs v-else v-model="section" class="grow sections" label="Subjects" :sections="names">
        <template #mark="{ section: each }">
          <template v-if="findingsIn(each, now).length > 0">
            <TriangleAlert :size="14" class="warn" aria-hidden="true" /><span class="unseen"
              >, with a finding</span
            >
          </template>
        </template>
        <template #beside><ZoomBar class="zoom" /></template>
        <CallOut v-if="findings.length > 0" tone="warn">
          <ul class="findings" tabindex="0" aria-label="Findings">
            <li v-for="({ kind, text }, at) in findings" :key="at">
              <b>{{ FINDING_TITLES[kind] }}.</b> {{ text }}
            </li>
          </ul>
        </CallOut>
        <template v-if="section === 'channels'">
          <StartTimes v-if="now.start" :start="now.start" />
          <div class="grow channels">
            <ChannelLanes />
            <ChannelTable :report="now.channels" />
          </div>
        </template>
        <div v-else-if="section === 'clock'" class="grow panels">
          <ClockPanels :clock="now.clock" :has-bias="now.has.bias" />
        </div>
        <div v-else-if="section === 'interference'" class="grow panels">
          <InterferencePanels :spectra="now.spectra" />
        </div>
        <div v-else class="grow panels">
          <AccuracyPanel v-if="now.has.accuracy" :accuracy="now.accuracy" />
          <CpuPanel v-if="now.has.cpu" :load="now.cpu" />
          <CorrectionsPanel v-if="now.has.corrections" :dgps="now.dgps" :sbas="now.sbas" />
          <ModuleErrors v-if="now.hasErrors" :errors="now.errors" />
        </div>
      </SectionTabs>
      <p v-if="missing" class="muted small" data-testid="missing">
        Not in this {{ app.live ? 'session so far' : 'log' }}: {{ missing }}.
        <button v-if="app.protocol === 'binary'" class="link" @click="control.open('rates')">
          Set the rates
        </button>
      </p>
    </template>
  </div>
</template>

<style scoped>
.sections {
  min-height: 0;
}
.zoom {
  margin-left: auto;
}
.channels,
.panels {
  display: grid;
  gap: var(--gap);
  min-height: 0;
}
.channels {
  grid-template: minmax(0, 1fr) / 1fr clamp(410px, 28%, 480px);
}
.panels {
  grid-template-columns: 1fr 1fr;
  grid-auto-rows: minmax(0, 1fr);
}
/* One or two panels take the whole width, and so does the first of three. */
.panels:not(:has(> :nth-child(3))) > *,
.panels > :first-child:nth-last-child(3) {
  grid-column: 1 / -1;
}
.panels:has(> :nth-child(4)) {
  grid-template-rows: minmax(0, 3fr) minmax(0, 2fr);
}
.findings {
  max-height: 72px;
  overflow: auto;
}
.findings b {
  font-weight: 600;
}
</style>
