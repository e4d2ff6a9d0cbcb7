<script setup lang="ts">
import { computed } from 'vue';
import { DASH, formatDuration, formatNumber } from '@shared/format';
import type { RunRow } from '@shared/ipc/state';
import { FIX_NAMES } from '@shared/navigation/epoch';
import { describeLevel } from '@shared/pipeline/bench-events';
import { useApp } from '../stores/app';

const props = defineProps<{ rows: RunRow[] }>();
const app = useApp();
const leftMs = computed(() => Math.max(0, ...props.rows.map((row) => row.leftMs ?? 0)));
const bench = computed(() => app.state?.bench);
</script>

<template>
  <div class="row wraps">
    <span role="timer">{{ leftMs > 0 ? `About ${formatDuration(leftMs)} left` : 'Finishing' }}</span>
    <span v-if="bench?.level" class="pill">{{ describeLevel(bench.level) }}</span>
    <span v-if="bench?.isPowered === false" class="pill warn">Power off</span>
  </div>
  <div class="scrolls" tabindex="0">
    <table class="small" aria-label="Receivers in the run">
      <thead>
        <tr>
          <th>Unit</th>
          <th>Fix</th>
          <th class="number" title="Satellites used">Sats</th>
          <th class="number" title="Top-4 C/N0, in dB-Hz">C/N0</th>
          <th class="step">Step</th>
          <th>So far</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, name, fix, satellites, top4, step, count, failing } in rows" :key="id">
          <th scope="row" class="wrap">{{ name }}</th>
          <td>
            <span class="pill" :class="fix === null || fix === 'none' ? 'warn' : 'good'">{{
              fix === null ? 'Silent' : FIX_NAMES[fix]
            }}</span>
          </td>
          <td class="number">{{ satellites ?? DASH }}</td>
          <td class="number">{{ formatNumber(top4, 1) }}</td>
          <td class="wrap">
            <span v-if="count && count.done < count.total" class="muted"
              >{{ count.done + 1 }}/{{ count.total }}</span
            >
            {{ step }}
          </td>
          <td class="wrap">
            <span class="pill" :class="failing.length > 0 ? 'bad' : 'good'">{{
              failing.length > 0 ? 'Failing' : 'Passing'
            }}</span>
            <p v-if="failing.length > 0" class="muted" :title="failing.join('\n')">
              {{ failing[0] }}{{ failing.length > 1 ? `, and ${failing.length - 1} more` : '' }}
            </p>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
table {
  table-layout: fixed;
}
thead th:nth-child(2) {
  width: 76px;
}
thead .number {
  width: 46px;
}
.step {
  width: 38%;
}
tbody tr > * {
  height: 48px;
  vertical-align: middle;
}
.wrap {
  white-space: normal;
}
</style>
