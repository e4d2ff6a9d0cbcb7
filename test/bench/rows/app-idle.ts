import { setTimeout as delay } from 'node:timers/promises';
import { releasedBuild } from '../released';
import type { Row } from '../row';
import { cpuPercent } from '../window/usage';
import { withApp } from '../window/with-app';

const SECONDS = 20;
const VIEWS = ['Monitor', 'History', 'Console'];

function percentsOf(project?: string): Promise<number[]> {
  return withApp(
    ['--port', 'sim'],
    async (app) => {
      await app.summary.getByText('3D fix').waitFor();
      const percents: number[] = [];
      for (const view of VIEWS) {
        await app.view(view);
        await delay(5000);
        percents.push(await cpuPercent(app, SECONDS));
      }
      return percents;
    },
    project,
  );
}

export const row: Row = {
  title: 'CPU time of all processes while a 1 Hz receiver is watched, against 0.1.0',
  async measure() {
    const [before, now] = [await percentsOf(releasedBuild()), await percentsOf()];
    return VIEWS.map((view, at) => ({
      what: view,
      value: now[at]! / before[at]!,
      unit: '×',
      target: view === 'Console' ? undefined : { atMost: 0.5 },
      detail: `${now[at]!.toFixed(1)} % of one core against ${before[at]!.toFixed(1)} %`,
    }));
  },
};
