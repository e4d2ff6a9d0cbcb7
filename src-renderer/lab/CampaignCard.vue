<script setup lang="ts">
import { computed } from 'vue';
import { figureOf, formatReading } from '@shared/analysis/figure-table';
import { ttffFigures } from '@shared/analysis/ttff';
import type { ProcedureState } from '@shared/ipc/state';
import { distanceBetween } from '@shared/gnss/geodesy';
import type { Trial } from '@shared/pipeline/events';
import { ask } from '../api';
import { useQuery } from '../composables/query';
import { useLab } from '../stores/lab';
import ProcedureProgress from '../wizards/ProcedureProgress.vue';
import TrialTable from './TrialTable.vue';

const props = defineProps<{
  id: number;
  title: string;
  now: number;
  procedure: ProcedureState;
  trials: Trial[];
}>();
const lab = useLab();

const figures = computed(() => {
  const ttff = ttffFigures(props.trials);
  return (['min', 'median', 'mean', 'p95', 'max', 'failed'] as const).map((name) => {
    // A figure's label and definition are the same for every kind of start.
    const spec = figureOf(`ttff.cold.${name}`);
    const count = name === 'mean' ? ttff.count - ttff.failed : ttff.count;
    const reading = { value: ttff[name], count, margin: name === 'mean' ? ttff.confidence95 : null };
    return { ...spec, text: formatReading(spec, reading), count };
  });
});

const mean = useQuery(
  () => ({ id: props.id, trials: props.trials.length }),
  ({ id }) => ask('recentMean', { id }),
);
const point = computed(() => (lab.reference?.kind === 'point' ? lab.reference : null));
const rows = computed(() => {
  const truth = point.value?.point ?? mean.value;
  return props.trials.map((trial) => ({
    ...trial,
    error: truth && trial.firstFix && distanceBetween(truth, trial.firstFix),
  }));
});
</script>

<template>
  <section class="card padded stack" :aria-label="title">
    <h2 class="clip">
      {{ title }} <span class="muted">· {{ procedure.name }}</span>
    </h2>
    <ProcedureProgress :procedure="procedure" :now="now" />
    <dl class="row">
      <div v-for="{ key, label, definition, text, count } in figures" :key="key" :title="definition">
        <dt class="muted small">{{ label }}</dt>
        <dd>
          {{ text }}<small class="muted">n = {{ count }}</small>
        </dd>
      </div>
    </dl>
    <div v-if="rows.length > 0" class="scrolls trials" tabindex="0">
      <TrialTable :trials="rows" :truth="point ? 'the reference' : 'the recent mean'" />
    </div>
  </section>
</template>

<style scoped>
h2 span {
  font-weight: 400;
}
dl {
  justify-content: space-between;
}
dd {
  font-size: 15px;
  font-weight: 600;
}
small {
  display: block;
  font-size: 11px;
  font-weight: 400;
}
.trials {
  max-height: 220px;
}
</style>
