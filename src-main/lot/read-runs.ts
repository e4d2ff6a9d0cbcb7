import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { formatBytes } from '@shared/format';
import { resultsSchema, type RunRecord, type RunResults } from '@shared/lot/run-record';
import { MAX_PLAN_BYTES, parsePlan } from '@shared/plan/plan';
import { fileProblem } from '../files/file-problem';
import { decodeText } from '../files/text-file';
import type { ReadOptions } from '../logs/record-source';
import { throwIfCancelled } from '../time/clock';

const RESULTS = 'results.json';
/** Eight receivers with ten thousand trials each leave about 30 MB. */
const MAX_RESULTS_BYTES = 100e6;

function readSmall(path: string, maxBytes: number): string {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error('it is not a plain file');
  if (stats.size > maxBytes) throw new Error(`it is over ${formatBytes(maxBytes)}`);
  return decodeText(readFileSync(path));
}

function readResults(folder: string): RunResults {
  const path = join(folder, RESULTS);
  try {
    const { data, error } = resultsSchema.safeParse(JSON.parse(readSmall(path, MAX_RESULTS_BYTES)));
    if (data) return data;
    const { path: place, message } = error.issues[0]!;
    throw new Error(
      place[0] === 'results'
        ? message
        : `it is not the result of a run (${place.join('.') || 'its content'}: ${message})`,
    );
  } catch (error) {
    const problem = error instanceof SyntaxError ? 'it is cut short, or is not JSON' : fileProblem(error);
    throw new Error(`Could not read ${path}: ${problem}.`, { cause: error });
  }
}

/** The run folders that a path means: itself, or those in it. */
function runFoldersAt(path: string, warn: ReadOptions['warn']): string[] {
  if (basename(path) === RESULTS) return [dirname(path)];
  if (existsSync(join(path, RESULTS))) return [path];
  try {
    const inner = readdirSync(path)
      .sort()
      .map((name) => join(path, name));
    return inner.filter((folder) => {
      const hasResults = existsSync(join(folder, RESULTS));
      if (!hasResults && existsSync(join(folder, 'plan.yaml')))
        warn?.(`${basename(folder)} is left out: its run has not ended, or was cut off before its results.`);
      return hasResults;
    });
  } catch (error) {
    throw new Error(`Could not read ${path}: ${fileProblem(error)}.`, { cause: error });
  }
}

/** Tells plans apart by what they do, and not by their comments. Each text is parsed once. */
class PlanKeys {
  private readonly byText = new Map<string, string>();

  of(folder: string, { plan, receivers }: RunResults): string {
    const limits = JSON.stringify([
      plan,
      receivers[0]!.limits.map(({ figure, relation, bound }) => [figure, relation, bound]),
    ]);
    try {
      const text = readSmall(join(folder, 'plan.yaml'), 4 * MAX_PLAN_BYTES);
      if (!this.byText.has(text)) this.byText.set(text, JSON.stringify(parsePlan(text)));
      return limits + this.byText.get(text)!;
    } catch {
      // Without its plan, a run is known by the steps that its results name.
      return limits + JSON.stringify(receivers[0]!.steps.map(({ step }) => step));
    }
  }
}

/**
 * Reads the runs at these paths, each once. One that cannot be read, or a path that holds none, is an error. Where
 * `isLenient`, the first is a warning and the second nothing.
 */
export async function readRuns(
  paths: readonly string[],
  { signal, progress, warn }: ReadOptions,
  isLenient = false,
): Promise<RunRecord[]> {
  const folders = paths.flatMap((path) => {
    const found = runFoldersAt(path, warn);
    if (found.length === 0 && !isLenient)
      throw new Error(`${path} holds no ${RESULTS}, and no folder that does.`);
    return found;
  });
  const [keys, seen] = [new PlanKeys(), new Set<string>()];
  const runs: RunRecord[] = [];
  for (const [done, folder] of folders.entries()) {
    if (done % 50 === 0) await setImmediate();
    throwIfCancelled(signal);
    progress?.(done / folders.length);
    try {
      const results = readResults(folder);
      if (seen.size < seen.add(realpathSync(folder)).size)
        runs.push({ ...results, folder: basename(resolve(folder)), planKey: keys.of(folder, results) });
    } catch (error) {
      if (!isLenient) throw error;
      warn?.(`${(error as Error).message} It is left out.`);
    }
  }
  progress?.(1);
  return runs;
}
