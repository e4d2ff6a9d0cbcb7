import { basename } from 'node:path';
import type { Study } from '@shared/analysis/study';
import { Cancelled, messageOf } from '@shared/errors';
import { formatDuration } from '@shared/format';
import type { StudyChoice } from '@shared/ipc/contract';
import type { PlanRunState } from '@shared/ipc/state';
import { parsePlan } from '@shared/plan/plan';
import type { Progress } from '@shared/receiver/procedure-progress';
import type { Stored } from '../jobs/jobs';
import { runPlan } from '../plan/run-plan';
import type { Receiver } from '../receiver/receiver';
import type { StudyRequest, SubjectRequest } from '../report/build-study';
import type { Report } from '../report/report-html';
import type { AppStatus } from '../jobs/app-status';
import { datedPath } from '../files/file-names';
import type { OpenTabs } from '../tabs/open-tabs';

interface PlanRun {
  state: PlanRunState;
  canceller: AbortController;
  ended: Promise<unknown>;
  report: Report | null;
}

/** Studies of the open sessions, and the run of a test plan. It keeps the last of each for its report. */
export class Lab {
  private lastStudy: Study | null = null;
  private studyCanceller = new AbortController();
  private run: PlanRun | null = null;

  constructor(
    private readonly openTabs: OpenTabs,
    private readonly status: AppStatus,
  ) {}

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

  /** Each receiver is busy with the plan until it ends, and cancelling it on one stops it on all. */
  startPlan(planText: string, ids: readonly number[], parentFolder: string): void {
    const plan = parsePlan(planText);
    const sessions = [...new Set(ids)].map((id) => this.openTabs.live(id));
    if (this.run?.state.outcome.kind === 'running') throw new Error('A plan is running already.');
    for (const session of sessions) session.refuseIfBusy();

    const folder = datedPath(parentFolder, plan.name, '');
    const canceller = new AbortController();
    const reporters = new Map<Receiver, (progress: Progress) => void>();
    const state: PlanRunState = {
      name: plan.name,
      folder,
      sessions: sessions.map(({ id }) => id),
      outcome: { kind: 'running' },
    };
    const finished = runPlan({
      plan,
      planText,
      folder,
      receivers: sessions.map(({ receiver }) => receiver),
      signal: canceller.signal,
      progress: (receiver, progress) => reporters.get(receiver)?.(progress),
      analyse: (request) => this.status.runJob('study', { request, stored: {} }, {}),
    });
    const ended = finished.then(
      ({ verdict, content }) => {
        run.report = content;
        state.outcome = { kind: 'judged', verdict };
      },
      (error: unknown) => (state.outcome = { kind: 'failed', reason: messageOf(error) }),
    );
    const run: PlanRun = (this.run = { state, canceller, ended, report: null });
    sessions.forEach((session, at) => {
      session.start('plan', plan.name, async ({ receiver, signal, progress }) => {
        reporters.set(receiver, progress);
        signal.addEventListener('abort', () => canceller.abort());
        session.runFolder = folder;
        await ended;
        session.runFolder = null;
        const ok = (await finished).verdict.receivers[at]?.passed === true;
        return { ok, summary: `${ok ? 'Passed' : 'Did not pass'}. The results are in ${basename(folder)}.` };
      });
    });
  }

  async stopPlan(): Promise<void> {
    this.run?.canceller.abort();
    await this.run?.ended;
  }
}
