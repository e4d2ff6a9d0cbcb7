import type { Point } from '../gnss/geodesy';
import type { TimeRange } from '../history/history';

/** docs/figures.md gives the rule of each. */
export const FINDING_TITLES = {
  rollover: 'Week rollover',
  'time-step': 'Time step',
  'position-jump': 'Position jump',
  restart: 'Unexpected restart',
  overrun: 'Overrun line',
  'signal-drop': 'All signals fell together',
  frozen: 'Pinned position',
  outage: 'Outage',
  'rate-change': 'Change of rate',
  reference: 'Doubtful reference',
  outliers: 'Outliers',
  'repeated-time': 'Repeated time',
  'two-receivers': 'Two receivers',
  'no-geoid': 'No geoid separation',
  'blocked-sky': 'Satellites not heard',
  spur: 'Steady spur',
  'clock-drift': 'Oscillator far off',
};
export type FindingKind = keyof typeof FINDING_TITLES;

/** What the user can do about a finding with one click. */
export type Offer =
  | { kind: 'reference'; point: Point }
  | { kind: 'range'; range: TimeRange }
  | { kind: 'static-navigation-off' };

export interface Finding {
  kind: FindingKind;
  t: number;
  text: string;
  /** How often it happened, each time within a minute of the last. */
  times: number;
  offer?: Offer;
}

const MAX_FINDINGS_OF_A_KIND = 50;
const SAME_FINDING_MS = 60_000;

/** Collects findings, and counts the repeats of one in it. */
export class FindingList {
  readonly findings: Finding[] = [];
  private readonly latest = new Map<FindingKind, { finding: Finding; t: number; count: number }>();

  has(kind: FindingKind): boolean {
    return this.latest.has(kind);
  }

  /** What happens from here on is not counted as a repeat of what came before. */
  startAfresh(): void {
    for (const latest of this.latest.values()) latest.t = -Infinity;
  }

  raise(kind: FindingKind, t: number, text: string): Finding {
    const latest = this.latest.get(kind);
    if (latest && (t - latest.t < SAME_FINDING_MS || latest.count === MAX_FINDINGS_OF_A_KIND)) {
      latest.finding.times++;
      latest.t = t;
      return latest.finding;
    }
    const finding = { kind, t, text, times: 1 };
    this.findings.push(finding);
    this.latest.set(kind, { finding, t, count: (latest?.count ?? 0) + 1 });
    return finding;
  }
}

export function timesOf(findings: readonly Finding[], kind?: FindingKind): number {
  return findings.reduce((sum, finding) => sum + (!kind || finding.kind === kind ? finding.times : 0), 0);
}

/** One line for each kind: what stands beside a verdict. */
export interface FindingSummary {
  kind: FindingKind;
  title: string;
  times: number;
  /** The time and the text of the first. */
  t: number;
  text: string;
}

export function summariseFindings(findings: readonly Finding[]): FindingSummary[] {
  return findings
    .filter(({ kind }, at) => findings.findIndex((other) => other.kind === kind) === at)
    .map(({ kind, t, text }) => ({
      kind,
      title: FINDING_TITLES[kind],
      times: timesOf(findings, kind),
      t,
      text,
    }));
}

export function titleWithTimes({ kind, times }: Pick<Finding, 'kind' | 'times'>): string {
  return `${FINDING_TITLES[kind]}${times > 1 ? ` (${times} times)` : ''}`;
}
