import { extname } from 'node:path';
import { InvalidInput } from '@shared/errors';
import { formatCount } from '@shared/format';
import { formatYield, lotCaveats, lotsOf, type Lot } from '@shared/lot/lot';
import { checkOutput, writeNewFile } from '../../files/new-file';
import { lotCsv } from '../../lot/lot-csv';
import { readRuns } from '../../lot/read-runs';
import { print, readOptions } from '../terminal/terminal';

export interface LotOptions {
  output: string;
  force?: boolean;
}

const LISTED = 5;

function mixedPlans(lots: readonly Lot[]): InvalidInput {
  const kinds = lots
    .slice(0, LISTED)
    .map(
      ({ plan, runs, tested }) => `"${plan}" in ${formatCount(runs, 'run')}, such as ${tested[0]!.folder}`,
    );
  const hint =
    new Set(lots.map(({ plan }) => plan)).size < lots.length
      ? ' Plans of one name differ in their steps, limits or reference.'
      : '';
  return new InvalidInput(
    `These runs are of ${lots.length} different plans, and a lot is of one: ${kinds.join('; ')}.${hint}`,
  );
}

export async function lot(folders: string[], { output, force = false }: LotOptions): Promise<void> {
  const format = extname(output).toLowerCase();
  if (!['.html', '.htm', '.csv'].includes(format))
    throw new InvalidInput('--output must end in .html or .csv.');
  checkOutput(output, { overwrite: force });
  const lots = lotsOf(await readRuns(folders, readOptions('Reading')));
  if (lots.length > 1) throw mixedPlans(lots);
  const summed = lots[0]!;
  const content =
    format === '.csv' ? lotCsv(summed) : (await import('../../lot/lot-html')).lotHtml(summed, Date.now());
  writeNewFile(output, content, { overwrite: force });
  const { plan, passed, units, failures } = summed;
  print(
    [
      `${plan}: ${formatCount(passed)} of ${formatCount(units, 'unit')} passed, a yield of ${formatYield(passed, units)}.`,
      ...failures.map(({ name, units }) => `  ${formatCount(units)} failed  ${name}`),
      ...lotCaveats(summed).map((text) => `  note  ${text}`),
    ].join('\n'),
  );
}
