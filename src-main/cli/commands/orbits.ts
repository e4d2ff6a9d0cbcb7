import { orbitsFile, parseOrbitsFile } from '@shared/receiver/orbits/file';
import { ORBIT_COLUMNS, orbitCells } from '@shared/receiver/orbits/status-text';
import { checkOutput, writeNewFile } from '../../files/new-file';
import { loadOrbits, readOrbits, type OrbitsResult } from '../../procedures/orbits';
import { onModule, readSaved, type ModuleOptions } from '../receivers/round-trip';
import { tableText } from '../terminal/table-text';
import { print, tell } from '../terminal/terminal';

export interface OrbitsOptions extends ModuleOptions {
  json?: boolean;
  force?: boolean;
}

/** What was read is used even where the module then failed to come back, which still fails the command. */
async function withOrbits(
  options: OrbitsOptions,
  use: (held: Pick<OrbitsResult, 'orbits' | 'satellites' | 'clock'>, firmware: string | null) => void,
): Promise<void> {
  const { ok, summary, orbits, satellites, clock, firmware } = await onModule(options, readOrbits);
  tell(ok ? summary : `error: ${summary}`);
  if (!ok) process.exitCode = 1;
  if (orbits && satellites && clock) use({ orbits, satellites, clock }, firmware);
}

export function show(options: OrbitsOptions): Promise<void> {
  return withOrbits(options, ({ satellites, clock }) => {
    if (options.json) return print(JSON.stringify({ clock, satellites }));
    print(tableText([ORBIT_COLUMNS, ...satellites.map(orbitCells)]));
    print(`Ages count from each record's reference time to now, by the ${clock}'s clock.`);
  });
}

export function save(options: OrbitsOptions & { output: string }): Promise<void> {
  const { output, force: overwrite = false } = options;
  checkOutput(output, { overwrite });
  return withOrbits(options, ({ orbits }, firmware) => {
    writeNewFile(output, orbitsFile(orbits, Date.now(), firmware), { overwrite });
    print(`Saved them to ${output}.`);
  });
}

export async function load(file: string, options: OrbitsOptions): Promise<void> {
  const orbits = await readSaved(file, parseOrbitsFile);
  const { ok, summary } = await onModule(options, (context, trip) => loadOrbits(context, orbits, trip));
  if (!ok) throw new Error(summary);
  print(summary);
}
