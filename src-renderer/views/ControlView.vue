<script setup lang="ts">
import { Unplug } from '@lucide/vue';
import { storeToRefs } from 'pinia';
import { computed, ref } from 'vue';
import { DASH } from '@shared/format';
import { datumName } from '@shared/gnss/datum';
import { COMMAND_IDS, COMMANDS, type CommandId } from '@shared/protocol/commands/command';
import { describeLine, PROTOCOL_NAMES } from '@shared/protocol/line';
import { PLATFORM_NAMES, type PlatformId } from '@shared/protocol/platforms';
import { ask } from '../api';
import EmptyState from '../components/EmptyState.vue';
import SectionTabs from '../components/SectionTabs.vue';
import CommandForm from '../commands/CommandForm.vue';
import CommandLog from '../commands/CommandLog.vue';
import { CONTROL_SECTIONS, useControl } from '../commands/control';
import DevelopmentOutput from '../commands/DevelopmentOutput.vue';
import FreeLine from '../commands/FreeLine.vue';
import OrbitsPage from '../commands/OrbitsPage.vue';
import RateGrid from '../commands/RateGrid.vue';
import RawMeasurementsPage from '../commands/RawMeasurementsPage.vue';
import SettingsPage from '../commands/SettingsPage.vue';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

const app = useApp();
const shell = useShell();
const { section } = storeToRefs(useControl());
const picked = ref<CommandId>(app.protocol === 'binary' ? 'MID166' : 'PSRF103');
const receiver = computed(() => app.live?.receiver);

const chosenPlatform = computed({
  get: () => (receiver.value?.platformChosen ? (app.platform?.id ?? null) : null),
  set: (platform: PlatformId | null) => void app.act(ask('choosePlatform', { id: app.tab!.id, platform })),
});
const recognised = computed(() =>
  app.platform && !receiver.value?.platformChosen
    ? `Recognised: ${PLATFORM_NAMES[app.platform.id]}`
    : 'Recognise from its start-up message',
);
</script>

<template>
  <div v-if="app.tab && app.live && receiver" class="view control">
    <section class="card row padded identity" aria-label="Receiver">
      <dl class="row grow">
        <div>
          <dt>Port</dt>
          <dd>
            {{ receiver.protocol ? PROTOCOL_NAMES[receiver.protocol] : receiver.line ? '' : DASH }}
            {{ receiver.line && describeLine(receiver.line) }}
          </dd>
        </div>
        <div>
          <dt>Firmware</dt>
          <dd class="clip" :title="receiver.firmware ?? undefined">
            {{ receiver.firmware ?? 'Not seen yet' }}
          </dd>
        </div>
        <div>
          <dt>Datum</dt>
          <dd>{{ datumName(receiver.datum) }}</dd>
        </div>
        <div v-if="receiver.trickleCycle">
          <dt>Trickle power</dt>
          <dd>{{ receiver.asleep ? 'Asleep' : 'Awake' }}</dd>
        </div>
      </dl>
      <button v-if="receiver.protocol === 'binary' && receiver.canSetLine" @click="shell.rescue()">
        Back to NMEA 4800
      </button>
      <label class="row">
        <span class="muted">Platform</span>
        <select v-model="chosenPlatform">
          <option :value="null">{{ recognised }}</option>
          <option v-for="(name, id) in PLATFORM_NAMES" :key="id" :value="id">{{ name }}</option>
        </select>
      </label>
    </section>
    <SectionTabs v-model="section" label="Kinds of command" :sections="CONTROL_SECTIONS" class="sections">
      <div class="card grow scrolls stack padded">
        <RateGrid v-if="section === 'rates'" :id="app.tab.id" :receiver="receiver" />
        <SettingsPage
          v-else-if="section === 'settings'"
          :id="app.tab.id"
          :key="app.tab.id"
          :live="app.live"
        />
        <OrbitsPage v-else-if="section === 'orbits'" :id="app.tab.id" :live="app.live" />
        <RawMeasurementsPage v-else-if="section === 'raw'" :id="app.tab.id" :live="app.live" />
        <template v-else-if="section === 'all'">
          <label class="field">
            <span>Command</span>
            <select v-model="picked">
              <option v-for="id in COMMAND_IDS" :key="id" :value="id">
                {{ id }}: {{ COMMANDS[id].title }}
              </option>
            </select>
          </label>
          <CommandForm :id="picked" :key="picked" />
        </template>
        <CommandForm v-else :id="section" :initial="{ datum: receiver.datum }" />
        <DevelopmentOutput v-if="section === 'PSRF105'" />
      </div>
    </SectionTabs>
    <CommandLog :id="app.tab.id" :commands="receiver.commands"><FreeLine :id="app.tab.id" /></CommandLog>
  </div>
  <div v-else class="view stack">
    <EmptyState
      :icon="Unplug"
      title="Commands need a live receiver"
      text="Connect a receiver or the simulator. The commands in this log are in the Console, under Sent."
    >
      <button class="primary" @click="shell.open('connect')">Connect…</button>
    </EmptyState>
  </div>
</template>

<style scoped>
.control {
  display: grid;
  grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr) clamp(360px, 35%, 620px);
  gap: var(--gap);
}
.identity {
  grid-column: 1 / -1;
  padding-block: 6px;
}
.identity > label,
.identity > label > * {
  flex: none;
}
.sections {
  display: contents;
}
.sections > :deep(.head) {
  grid-column: 1 / -1;
}
/* A form's buttons stay in sight while its rows scroll. */
.sections :deep(.pinned) {
  gap: 8px;
  position: sticky;
  z-index: 2;
  bottom: -10px;
  margin: -6px 0 -10px;
  padding: 8px 0 10px;
  border-top: 1px solid var(--grid);
  background: var(--surface);
}
.sections :deep(thead th) {
  top: -10px;
}
dl {
  gap: 32px;
}
dt {
  color: var(--muted);
  font-size: 11.5px;
}
dd {
  font-weight: 550;
  white-space: nowrap;
}
</style>
