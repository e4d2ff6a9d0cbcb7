import { failuresOf, type Lot, type Tested } from '@shared/lot/lot';
import { isBound } from '@shared/lot/run-record';

/** A spreadsheet takes a cell that begins with one of these for a formula, and an apostrophe stops that. */
function textCell(text: string): string {
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const COLUMNS: Record<string, (tested: Tested) => string> = {
  unit: ({ name }) => name,
  passed: ({ passed }) => String(passed),
  standing: ({ standing }) => standing,
  run: ({ folder }) => folder,
  createdAt: ({ createdAt }) => createdAt,
  operator: ({ operator }) => operator ?? '',
  firmware: ({ figures }) => figures.firmware ?? '',
  simulated: ({ figures }) => String(figures.simulated),
  failed: (tested) => failuresOf(tested).join(' | '),
  findings: ({ figures }) => [...new Set(figures.findings.map(({ kind }) => kind))].join(' '),
  boundsOnly: ({ limits }) =>
    limits
      .filter(isBound)
      .map(({ figure }) => figure)
      .join(' '),
};

/** A row for each unit in each run, with a column for each figure that has a limit. */
export function lotCsv({ tested, distributions }: Lot): string {
  const keys = distributions.map(({ figure }) => figure);
  const rows = tested.map((each) => [
    ...Object.values(COLUMNS).map((read) => textCell(read(each))),
    ...keys.map((key) => {
      const value = each.limits.find(({ figure }) => figure === key)?.value ?? null;
      return value === null ? '' : String(Number(value.toFixed(4)));
    }),
  ]);
  return [[...Object.keys(COLUMNS), ...keys].map(textCell), ...rows]
    .map((cells) => `${cells.join(',')}\r\n`)
    .join('');
}
