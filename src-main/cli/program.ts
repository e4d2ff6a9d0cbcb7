import { Command, CommanderError } from 'commander';
import { Cancelled, InvalidInput, messageOf } from '@shared/errors';
import { APP_VERSION } from '../version';
import { addDoctorCommand } from './options/doctor-command';
import { addFileCommands } from './options/file-commands';
import { addModuleCommands } from './options/module-commands';
import { addOpenCommand } from './options/open-command';
import { addReportCommand } from './options/report-command';
import { addPortCommands } from './options/port-commands';
import { tell, watchOutput } from './terminal/terminal';

const [DONE, FAILED, WRONG_USAGE] = [0, 1, 2];

// Subcommands take these settings over when they are made, so they come first.
const program = new Command('skybench')
  .description('Evaluate SiRF GPS modules: decode, measure, record and command them.')
  .version(APP_VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

// Each action imports its work when it runs, so that no command pays for loading another.
addFileCommands(program);
addPortCommands(program);
addModuleCommands(program);
addReportCommand(program);
addDoctorCommand(program);
addOpenCommand(program);

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : WRONG_USAGE;
  tell(error instanceof Cancelled ? 'Cancelled.' : `error: ${messageOf(error)}`);
  return error instanceof InvalidInput ? WRONG_USAGE : FAILED;
}

watchOutput();
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  process.exitCode = statusOf(error);
});
