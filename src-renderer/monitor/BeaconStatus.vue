<script setup lang="ts">
import { RadioTower } from '@lucide/vue';
import { formatNumber } from '@shared/format';
import type { MessageFields } from '@shared/protocol/message';

defineProps<{ beacon: MessageFields['MSS'] }>();
</script>

<template>
  <section class="card row beacon" aria-label="Beacon status">
    <h2 class="row"><RadioTower :size="15" aria-hidden="true" />Beacon</h2>
    <p v-if="beacon.signalStrength === null" class="muted">
      MSS is empty: this module has no beacon receiver.
    </p>
    <dl v-else class="row wraps">
      <dt>Signal</dt>
      <dd>{{ formatNumber(beacon.signalStrength, 0, 'dB') }}</dd>
      <dt>SNR</dt>
      <dd>{{ formatNumber(beacon.snr, 0, 'dB') }}</dd>
      <dt>Frequency</dt>
      <dd>{{ formatNumber(beacon.frequency, 1, 'kHz') }}</dd>
      <dt>Bit rate</dt>
      <dd>{{ formatNumber(beacon.bitRate, 0, 'bit/s') }}</dd>
      <dt>Channel</dt>
      <dd>{{ formatNumber(beacon.channel, 0) }}</dd>
    </dl>
  </section>
</template>

<style scoped>
.beacon {
  gap: 20px;
  padding: 6px 12px;
}
h2 {
  flex: none;
}
dt {
  color: var(--muted);
}
dd {
  margin-right: 12px;
}
</style>
