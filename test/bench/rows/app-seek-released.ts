import { setTimeout as delay } from 'node:timers/promises';
import { DAY, plainLog } from '../logs';
import { releasedBuild } from '../released';
import type { Row } from '../row';
import { median, SEEK_PLACES, timeSeek } from '../window/redraw';
import { withApp } from '../window/with-app';

const ROUNDS = 6;

export const row: Row = {
  title: 'a seek in Monitor against 0.1.0, from the input to the frame',
  measure: () =>
    withApp(
      [plainLog(DAY)],
      (released) =>
        withApp([plainLog(DAY)], async (current) => {
          const apps = [released, current];
          for (const app of apps) await app.summary.getByText('3D fix').waitFor();
          const times = apps.map((): number[] => []);
          // The builds take turns, so that a busy spell on the machine falls on both alike.
          for (let round = 0; round < ROUNDS; round++) {
            for (const [at, app] of apps.entries()) {
              await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.moveTop());
              await delay(1000);
              for (const place of SEEK_PLACES) times[at]!.push(await timeSeek(app, place));
            }
          }
          const [before, now] = times.map(median) as [number, number];
          const detail = `${now.toFixed(0)} ms against ${before.toFixed(0)} ms`;
          return [
            { what: 'Seek in Monitor', value: now / before, unit: '×', target: { atMost: 0.667 }, detail },
          ];
        }),
      releasedBuild(),
    ),
};
