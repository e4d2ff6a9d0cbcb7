import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import type { TimeRange } from '@shared/history/history';
import { stable } from '../composables/stable';
import { useApp } from './app';

export type Zoom = { kind: 'all' } | { kind: 'trailing'; ms: number } | { kind: 'fixed'; range: TimeRange };

const SHORTEST_MS = 5000;
const MONITOR_MS = 300_000;
const MONITOR_START_MS = 60_000;

/** The one zoom and the one pointer that all time charts of a session share. */
export const useZoom = defineStore('zoom', () => {
  const app = useApp();
  const zooms = reactive(new Map<number, Zoom>());
  const pointer = ref<number | null>(null);
  const zoom = computed<Zoom>(() => zooms.get(app.tab?.id ?? 0) ?? { kind: 'all' });

  /** The cursor, moving with the epochs or by whole seconds, so that charts redraw once for each. */
  const present = computed(() => {
    const { moment } = app;
    if (!moment) return 0;
    return moment.epoch && moment.staleMs === null
      ? moment.epoch.t
      : Math.floor(moment.player.cursor / 1000) * 1000;
  });
  const end = computed(() => {
    const { tab, moment } = app;
    if (moment?.player.following) return present.value;
    return tab?.live ? Math.ceil(tab.extent.to / 1000) * 1000 : (tab?.extent.to ?? 0);
  });

  const trailing = (ms: number): TimeRange => ({
    from: Math.max(0, present.value - ms),
    to: Math.max(ms, present.value),
  });

  const range = stable((): TimeRange => {
    if (zoom.value.kind === 'fixed') return zoom.value.range;
    return zoom.value.kind === 'trailing'
      ? trailing(zoom.value.ms)
      : { from: 0, to: Math.max(SHORTEST_MS, end.value) };
  });

  /** Monitor shows what led up to the cursor, at History's scale once that has been zoomed. */
  const monitorRange = stable(() => {
    const young = Math.max(app.live ? MONITOR_START_MS : SHORTEST_MS, end.value);
    return trailing(
      zoom.value.kind === 'all' ? Math.min(MONITOR_MS, young) : range.value.to - range.value.from,
    );
  });

  function set(next: Zoom): void {
    if (app.tab) zooms.set(app.tab.id, next);
  }

  function show({ from, to }: TimeRange): void {
    const ms = Math.max(SHORTEST_MS, to - from);
    const start = Math.max(0, Math.min(end.value - ms, (from + to - ms) / 2));
    set(ms >= end.value ? { kind: 'all' } : { kind: 'fixed', range: { from: start, to: start + ms } });
  }

  /** Zooms about a time: the cursor if that is in view, or else the middle. */
  function scale(factor: number, about?: number): void {
    const { from, to } = range.value;
    const centre = about ?? (present.value >= from && present.value <= to ? present.value : (from + to) / 2);
    show({ from: centre - (centre - from) * factor, to: centre + (to - centre) * factor });
  }

  function pan(share: number): void {
    const { from, to } = range.value;
    show({ from: from + (to - from) * share, to: to + (to - from) * share });
  }

  return { zoom, pointer, present, range, monitorRange, set, show, scale, pan };
});
