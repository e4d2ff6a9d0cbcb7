<script setup lang="ts">
import { computed, ref } from 'vue';
import { topFour } from '@shared/navigation/top-four';
import { snrBars } from '@shared/charts/snr-bars';
import { formatNumber } from '@shared/format';
import { satelliteKey, satelliteName } from '@shared/gnss/satellite';
import ChartPanel from '../components/ChartPanel.vue';
import { useApp } from '../stores/app';
import { palette } from '../styles/theme';
import { noSatellitesText } from './no-satellites';

const app = useApp();
const [width, height] = [ref(0), ref(0)];
const sky = computed(() => app.epoch?.sky);
const drawing = computed(() =>
  app.epoch && width.value > 0
    ? snrBars(palette.value, app.epoch, app.satelliteStyles, { width: width.value, height: height.value })
    : null,
);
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
    v-model:width="width"
    v-model:height="height"
    title="C/N0 by satellite"
    :drawing="drawing"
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
