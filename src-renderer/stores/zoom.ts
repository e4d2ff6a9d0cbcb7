import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import type { TimeRange } from '@shared/history/history';
import { stable } from '../composables/stable';
import { useApp } from './app';

export type Zoom = { kind: 'all' } | { kind: 'trailing'; ms: number } | { kind: 'fixed'; range: TimeRange };

const SHORTEST_MS = 5000;
const MONITOR_MS = 300_000;
const MONITOR_START_MS = 60_000;
/** Redrawing is most of what a live session costs. On a chart of minutes, this much time is a few pixels. */
const REDRAW_MS = 5000;
const CLOSE_UP_MS = 60_000;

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
  const isCloseUp = computed(() => zoom.value.kind === 'trailing' && zoom.value.ms <= CLOSE_UP_MS);
  /**
   * The time that charts were last drawn for. It is the present, but in a live session it waits for some seconds,
   * unless the fix changes or the user looks closely. `until` leaves room on the axis for that wait.
   */
  const drawn = computed<{ t: number; until: number; key: string }>((last) => {
    const [t, { moment, epoch }] = [present.value, app];
    const waits = moment?.player.following === true && !isCloseUp.value;
    const state = waits
      ? [moment.id, epoch?.fix, epoch?.sky.satellites.length, moment.staleMs === null]
      : [moment?.epochKey, t];
    const key = state.join();
    if (last?.key === key && t >= last.t && t <= last.until) return last;
    return { t, until: waits ? t + REDRAW_MS - 1 : t, key };
  });
  /** For a chart that ends at `to`: a value that changes when a live session has added enough to it for a redraw. */
  function growthUpTo(to: number): unknown {
    const { tab, moment } = app;
    if (!tab?.live || to < drawn.value.t) return 0;
    return moment?.player.following ? drawn.value : Math.floor(tab.extent.to / 1000);
  }

  const end = computed(() => {
    const { tab, moment } = app;
    if (moment?.player.following) return drawn.value.until;
    return tab?.live ? Math.ceil(tab.extent.to / 1000) * 1000 : (tab?.extent.to ?? 0);
  });

  const trailing = (ms: number): TimeRange => ({
    from: Math.max(0, drawn.value.until - ms),
    to: Math.max(ms, drawn.value.until),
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

  return { zoom, pointer, present, drawn, growthUpTo, range, monitorRange, set, show, scale, pan };
});
