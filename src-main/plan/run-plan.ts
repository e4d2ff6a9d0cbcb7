import { basename } from 'node:path';
import { Analyser } from '@shared/analysis/analyser';
import { MAX_SUBJECTS, type Study, type Subject } from '@shared/analysis/study';
import { InvalidInput, messageOf } from '@shared/errors';
import type { TimeRange } from '@shared/history/history';
import type { Plan } from '@shared/plan/plan';
import { judgeReceiver, type ReceiverVerdict, type StepResult, type Verdict } from '@shared/plan/verdict';
import type { Progress } from '@shared/receiver/procedure-progress';
import { runSteps } from './run-step';
import type { Receiver } from '../receiver/receiver';
import { buildStudy } from '../report/build-study';
import { reportHtml } from '../report/report-html';
import { writeNewFile } from '../files/new-file';
import { startRecording, type Recording } from '../logs/recorder';
import { junitXml } from './junit';
import { prepareRunFiles, type RunFiles } from './run-files';

export interface PlanRun {
  plan: Plan;
  planText: string;
  /** They are open, and are left open. */
  receivers: readonly Receiver[];
  folder: string;
  overwrite?: boolean;
  signal: AbortSignal;
  progress: (receiver: Receiver, progress: Progress) => void;
  /** Lets the window do the analysis in a worker. */
  analyse?: typeof buildStudy;
}

export interface PlanOutcome {
  verdict: Verdict;
  study: Study;
  /** The path of the HTML report. */
  report: string;
}

/** One receiver's part in a run. */
interface Station {
  name: string;
  receiver: Receiver;
  recording: Recording;
  steps: StepResult[];
  /** What went wrong beside the steps. */
  mishaps: StepResult[];
  /** The dwells, in the recording's time; null for a plan that has none. */
  ranges: TimeRange[] | null;
}

/** Runs a plan on all its receivers at once, and judges each by its recording. */
export async function runPlan(run: PlanRun): Promise<PlanOutcome> {
  const { plan, planText, receivers, overwrite = false } = run;
  if (receivers.length < 1 || receivers.length > MAX_SUBJECTS)
    throw new InvalidInput(`A plan runs on 1 to ${MAX_SUBJECTS} receivers, not ${receivers.length}.`);
  const ports = receivers.map(({ connector }) => connector.name);
  const files = prepareRunFiles(run.folder, ports, overwrite);

  const stations: Station[] = [];
  try {
    for (const [at, receiver] of receivers.entries()) {
      const isAlone = ports.indexOf(ports[at]!) === ports.lastIndexOf(ports[at]!);
      const name = isAlone ? ports[at]! : `${ports[at]} (${at + 1})`;
      stations.push(openStation(name, receiver, files.recordings[at]!, overwrite));
    }
    writeNewFile(files.plan, planText, { overwrite });
    await Promise.all(stations.map((station) => work(station, run)));
  } finally {
    for (const { recording } of stations) recording.stop();
  }

  const stopped = run.signal.aborted;
  const study: Study = { subjects: [], alignment: 'start' };
  const judged: ReceiverVerdict[] = [];
  for (const station of stations) {
    const subject = await measure(station, run);
    const steps = [...station.steps, ...station.mishaps];
    if (stopped && steps.every(({ passed }) => passed))
      steps.push({ step: 'Finish the run', passed: false, detail: 'Stopped.' });
    study.subjects.push(subject);
    judged.push(judgeReceiver(station.name, steps, plan.limits, subject.figures));
  }
  const verdict = {
    plan: plan.name,
    passed: judged.every(({ passed }) => passed),
    stopped,
    receivers: judged,
  };
  writeResults(files, verdict, study, run);
  return { verdict, study, report: files.report };
}

function openStation(name: string, receiver: Receiver, path: string, overwrite: boolean): Station {
  const mishaps: StepResult[] = [];
  const onFailure = (detail: string): void => void mishaps.push({ step: 'Record', passed: false, detail });
  const recording = startRecording(receiver, path, { overwrite, onFailure });
  return { name, receiver, recording, steps: [], mishaps, ranges: null };
}

async function work(station: Station, { plan, signal, progress }: PlanRun): Promise<void> {
  const { receiver, recording } = station;
  const context = { receiver, signal, progress: (step: Progress): void => progress(receiver, step) };
  const { results, dwells } = await runSteps(context, plan.steps, plan.limits);
  recording.stop();
  station.steps = results;
  if (plan.steps.some(({ kind }) => kind === 'dwell'))
    station.ranges = dwells.map(({ from, to }) => ({ from: from - recording.from, to: to - recording.from }));
  context.progress({ step: 'Steps ended', count: { done: results.length, total: results.length } });
}

/** A recording that cannot be analysed fails its own receiver, and no other. A stop does not cut this short. */
async function measure(station: Station, { plan, analyse = buildStudy }: PlanRun): Promise<Subject> {
  const { name, receiver, ranges } = station;
  const { path } = station.recording;
  const point = plan.reference;
  try {
    const { subjects } = await analyse({
      subjects: [{ name, path, recording: path, ranges }],
      reference: point ? { kind: 'point', name: "the plan's reference", point } : null,
      alignment: 'start',
      wholeRun: true,
    });
    return subjects[0]!;
  } catch (error) {
    station.mishaps.push({ step: 'Analyse the recording', passed: false, detail: messageOf(error) });
    const { info } = receiver;
    const recording = { name: basename(path), sha256: null };
    return {
      name,
      source: info.source,
      ranges,
      recording,
      figures: new Analyser(info).figures(),
      plots: null,
    };
  }
}

function writeResults(files: RunFiles, verdict: Verdict, study: Study, run: PlanRun): void {
  const { planText, overwrite = false } = run;
  const createdAt = Date.now();
  const receivers = verdict.receivers.map((receiver, at) => {
    const { recording, ranges, figures } = study.subjects[at]!;
    return { ...receiver, recording, ranges, figures };
  });
  const results = { ...verdict, createdAt: new Date(createdAt).toISOString(), receivers };
  writeNewFile(files.results, `${JSON.stringify(results, null, 2)}\n`, { overwrite });
  writeNewFile(files.junit, junitXml(verdict), { overwrite });
  writeNewFile(files.report, reportHtml({ study, verdict, planText, createdAt }), { overwrite });
}
