import { basename } from 'node:path';
import { outlineOfText, SIMULATED_BENCH } from '@shared/bench/bench-file';
import { messageOf } from '@shared/errors';
import type { RunRequest } from '@shared/ipc/contract';
import type { PlanRunState, RunRow } from '@shared/ipc/state';
import { topFour } from '@shared/navigation/top-four';
import { checkBenchNeeds, isBenchStep } from '@shared/plan/bench-needs';
import { parsePlan } from '@shared/plan/plan';
import { NO_LABELS } from '@shared/plan/run-labels';
import { timeLeftMs, type StationProgress } from '@shared/plan/station-progress';
import { datedPath } from '../files/file-names';
import type { Bench } from '../instruments/bench';
import { simulatedBench } from '../instruments/wire-up';
import type { AppStatus } from '../jobs/app-status';
import { runPlan, type PlanOutcome } from '../plan/run-plan';
import type { Receiver } from '../receiver/receiver';
import type { Report } from '../report/report-html';
import type { LiveTab } from '../tabs/live-tab';
import type { LabBench } from './lab-bench';

function rowOf(
  { id, title, receiver }: LiveTab,
  unit: string | undefined,
  progress: StationProgress | undefined,
): RunRow {
  const epoch = receiver.link.kind === 'streaming' ? receiver.known.lastEpoch : null;
  return {
    id,
    name: unit || title,
    fix: epoch?.fix ?? null,
    satellites: epoch && (epoch.satellitesUsed ?? epoch.used.length),
    top4: epoch && topFour(epoch.sky),
    step: progress?.step ?? 'Starting',
    count: progress?.count ?? null,
    failing: progress?.failing ?? [],
    leftMs: progress ? timeLeftMs(progress, receiver.now) : null,
  };
}

/** One run of a plan in the window. Each receiver is busy with it until it ends, and cancelling it on one stops it on all. */
export class PlanRunner {
  report: Report | null = null;
  readonly ended: Promise<unknown>;
  private readonly canceller = new AbortController();
  private readonly progress = new Map<Receiver, StationProgress>();
  private readonly name: string;
  private readonly folder: string;
  private outcome: PlanRunState['outcome'] = { kind: 'running' };

  /** Throws, before anything is sent, if the plan cannot be run. */
  constructor(
    readonly request: RunRequest,
    private readonly tabs: readonly LiveTab[],
    { parentFolder, bench, status }: { parentFolder: string; bench: LabBench; status: AppStatus },
  ) {
    const { text: planText, labels = NO_LABELS, bench: benchText = '' } = request;
    const plan = parsePlan(planText);
    const receivers = tabs.map(({ receiver }) => receiver);
    const needsBench = plan.steps.some(isBenchStep);
    if (needsBench) checkBenchNeeds(plan, outlineOfText(benchText));
    if (needsBench && benchText === SIMULATED_BENCH) simulatedBench(() => receivers);
    for (const tab of tabs) tab.refuseIfBusy();

    this.name = plan.name;
    const folder = (this.folder = datedPath(
      parentFolder,
      [plan.name, ...labels.units.filter(Boolean).slice(0, 1)].join(' '),
      '',
    ));
    const reporters = new Map<Receiver, (progress: StationProgress) => void>();
    const run = (lent: Bench | null): Promise<PlanOutcome> =>
      runPlan({
        plan,
        planText,
        folder,
        receivers,
        bench: lent,
        labels,
        signal: this.canceller.signal,
        judgesEarly: true,
        progress: (receiver, progress) => {
          this.progress.set(receiver, progress);
          reporters.get(receiver)?.(progress);
        },
        analyse: (study) => status.runJob('study', { request: study, stored: {} }, {}),
      });
    const finished = needsBench ? bench.lend(benchText, receivers, run) : run(null);
    this.ended = finished.then(
      ({ verdict, content }) => {
        this.report = content;
        this.outcome = { kind: 'judged', verdict };
      },
      (error: unknown) => (this.outcome = { kind: 'failed', reason: messageOf(error) }),
    );
    tabs.forEach((tab, at) => {
      tab.start('plan', plan.name, async ({ receiver, signal, progress }) => {
        reporters.set(receiver, progress);
        signal.addEventListener('abort', () => this.canceller.abort());
        tab.runFolder = folder;
        await this.ended;
        tab.runFolder = null;
        const ok = (await finished).verdict.receivers[at]?.passed === true;
        return { ok, summary: `${ok ? 'Passed' : 'Did not pass'}. The results are in ${basename(folder)}.` };
      });
    });
  }

  get state(): PlanRunState {
    const { name, folder, tabs, outcome, request } = this;
    const units = tabs.map((_, at) => request.labels?.units[at] ?? '');
    const rows =
      outcome.kind === 'running'
        ? tabs.map((tab, at) => rowOf(tab, units[at], this.progress.get(tab.receiver)))
        : [];
    return { name, folder, sessions: tabs.map(({ id }) => id), units, rows, outcome };
  }

  async stop(): Promise<void> {
    this.canceller.abort();
    await this.ended;
  }
}
