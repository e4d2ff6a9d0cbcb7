<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '@shared/format';
import { bytesPerSecond, PROTOCOL_NAMES, type PortSetting } from '@shared/protocol/line';
import CallOut from '../components/CallOut.vue';

const props = defineProps<{ from: PortSetting; to: PortSetting; arrivingBytesPerSecond: number }>();

/** What arrives now says nothing of how much the other protocol sends. */
function loadAt(setting: PortSetting): number | null {
  const isKnown = setting.protocol === props.from.protocol && props.arrivingBytesPerSecond > 0;
  return isKnown ? (props.arrivingBytesPerSecond / bytesPerSecond(setting)) * 100 : null;
}

const ROWS: Record<string, (setting: PortSetting) => string> = {
  Protocol: ({ protocol }) => PROTOCOL_NAMES[protocol],
  Line: ({ baud, framing }) => `${baud} baud, ${framing}`,
  'It can carry': (setting) => formatNumber(bytesPerSecond(setting), 0, 'B/s'),
  'The current messages use': (setting) => formatNumber(loadAt(setting), 0, '%'),
};
const overruns = computed(() => props.to.baud < props.from.baud && (loadAt(props.to) ?? 0) > 100);
</script>

<template>
  <table aria-label="The change">
    <thead>
      <tr>
        <th>Port A</th>
        <th class="number">Now</th>
        <th class="number">Afterwards</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(read, name) in ROWS" :key="name">
        <th scope="row">{{ name }}</th>
        <td class="number">{{ read(from) }}</td>
        <td class="number" :class="{ changed: read(to) !== read(from) }">{{ read(to) }}</td>
      </tr>
    </tbody>
  </table>
  <CallOut v-if="overruns" tone="warn">
    This speed is too low for the current messages, which would come late or not at all. Lower their rates in
    Control first, or choose a higher speed.
  </CallOut>
</template>

<style scoped>
table {
  table-layout: fixed;
}
tbody th {
  font-weight: 400;
}
.changed {
  font-weight: 650;
}
</style>
