import { Option, type Command } from 'commander';
import { ALIGNMENTS, MAX_SUBJECTS } from '@shared/analysis/study';
import { InvalidInput } from '@shared/errors';
import { entryPath, isZipFile } from '../../files/log-path';
import { referenceOption, referenceTrackOption, withRangeOptions } from './file-options';
import type { LotOptions } from '../commands/lot';
import type { ReportOptions } from '../commands/report';

function withEntries(files: string[], entries: string[] | undefined): string[] {
  if (!entries) return files;
  const archives = files.filter((file) => file === '-' || isZipFile(file));
  if (archives.length === 0) throw new InvalidInput('--entry is for a zip archive, and none is given.');
  if (archives.includes('-') && entries.length > 1)
    throw new InvalidInput('The standard input can be read only once.');
  return files.flatMap((file) =>
    archives.includes(file) ? entries.map((entry) => entryPath(file, entry)) : file,
  );
}

export function addReportCommand(program: Command): void {
  withRangeOptions(
    program
      .command('report')
      .description("write one session's report, or a comparison of several, as HTML")
      .argument('<files...>', `up to ${MAX_SUBJECTS} session files or other logs; - is the standard input`)
      .requiredOption('--output <file>', 'where to write it')
      .option(
        '--entry <name>',
        'the log to read from each zip archive; give it again to compare several',
        (name: string, names: string[] = []) => [...names, name],
      )
      .addOption(referenceOption())
      .addOption(referenceTrackOption())
      .addOption(
        new Option('--align <by>', 'how to line up several sessions; utc keeps only the time they share')
          .choices(ALIGNMENTS)
          .default('start'),
      )
      .option('--notes <text>', 'words of your own, such as the antenna and the site')
      .option('--force', 'replace the output if it exists'),
  ).action(async (files: string[], options: ReportOptions & { entry?: string[] }) =>
    (await import('../commands/report')).report(withEntries(files, options.entry), options),
  );

  program
    .command('lot')
    .description('sum up many runs of one plan: yield, failures, distributions and the units that stand out')
    .argument('<folders...>', 'the folders that `run` wrote, or a folder that holds them')
    .requiredOption('--output <file>', 'where to write it, as .html or .csv')
    .option('--force', 'replace the output if it exists')
    .action(async (folders: string[], options: LotOptions) =>
      (await import('../commands/lot')).lot(folders, options),
    );
}
