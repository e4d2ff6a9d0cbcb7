import { basename } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { DAY, driveLog, HOUR, plainLog } from '../logs';
import type { Result, Row } from '../row';
import { median, timeMapKey } from '../window/redraw';
import { withApp } from '../window/with-app';

const ROUNDS = 2;
/** Both begin with the whole track in view, which is the dearest, and come back to it. */
const ACTIONS = {
  Pan: ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowLeft'],
  Zoom: ['+', '+', '+', '-', '-', '-'],
};

function measure(kind: string, logs: string[]): Promise<Result[]> {
  const titles = logs.map((path) => basename(path));
  return withApp(logs, async (app) => {
    await app.tabs.getByText(titles[1]!, { exact: true }).waitFor();
    await app.view('Map');
    // The findings are worked out once, in the background, and would take a core from the first rounds.
    for (const id of [1, 2]) await app.ask('mapPins', { id, kind: 'finding' });
    const results: Result[] = [];
    let mostPoints = 0;
    for (const [action, keys] of Object.entries(ACTIONS)) {
      const times = titles.map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++) {
        for (const [at, title] of titles.entries()) {
          await app.tabs.getByText(title, { exact: true }).click();
          await delay(1000);
          for (const key of keys) {
            times[at]!.push(await timeMapKey(app, key));
            mostPoints = Math.max(
              mostPoints,
              Number(await app.page.getByRole('application').getAttribute('data-points')),
            );
          }
        }
      }
      const [hour, tenDays] = times.map(median) as [number, number];
      results.push({
        what: `${action}, ${kind}`,
        value: tenDays / hour,
        unit: '×',
        target: { atMost: 2 },
        detail: `${tenDays.toFixed(0)} ms against ${hour.toFixed(0)} ms; slowest ${Math.max(...times[1]!).toFixed(0)} ms`,
      });
    }
    return [
      ...results,
      { what: `Most points held, ${kind}`, value: mostPoints, unit: '', detail: `of ${10 * DAY}` },
    ];
  });
}

export const row: Row = {
  title: 'pan and zoom on the map of ten days against one hour, from the key to the frame',
  measure: async () => [
    ...(await measure('driving', [driveLog(HOUR), driveLog(10 * DAY)])),
    ...(await measure('at rest', [plainLog(HOUR), plainLog(10 * DAY)])),
  ],
};
