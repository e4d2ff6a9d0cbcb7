import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { titleWithTimes } from '@shared/analysis/findings';
import { MAX_SUBJECTS } from '@shared/analysis/study';
import { parseBenchFile, SIMULATED_BENCH } from '@shared/bench/bench-file';
import { InvalidInput, messageOf } from '@shared/errors';
import { formatCount } from '@shared/format';
import { checkBenchNeeds } from '@shared/plan/bench-needs';
import { MAX_PLAN_BYTES, parsePlan } from '@shared/plan/plan';
import { runLabelsSchema, type RunLabels } from '@shared/plan/run-labels';
import type { ReceiverVerdict } from '@shared/plan/verdict';
import type { Bench } from '../../instruments/bench';
import { simulatedBench, wiredBench } from '../../instruments/wire-up';
import type { Receiver } from '../../receiver/receiver';
import { runPlan } from '../../plan/run-plan';
import { fileProblem } from '../../files/file-problem';
import { decodeText } from '../../files/text-file';
import { isSimulatorAddress } from '../../simulator/options';
import { receiverOn, statusText } from '../receivers/open-receiver';
import type { LineOptions } from '../options/port-options';
import { interruptSignal, print, showStatus, tell } from '../terminal/terminal';

export interface RunOptions extends LineOptions {
  port: string[];
  output: string;
  force?: boolean;
  bench?: string;
  module?: string[];
  operator?: string;
  notes?: string;
}

/** Reads only as far as it takes to see that a plan is too long. */
async function readText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of (path === '-'
    ? process.stdin
    : createReadStream(path)) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((length += chunk.length) > 4 * MAX_PLAN_BYTES) return Buffer.concat(chunks).toString('latin1');
  }
  return decodeText(Buffer.concat(chunks));
}

async function readYaml<Value>(path: string, parse: (text: string) => Value): Promise<[Value, text: string]> {
  const text = await readText(path).catch((error: unknown) => {
    throw new Error(`Could not read ${path}: ${fileProblem(error)}.`);
  });
  try {
    return [parse(text), text];
  } catch (error) {
    throw new InvalidInput(`${path}: ${messageOf(error)}`);
  }
}

async function benchOf(path: string | undefined, receivers: readonly Receiver[]): Promise<Bench | null> {
  if (path === undefined) return null;
  if (path === SIMULATED_BENCH) return simulatedBench(() => receivers);
  return wiredBench((await readYaml(path, parseBenchFile))[0], () => receivers);
}

function labelsOf({ port, module: units = [], operator = '', notes = '' }: RunOptions): RunLabels {
  if (units.length > 0 && units.length !== port.length)
    throw new InvalidInput(
      `Give --module once for each --port, in the same order. Here ${formatCount(port.length, 'port has', 'ports have')} ${formatCount(units.length, 'name')}.`,
    );
  const { data, error } = runLabelsSchema.safeParse({ units, operator, notes });
  if (error) throw new InvalidInput(error.issues[0]!.message);
  if (data.units.includes('')) throw new InvalidInput('--module needs a name or a serial number.');
  return data;
}

function checkPorts(ports: readonly string[]): void {
  if (ports.length > MAX_SUBJECTS)
    throw new InvalidInput(`A plan runs on at most ${MAX_SUBJECTS} ports, not ${ports.length}.`);
  const twice = ports.find((port, at) => ports.indexOf(port) < at && !isSimulatorAddress(port));
  if (twice) throw new InvalidInput(`The port ${twice} is named twice.`);
}

function checkFolder(folder: string, force: boolean): void {
  if (folder === '') throw new InvalidInput('--output needs the name of a folder.');
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} exists already, and is not a folder.`);
  if (!force && readdirSync(folder).length > 0)
    throw new Error(`${folder} exists already. Choose another name, or write into it with --force.`);
}

function verdictLines({ name, passed, steps, limits, findings, caveats }: ReceiverVerdict): string[] {
  const mark = (ok: boolean): string => (ok ? 'pass' : 'FAIL');
  return [
    `${name}: ${passed ? 'PASS' : 'FAIL'}`,
    ...steps.map((step) => `  ${mark(step.passed)}  ${step.step}: ${step.detail}`),
    ...limits.map(
      (limit) => `  ${mark(limit.passed)}  ${limit.figure} ${limit.requirement}: ${limit.measured}`,
    ),
    ...findings.map((finding) => `  seen  ${titleWithTimes(finding)}: ${finding.text}`),
    ...caveats.map((text) => `  note  ${text}`),
  ];
}

export async function run(path: string, options: RunOptions): Promise<void> {
  const { port: ports, output: folder, force = false } = options;
  checkPorts(ports);
  const receivers = ports.map((port) => receiverOn(port, options));
  const labels = labelsOf(options);
  if (path === '-' && options.bench === '-')
    throw new InvalidInput('The standard input can be read only once.');
  const [plan, planText] = await readYaml(path, parsePlan);
  const bench = await benchOf(options.bench, receivers);
  checkBenchNeeds(plan, bench?.outline ?? null);
  checkFolder(folder, force);
  const signal = interruptSignal();
  try {
    for (const receiver of receivers) await receiver.open();
    tell(`Running "${plan.name}". Ctrl-C stops it, and keeps what was measured.`);
    const { verdict, report } = await runPlan({
      plan,
      planText,
      receivers,
      bench,
      labels,
      folder,
      overwrite: force,
      signal,
      progress: ({ connector }, progress) => showStatus(`${connector.name} ${statusText(progress)}`),
    });
    print([...verdict.receivers.flatMap(verdictLines), `Report: ${report}`].join('\n'));
    const failed = verdict.receivers.filter(({ passed }) => !passed).map(({ name }) => name);
    if (!verdict.passed)
      throw new Error(verdict.stopped ? 'The run was stopped.' : `Did not pass: ${failed.join(', ')}.`);
  } finally {
    await Promise.all([bench?.close(), ...receivers.map((receiver) => receiver.close())]);
  }
}
