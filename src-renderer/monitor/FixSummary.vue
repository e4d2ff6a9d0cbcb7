<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatDuration } from '@shared/format';
import { FIX_NAMES, type Fix } from '@shared/navigation/epoch';
import { useApp } from '../stores/app';
import { readingsOf } from './readings';

const TONES: Record<Fix, string> = { '3d': 'good', '2d': 'warn', unknown: 'good', dr: 'warn', none: 'bad' };

const app = useApp();
const staleMs = computed(() => app.moment?.staleMs ?? null);

const satellites = computed(() => {
  const { epoch } = app;
  if (!epoch) return app.live ? 'Waiting for the receiver' : 'Before the first epoch';
  const inView = epoch.sky.satellites.length + epoch.sky.missing;
  const used = epoch.valid ? epoch.satellitesUsed : 0;
  if (used === null)
    return inView > 0 ? `${formatCount(inView, 'satellite')} in view` : 'Satellites not reported';
  return inView >= Math.max(1, used)
    ? `${used} of ${formatCount(inView, 'satellite')}`
    : `${formatCount(used, 'satellite')} used`;
});

/** How long ago the position on show was reported, where there is none now. */
const age = computed(() => {
  const { moment } = app;
  return moment?.lastKnown ? formatDuration(moment.player.cursor - moment.lastKnown.t) : null;
});
const readings = computed(() => readingsOf(app.epoch, app.moment?.lastKnown ?? null, app.preferences));
</script>

<template>
  <section class="card summary" aria-label="Fix" data-testid="fix-summary">
    <div class="state" :class="app.epoch && staleMs === null ? TONES[app.epoch.fix] : 'muted'">
      <p class="name">
        {{ app.epoch ? FIX_NAMES[app.epoch.fix] : 'No data' }}{{ app.epoch?.dgps ? ' · DGPS' : '' }}
      </p>
      <p v-if="staleMs !== null" class="small warn">Stale for {{ formatDuration(staleMs) }}</p>
      <p v-else-if="age" class="small">Last fix {{ age }} ago</p>
      <p v-else class="small">{{ satellites }}</p>
    </div>
    <dl :class="{ muted: staleMs !== null }">
      <div v-for="({ label, value, note, isOld }, at) in readings" :key="at">
        <dt class="clip" :title="note ?? label">{{ label }}</dt>
        <dd :class="{ old: isOld }">{{ value }}</dd>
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
.old {
  color: var(--muted);
  font-style: italic;
  font-weight: 400;
}
</style>
