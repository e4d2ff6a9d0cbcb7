import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import type { Alignment } from '@shared/analysis/study';
import type { Point } from '@shared/gnss/geodesy';
import type { StudyChoice } from '@shared/ipc/contract';
import { ask } from '../api';
import { useApp } from './app';

export const LAB_SECTIONS = {
  figures: 'Figures',
  compare: 'Side by side',
  ttff: 'TTFF campaign',
  plans: 'Test plans',
  bench: 'Bench',
  lots: 'Lots',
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
  /** The name of the unit on each receiver, by its tab, and the notes for the next run. */
  const units = reactive<Record<number, string>>({});
  const notes = ref('');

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

  /** Saves a point, and makes it the reference. */
  async function addPoint(name: string, point: Point): Promise<void> {
    const points = app.preferences.referencePoints;
    if (points.some((known) => known.name === name)) throw new Error('A point has that name already.');
    await ask('setPreferences', { referencePoints: [...points, { name, point }] });
    referenceKey.value = `point:${name}`;
  }

  return { units, notes, addPoint, section, referenceKey, alignment, added, compared, receivers, reference };
});
