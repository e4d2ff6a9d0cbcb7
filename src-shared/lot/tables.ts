import { DASH, formatCount, formatNumber, formatUtc } from '../format';
import { formatYield, type Failure, type Lot } from './lot';

/** A table as the Lab and a lot's report both show it. */
export interface LotTable {
  title: string;
  columns: string[];
  rows: string[][];
  /** What to say in its place, or under it. */
  remark: string;
}

const LISTED_OUTLIERS = 50;

export function lotHeadline({
  units,
  passed,
  passedFirst,
  runs,
  tested,
}: Lot): [label: string, value: string][] {
  const hasRetests = tested.some(({ standing }) => standing === 'retested');
  return [
    ['Yield', formatYield(passed, units)],
    ...(hasRetests ? [['First-pass yield', formatYield(passedFirst, units)] satisfies [string, string]] : []),
    ['Passed', `${formatCount(passed)} of ${formatCount(units)}`],
    ['Failed', formatCount(units - passed)],
    ['Runs', formatCount(runs)],
  ];
}

export function lotSpan({ tested }: Lot): string {
  const [from, to] = [tested[0]!, tested.at(-1)!].map(({ createdAt }) => formatUtc(Date.parse(createdAt)));
  return from === to ? from! : `${from} to ${to}`;
}

export function lotTables({ units, failures, findings, distributions, outliers }: Lot): LotTable[] {
  const share = ({ name, units: count }: Failure): string[] => [
    name,
    formatCount(count),
    formatNumber((100 * count) / units, 1, '%'),
  ];
  const more = outliers.length - LISTED_OUTLIERS;
  return [
    {
      title: 'Failures by limit',
      columns: ['Limit or step', 'Units', 'Share'],
      rows: failures.map(share),
      remark: failures.length > 0 ? 'A unit can fail more than one.' : 'None.',
    },
    {
      title: 'Units that stand out',
      columns: ['Unit', 'Figure', 'Measured', "Lot's median", 'Verdict'],
      rows: outliers
        .slice(0, LISTED_OUTLIERS)
        .map(({ unit, label, measured, median, passed }) => [
          unit,
          label,
          measured,
          median,
          passed ? 'Passed' : 'Failed',
        ]),
      remark:
        outliers.length > 0
          ? `These lie far from the rest, whether they passed or not. The furthest come first.${more > 0 ? ` There are ${formatCount(more)} more.` : ''}`
          : units < 5
            ? 'At least five units are needed to find any.'
            : 'None.',
    },
    {
      title: 'Figures',
      columns: ['Figure', 'Limit', 'Lowest', 'Median', 'Mean', 'Highest', 'Std. dev.', 'n'],
      rows: distributions.map(({ label, bounds, spread, decimals, values }) => [
        label,
        bounds.map(({ requirement }) => requirement).join(', '),
        ...[spread?.min, spread?.median].map((value) => formatNumber(value, decimals)),
        formatNumber(spread?.mean, Math.max(1, decimals)),
        formatNumber(spread?.max, decimals),
        spread ? formatNumber(spread.deviation, Math.max(2, decimals)) : DASH,
        formatCount(values.length),
      ]),
      remark:
        distributions.length > 0
          ? 'Each figure has the same unit of measure as its limit.'
          : 'The plan has no limits.',
    },
    {
      title: 'Findings',
      columns: ['Finding', 'Units', 'Share'],
      rows: findings.map(share),
      remark: findings.length > 0 ? "Each run's own report describes them." : 'None.',
    },
  ];
}
