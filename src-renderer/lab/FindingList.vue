<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { titleWithTimes, type Offer } from '@shared/analysis/findings';
import type { Subject } from '@shared/analysis/study';
import { formatDuration } from '@shared/format';
import { pointText } from '@shared/gnss/reference-text';
import { ask } from '../api';
import { useControl } from '../commands/control';
import { useApp } from '../stores/app';
import { useLab } from '../stores/lab';
import { useShell } from '../stores/shell';

const props = defineProps<{ subjects: Subject[]; ids: number[] }>();
const app = useApp();
const control = useControl();
const lab = useLab();
const shell = useShell();
const findings = computed(() =>
  props.subjects.flatMap(({ name, figures }, at) =>
    figures.findings.map((finding) => ({
      ...finding,
      name,
      id: props.ids[at]!,
      remedy: remedy(finding.offer, props.ids[at]!),
    })),
  ),
);

async function visit(id: number, t: number): Promise<void> {
  await ask('player', { id, action: { kind: 'pause' } });
  await ask('player', { id, action: { kind: 'seek', t } });
  await ask('select', { id });
  shell.view = 'history';
}

/** What an offer's button says and does. Null where it cannot be taken here. */
function remedy(offer: Offer | undefined, id: number): { label: string; take: () => unknown } | null {
  if (offer?.kind === 'reference') {
    const name = pointText(offer.point);
    const isSaved = app.preferences.referencePoints.some((point) => point.name === name);
    const take = (): unknown =>
      isSaved ? (lab.referenceKey = `point:${name}`) : app.act(lab.addPoint(name, offer.point));
    return { label: 'Use that reference', take };
  }
  if (offer?.kind === 'range' && lab.section === 'figures')
    return {
      label: 'Pick that range',
      take: () => app.act(ask('player', { id, action: { kind: 'select', range: offer.range } })),
    };
  if (offer?.kind === 'static-navigation-off' && app.liveTabs.some((tab) => tab.id === id))
    return {
      label: 'Switch static navigation off…',
      take: () => control.openSettings({ staticNavigation: false }, id),
    };
  return null;
}
</script>

<template>
  <section class="card" aria-label="Findings">
    <p v-if="findings.length === 0" class="row padded">
      <CircleCheck :size="16" class="good" aria-hidden="true" />No findings: nothing unusual was seen.
    </p>
    <ul v-else class="scrolls">
      <li
        v-for="({ kind, t, text, times, name, id, remedy: action }, at) in findings"
        :key="at"
        class="padded"
      >
        <div class="row">
          <TriangleAlert :size="15" class="warn" aria-hidden="true" />
          <b class="grow clip"
            >{{ titleWithTimes({ kind, times }) }}{{ subjects.length > 1 ? ` · ${name}` : '' }}</b
          >
          <button class="link" title="Show it in History" @click="app.act(visit(id, t))">
            {{ formatDuration(t) }}
          </button>
        </div>
        <p class="muted small">{{ text }}</p>
        <button v-if="action" class="compact" @click="action.take">{{ action.label }}</button>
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
.compact {
  margin-top: 6px;
}
b {
  font-weight: 600;
}
</style>
