<script setup lang="ts">
import { describeSettings } from '@shared/analysis/session-facts';
import type { Subject } from '@shared/analysis/study';
import { formatCount, formatNumber } from '@shared/format';
import { startName } from '@shared/protocol/commands/reset-modes';
import MessageCounts from '../monitor/MessageCounts.vue';
import TrialTable from './TrialTable.vue';

defineProps<{ subjects: Subject[] }>();
</script>

<template>
  <template v-for="{ name, figures } in subjects" :key="name">
    <details v-for="{ mode, trials } in figures.ttff" :key="mode" class="card">
      <summary class="clip">
        {{ startName(mode) }}, each trial{{ subjects.length > 1 ? `: ${name}` : '' }}
      </summary>
      <TrialTable :trials="trials" :truth="figures.reference?.point ? 'the reference' : 'the mean'" />
    </details>
    <details v-if="figures.signal.satellites.length > 0" class="card">
      <summary class="clip">Satellites{{ subjects.length > 1 ? `: ${name}` : '' }}</summary>
      <table class="small">
        <thead>
          <tr>
            <th>Name</th>
            <th class="number">C/N0 (dB-Hz)</th>
            <th class="number">Range</th>
            <th class="number">Elevation</th>
            <th class="number">Used</th>
            <th class="number" title="Sky reports">n</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ key, name: satellite, snr, meanElevation, used, reports } in figures.signal.satellites"
            :key="key"
          >
            <th scope="row">{{ satellite }}</th>
            <td class="number">{{ formatNumber(snr?.mean, 1) }}</td>
            <td class="number">
              {{ snr ? `${snr.min.toFixed(0)} to ${snr.max.toFixed(0)}` : formatNumber(null, 0) }}
            </td>
            <td class="number">{{ formatNumber(meanElevation, 0, '°') }}</td>
            <td class="number">{{ formatNumber((used / reports) * 100, 0, '%') }}</td>
            <td class="number">{{ formatCount(reports) }}</td>
          </tr>
        </tbody>
      </table>
    </details>
    <details v-if="figures.settings" class="card">
      <summary class="clip">Settings{{ subjects.length > 1 ? `: ${name}` : '' }}</summary>
      <table class="small">
        <tbody>
          <tr v-for="[label, value] in describeSettings(figures)" :key="label">
            <th scope="row">{{ label }}</th>
            <td class="number">{{ value }}</td>
          </tr>
        </tbody>
      </table>
    </details>
    <details v-if="figures.link.rates.length > 0" class="card">
      <summary class="clip">Message rates{{ subjects.length > 1 ? `: ${name}` : '' }}</summary>
      <MessageCounts :types="figures.link.rates" />
    </details>
  </template>
</template>

<style scoped>
details {
  overflow: clip;
}
summary {
  padding: 8px 12px;
  font-weight: 600;
  outline-offset: -2px;
  cursor: pointer;
}
</style>
