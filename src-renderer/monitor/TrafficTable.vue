<script setup lang="ts">
import { formatCount, formatNumber } from '@shared/format';
import type { Traffic } from '@shared/ipc/state';
import PanelCard from '../components/PanelCard.vue';
import MessageCounts from './MessageCounts.vue';

defineProps<{ traffic: Traffic }>();
</script>

<template>
  <PanelCard title="Traffic">
    <template #aside>{{ formatCount(Math.round(traffic.bytesPerSecond)) }} B/s</template>
    <div v-if="traffic.load !== null" class="row small load">
      <span class="muted">Line load</span>
      <progress :value="traffic.load" aria-label="Line load" />
      <span>{{ formatNumber(traffic.load * 100, 0, '%') }}</span>
    </div>
    <div class="scrolls grow" tabindex="0">
      <MessageCounts :types="traffic.types"
        ><tr :class="{ bad: traffic.faults > 0 }">
          <th scope="row">Faults</th>
          <td class="number">{{ formatCount(traffic.faults) }}</td>
          <td /></tr
      ></MessageCounts>
    </div>
    <p class="muted small padded">Select a line to see each of its fields.</p>
  </PanelCard>
</template>

<style scoped>
.load {
  padding: 0 12px 6px;
}
.load span {
  flex: none;
}

.scrolls {
  outline-offset: -2px;
}
</style>
