<script setup lang="ts">
import { computed } from 'vue';
import { STAGE_STYLES } from '@shared/charts/receiver-charts';
import type { ChannelReport } from '@shared/diagnostics/channel-history';
import { formatNumber } from '@shared/format';
import { satelliteName, satelliteOfKey } from '@shared/gnss/satellite';
import {
  CHANNEL_STATES,
  hasSignal,
  hasState,
  type ChannelState,
} from '@shared/protocol/sirf-binary/channel-state';
import EmptyState from '../components/EmptyState.vue';
import PanelCard from '../components/PanelCard.vue';

const COLUMNS = ['acquired', 'phaseValid', 'bitSync', 'frameSync', 'ephemeris'] as const;

const props = defineProps<{ report: ChannelReport | null }>();
const isReached = (state: number, column: ChannelState): boolean =>
  column === 'acquired' ? hasSignal(state) : hasState(state, column);
const tracked = computed(() => props.report?.channels.filter(({ stage }) => stage !== 'searching').length);
const hasGlonass = computed(() =>
  props.report?.channels.some(({ satellite }) => satelliteOfKey(satellite).system === 'glonass'),
);
</script>

<template>
  <PanelCard title="Channels at the cursor">
    <template v-if="report" #aside>
      {{ tracked }} of {{ report.channels.length }} with a signal · {{ report.source.replace('MID', 'MID ') }}
    </template>
    <EmptyState v-if="!report" class="muted" title="No channels were reported at this time." />
    <EmptyState v-else-if="report.channels.length === 0" class="muted" title="No channel has a satellite." />
    <div v-else class="scrolls grow" tabindex="0">
      <table class="small">
        <thead>
          <tr>
            <th scope="col">Satellite</th>
            <th scope="col" class="number">C/N0</th>
            <th v-for="column in COLUMNS" :key="column" scope="col" class="bit">
              {{ CHANNEL_STATES[column].label }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ satellite, state, stage, snr } in report.channels" :key="satellite">
            <th scope="row" :title="`State 0x${state.toString(16).toUpperCase().padStart(2, '0')}`">
              <i :style="{ background: STAGE_STYLES[stage].colour }" />{{ satelliteName(satellite) }}
            </th>
            <td class="number">{{ formatNumber(snr, 0) }}</td>
            <td
              v-for="column in COLUMNS"
              :key="column"
              class="bit"
              :class="isReached(state, column) ? 'good' : 'muted'"
            >
              <span aria-hidden="true">{{ isReached(state, column) ? '✓' : '·' }}</span>
              <span class="unseen">{{ isReached(state, column) ? 'yes' : 'no' }}</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="hasGlonass" class="muted small note">GLONASS is numbered as in this message, and not by slot.</p>
  </PanelCard>
</template>

<style scoped>
.scrolls {
  outline-offset: -2px;
}
th,
td {
  padding: 3px 4px;
}
th:first-child {
  padding-left: 12px;
  white-space: nowrap;
}
tr > :last-child {
  padding-right: 10px;
}
thead th {
  line-height: 1.2;
  vertical-align: bottom;
}
.bit {
  text-align: center;
  white-space: normal;
}
td.bit {
  position: relative;
  font-weight: 600;
}
i {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 6px;
  border-radius: 2px;
}
.note {
  padding: 4px 12px 7px;
}
</style>
