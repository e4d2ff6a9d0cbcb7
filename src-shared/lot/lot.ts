import { FINDING_TITLES } from '../analysis/findings';
import { formatCount, formatNumber } from '../format';
import { distributionOf, outlierTest, type Distribution } from './distribution';
import type { ReceiverResults, RunRecord } from './run-record';

/** One unit in one run. */
export interface Tested extends ReceiverResults {
  folder: string;
  createdAt: string;
  operator: string | null;
  /** A unit counts by its last run that was not stopped. */
  standing: 'counted' | 'retested' | 'stopped';
}

export interface Failure {
  /** The limit or the step. */
  name: string;
  units: number;
}

export interface Outlier {
  unit: string;
  folder: string;
  label: string;
  measured: string;
  median: string;
  passed: boolean;
  deviations: number;
}

/** Many runs of one plan, summed up. */
export interface Lot {
  plan: string;
  runs: number;
  /** In order of time. */
  tested: Tested[];
  units: number;
  passed: number;
  /** Units that passed their first run. */
  passedFirst: number;
  /** The commonest first. */
  failures: Failure[];
  findings: Failure[];
  distributions: Distribution[];
  /** The furthest first. */
  outliers: Outlier[];
}

export function failuresOf({ steps, limits }: ReceiverResults): string[] {
  // The steps that were not run after one failed say nothing more.
  const step = steps.find(({ passed }) => !passed);
  const failed = limits
    .filter(({ passed }) => !passed)
    .map(({ label, requirement }) => `${label} ${requirement}`);
  return [...(step ? [`Step: ${step.step}`] : []), ...failed];
}

function commonest(lists: readonly string[][]): Failure[] {
  const counts = new Map<string, number>();
  for (const list of lists) for (const name of new Set(list)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, units]) => ({ name, units })).sort((a, b) => b.units - a.units);
}

function outliersOf(distribution: Distribution, counted: readonly Tested[]): Outlier[] {
  const { figure, label, spread, decimals, unit } = distribution;
  const test = outlierTest(distribution);
  return counted.flatMap(({ name, folder, limits, passed }) => {
    const { value = null, measured = '' } = limits.find((limit) => limit.figure === figure) ?? {};
    const deviations = value === null ? null : test(value);
    if (deviations === null) return [];
    return {
      unit: name,
      folder,
      label,
      measured,
      median: formatNumber(spread!.median, decimals, unit),
      passed,
      deviations,
    };
  });
}

/** The runs are all of one plan. A unit with no name of its own counts anew in each run. */
export function lotOf(runs: readonly RunRecord[]): Lot {
  const tested = [...runs]
    .sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt))
    .flatMap(({ receivers, folder, createdAt, operator = null, stopped }) =>
      receivers.map((receiver): Tested => ({
        ...receiver,
        folder,
        createdAt,
        operator,
        standing: stopped ? 'stopped' : 'counted',
      })),
    );
  const latest = new Map<string | Tested, Tested>();
  let passedFirst = 0;
  for (const each of tested.filter(({ standing }) => standing === 'counted')) {
    const earlier = latest.get(each.module || each);
    if (earlier) earlier.standing = 'retested';
    else if (each.passed) passedFirst++;
    latest.set(each.module || each, each);
  }

  const counted = tested.filter(({ standing }) => standing === 'counted');
  const { limits } = tested[0]!;
  const distributions = [...new Set(limits.map(({ figure }) => figure))].map((key) =>
    distributionOf(
      limits.filter(({ figure }) => figure === key),
      counted.map((each) => each.limits.find(({ figure }) => figure === key)),
    ),
  );
  const titles: Record<string, string | undefined> = FINDING_TITLES;
  return {
    plan: runs[0]!.plan,
    runs: runs.length,
    tested,
    units: counted.length,
    passed: counted.filter(({ passed }) => passed).length,
    passedFirst,
    failures: commonest(counted.map(failuresOf)),
    findings: commonest(
      counted.map(({ figures }) =>
        figures.findings.map(({ kind }) => (Object.hasOwn(titles, kind) && titles[kind]) || kind),
      ),
    ),
    distributions,
    outliers: distributions
      .flatMap((each) => outliersOf(each, counted))
      .sort((a, b) => b.deviations - a.deviations),
  };
}

/** One lot for each plan, that with the latest run first. */
export function lotsOf(runs: readonly RunRecord[]): Lot[] {
  const byPlan = new Map<string, RunRecord[]>();
  for (const run of runs)
    (byPlan.get(run.planKey) ?? byPlan.set(run.planKey, []).get(run.planKey)!).push(run);
  const endOf = ({ tested }: Lot): number => Date.parse(tested.at(-1)!.createdAt);
  return [...byPlan.values()].map(lotOf).sort((a, b) => endOf(b) - endOf(a));
}

export function formatYield(passed: number, units: number): string {
  // One failure in ten thousand must not read as none.
  return formatNumber(units > 0 ? Math.floor((1000 * passed) / units) / 10 : null, 1, '%');
}

/** What a reader must know to take a lot's figures rightly. */
export function lotCaveats({ tested }: Lot): string[] {
  const count = (test: (each: Tested) => unknown): number => tested.filter(test).length;
  const [simulated, stopped, retests, unnamed] = [
    count(({ figures }) => figures.simulated),
    count(({ standing }) => standing === 'stopped'),
    count(({ standing }) => standing === 'retested'),
    count(({ module, standing }) => !module && standing === 'counted'),
  ];
  const firmwares = new Set(tested.flatMap(({ figures }) => figures.firmware ?? []));
  return [
    simulated > 0 &&
      `${simulated === tested.length ? 'All' : `${formatCount(simulated)} of ${formatCount(tested.length)}`} results come from a simulated receiver, and say nothing about any real module.`,
    stopped > 0 &&
      `${formatCount(stopped, 'result is', 'results are')} from a run that was stopped, and left out.`,
    retests > 0 &&
      `${formatCount(retests, 'result was', 'results were')} replaced by a later run of the same unit.`,
    unnamed > 0 &&
      `${formatCount(unnamed, 'unit has', 'units have')} no name, so a second run of one would count as another unit.`,
    firmwares.size > 1 &&
      `The units report ${firmwares.size} different firmwares: ${[...firmwares].slice(0, 5).join(', ')}.`,
  ].filter((text) => typeof text === 'string');
}
