import { basename } from 'node:path';
import { Analyser } from '@shared/analysis/analyser';
import { MAX_SUBJECTS, type Study, type Subject } from '@shared/analysis/study';
import { InvalidInput, messageOf } from '@shared/errors';
import { checkBenchNeeds, isBenchStep } from '@shared/plan/bench-needs';
import type { Plan } from '@shared/plan/plan';
import { NO_LABELS, type RunLabels } from '@shared/plan/run-labels';
import type { StationProgress } from '@shared/plan/station-progress';
import { judgeReceiver, type ReceiverVerdict, type Verdict } from '@shared/plan/verdict';
import { writeNewFile } from '../files/new-file';
import type { Bench } from '../instruments/bench';
import type { Receiver } from '../receiver/receiver';
import { buildStudy } from '../report/build-study';
import type { Report } from '../report/report-html';
import { junitXml } from './junit';
import { prepareRunFiles, type RunFiles } from './run-files';
import { runSteps } from './run-steps';
import { referenceOfPlan, Station } from './station';

export interface PlanRun {
  plan: Plan;
  planText: string;
  /** They are open, and are left open. So is the bench. */
  receivers: readonly Receiver[];
  bench?: Bench | null;
  labels?: RunLabels;
  folder: string;
  overwrite?: boolean;
  signal: AbortSignal;
  progress: (receiver: Receiver, progress: StationProgress) => void;
  /** Whether `progress` is to have the limits that fail so far. */
  judgesEarly?: boolean;
  /** Lets the window do the analysis in a worker. */
  analyse?: typeof buildStudy;
}

export interface PlanOutcome {
  verdict: Verdict;
  study: Study;
  /** The path of the HTML report, and what it was made of. */
  report: string;
  content: Report;
}

/** A unit goes by the name that it was given, or else by its port. */
function namesOf(ports: readonly string[], units: readonly string[]): string[] {
  const names = ports.map((port, at) => units[at] || port);
  return names.map((name, at) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${at + 1})`,
  );
}

/** Runs a plan on all its receivers at once, and judges each by its recording. */
export async function runPlan(run: PlanRun): Promise<PlanOutcome> {
  const { plan, planText, receivers, signal, bench = null, labels = NO_LABELS, overwrite = false } = run;
  if (receivers.length < 1 || receivers.length > MAX_SUBJECTS)
    throw new InvalidInput(`A plan runs on 1 to ${MAX_SUBJECTS} receivers, not ${receivers.length}.`);
  checkBenchNeeds(plan, bench?.outline ?? null);
  const ports = receivers.map(({ connector }) => connector.name);
  const files = prepareRunFiles(run.folder, ports, labels.units, overwrite);
  const names = namesOf(ports, labels.units);

  const stations: Station[] = [];
  try {
    for (const [at, receiver] of receivers.entries()) {
      stations.push(
        new Station({
          name: names[at]!,
          unit: labels.units[at] || null,
          receiver,
          plan,
          path: files.recordings[at]!,
          overwrite,
          signal,
          progress: (progress) => run.progress(receiver, progress),
          judgesEarly: run.judgesEarly ?? false,
        }),
      );
    }
    writeNewFile(files.plan, planText, { overwrite });
    await runSteps(stations, plan, bench);
  } finally {
    for (const station of stations) station.close();
  }

  const stopped = signal.aborted;
  const study: Study = { subjects: [], alignment: 'start' };
  const judged: ReceiverVerdict[] = [];
  for (const station of stations) {
    const subject = await measure(station, run);
    const steps = [...station.steps, ...station.mishaps];
    if (stopped && steps.every(({ passed }) => passed))
      steps.push({ step: 'Finish the run', passed: false, detail: 'Stopped.' });
    study.subjects.push(subject);
    judged.push(judgeReceiver(station.setup.name, steps, plan.limits, subject.figures));
  }
  const verdict = {
    plan: plan.name,
    passed: judged.every(({ passed }) => passed),
    stopped,
    receivers: judged,
  };
  const content = {
    study,
    verdict,
    planText,
    operator: labels.operator,
    notes: labels.notes,
    bench: plan.steps.some(isBenchStep) ? bench?.outline : undefined,
    createdAt: Date.now(),
  };
  await writeResults(files, content, ports, overwrite);
  return { verdict, study, report: files.report, content };
}

/** A recording that cannot be analysed fails its own receiver, and no other. A stop does not cut this short. */
async function measure(station: Station, { plan, analyse = buildStudy }: PlanRun): Promise<Subject> {
  const { ranges } = station;
  const { name, unit, receiver } = station.setup;
  const { path } = station.recording;
  try {
    const { subjects } = await analyse({
      subjects: [{ name, path, recording: path, ranges }],
      reference: referenceOfPlan(plan),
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
      figures: { ...new Analyser(info).figures(), unit },
      plots: null,
    };
  }
}

async function writeResults(
  files: RunFiles,
  report: Report & { verdict: Verdict },
  ports: readonly string[],
  overwrite: boolean,
): Promise<void> {
  const { verdict, study, createdAt, operator, notes, bench } = report;
  const receivers = verdict.receivers.map((receiver, at) => {
    const { recording, ranges, figures } = study.subjects[at]!;
    return { ...receiver, module: figures.unit, port: ports[at], recording, ranges, figures };
  });
  const results = {
    results: 1,
    ...verdict,
    createdAt: new Date(createdAt).toISOString(),
    operator: operator || null,
    notes: notes || null,
    bench: bench ?? null,
    receivers,
  };
  writeNewFile(files.results, `${JSON.stringify(results, null, 2)}\n`, { overwrite });
  writeNewFile(files.junit, junitXml(verdict), { overwrite });
  // The chart library stays out of the app's memory until a run needs it.
  const { reportHtml } = await import('../report/report-html');
  writeNewFile(files.report, reportHtml(report), { overwrite });
}
