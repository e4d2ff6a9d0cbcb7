import { Option, type Command } from 'commander';
import { BAUD_RATES, FRAMINGS, PROTOCOLS } from '@shared/protocol/line';
import {
  LONGEST_DURATION_S,
  numberFrom,
  parseBaud,
  PORT_HELP,
  withLineOptions,
  withListenOption,
  withWaitOption,
} from './port-options';
import type { RecordOptions } from '../commands/record';
import type { ResetOptions } from '../commands/reset';
import type { RunOptions } from '../commands/run';
import type { SendOptions } from '../commands/send';
import type { SetPortOptions } from '../commands/set-port';
import type { SimulateOptions } from '../commands/simulate';

const FORCE = 'replace the output if it exists';
const duration = numberFrom(0.001, LONGEST_DURATION_S);

export function addPortCommands(program: Command): void {
  const onPort = (name: string): Command =>
    withLineOptions(program.command(name).requiredOption('--port <port>', PORT_HELP));

  program
    .command('ports')
    .description('list the serial ports')
    .option('--json', 'print JSON')
    .action(async ({ json = false }: { json?: boolean }) => (await import('../commands/ports')).ports(json));

  withListenOption(withWaitOption(onPort('record')))
    .description('record a receiver to a session file, and send it nothing unless --raw is given')
    .requiredOption('--output <file>', 'the session file to write')
    .option('--duration <seconds>', 'how long, from detection (default: until Ctrl-C)', duration)
    .option('--raw', 'switch raw measurements on for the recording, and put the module back afterwards')
    .option('--force', FORCE)
    .action(async (options: RecordOptions) => (await import('../commands/record')).record(options));

  withWaitOption(withLineOptions(program.command('send').option('--port <port>', PORT_HELP)))
    .description('check a command, send it, and wait for its answer or effect')
    .argument('<body>', 'as in PSRF103,00,01,00,01 or MID132')
    .option('--dry-run', 'print what would be sent; needs no port')
    .option('--unchecked', 'send a sentence that the tables do not know')
    .option('--json', 'print JSON')
    .action(async (body: string, options: SendOptions) =>
      (await import('../commands/send')).send(body, options),
    );

  withWaitOption(onPort('reset'))
    .description('reset a receiver, and time its first fix')
    .addOption(
      new Option('--mode <mode>', 'the kind of start')
        .choices(['hot', 'warm', 'cold', 'factory'])
        .makeOptionMandatory(),
    )
    .option('--repeat <count>', 'how many trials', numberFrom(1, 10_000, 'whole number'), 1)
    .option('--timeout <seconds>', 'how long to wait for each fix', numberFrom(0.1, 3600), 120)
    .option('--pause <seconds>', 'between trials, wait a random time of up to this', numberFrom(0, 3600), 30)
    .option('--output <file>', 'also record to this session file')
    .option('--force', FORCE)
    .option('--json', 'print JSON')
    .action(async (options: ResetOptions) => (await import('../commands/reset')).reset(options));

  onPort('set-port')
    .description("change the receiver's protocol or speed, follow it, and confirm")
    .addOption(new Option('--to-protocol <protocol>', 'the new protocol').choices(PROTOCOLS))
    .addOption(new Option('--to-baud <speed>', 'the new speed').choices(BAUD_RATES.map(String)))
    .addOption(new Option('--to-framing <framing>', 'the new framing').choices(FRAMINGS))
    .addOption(
      new Option('--rescue', 'bring it back to NMEA 4800 8N1, even if it says nothing').conflicts([
        'toProtocol',
        'toBaud',
        'toFraming',
      ]),
    )
    .action(async (options: SetPortOptions) => (await import('../commands/set-port')).setPort(options));

  withLineOptions(program.command('run').requiredOption('--port <port...>', `up to eight; each ${PORT_HELP}`))
    .usage('<plan> --port <port...> --output <folder> [options]')
    .description('run a test plan; the exit status is its verdict')
    .argument('<plan>', 'a plan file')
    .requiredOption('--output <folder>', 'a new folder for the recordings, results and report')
    .option('--bench <file>', 'the bench file that names the attenuator and the power switch, or sim')
    .option(
      '--module <name>',
      'the name or serial number of the unit; once for each port, in the same order',
      (name: string, names: string[] = []) => [...names, name],
    )
    .option('--operator <name>', 'who runs the test')
    .option('--notes <text>', 'words of your own, such as the antenna and the site')
    .option('--force', "replace an earlier run's files in the folder")
    .action(async (plan: string, options: RunOptions) =>
      (await import('../commands/run')).run(plan, options),
    );

  program
    .command('simulate')
    .description('put the simulator, or a log, behind a port for other software')
    .requiredOption('--port <port>', 'a serial device, or tcp://127.0.0.1:PORT to listen on')
    .option('--baud <speed>', "the line's speed (default: 4800)", parseBaud)
    .addOption(new Option('--options <list>', 'as in platform=gsw2,antenna=-6').conflicts('replay'))
    .option('--replay <file>', 'play this log at its own pace, in place of the simulator')
    .option('--speed <factor>', 'with --replay, play this many times as fast', numberFrom(0.01, 1_000_000))
    .option('--duration <seconds>', 'how long (default: until Ctrl-C, or the end of the log)', duration)
    .action(async (options: SimulateOptions) => (await import('../commands/simulate')).simulate(options));
}
