<script setup lang="ts">
import { computed } from 'vue';
import { DASH, formatCoordinate, formatDuration, formatNumber, UNITS } from '@shared/format';
import { datumName, WGS84_DATUM } from '@shared/gnss/datum';
import { FIX_NAMES, type Fix } from '@shared/navigation/epoch';
import { formatDate, formatTimeOfDay } from '@shared/gnss/gps-time';
import { useApp } from '../stores/app';

const TONES: Record<Fix, string> = { '3d': 'good', '2d': 'warn', unknown: 'good', dr: 'warn', none: 'bad' };

const app = useApp();
const staleMs = computed(() => app.moment?.staleMs ?? null);

const satellites = computed(() => {
  const { epoch } = app;
  if (!epoch) return 'Waiting for the receiver';
  const inView = epoch.sky.satellites.length + epoch.sky.missing;
  const used = epoch.valid ? (epoch.satellitesUsed ?? DASH) : 0;
  return inView > 0 ? `${used} of ${inView} satellites` : `${used} satellites used`;
});

const readings = computed(() => {
  const { epoch, preferences } = app;
  const { height, speed } = UNITS[preferences.units];
  const scaled = (value: number | null | undefined, factor: number): number | null =>
    value == null ? null : value * factor;
  const date =
    epoch?.date == null ? '' : ` · ${formatDate(epoch.date)}${epoch.dateTrusted ? '' : ' (unset)'}`;
  const datum = epoch && epoch.datum !== WGS84_DATUM ? ` · from ${datumName(epoch.datum)}` : '';
  return [
    [`UTC${date}`, epoch?.timeOfDay == null ? DASH : formatTimeOfDay(epoch.timeOfDay).replace('.000', '')],
    [`Latitude${datum && ', WGS84'}`, formatCoordinate(epoch?.lat ?? null, 'NS', preferences.coordinates)],
    [`Longitude${datum}`, formatCoordinate(epoch?.lon ?? null, 'EW', preferences.coordinates)],
    ['Altitude, MSL', formatNumber(scaled(epoch?.altMsl, height.factor), 1, height.symbol)],
    ['Speed', formatNumber(scaled(epoch?.speed, speed.factor), 2, speed.symbol)],
    ['Course', formatNumber(epoch?.course, 1, '°')],
    ['HDOP', formatNumber(epoch?.hdop, 1)],
  ];
});
</script>

<template>
  <section class="card summary" aria-label="Fix" data-testid="fix-summary">
    <div class="state" :class="app.epoch && staleMs === null ? TONES[app.epoch.fix] : 'muted'">
      <p class="name">
        {{ app.epoch ? FIX_NAMES[app.epoch.fix] : 'No data' }}{{ app.epoch?.dgps ? ' · DGPS' : '' }}
      </p>
      <p v-if="staleMs === null" class="small">{{ satellites }}</p>
      <p v-else class="small warn">Stale for {{ formatDuration(staleMs) }}</p>
    </div>
    <dl :class="{ muted: staleMs !== null }">
      <div v-for="([label, value], at) in readings" :key="at">
        <dt class="clip" :title="label">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <span v-if="app.tab?.simulated" class="pill simulated">Simulated</span>
  </section>
</template>

<style scoped>
.summary {
  display: flex;
  align-items: center;
  padding: 5px 12px 5px 5px;
}
.state {
  flex: none;
  min-width: 160px;
  padding: 4px 12px;
  border-radius: 5px;
  background: var(--raised);
  white-space: nowrap;
}
.state.good {
  background: var(--good-soft);
}
.state.warn {
  background: var(--warn-soft);
}
.state.bad {
  background: var(--bad-soft);
}
.name {
  font-size: 16px;
  font-weight: 650;
  line-height: 1.3;
}
dl {
  display: flex;
  flex: 1;
}
dl > div {
  flex: 1 1 auto;
  min-width: 66px;
  padding: 0 6px 0 14px;
}
dl > div + div {
  border-left: 1px solid var(--grid);
}
dt {
  color: var(--muted);
  font-size: 11.5px;
}
dd {
  font-size: clamp(13px, 1.2vw, 17px);
  font-weight: 550;
  white-space: nowrap;
}
</style>
