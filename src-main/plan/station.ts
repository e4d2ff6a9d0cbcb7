import { Analyser } from '@shared/analysis/analyser';
import type { Reference } from '@shared/analysis/track-data';
import { Cancelled, messageOf } from '@shared/errors';
import type { TimeRange } from '@shared/history/history';
import { Pipeline } from '@shared/pipeline/pipeline';
import { expectedSeconds, expectedSecondsOfAll } from '@shared/plan/duration';
import { describeStep, type Plan } from '@shared/plan/plan';
import type { StationProgress } from '@shared/plan/station-progress';
import { judgeLimit, type StepResult } from '@shared/plan/verdict';
import type { Progress } from '@shared/receiver/procedure-progress';
import { startRecording, type Recording } from '../logs/recorder';
import type { ProcedureContext } from '../procedures/procedure';
import type { Receiver } from '../receiver/receiver';
import type { Outcome } from './run-step';

export interface StationSetup {
  name: string;
  /** The name or serial number that the user gave the module. */
  unit: string | null;
  receiver: Receiver;
  plan: Plan;
  path: string;
  overwrite: boolean;
  signal: AbortSignal;
  progress: (progress: StationProgress) => void;
  /** Whether to judge the limits after each step too, for someone who watches. */
  judgesEarly: boolean;
}

export function referenceOfPlan({ reference }: Plan): Extract<Reference, { kind: 'point' }> | null {
  return reference ? { kind: 'point', name: "the plan's reference", point: reference } : null;
}

/** One receiver's part in a run: its recording, and how its steps have gone. */
export class Station {
  readonly recording: Recording;
  readonly steps: StepResult[] = [];
  /** What went wrong beside the steps. */
  readonly mishaps: StepResult[] = [];
  /** In the receiver's time. */
  readonly dwells: TimeRange[] = [];
  /** After an error that leaves the receiver in doubt, its remaining steps are not run. */
  isHalted = false;
  private readonly early: { analyser: Analyser; pipeline: Pipeline } | null = null;
  private failingLimits: string[] = [];

  constructor(readonly setup: StationSetup) {
    const { receiver, plan, path, overwrite, unit } = setup;
    const onFailure = (detail: string): void =>
      void this.mishaps.push({ step: 'Record', passed: false, detail });
    this.recording = startRecording(receiver, path, { overwrite, onFailure });
    if (unit !== null) receiver.note({ type: 'unit', name: unit });
    if (!setup.judgesEarly) return;
    const ranges = this.hasDwells ? this.dwells : undefined;
    const analyser = new Analyser(receiver.info, {
      reference: referenceOfPlan(plan),
      ranges,
      wholeRun: true,
    });
    this.early = { analyser, pipeline: new Pipeline(receiver.info, analyser) };
    this.early.pipeline.event(receiver.now, { type: 'connected', port: receiver.connector.name });
    receiver.sinks.add(this.early.pipeline);
  }

  /** The dwells in the recording's time; null for a plan that has none. */
  get ranges(): TimeRange[] | null {
    const { from: zero } = this.recording;
    return this.hasDwells ? this.dwells.map(({ from, to }) => ({ from: from - zero, to: to - zero })) : null;
  }

  /** What the next step is run with. It says that the step has begun. */
  begin(): ProcedureContext {
    const { receiver, signal, plan } = this.setup;
    const done = this.steps.length;
    const step = plan.steps[done]!;
    const [name, own, later] = [
      describeStep(step),
      expectedSeconds(step),
      expectedSecondsOfAll(plan.steps.slice(done + 1)),
    ];
    const startedAt = receiver.now;
    const report = (inner: Progress | null): void => {
      const count = inner?.count;
      const stepEndsAt = count
        ? receiver.now + 1000 * own * (1 - count.done / count.total)
        : Math.max(receiver.now, startedAt + 1000 * own);
      this.report(
        { ...inner, step: inner ? `${name}: ${inner.step}` : name },
        { stepEndsAt, laterMs: 1000 * later },
      );
    };
    report(null);
    return { receiver, signal, progress: report };
  }

  end(outcome: Outcome): void {
    const { plan } = this.setup;
    this.steps.push({ step: describeStep(plan.steps[this.steps.length]!), ...outcome });
    const figures = this.isHalted ? null : this.early?.analyser.figures();
    if (figures)
      this.failingLimits = plan.limits
        .map((limit) => judgeLimit(limit, figures))
        .filter(({ passed, count }) => count > 0 && !passed)
        .map(({ label }) => label);
    const isLast = this.steps.length === plan.steps.length;
    const laterMs = 1000 * expectedSecondsOfAll(plan.steps.slice(this.steps.length));
    this.report(
      { step: isLast ? 'Steps ended' : 'Waiting for the other receivers' },
      { stepEndsAt: 0, laterMs },
    );
  }

  halt(error: unknown): void {
    this.isHalted = true;
    this.end({ passed: false, detail: error instanceof Cancelled ? 'Stopped.' : messageOf(error) });
  }

  close(): void {
    this.recording.stop();
    if (this.early) this.setup.receiver.sinks.delete(this.early.pipeline);
  }

  private get hasDwells(): boolean {
    return this.setup.plan.steps.some(({ kind }) => kind === 'dwell');
  }

  private report(progress: Progress, left: StationProgress['left']): void {
    const { steps, mishaps, failingLimits, setup } = this;
    const failedSteps = [...steps, ...mishaps].filter(({ passed }) => !passed).map(({ step }) => step);
    const count = { done: steps.length, total: setup.plan.steps.length };
    setup.progress({ ...progress, count, left, failing: [...failedSteps, ...failingLimits] });
  }
}
