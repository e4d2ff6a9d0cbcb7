<script setup lang="ts">
import { computed } from 'vue';
import { DASH, formatNumber } from '@shared/format';
import { TRIAL_OUTCOME_NAMES, type Trial } from '@shared/pipeline/events';

const SHOWN_TRIALS = 200;

/** `truth` is what each first fix's error is measured from. */
const props = defineProps<{ trials: readonly (Trial & { error: number | null })[]; truth: string }>();
const rows = computed(() =>
  props.trials
    .map((trial, at) => ({ ...trial, number: at + 1 }))
    .slice(-SHOWN_TRIALS)
    .reverse(),
);
</script>

<template>
  <table class="small">
    <thead>
      <tr>
        <th>Trial</th>
        <th>Outcome</th>
        <th>Restart seen by</th>
        <th class="number">TTFF</th>
        <th class="number" :title="`The first fix's distance from ${truth}`">From {{ truth }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ number, outcome, restartSign, ttff, error } in rows" :key="number">
        <td>{{ number }}</td>
        <td :class="{ bad: outcome !== 'fix' }">{{ TRIAL_OUTCOME_NAMES[outcome] }}</td>
        <td>{{ restartSign ?? DASH }}</td>
        <td class="number">{{ formatNumber(ttff, 1, 's') }}</td>
        <td class="number">{{ formatNumber(error, 1, 'm') }}</td>
      </tr>
    </tbody>
  </table>
</template>
