<script setup lang="ts">
import { Satellite } from '@lucide/vue';
import { formatCount } from '@shared/format';
import type { LiveState } from '@shared/ipc/state';
import type { OrbitStatus } from '@shared/receiver/orbits/orbits';
import { ORBIT_COLUMNS, orbitCells } from '@shared/receiver/orbits/status-text';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import EmptyState from '../components/EmptyState.vue';
import { useApp } from '../stores/app';
import { useControl } from './control';
import ReadFromModule from './ReadFromModule.vue';

defineProps<{ id: number; live: LiveState }>();
const app = useApp();
const control = useControl();

function tonesOf({ almanac, ephemeris }: OrbitStatus): string[] {
  const records = [almanac, ephemeris].map((record) =>
    !record ? 'muted' : !record.healthy ? 'bad' : 'expired' in record && record.expired ? 'warn' : '',
  );
  return ['mono', ...records.flatMap((tone) => [tone, tone]), ephemeris ? '' : 'muted'];
}
</script>

<template>
  <section class="stack grow" aria-label="Almanac and ephemeris">
    <ReadFromModule
      :live="live"
      :read-at="live.orbits?.at"
      @read="control.start(id, { kind: 'orbits', action: 'read' })"
    >
      <button :disabled="!live.orbits?.satellites.length" @click="app.act(ask('saveOrbitsFile', { id }))">
        Save as…
      </button>
      <button @click="app.act(ask('chooseOrbitsFile', { id }))">Choose a file to load…</button>
    </ReadFromModule>
    <CallOut v-if="live.orbitsFile" tone="warn">
      <b>{{ live.orbitsFile.name }}</b> holds
      {{ formatCount(live.orbitsFile.ephemeris, 'ephemeris', 'ephemerides') }} and the almanac of
      {{ formatCount(live.orbitsFile.almanac, 'satellite') }}. The commands that load them (MID 130 and 149)
      are a guess that no real module has confirmed. Skybench reads the data back to check.
      <template #actions>
        <button
          class="primary"
          :disabled="live.procedure?.result === null"
          @click="control.start(id, { kind: 'orbits', action: 'load' })"
        >
          Load
        </button>
      </template>
    </CallOut>
    <template v-if="live.orbits?.satellites.length">
      <table>
        <thead>
          <tr>
            <th v-for="(title, at) in ORBIT_COLUMNS" :key="at">{{ title }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="satellite in live.orbits.satellites" :key="satellite.prn">
            <td v-for="(cell, at) in orbitCells(satellite)" :key="at" :class="tonesOf(satellite)[at]">
              {{ cell }}
            </td>
          </tr>
        </tbody>
      </table>
      <p class="muted small">
        Each age is the time since the record's reference time, when it was read, by the
        {{ live.orbits.clock }}'s clock. An ephemeris is valid for two hours before and after its reference
        time.
      </p>
    </template>
    <EmptyState
      v-else
      :icon="Satellite"
      :title="
        live.orbits ? 'The module holds no almanac and no ephemeris' : 'What the module knows of the orbits'
      "
      :text="
        live.orbits
          ? 'Under an open sky an ephemeris takes 30 s to arrive, and the almanac 12.5 minutes.'
          : 'Read the module to see the health and age of each almanac and ephemeris, and to save them.'
      "
    />
  </section>
</template>

<style scoped>
th,
td {
  padding: 3px 8px;
}
</style>
