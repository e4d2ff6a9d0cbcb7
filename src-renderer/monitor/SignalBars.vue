<script setup lang="ts">
import { computed } from 'vue';
import { topFour } from '@shared/navigation/top-four';
import type { Draw } from '@shared/charts/drawing';
import { snrBars } from '@shared/charts/snr-bars';
import { formatNumber } from '@shared/format';
import { satelliteKey, satelliteName } from '@shared/gnss/satellite';
import ChartPanel from '../components/ChartPanel.vue';
import { useApp } from '../stores/app';
import { palette } from '../styles/theme';
import { noSatellitesText } from './no-satellites';

const app = useApp();
const sky = computed(() => app.epoch?.sky);
const draw: Draw = (size) => (app.epoch ? snrBars(palette.value, app.epoch, app.satelliteStyles, size) : []);
const summary = computed(() =>
  sky.value?.satellites
    .map(
      ({ system, prn, snr }) =>
        `${satelliteName(satelliteKey(system, prn))} ${snr?.toFixed(0) ?? 'no signal'}`,
    )
    .join(', '),
);
</script>

<template>
  <ChartPanel
    title="C/N0 by satellite"
    :draw="draw"
    :summary="summary"
    :empty="sky?.satellites.length ? null : noSatellitesText(app.live !== null, app.protocol)"
  >
    <template #aside>
      <span v-if="sky?.missing" class="pill warn" title="A part of the last GSV group did not arrive"
        >{{ sky.missing }} missing</span
      >
      <span v-if="sky" class="clip" title="The mean of the four strongest signals"
        >Top 4: {{ formatNumber(topFour(sky), 1, 'dB-Hz') }}</span
      >
    </template>
  </ChartPanel>
</template>
