<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { FINDING_TITLES } from '@shared/analysis/findings';
import type { Subject } from '@shared/analysis/study';
import { formatDuration } from '@shared/format';
import { ask } from '../api';
import { useApp } from '../stores/app';
import { useShell } from '../stores/shell';

const props = defineProps<{ subjects: Subject[]; ids: number[] }>();
const app = useApp();
const shell = useShell();
const findings = computed(() =>
  props.subjects.flatMap(({ name, figures }, at) =>
    figures.findings.map((finding) => ({ ...finding, name, id: props.ids[at]! })),
  ),
);

async function visit(id: number, t: number): Promise<void> {
  await ask('player', { id, action: { kind: 'pause' } });
  await ask('player', { id, action: { kind: 'seek', t } });
  await ask('select', { id });
  shell.view = 'history';
}
</script>

<template>
  <section class="card" aria-label="Findings">
    <p v-if="findings.length === 0" class="row padded">
      <CircleCheck :size="16" class="good" aria-hidden="true" />No findings: nothing unusual was seen.
    </p>
    <ul v-else class="scrolls">
      <li v-for="({ kind, t, text, times, name, id }, at) in findings" :key="at" class="padded">
        <div class="row">
          <TriangleAlert :size="15" class="warn" aria-hidden="true" />
          <b class="grow clip"
            >{{ FINDING_TITLES[kind] }}{{ times > 1 ? `, ${times} times` : ''
            }}{{ subjects.length > 1 ? ` · ${name}` : '' }}</b
          >
          <button class="link" title="Show it in History" @click="app.act(visit(id, t))">
            {{ formatDuration(t) }}
          </button>
        </div>
        <p class="muted small">{{ text }}</p>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  max-height: 220px;
}
li + li {
  border-top: 1px solid var(--grid);
}
b {
  font-weight: 600;
}
</style>
