<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '@shared/format';
import { satelliteKey, satelliteName, systemOfNumber } from '@shared/gnss/satellite';
import type { BinaryFields } from '@shared/protocol/sirf-binary/messages';
import { SBAS_USER_PRN } from '@shared/protocol/sirf-binary/setting-codes';
import PanelCard from '../components/PanelCard.vue';
import { useApp } from '../stores/app';

const SOURCE_NAMES: Partial<Record<string, string>> = {
  none: 'None',
  sbas: 'SBAS',
  serial: 'RTCM on a serial port',
  beacon: 'Beacon',
  software: 'Software',
};

const props = defineProps<{ dgps: BinaryFields['MID27'] | null; sbas: BinaryFields['MID50'] | null }>();
const app = useApp();

const nameOf = (prn: number): string => satelliteName(satelliteKey(systemOfNumber(prn), prn));
const facts = computed(() => {
  const { dgps, sbas } = props;
  const beacon = dgps?.beacon;
  return {
    Source: dgps ? (SOURCE_NAMES[String(dgps.source)] ?? 'Unknown') : 'No MID 27 at this time',
    SBAS: sbas
      ? [
          sbas.prn === null
            ? 'No satellite'
            : `PRN ${sbas.prn}${sbas.flags & SBAS_USER_PRN ? ', chosen by the user' : ''}`,
          sbas.integrity ? 'integrity mode' : 'test mode',
          `time-out ${sbas.timeout} s`,
        ].join(', ')
      : 'No MID 50 at this time',
    ...(beacon && {
      Beacon: `${formatNumber(beacon.frequency / 1000, 1, 'kHz')}, strength ${beacon.strength} dB, SNR ${beacon.snr} dB. No real frame confirms these fields.`,
    }),
  };
});
</script>

<template>
  <PanelCard title="SBAS and DGPS">
    <template #aside>
      <span
        v-if="app.epoch?.valid && app.moment?.staleMs === null"
        class="pill"
        :class="{ good: app.epoch.dgps }"
      >
        {{ app.epoch.dgps ? 'The fix is corrected' : 'The fix is not corrected' }}
      </span>
    </template>
    <div class="scrolls stack body" tabindex="0">
      <dl class="facts">
        <template v-for="(text, name) in facts" :key="name">
          <dt>{{ name }}</dt>
          <dd>{{ text }}</dd>
        </template>
      </dl>
      <template v-if="dgps">
        <p v-if="dgps.corrections.length === 0" class="muted">The module holds no corrections.</p>
        <ul v-else class="small" aria-label="Range corrections">
          <li v-for="({ prn, correction, age }, at) in dgps.corrections" :key="at">
            <b>{{ nameOf(prn) }}</b> {{ formatNumber(correction, 2, 'm') }}
            <span v-if="age !== null" class="muted">{{ age }} s old</span>
          </li>
        </ul>
      </template>
    </div>
  </PanelCard>
</template>

<style scoped>
.body {
  padding: 0 12px 10px;
  outline-offset: -2px;
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(144px, 1fr));
  gap: 4px;
}
li {
  display: flex;
  gap: 6px;
  padding: 2px 7px;
  border-radius: 5px;
  background: var(--raised);
  white-space: nowrap;
}
li b {
  font-weight: 600;
}
li span {
  margin-left: auto;
}
</style>
