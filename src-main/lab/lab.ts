import type { Study } from '@shared/analysis/study';
import { Cancelled } from '@shared/errors';
import { formatDuration } from '@shared/format';
import type { RunRequest, StudyChoice } from '@shared/ipc/contract';
import type { PlanRunState } from '@shared/ipc/state';
import { NO_LABELS } from '@shared/plan/run-labels';
import type { AppStatus } from '../jobs/app-status';
import type { Stored } from '../jobs/jobs';
import type { StudyRequest, SubjectRequest } from '../report/build-study';
import type { Report } from '../report/report-html';
import type { OpenTabs } from '../tabs/open-tabs';
import { LabBench } from './lab-bench';
import { PlanRunner } from './plan-runner';

/** Studies of the open sessions, and the run of a test plan. It keeps the last of each for its report. */
export class Lab {
  private lastStudy: Study | null = null;
  private studyCanceller = new AbortController();
  private run: PlanRunner | null = null;
  readonly bench: LabBench;

  constructor(
    private readonly openTabs: OpenTabs,
    private readonly status: AppStatus,
  ) {
    this.bench = new LabBench(
      () => openTabs.liveSessions.map(({ receiver }) => receiver),
      (text) => status.tell('bad', text),
    );
  }

  get planRun(): PlanRunState | null {
    return this.run?.state ?? null;
  }

  /** Null when it is cancelled, as it is by a later study. */
  async study({ subjects, reference, alignment }: StudyChoice): Promise<Study | null> {
    const stored: Record<string, Stored> = {};
    const store = (id: number): Omit<SubjectRequest, 'ranges'> => {
      const session = this.openTabs.session(id);
      stored[id] ??= session.stored;
      return {
        name: session.title,
        path: String(id),
        recording: session.recordingPath,
        isLive: session.isLive,
      };
    };
    const request: StudyRequest = {
      subjects: subjects.map(({ id, range }) => {
        const subject = store(id);
        const isTwin = range && subjects.filter((other) => other.id === id).length > 1;
        const name = isTwin
          ? `${formatDuration(range.from)}–${formatDuration(range.to)} of ${subject.name}`
          : subject.name;
        return { ...subject, name, ranges: range && [range] };
      }),
      reference: reference?.kind === 'track' ? { kind: 'track', ...store(reference.id) } : reference,
      alignment,
    };
    this.studyCanceller.abort();
    const canceller = (this.studyCanceller = new AbortController());
    try {
      const study = await this.status.run('Working out the figures', 'study', { request, stored }, canceller);
      return canceller.signal.aborted ? null : (this.lastStudy = study);
    } catch (error) {
      if (canceller === this.studyCanceller) this.lastStudy = null;
      if (error instanceof Cancelled) return null;
      throw error;
    }
  }

  report(of: 'study' | 'plan'): Report {
    const report =
      of === 'plan' ? this.run?.report : this.lastStudy && { study: this.lastStudy, createdAt: Date.now() };
    if (!report) throw new Error('There is nothing to report on yet.');
    return report;
  }

  startPlan(request: RunRequest, parentFolder: string): void {
    if (this.planRun?.outcome.kind === 'running') throw new Error('A plan is running already.');
    const tabs = [...new Set(request.ids)].map((id) => this.openTabs.live(id));
    this.run = new PlanRunner(request, tabs, { parentFolder, bench: this.bench, status: this.status });
  }

  /** Runs the last plan again, as it was then, on the same ports. */
  startNextUnits(units: string[], parentFolder: string): void {
    if (!this.run) throw new Error('No plan has been run yet.');
    const { request } = this.run;
    this.startPlan({ ...request, labels: { ...(request.labels ?? NO_LABELS), units } }, parentFolder);
  }

  async stopPlan(): Promise<void> {
    await this.run?.stop();
  }

  /** Ends a run, and leaves the bench as it was found. */
  async close(): Promise<void> {
    await this.stopPlan();
    await this.bench.release();
  }
}
