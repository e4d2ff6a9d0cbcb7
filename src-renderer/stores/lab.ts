import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Alignment } from '@shared/analysis/study';
import type { StudyChoice } from '@shared/ipc/contract';
import { useApp } from './app';

export const LAB_SECTIONS = {
  figures: 'Figures',
  compare: 'Side by side',
  ttff: 'TTFF campaign',
  plans: 'Test plans',
};

/** What has been chosen in the Lab, which outlives a change of view or of tab. */
export const useLab = defineStore('lab', () => {
  const app = useApp();
  const section = ref<keyof typeof LAB_SECTIONS>('figures');
  /** `point:NAME`, `track:ID`, or empty. */
  const referenceKey = ref('');
  const alignment = ref<Alignment>('start');
  const added = ref<StudyChoice['subjects']>([]);
  /** Receivers take part in a campaign or a plan only once they are ticked, or if they are in front. */
  const ticked = ref<number[] | null>(null);

  const compared = computed(() => added.value.filter(({ id }) => app.tabs.some((tab) => tab.id === id)));
  const receivers = computed({
    get: () => app.liveTabs.map(({ id }) => id).filter((id) => (ticked.value ?? [app.tab?.id]).includes(id)),
    set: (ids) => (ticked.value = ids),
  });
  const reference = computed((): StudyChoice['reference'] => {
    const point = app.preferences.referencePoints.find(({ name }) => referenceKey.value === `point:${name}`);
    const track = app.tabs.find(({ id }) => referenceKey.value === `track:${id}`);
    return point ? { kind: 'point', ...point } : track ? { kind: 'track', id: track.id } : null;
  });

  return { section, referenceKey, alignment, added, compared, receivers, reference };
});
