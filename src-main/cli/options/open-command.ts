import type { Command } from 'commander';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('start the window, and wait until it closes')
    .argument('[file]', 'a session file or any other log to replay')
    .action(async (file?: string) => (await import('../commands/open')).openWindow(file));
}
