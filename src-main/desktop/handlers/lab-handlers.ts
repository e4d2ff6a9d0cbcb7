import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { dialog, shell } from 'electron';
import type { Lot } from '@shared/lot/lot';
import { MAX_PLAN_BYTES } from '@shared/plan/plan';
import datasheetCheck from '../../../assets/plans/datasheet-check.yaml?raw';
import fullEvaluation from '../../../assets/plans/full-evaluation.yaml?raw';
import incomingCheck from '../../../assets/plans/incoming-check.yaml?raw';
import { lotCsv } from '../../lot/lot-csv';
import type { Desktop } from '../desktop';
import { chooseText, pdfOf, replaceFile, saveAs } from '../files';
import type { Handlers } from '../ipc';

type Served =
  | 'study'
  | 'saveReport'
  | 'shippedPlans'
  | 'openPlan'
  | 'savePlan'
  | 'runPlan'
  | 'stopPlan'
  | 'showPlanRun'
  | 'runNextUnits'
  | 'openBench'
  | 'saveBench'
  | 'useBench'
  | 'lots'
  | 'saveLot';

export function labHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { status, lab } = desktop;
  let shownLots: Lot[] = [];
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
      { name: 'Data sheet check', text: datasheetCheck },
    ],
    openPlan: async () => (await chooseText(desktop, 'Open a test plan', MAX_PLAN_BYTES))?.text ?? null,
    savePlan: (text) =>
      saveAs(desktop, 'plan', { name: 'Test plan', extension: 'yaml' }, (path) => replaceFile(path, text)),
    runPlan(request) {
      lab.startPlan(request, desktop.recordingsFolder);
      status.changed();
    },
    runNextUnits(units) {
      lab.startNextUnits(units, desktop.recordingsFolder);
      status.changed();
    },
    openBench: async () => (await chooseText(desktop, 'Open a bench file', MAX_PLAN_BYTES))?.text ?? null,
    saveBench: (text) =>
      saveAs(desktop, 'bench', { name: 'Bench file', extension: 'yaml' }, (path) => replaceFile(path, text)),
    useBench: ({ bench, action }) => lab.bench.act(bench, action).finally(() => status.changed()),
    async lots(source) {
      const { window, recordingsFolder } = desktop;
      const choice = { title: 'Choose a folder of runs', defaultPath: recordingsFolder };
      const [folder] =
        source === 'choose'
          ? (await dialog.showOpenDialog(window, { ...choice, properties: ['openDirectory'] })).filePaths
          : [recordingsFolder];
      if (folder === undefined) return null;
      const found = existsSync(folder)
        ? await status.run('Reading the runs', 'lots', folder)
        : { lots: [], warnings: [] };
      shownLots = found.lots;
      return { folder: basename(folder), ...found };
    },
    saveLot({ index, format }) {
      const lot = shownLots[index];
      if (!lot) throw new Error('There is no lot to save yet.');
      return saveAs(
        desktop,
        `lot ${lot.plan}.${format}`,
        { name: format.toUpperCase(), extension: format },
        async (path) =>
          replaceFile(
            path,
            format === 'csv' ? lotCsv(lot) : await status.run('Writing the report', 'lotReport', lot),
          ),
      );
    },
    stopPlan: () => lab.stopPlan(),
    showPlanRun() {
      if (lab.planRun) shell.showItemInFolder(join(lab.planRun.folder, 'report.html'));
    },
  };
}
