<script setup lang="ts">
import { computed } from 'vue';
import { MILESTONE_NAMES, type Milestone, type Start } from '@shared/diagnostics/start-history';
import { formatDuration, formatNumber } from '@shared/format';

const LONG_MS = 1_000_000;

const props = defineProps<{ start: Start }>();

const times = computed(() =>
  (Object.keys(MILESTONE_NAMES) as Milestone[]).map((milestone) => {
    const { t, cause, reached } = props.start;
    const [name, at] = [MILESTONE_NAMES[milestone], reached[milestone]];
    if (!at) return { name, text: 'Not yet', isTime: false };
    if (at.isBound && cause === null) return { name, text: 'Already', isTime: false };
    const ms = at.t - t;
    const time = ms < LONG_MS ? formatNumber(ms / 1000, 1, 's') : formatDuration(ms);
    return { name, text: at.isBound ? `≤ ${time}` : time, isTime: true };
  }),
);
const remark = computed(() => {
  const { t, cause, isUnconfirmed, reached } = props.start;
  if (isUnconfirmed) return 'Nothing showed that the module restarted, so these are no start times.';
  if (cause !== null) return `Times since it, at ${formatDuration(t)} in the session.`;
  return reached.signal?.isBound || reached.fix?.isBound
    ? 'The module was already tracking, so its start was not seen.'
    : 'The module may have been searching before that.';
});
</script>

<template>
  <section class="card row padded start" aria-label="Start">
    <div class="grow">
      <h2>{{ start.cause ?? 'Since the session began' }}</h2>
      <p class="small" :class="start.isUnconfirmed ? 'warn' : 'muted'">{{ remark }}</p>
    </div>
    <dl class="row">
      <div v-for="{ name, text, isTime } in times" :key="name">
        <dt class="muted small">{{ name }}</dt>
        <dd :class="{ muted: !isTime }">{{ text }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
.start {
  flex: none;
  gap: 20px;
  padding-block: 7px;
}
dl {
  flex: none;
  gap: 0;
}
dl > div {
  min-width: 92px;
  padding: 0 12px;
  border-left: 1px solid var(--grid);
}
dd {
  font-size: 15px;
  font-weight: 600;
}
dd.muted {
  font-weight: 400;
}
</style>
