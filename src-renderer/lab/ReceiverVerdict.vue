<script setup lang="ts">
import { CircleCheck, CircleX, Info, TriangleAlert } from '@lucide/vue';
import { titleWithTimes } from '@shared/analysis/findings';
import { formatCount } from '@shared/format';
import type { ReceiverVerdict } from '@shared/plan/verdict';
import CallOut from '../components/CallOut.vue';

defineProps<{ verdict: ReceiverVerdict }>();
</script>

<template>
  <section :aria-label="`Verdict on ${verdict.name}`">
    <CallOut :tone="verdict.passed ? 'good' : 'bad'"
      ><b>{{ verdict.passed ? 'Passed' : 'Failed' }}</b> · {{ verdict.name }}</CallOut
    >
    <p v-for="finding in verdict.findings" :key="finding.kind" class="remark small">
      <TriangleAlert :size="14" class="warn" role="img" aria-label="Finding" />
      <span
        ><b>{{ titleWithTimes(finding) }}.</b> {{ finding.text }}</span
      >
    </p>
    <p v-for="text in verdict.caveats" :key="text" class="remark small muted">
      <Info :size="14" aria-hidden="true" /><span>{{ text }}</span>
    </p>
    <table class="small">
      <tbody>
        <tr
          v-for="({ step, detail }, at) in verdict.steps.filter((step) => !step.passed)"
          :key="`step ${at}`"
        >
          <th scope="row">
            <span class="row"
              ><CircleX :size="14" class="bad" role="img" aria-label="Failed" />{{ step }}</span
            >
          </th>
          <td colspan="3" class="wrap">{{ detail }}</td>
        </tr>
        <tr v-for="(limit, at) in verdict.limits" :key="at">
          <th scope="row">
            <span class="row"
              ><component
                :is="limit.passed ? CircleCheck : CircleX"
                :size="14"
                :class="limit.passed ? 'good' : 'bad'"
                role="img"
                :aria-label="limit.passed ? 'Passed' : 'Failed'"
              />{{ limit.label }}</span
            >
          </th>
          <td class="number muted">{{ limit.requirement }}</td>
          <td class="number measured" :class="{ bad: !limit.passed }">{{ limit.measured }}</td>
          <td class="number muted">n = {{ formatCount(limit.count) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.remark {
  display: flex;
  gap: 8px;
  padding: 6px 10px 0;
}
.remark svg {
  flex: none;
  margin-top: 2px;
}
.measured {
  white-space: normal;
}
</style>
