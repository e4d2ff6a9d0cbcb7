import { basename, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '@shared/logs/export-formats';
import { entryPath } from '../../files/log-path';
import {
  entryOption,
  referenceOption,
  referenceTrackOption,
  withRangeOptions,
  type EntryOptions,
  type RangeOptions,
} from './file-options';
import type { StatsOptions } from '../commands/stats';
import { readOptions } from '../terminal/terminal';

const FILE = 'a session file or any other log; - is the standard input';

interface ExportOptions extends RangeOptions, EntryOptions {
  format: ExportFormat;
  output: string;
  force?: boolean;
}

async function exportFile(file: string, options: ExportOptions): Promise<void> {
  const [{ logSource }, { exportSession }, { rangeOf }] = await Promise.all([
    import('../../logs/log-source'),
    import('../../logs/export/export-session'),
    import('./file-range'),
  ]);
  const { format, output, force = false } = options;
  const path = entryPath(file, options.entry);
  const source = logSource(path);
  const reading = readOptions('Exporting');
  const range = await rangeOf(source, options, reading);
  const name = path === '-' ? 'Track' : basename(path, extname(path));
  await exportSession(source, { format, output, overwrite: force, range, name }, reading);
}

export function addFileCommands(program: Command): void {
  program
    .command('decode')
    .description('print one JSON epoch a line')
    .argument('<file>', FILE)
    .option('--messages', 'print one JSON message a line instead')
    .addOption(entryOption())
    .action(async (file: string, { messages = false, entry }: { messages?: boolean } & EntryOptions) =>
      (await import('../commands/decode')).decode(entryPath(file, entry), messages),
    );

  withRangeOptions(
    program
      .command('stats')
      .description("print a session's figures")
      .argument('<file>', FILE)
      .addOption(entryOption())
      .addOption(referenceOption())
      .addOption(referenceTrackOption())
      .option('--json', 'print JSON')
      .option('--definitions', 'print the definition under each figure'),
  ).action(async (file: string, options: StatsOptions & EntryOptions) =>
    (await import('../commands/stats')).stats(entryPath(file, options.entry), options),
  );

  withRangeOptions(
    program
      .command('export')
      .description('write a session, or a range of it, in another format')
      .argument('<file>', FILE)
      .addOption(
        new Option('--format <format>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory(),
      )
      .addOption(entryOption())
      .requiredOption('--output <file>', 'where to write it')
      .option('--force', 'replace the output if it exists'),
  ).action(exportFile);
}
