<script setup lang="ts">
import { computed, ref } from 'vue';
import { channelChart, STAGE_STYLES } from '@shared/charts/receiver-charts';
import { ask } from '../api';
import ChartPanel from '../components/ChartPanel.vue';
import TimeOverlay from '../history/TimeOverlay.vue';
import { palette } from '../styles/theme';
import { useStretchQuery } from './stretch-query';

const [width, height] = [ref(0), ref(0)];
const drawn = useStretchQuery(width, (stretch) => ask('channelLanes', stretch));
const option = computed(
  () => drawn.value && channelChart(palette.value, drawn.value.time, drawn.value.reply, height.value),
);
</script>

<template>
  <ChartPanel
    v-model:width="width"
    v-model:height="height"
    title="Channels over time"
    :option
    :empty="drawn?.reply.length === 0 ? 'No channel had a satellite in this stretch of time.' : null"
  >
    <TimeOverlay v-if="drawn" :range="drawn.time.range" zooms />
    <template #footer>
      <ul class="row wraps">
        <li v-for="({ label, colour }, stage) in STAGE_STYLES" :key="stage" class="row">
          <i :style="{ background: colour, height: stage === 'searching' ? '2px' : '9px' }" />{{ label }}
        </li>
        <li>Thin: no carrier phase</li>
      </ul>
    </template>
  </ChartPanel>
</template>

<style scoped>
ul {
  justify-content: center;
  gap: 0 12px;
}
li.row {
  gap: 4px;
}
i {
  width: 13px;
}
</style>
