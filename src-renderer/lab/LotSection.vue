<script setup lang="ts">
import { FileText, RefreshCw } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import { lotCharts } from '@shared/charts/lot-charts';
import { formatCount } from '@shared/format';
import type { ReplyOf } from '@shared/ipc/contract';
import { lotCaveats } from '@shared/lot/lot';
import { lotHeadline, lotSpan, lotTables } from '@shared/lot/tables';
import { ask } from '../api';
import CallOut from '../components/CallOut.vue';
import ChartPanel from '../components/ChartPanel.vue';
import EmptyState from '../components/EmptyState.vue';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { palette } from '../styles/theme';

const app = useApp();
const lab = useLab();
const found = shallowRef<ReplyOf<'lots'>>(null);
const index = ref(0);
const lot = computed(() => found.value?.lots[index.value] ?? null);
const charts = computed(() => (lot.value ? lotCharts(palette.value, lot.value) : []));

async function read(source: 'recordings' | 'choose'): Promise<void> {
  const answer = await ask('lots', source);
  if (answer) [found.value, index.value] = [answer, 0];
}

watch(
  () => app.state?.planRun?.outcome.kind === 'judged',
  () => app.act(read('recordings')),
  { immediate: true },
);
</script>

<template>
  <div class="row">
    <label v-if="lot" class="row">
      <span class="muted">Plan</span>
      <select v-model="index">
        <option v-for="({ plan, runs, tested }, at) in found?.lots" :key="at" :value="at">
          {{ plan }}: {{ formatCount(runs, 'run') }}, the last on {{ tested.at(-1)?.createdAt.slice(0, 10) }}
        </option>
      </select>
    </label>
    <span class="grow clip muted">{{ found ? `In the folder ${found.folder}` : '' }}</span>
    <button @click="app.act(read('recordings'))">
      <RefreshCw :size="14" aria-hidden="true" />My recordings
    </button>
    <button @click="app.act(read('choose'))">Another folder…</button>
    <button :disabled="!lot" @click="app.act(ask('saveLot', { index, format: 'csv' }))">CSV…</button>
    <button class="primary" :disabled="!lot" @click="app.act(ask('saveLot', { index, format: 'html' }))">
      <FileText :size="14" aria-hidden="true" />Lot report…
    </button>
  </div>
  <CallOut v-for="text in found?.warnings" :key="text" tone="warn">{{ text }}</CallOut>
  <div v-if="lot" class="grow lot">
    <div class="scrolls stack" tabindex="0" role="region" aria-label="The lot in figures">
      <section class="card padded" aria-label="Yield">
        <dl class="row tiles">
          <div v-for="[label, value] in lotHeadline(lot)" :key="label" class="grow">
            <dt class="muted small">{{ label }}</dt>
            <dd>{{ value }}</dd>
          </div>
        </dl>
        <p class="muted small">{{ lotSpan(lot) }}</p>
      </section>
      <CallOut v-for="text in lotCaveats(lot)" :key="text" tone="info">{{ text }}</CallOut>
      <section
        v-for="{ title, columns, rows, remark } in lotTables(lot)"
        :key="title"
        class="card padded"
        :aria-label="title"
      >
        <h2>{{ title }}</h2>
        <table v-if="rows.length > 0" class="small">
          <thead>
            <tr>
              <th v-for="(column, at) in columns" :key="column" :class="{ number: at > 0 }">{{ column }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="([name, ...cells], row) in rows" :key="row">
              <th scope="row" class="wrap">{{ name }}</th>
              <td v-for="(cell, at) in cells" :key="at" class="number">{{ cell }}</td>
            </tr>
          </tbody>
        </table>
        <p class="muted small">{{ remark }}</p>
      </section>
    </div>
    <div class="scrolls charts">
      <ChartPanel v-for="{ title, caption, option } in charts" :key="title" :title="title" :option="option">
        <template #footer>{{ caption }}</template>
      </ChartPanel>
    </div>
  </div>
  <EmptyState
    v-else-if="found"
    class="card"
    title="There are no runs here yet"
    text="Run a plan on one unit after another. This page then gives their yield, their failures and the units that stand out."
  >
    <button @click="lab.section = 'plans'">Go to the test plans</button>
  </EmptyState>
</template>

<style scoped>
select {
  max-width: 380px;
}
.lot {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(640px, 1fr) 1fr;
  gap: var(--gap);
  min-height: 0;
}
.tiles dd {
  margin: 0;
  font-size: 22px;
  font-weight: 600;
}
tbody th,
td {
  white-space: normal;
}
.charts {
  display: grid;
  grid-auto-rows: 280px;
  grid-template-columns: repeat(auto-fill, minmax(320px, 1fr));
  gap: var(--gap);
}
</style>
