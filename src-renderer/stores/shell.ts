import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { VIEWS, type DialogName, type MenuAction, type View } from '@shared/ipc/menu-items';
import type { Tab } from '@shared/ipc/state';
import { ask } from '../api';
import { useApp } from './app';

export interface Question {
  title: string;
  lines: string[];
  /** The label of the button that goes ahead. */
  yes: string;
  proceed: () => unknown;
}

const NO_RECEIVER = 'Connect a receiver first, and bring its tab to the front.';
const NEEDS_RECEIVER: DialogName[] = ['reset', 'port', 'ephemeris'];
const NEEDS_SESSION: DialogName[] = ['export', 'mark', 'go-to'];

/** Which view and dialog are open, and what the menus do. */
export const useShell = defineStore('shell', () => {
  const app = useApp();
  const view = ref<View>(VIEWS.find((name) => name === sessionStorage.getItem('view')) ?? 'monitor');
  const dialog = ref<DialogName | null>(null);
  /** Whether Port setup opens with SiRF binary filled in. */
  const offersBinary = ref(false);
  const question = shallowRef<Question | null>(null);

  const isInWizard = computed(() => dialog.value !== null && NEEDS_RECEIVER.includes(dialog.value));

  const isModal = computed(() => Boolean(dialog.value ?? question.value ?? app.state?.archive));

  watch(dialog, (name) => (offersBinary.value &&= name === 'port'));
  watch(view, (name) => sessionStorage.setItem('view', name));
  watch(
    () => app.tab?.id,
    () => {
      if (dialog.value && [...NEEDS_RECEIVER, ...NEEDS_SESSION].includes(dialog.value)) dialog.value = null;
    },
  );
  // A session that has just been opened is looked at first, unless the Lab is gathering several.
  watch(
    () => Math.max(0, ...app.tabs.map(({ id }) => id)),
    (newest, before) => {
      if (newest > before && view.value !== 'lab') view.value = 'monitor';
    },
  );

  function open(name: DialogName): void {
    if (NEEDS_RECEIVER.includes(name) && !app.live) app.failure = NO_RECEIVER;
    else if (NEEDS_SESSION.includes(name) && !app.tab)
      app.failure = 'Connect a receiver or open a log first.';
    else dialog.value ??= name;
  }

  function offerBinary(): void {
    offersBinary.value = true;
    open('port');
  }

  function closeTab({ id, title, live }: Tab): void {
    const lines = [
      live?.recording.kind === 'on' && 'Its recording will end. All that has been recorded is kept.',
      live?.procedure &&
        !live.procedure.result &&
        `${live.procedure.name} is still running, and will be stopped.`,
      live?.receiver.debugFlagSet &&
        'The receiver is set to ignore broadcast ephemeris, and will stay so. EE debug can clear that.',
    ].filter((line) => typeof line === 'string');
    const proceed = (): Promise<void> => app.act(ask('close', { id }));
    if (lines.length > 0)
      question.value = { title: `Disconnect ${title}?`, lines, yes: 'Disconnect', proceed };
    else void proceed();
  }

  function toggleRecording(): void {
    const { tab } = app;
    if (tab?.live)
      void app.act(ask('record', { id: tab.id, on: !['on', 'armed'].includes(tab.live.recording.kind) }));
  }

  function rescue(): void {
    if (app.tab?.live) void app.act(ask('startProcedure', { id: app.tab.id, request: { kind: 'rescue' } }));
    else app.failure = NO_RECEIVER;
  }

  function turnTab(step: number): void {
    const next = app.tabs.at((app.tabs.findIndex(({ id }) => id === app.tab?.id) + step) % app.tabs.length);
    if (next) void app.act(ask('select', { id: next.id }));
  }

  function perform(action: MenuAction): void {
    if (isModal.value) return;
    if (action.kind === 'view') view.value = action.view;
    else if (action.kind === 'dialog') open(action.dialog);
    else if (action.kind === 'open-log') void app.act(ask('chooseLogs'));
    else if (action.kind === 'rescue') rescue();
    else if (action.kind === 'toggle-recording') toggleRecording();
    else if (action.kind !== 'close-tab') turnTab(action.kind === 'next-tab' ? 1 : -1);
    else if (app.tab) closeTab(app.tab);
  }

  return {
    view,
    dialog,
    question,
    isInWizard,
    isModal,
    offersBinary,
    open,
    offerBinary,
    rescue,
    closeTab,
    toggleRecording,
    perform,
  };
});
