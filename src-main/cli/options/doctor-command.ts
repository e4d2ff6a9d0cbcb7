import type { Command } from 'commander';
import { PROCEDURES_NOTICE } from '@shared/ipc/self-check';
import type { DoctorOptions } from '../commands/doctor';
import { numberFrom, PORT_HELP, withLineOptions, withWaitOption } from './port-options';

export function addDoctorCommand(program: Command): void {
  const doctor = program
    .command('doctor')
    .description('check this computer, and a receiver if a port is given')
    .option('--port <port>', `${PORT_HELP}; no other port is opened`);
  withWaitOption(withLineOptions(doctor))
    .option('--duration <seconds>', 'how long to listen (default: 12)', numberFrom(2, 600))
    .option('--try-procedures', 'also command the module, and put it back')
    .option('--folder <folder>', "the recordings folder to check (default: the window's)")
    .option('--output <file>', 'write a file to attach to a bug report')
    .option('--include-position', 'add a recording of the check to it, which shows where the antenna is')
    .option('--force', 'replace the output if it exists')
    .option('--json', 'print what the file holds')
    .addHelpText('after', `\nWithout --try-procedures, nothing is sent. With it: ${PROCEDURES_NOTICE}`)
    .action(async (options: DoctorOptions) => (await import('../commands/doctor')).doctor(options));
}
