<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import { caveatsOf } from '@shared/analysis/caveats';
import type { Study } from '@shared/analysis/study';
import { studyCharts } from '@shared/charts/study-charts';
import { messageOf } from '@shared/errors';
import { formatDuration } from '@shared/format';
import type { StudyChoice } from '@shared/ipc/contract';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import ChartPanel from '../components/ChartPanel.vue';
import EmptyState from '../components/EmptyState.vue';
import { stable } from '../composables/stable';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { palette } from '../styles/theme';
import FigureTable from './FigureTable.vue';
import FindingList from './FindingList.vue';
import ReferencePicker from './ReferencePicker.vue';
import ReportButtons from './ReportButtons.vue';
import SubjectDetails from './SubjectDetails.vue';

/** A range that is being dragged is not worked on until it rests. */
const REST_MS = 250;

const props = defineProps<{ subjects: StudyChoice['subjects'] }>();
const app = useApp();
const lab = useLab();
const choice = stable((): StudyChoice => ({
  subjects: props.subjects,
  reference: lab.reference,
  alignment: lab.alignment,
}));
const shown = shallowRef<{ study: Study; ids: number[] } | null>(null);
const problem = ref<string | null>(null);
const isDue = ref(true);
const asOf = ref<string | null>(null);
let timer = 0;

async function refresh(): Promise<void> {
  const asked = choice.value;
  isDue.value = true;
  const growing = app.liveTabs.find((tab) => asked.subjects.some(({ id, range }) => id === tab.id && !range));
  asOf.value = growing ? formatDuration(growing.extent.to) : null;
  const answer = await ask('study', asked).catch(messageOf);
  if (asked !== choice.value) return;
  const study = typeof answer === 'string' ? null : answer;
  shown.value = study && { study, ids: asked.subjects.map(({ id }) => id) };
  problem.value = typeof answer === 'string' ? answer : study ? null : 'The work was cancelled.';
  isDue.value = false;
}

watch(choice, () => {
  isDue.value = true;
  clearTimeout(timer);
  timer = window.setTimeout(() => void refresh(), REST_MS);
});
onScopeDispose(() => clearTimeout(timer));
void refresh();

const study = computed(() =>
  shown.value?.study.subjects.some(({ figures }) => figures.epochs > 0) ? shown.value.study : null,
);
const isMany = computed(() => (study.value?.subjects.length ?? 0) > 3);
const charts = computed(() => (study.value ? studyCharts(palette.value, study.value) : []));
const caveats = computed(() => {
  const subjects = study.value?.subjects ?? [];
  return [...new Set(subjects.flatMap(({ figures }) => caveatsOf(figures)))].map((text) => {
    const names = subjects.filter(({ figures }) => caveatsOf(figures).includes(text)).map(({ name }) => name);
    return subjects.length === 1
      ? text
      : `${names.length === subjects.length ? 'In each' : names.join(', ')}: ${text}`;
  });
});
const isLive = computed(() => app.liveTabs.some((tab) => props.subjects.some(({ id }) => id === tab.id)));
</script>

<template>
  <div class="row">
    <slot />
    <span
      v-if="asOf && !isDue"
      class="pill"
      title="The session is live, and newer data is not in these figures yet"
      >as of {{ asOf }}</span
    >
    <span class="grow" />
    <ReferencePicker :mean="study?.subjects[0]?.figures.mean ?? null" />
    <button
      v-if="isLive || problem"
      :disabled="isDue"
      title="Work the figures out again, up to now"
      @click="refresh"
    >
      <RefreshCw :size="14" aria-hidden="true" />Update
    </button>
    <ReportButtons of="study" :disabled="!study || isDue" />
  </div>
  <div v-if="study && shown" class="grow study" :class="{ many: isMany }" :aria-busy="isDue">
    <div class="scrolls stack" tabindex="0" role="region" aria-label="Figures and findings">
      <CallOut v-for="text in caveats" :key="text" tone="info">{{ text }}</CallOut>
      <FindingList :subjects="study.subjects" :ids="shown.ids" />
      <FigureTable :subjects="study.subjects" :wide="isMany" />
      <SubjectDetails :subjects="study.subjects" />
    </div>
    <div class="scrolls charts">
      <ChartPanel
        v-for="{ title, caption, option, draw, isWide } in charts"
        :key="title"
        :class="{ wide: isWide }"
        :title="title"
        :option="option"
        :draw="draw"
      >
        <template #footer>{{ caption }}</template>
      </ChartPanel>
    </div>
  </div>
  <EmptyState v-else-if="isDue" class="card" title="Working out the figures…" />
  <EmptyState
    v-else
    class="card"
    title="There are no figures"
    :text="
      problem ?? 'There is no data in this stretch of time. Wait for data and update, or pick another range.'
    "
  />
</template>

<style scoped>
.study {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(440px, 2fr) 3fr;
  gap: var(--gap);
  min-height: 0;
}
.many {
  display: block;
  overflow: auto;
}
.many > * {
  overflow: visible;
}
.many > .charts {
  grid-auto-rows: 340px;
  grid-template-columns: repeat(auto-fill, minmax(540px, 1fr));
  margin-top: var(--gap);
}
.charts {
  display: grid;
  grid-auto-rows: 300px;
  grid-template-columns: repeat(auto-fill, minmax(320px, 1fr));
  gap: var(--gap);
}
.wide {
  grid-area: auto / 1 / span 1 / -1;
}
[aria-busy='true'] {
  filter: saturate(0.3);
}
</style>
