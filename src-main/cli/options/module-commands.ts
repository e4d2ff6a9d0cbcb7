import type { Command } from 'commander';
import type { ConfigOptions } from '../commands/config';
import type { OrbitsOptions } from '../commands/orbits';
import { PORT_HELP, withLineOptions, withListenOption, withWaitOption } from './port-options';

const ROUND_TRIP =
  '\nThis needs SiRF binary. A module in NMEA is taken there, and brought back to its speed, sentences and rates.';

function onModule(group: Command, name: string, description: string): Command {
  const command = group.command(name).description(description).requiredOption('--port <port>', PORT_HELP);
  return withListenOption(withWaitOption(withLineOptions(command))).addHelpText('after', ROUND_TRIP);
}

function withJson(command: Command): Command {
  return command.option('--json', 'print JSON');
}

function withOutput(command: Command): Command {
  return command
    .requiredOption('--output <file>', 'the file to write')
    .option('--force', 'replace the output if it exists');
}

/** The commands that read and write what a module keeps in its memory. */
export function addModuleCommands(program: Command): void {
  const config = program.command('config').description("show, change, save and compare a module's settings");
  const settings = (): Promise<typeof import('../commands/config')> => import('../commands/config');
  const SAVED = 'a file that "config save" wrote';

  withJson(onModule(config, 'show', 'print the settings')).action(async (options: ConfigOptions) =>
    (await settings()).show(options),
  );
  withJson(onModule(config, 'set', 'change settings, and read them back'))
    .argument('<setting...>', 'as in staticNavigation=false; "config keys" lists them')
    .action(async (texts: string[], options: ConfigOptions) => (await settings()).set(texts, options));
  withOutput(onModule(config, 'save', 'write the settings to a file')).action(
    async (options: ConfigOptions & { output: string }) => (await settings()).save(options),
  );
  withJson(onModule(config, 'apply', 'change those settings that differ from a file, and read them back'))
    .argument('<file>', SAVED)
    .action(async (file: string, options: ConfigOptions) => (await settings()).apply(file, options));
  withJson(onModule(config, 'diff', 'compare with a file; the exit status is 1 if anything differs'))
    .argument('<file>', SAVED)
    .action(async (file: string, options: ConfigOptions) => (await settings()).diff(file, options));
  config
    .command('keys')
    .description('list the settings and the values that they take')
    .action(async () => (await settings()).keys());

  const orbits = program
    .command('orbits')
    .description("show, save and load a module's almanac and ephemerides");
  const held = (): Promise<typeof import('../commands/orbits')> => import('../commands/orbits');

  withJson(onModule(orbits, 'show', "print each satellite's health and age")).action(
    async (options: OrbitsOptions) => (await held()).show(options),
  );
  withOutput(onModule(orbits, 'save', 'write the almanac and ephemerides to a file')).action(
    async (options: OrbitsOptions & { output: string }) => (await held()).save(options),
  );
  onModule(orbits, 'load', 'load a file into the module, and read it back')
    .argument('<file>', 'a file that "orbits save" wrote')
    .action(async (file: string, options: OrbitsOptions) => (await held()).load(file, options));
}
