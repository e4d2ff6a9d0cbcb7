import type { Command } from 'commander';
import { entryPath } from '../../files/log-path';
import { entryOption, type EntryOptions } from './file-options';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('start the window, and wait until it closes')
    .argument('[file]', 'a session file or any other log to replay')
    .addOption(entryOption())
    .action(async (file: string | undefined, { entry }: EntryOptions) =>
      (await import('../commands/open')).openWindow(file && entryPath(file, entry)),
    );
}
