import { app, dialog, powerSaveBlocker } from 'electron';
import type { Desktop } from './desktop';

const AWAKE_CHECK_MS = 500;
const SHUTDOWN_MS = 10_000;

/** What quitting now would cut short, or leave behind. */
function unfinishedWork({ openTabs, status }: Desktop): string[] {
  return [
    ...openTabs.liveSessions.flatMap(({ title, recording, busyWith, receiver }) => [
      recording && `${title} is being recorded.`,
      busyWith && `${title} is busy: ${busyWith}.`,
      receiver.known.debugFlagSet && `${title} is set to ignore broadcast ephemeris, and will stay so.`,
    ]),
    ...status.saving.map(({ name }) => `${name} is not done.`),
  ].filter((text) => typeof text === 'string');
}

/** Keeps the computer from sleeping while a recording or a procedure runs. */
export function stayAwakeWhileWorking({ openTabs }: Desktop): void {
  let blocker: number | null = null;
  setInterval(() => {
    const isWorking = openTabs.liveSessions.some(({ recording, busyWith }) => recording ?? busyWith);
    if (isWorking) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  }, AWAKE_CHECK_MS).unref();
}

/** Closing the window quits, on macOS too: receivers that ran on unseen would hold their ports. */
export function quitInOrder(desktop: Desktop): void {
  const { window, openTabs, status, lab } = desktop;
  let stage: 'running' | 'asking' | 'closing' | 'closed' = 'running';

  async function shutDown(): Promise<void> {
    stage = 'closing';
    const closed = Promise.allSettled([
      lab.close(),
      ...status.jobs.map(({ id }) => status.cancel(id)),
      ...openTabs.sessions.map((session) => openTabs.close(session)),
    ]);
    // A port whose driver hangs must not keep the app alive. Recordings are flushed at exit in any case.
    await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, SHUTDOWN_MS))]);
    stage = 'closed';
    // Electron ignores this while the quit that the window has just refused is still under way.
    setTimeout(() => app.quit());
  }

  async function askAndShutDown(): Promise<void> {
    stage = 'asking';
    const work = unfinishedWork(desktop);
    const question = {
      type: 'warning' as const,
      message: 'Quit Skybench?',
      buttons: ['Quit', 'Keep running'],
      defaultId: 1,
      cancelId: 1,
    };
    const detail = `${work.join('\n')}\n\nAll that has been recorded so far is kept.`;
    if (work.length === 0 || (await dialog.showMessageBox(window, { ...question, detail })).response === 0)
      await shutDown();
    else stage = 'running';
  }

  window.on('close', (event) => {
    if (stage === 'closed') return;
    event.preventDefault();
    if (stage === 'running') void askAndShutDown();
  });
  app.on('window-all-closed', () => app.quit());
  // electron-store listens from its import on, and Chromium then takes the signals over.
  // Only a signal's first listener wins it back.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.removeAllListeners(signal).on(signal, () => void shutDown());
}
