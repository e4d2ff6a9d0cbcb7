import { Option, type Command } from 'commander';
import { ALIGNMENTS, MAX_SUBJECTS } from '@shared/analysis/study';
import { parseReference, withRangeOptions } from './file-options';
import type { ReportOptions } from '../commands/report';

export function addReportCommand(program: Command): void {
  withRangeOptions(
    program
      .command('report')
      .description("write one session's report, or a comparison of several, as HTML")
      .argument('<files...>', `up to ${MAX_SUBJECTS} session files or other logs; - is the standard input`)
      .requiredOption('--output <file>', 'where to write it')
      .option('--reference <lat,lon[,alt]>', 'a surveyed point to measure accuracy against', parseReference)
      .addOption(
        new Option('--reference-track <file>', 'a log to measure accuracy against, matched by UTC').conflicts(
          'reference',
        ),
      )
      .addOption(
        new Option('--align <by>', 'how to line up several sessions; utc keeps only the time they share')
          .choices(ALIGNMENTS)
          .default('start'),
      )
      .option('--notes <text>', 'words of your own, such as the antenna and the site')
      .option('--force', 'replace the output if it exists'),
  ).action(async (files: string[], options: ReportOptions) =>
    (await import('../commands/report')).report(files, options),
  );
}
