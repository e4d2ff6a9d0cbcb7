import { setTimeout as delay } from 'node:timers/promises';
import type { App } from '../../e2e/support/app';
import { DAY, HOUR, plainLog } from '../logs';
import type { Result, Row } from '../row';
import { median, SEEK_PLACES, timeSeek, timeZoom } from '../window/redraw';
import { stateOf, withApp } from '../window/with-app';

const ROUNDS = 2;

/** The widest zooms are the dearest, so these stay between the whole session and a quarter of it. */
const zoomStep = (app: App, step: number) => timeZoom(app, step % 4 < 2 ? 'in' : 'out');
const seekStep = (app: App, step: number) => timeSeek(app, SEEK_PLACES[step]!);
const ACTIONS = [
  { what: 'Seek in Monitor', view: 'Monitor', time: seekStep },
  { what: 'Seek in Console', view: 'Console', time: seekStep },
  { what: 'Zoom in History', view: 'History', time: zoomStep },
];

export const row: Row = {
  title: 'seek and zoom in ten days against one hour, from the input to the frame',
  measure: () =>
    withApp([plainLog(HOUR), plainLog(10 * DAY)], async (app) => {
      await app.page.getByText(`${10 * DAY}s.nmea`, { exact: true }).waitFor();
      const { tabs } = await stateOf(app);
      const results: Result[] = [];
      for (const { what, view, time } of ACTIONS) {
        await app.view(view);
        const times = tabs.map((): number[] => []);
        // The logs take turns, so that a busy spell on the machine falls on both alike.
        for (let round = 0; round < ROUNDS; round++) {
          for (const [at, { title }] of tabs.entries()) {
            await app.page.getByText(title, { exact: true }).click();
            await delay(1500);
            for (const step of SEEK_PLACES.keys()) times[at]!.push(await time(app, step));
          }
        }
        const [hour, tenDays] = times.map(median) as [number, number];
        const slowest = Math.max(...times[1]!);
        results.push({
          what,
          value: tenDays / hour,
          unit: '×',
          target: { atMost: 2 },
          detail: `${tenDays.toFixed(0)} ms against ${hour.toFixed(0)} ms; slowest ${slowest.toFixed(0)} ms`,
        });
      }
      return results;
    }),
};
