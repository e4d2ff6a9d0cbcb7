import type { JobState, Notice } from '@shared/ipc/state';
import type { JobArgument, JobName, JobResult, JobRunner } from './jobs';

const MAX_NOTICES = 5;
const GOOD_NEWS_MS = 6000;
const SAVING_JOBS: readonly JobName[] = ['export', 'report'];

/** What the window is told besides its sessions: that something changed, notices, and the jobs under way. */
export class AppStatus {
  revision = 0;
  notices: Notice[] = [];
  onNotice: (notice: Notice) => void = () => {};
  private readonly running = new Map<
    number,
    { job: JobName; state: JobState; canceller: AbortController; ended: Promise<unknown> }
  >();
  private readonly waiting = new Set<() => void>();
  private count = 0;

  constructor(readonly runJob: JobRunner) {}

  get jobs(): JobState[] {
    return [...this.running.values()].map(({ state }) => state);
  }

  /** The jobs whose end is a file that the user asked for. */
  get saving(): JobState[] {
    return [...this.running.values()].flatMap(({ state, job }) => (SAVING_JOBS.includes(job) ? state : []));
  }

  changed(): void {
    this.revision++;
    for (const wake of this.waiting) wake();
  }

  /** Waits until the revision is another than `seen`, or for `ms` at most. */
  async change(seen: number, ms: number): Promise<void> {
    if (seen !== this.revision) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, ms);
      this.waiting.add(wake);
    });
  }

  /** A notice stays for `ms`, or until it is dismissed by the id that this gives. One about a `tab` is shown only there. */
  tell(
    tone: Notice['tone'],
    text: string,
    { ms = tone === 'good' ? GOOD_NEWS_MS : Infinity, tab = null }: { ms?: number; tab?: number | null } = {},
  ): number {
    const notice = { id: ++this.count, tone, text, tab, lasts: ms === Infinity };
    const kept = this.notices
      .filter((other) => other.tab === tab && other.text !== text)
      .slice(1 - MAX_NOTICES);
    this.notices = [...this.notices.filter((other) => other.tab !== tab || kept.includes(other)), notice];
    if (ms < Infinity) setTimeout(() => this.dismiss(notice.id), ms).unref();
    this.onNotice(notice);
    this.changed();
    return notice.id;
  }

  dismiss(id: number): void {
    this.notices = this.notices.filter((notice) => notice.id !== id);
    this.changed();
  }

  dismissAllOf(tab: number): void {
    this.notices = this.notices.filter((notice) => notice.tab !== tab);
    this.changed();
  }

  /** Runs a job where the user sees its progress, and can cancel it. */
  async run<Name extends JobName>(
    title: string,
    name: Name,
    argument: JobArgument<Name>,
    canceller = new AbortController(),
  ): Promise<JobResult<Name>> {
    const state = { id: ++this.count, name: title, share: 0 };
    const progress = (share: number): void => {
      state.share = share;
      this.changed();
    };
    const result = this.runJob(name, argument, { signal: canceller.signal, progress });
    this.running.set(state.id, { job: name, state, canceller, ended: result.catch(() => {}) });
    this.changed();
    try {
      return await result;
    } finally {
      this.running.delete(state.id);
      this.changed();
    }
  }

  async cancel(id: number): Promise<void> {
    const job = this.running.get(id);
    job?.canceller.abort();
    await job?.ended;
  }
}
