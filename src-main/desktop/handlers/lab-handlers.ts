import { join } from 'node:path';
import { shell } from 'electron';
import { MAX_PLAN_BYTES } from '@shared/plan/plan';
import fullEvaluation from '../../../assets/plans/full-evaluation.yaml?raw';
import incomingCheck from '../../../assets/plans/incoming-check.yaml?raw';
import type { Desktop } from '../desktop';
import { chooseText, pdfOf, replaceFile, saveAs } from '../files';
import type { Handlers } from '../ipc';

type Served =
  'study' | 'saveReport' | 'shippedPlans' | 'openPlan' | 'savePlan' | 'runPlan' | 'stopPlan' | 'showPlanRun';

export function labHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { status, lab } = desktop;
  return {
    study: (choice) => lab.study(choice),
    saveReport({ of, format }) {
      const report = lab.report(of);
      return saveAs(
        desktop,
        'report',
        { name: `${format.toUpperCase()} report`, extension: format },
        async (path) => {
          const html = await status.run('Writing the report', 'report', report);
          replaceFile(path, format === 'pdf' ? await pdfOf(html) : html);
        },
      );
    },
    shippedPlans: () => [
      { name: 'Incoming check', text: incomingCheck },
      { name: 'Full evaluation', text: fullEvaluation },
    ],
    openPlan: async () => (await chooseText(desktop, 'Open a test plan', MAX_PLAN_BYTES))?.text ?? null,
    savePlan: (text) =>
      saveAs(desktop, 'plan', { name: 'Test plan', extension: 'yaml' }, (path) => replaceFile(path, text)),
    runPlan({ text, ids }) {
      lab.startPlan(text, ids, desktop.recordingsFolder);
      status.changed();
    },
    stopPlan: () => lab.stopPlan(),
    showPlanRun() {
      if (lab.planRun) shell.showItemInFolder(join(lab.planRun.folder, 'report.html'));
    },
  };
}
