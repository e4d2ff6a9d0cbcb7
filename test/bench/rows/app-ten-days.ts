import { setTimeout as delay } from 'node:timers/promises';
import type { App } from '../../e2e/support/app';
import { DAY, plainLog } from '../logs';
import type { Row } from '../row';
import { timeSeek, timeZoom } from '../window/redraw';
import { usageOf } from '../window/usage';
import { openLog, stateOf, withApp } from '../window/with-app';

async function secondsTo(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** Follows the opening of a log, by asking the main process as the window does. */
async function watchOpening(app: App): Promise<{ shares: Set<number>; slowestMs: number }> {
  const seen = { shares: new Set<number>(), slowestMs: 0 };
  for (; ; await delay(100)) {
    const asked = performance.now();
    const { jobs, tabs, notices } = await stateOf(app);
    if (notices[0]) throw new Error(notices[0].text);
    if (tabs.length > 0) return seen;
    seen.slowestMs = Math.max(seen.slowestMs, performance.now() - asked);
    if (jobs[0]) seen.shares.add(jobs[0].share);
  }
}

async function useEveryView(app: App): Promise<void> {
  await app.view('History');
  await delay(2000);
  for (const way of ['in', 'in', 'out', 'out'] as const) await timeZoom(app, way);
  await app.view('Map');
  await app.page.locator('[data-points]').waitFor();
  await app.ask('mapPins', { id: (await stateOf(app)).tabs[0]!.id, kind: 'finding' });
  await app.view('Console');
  await timeSeek(app, 0.9);
  await app.page.getByRole('searchbox').fill('nowhere to be found');
  await app.page.getByText('No line matches').waitFor();
  await app.view('Lab');
  await app.page.getByText('CEP95').first().waitFor();
}

export const row: Row = {
  title: 'ten days in the app',
  measure() {
    const log = plainLog(10 * DAY);
    return withApp([], async (app) => {
      const bar = app.page.getByRole('progressbar');
      await openLog(app, log);
      await app.page.waitForFunction(() => (document.querySelector('progress')?.value ?? 0) > 0.1);
      const cancelling = await secondsTo(() =>
        app.click('Cancel').then(() => bar.waitFor({ state: 'hidden' })),
      );
      if ((await stateOf(app)).tabs.length > 0) throw new Error('The log opened though it was cancelled.');

      const watched = openLog(app, log).then(() => watchOpening(app));
      const opening = await secondsTo(() => watched.then(() => app.summary.getByText('3D fix').waitFor()));
      const { shares, slowestMs } = await watched;
      const epochs = (await stateOf(app)).moment!.epoch!.index + 1;
      if (epochs !== 10 * DAY) throw new Error(`Only ${epochs} epochs were read.`);
      const opened = await usageOf(app);
      await useEveryView(app);
      const { residentBytes, peakBytes, repeatedBytes } = await usageOf(app);
      return [
        { what: 'Opening', value: opening, unit: 's' },
        { what: 'Steps of progress', value: shares.size, unit: '', target: { atLeast: 10 } },
        { what: 'Slowest answer meanwhile', value: slowestMs, unit: 'ms' },
        { what: 'Cancelling', value: cancelling, unit: 's', target: { atMost: 2 } },
        { what: 'Memory once open', value: opened.residentBytes / 1e6, unit: 'MB' },
        { what: 'Memory after every view', value: residentBytes / 1e6, unit: 'MB' },
        {
          what: 'Peak',
          value: peakBytes / 1e6,
          unit: 'MB',
          target: { atMost: 800 },
          detail: `${((peakBytes - repeatedBytes) / 1e6).toFixed(0)} MB with shared pages counted once`,
        },
      ];
    });
  },
};
