import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SCRATCH } from './logs';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const CLI = process.env.SKYBENCH_CLI ?? beside('../../out/main/cli.cjs');

export interface Program {
  command: string;
  args: string[];
  /** A file for its standard input. Its output is then thrown away. */
  input?: string;
  /** Throws unless the output shows that all the work was done. */
  check?: (output: string) => void;
}

/** A whole process, from start to exit. CPU time and peak memory are known for Node programs only. */
export interface Timing {
  seconds: number;
  cpuSeconds: number | null;
  megabytes: number | null;
}

function expectCount(what: string, actual: number, expected: number): void {
  if (actual !== expected) throw new Error(`Expected ${expected} ${what}, and got ${actual}.`);
}

export function skybench(args: string[], check: Program['check']): Program {
  return { command: process.execPath, args: [CLI, ...args], check };
}

export function stats(log: string, epochs: number): Program {
  return skybench(['stats', log, '--json'], (output) =>
    expectCount('fixes', (JSON.parse(output) as { fixes: number }).fixes, epochs),
  );
}

/** A script in peers/, which prints how many sentences it parsed. */
export function peer(name: string, log: string, sentences: number): Program {
  return {
    command: process.execPath,
    args: [beside(`peers/${name}.mjs`), log],
    check: (output) => expectCount('sentences', Number(output), sentences),
  };
}

function timeOnce({ command, args, input, check }: Program): Timing {
  const usageFile = join(SCRATCH, 'usage.json');
  const isNode = command === process.execPath;
  const stdin = input === undefined ? 'ignore' : openSync(input, 'r');
  const started = performance.now();
  const run = spawnSync(command, isNode ? ['--require', beside('report-usage.cjs'), ...args] : args, {
    stdio: [stdin, input === undefined ? 'pipe' : 'ignore', 'inherit'],
    // Node would parse these certificates at each start, which is the work of neither program.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, USAGE_FILE: usageFile },
    encoding: 'utf8',
  });
  const seconds = (performance.now() - started) / 1000;
  if (stdin !== 'ignore') closeSync(stdin);
  if (run.status !== 0) throw run.error ?? new Error(`${command} ${args.join(' ')} failed.`);
  check?.(run.stdout);
  if (!isNode) return { seconds, cpuSeconds: null, megabytes: null };
  const usage = JSON.parse(readFileSync(usageFile, 'utf8')) as NodeJS.ResourceUsage;
  return {
    seconds,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  };
}

/** Each program's fastest run. They take turns, so that a busy spell on the machine falls on all alike. */
export function bestOf<Name extends string>(
  rounds: number,
  programs: Record<Name, Program>,
): Record<Name, Timing> {
  const best = {} as Record<Name, Timing>;
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(programs) as Name[]) {
      const timing = timeOnce(programs[name]);
      if (round === 0 || timing.seconds < best[name].seconds) best[name] = timing;
    }
  }
  return best;
}

export function describeTiming({ seconds, cpuSeconds, megabytes }: Timing): string {
  const usage = cpuSeconds === null ? '' : ` (CPU ${cpuSeconds.toFixed(2)} s, ${megabytes?.toFixed(0)} MB)`;
  return `${seconds.toFixed(2)} s${usage}`;
}
