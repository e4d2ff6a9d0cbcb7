import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { cannotWrite, checkOutput } from '../files/new-file';

export interface RunFiles {
  plan: string;
  results: string;
  junit: string;
  report: string;
  recordings: string[];
}

/** The number keeps like names apart, and away from the names that Windows reserves. */
function recordingName(port: string, unit: string | undefined, at: number): string {
  const words = (unit || port.replace(/^.*[/\\](?=.)/, '')).match(/[a-z0-9]+/gi) ?? ['receiver'];
  return `${at + 1}-${words.join('-').slice(0, 40)}.skylog`;
}

/** Makes a run's folder and names its files. Throws if any of them could not be written at the end. */
export function prepareRunFiles(
  folder: string,
  ports: readonly string[],
  units: readonly string[],
  overwrite: boolean,
): RunFiles {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw cannotWrite(folder, error);
  }
  const writable = (name: string): string => {
    const path = join(folder, name);
    checkOutput(path, { overwrite });
    return path;
  };
  return {
    plan: writable('plan.yaml'),
    results: writable('results.json'),
    junit: writable('junit.xml'),
    report: writable('report.html'),
    recordings: ports.map((port, at) => writable(recordingName(port, units[at], at))),
  };
}
