import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { messageOf } from '@shared/errors';
import type { Contents } from '@shared/history/contents';
import type { DatedEpoch } from '@shared/history/date-backfill';
import type { PlayerAction } from '@shared/ipc/contract';
import { DEFAULT_PREFERENCES, type Preferences } from '@shared/ipc/settings';
import type { AppState, LiveState, Tab } from '@shared/ipc/state';
import { ask } from '../api';
import { stable } from '../composables/stable';

/** The pause between two states. The next is asked for only once the last has been drawn. */
const REST_MS = 50;

export type LiveTab = Tab & { live: LiveState };

/** A copy of the main process's state. */
export const useApp = defineStore('app', () => {
  const state = shallowRef<AppState | null>(null);
  /** The last failure of an action that has no form to show it in. */
  const failure = ref<string | null>(null);
  let hurry = (): void => {};

  const tabs = computed(() => state.value?.tabs ?? []);
  const liveTabs = computed(() => tabs.value.filter((tab): tab is LiveTab => tab.live !== null));
  const moment = computed(() => state.value?.moment ?? null);
  const tab = computed(() => tabs.value.find(({ id }) => id === moment.value?.id) ?? null);
  const live = computed(() => tab.value?.live ?? null);
  const epoch = stable<DatedEpoch | null>(() => moment.value?.epoch ?? null);
  const satelliteStyles = stable(() => moment.value?.satelliteStyles ?? {});
  const contents = stable(() => (live.value ? null : (moment.value?.contents ?? null)));
  const notices = computed(
    () => state.value?.notices.filter((notice) => notice.tab === null || notice.tab === tab.value?.id) ?? [],
  );
  const preferences = stable(() => state.value?.preferences ?? DEFAULT_PREFERENCES);
  const platform = stable(() => live.value?.receiver.platform ?? null);
  const protocol = computed(() => live.value?.receiver.protocol ?? null);

  /** A log gets no room for what it does not hold. A live receiver may yet send anything. */
  function shows(content: keyof Contents): boolean {
    return contents.value?.[content] ?? true;
  }

  async function fetchState(): Promise<void> {
    try {
      state.value = await ask('state', { seen: state.value?.revision ?? -1 });
    } catch (error) {
      failure.value = messageOf(error);
    }
  }

  /** Resolves with the first state, and goes on fetching. */
  async function follow(): Promise<void> {
    await fetchState();
    void (async () => {
      for (;;) {
        await new Promise<void>((resolve) => setTimeout((hurry = resolve), REST_MS));
        // A window that is minimised overnight draws nothing, and loses nothing by it.
        while (document.hidden)
          await new Promise((resolve) =>
            document.addEventListener('visibilitychange', resolve, { once: true }),
          );
        await fetchState();
      }
    })();
  }

  /** Waits for a request, and shows its failure if it fails. */
  async function act(request: Promise<unknown>): Promise<void> {
    await request.catch((error: unknown) => (failure.value = messageOf(error)));
    hurry();
  }

  async function play(action: PlayerAction): Promise<void> {
    if (tab.value) await act(ask('player', { id: tab.value.id, action }));
  }

  function prefer(changes: Partial<Preferences>): Promise<void> {
    return act(ask('setPreferences', changes));
  }

  return {
    state,
    failure,
    tabs,
    liveTabs,
    moment,
    tab,
    live,
    epoch,
    satelliteStyles,
    notices,
    shows,
    preferences,
    platform,
    protocol,
    follow,
    act,
    play,
    prefer,
  };
});
