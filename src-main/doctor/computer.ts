import { accessSync, constants, existsSync, rmSync, statfsSync } from 'node:fs';
import { machine, release } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { messageOf } from '@shared/errors';
import { formatBytes, formatCount } from '@shared/format';
import type { Check } from '@shared/ipc/self-check';
import type { PortInfo } from '@shared/receiver/receiver-state';
import { dependencies } from '../../package.json';
import { writeNewFile } from '../files/new-file';
import { portAdvice, WINDOWS_ON_ARM } from '../link/port-advice';
import { listPorts } from '../link/port-list';
import { APP_VERSION } from '../version';
import { failed, ok, skipped, warning, type CheckResult } from './check-result';

/** About two weeks of one receiver. */
const ROOMY_BYTES = 500e6;
const NAMED_PORTS = 8;

/** What the checks ask of the computer. None of it opens a port, which would raise its DTR. */
export interface Computer {
  platform: NodeJS.Platform;
  machine: string;
  listPorts(): Promise<PortInfo[]>;
  /** Throws if this account may not read and write a device. */
  checkAccess(path: string): void;
}

export const thisComputer: Computer = {
  platform: process.platform,
  machine: machine(),
  listPorts,
  checkAccess: (path) => accessSync(path, constants.R_OK | constants.W_OK),
};

export function versionsOn({ platform, machine }: Computer): Record<string, string> {
  const { node, electron } = process.versions;
  return {
    skybench: APP_VERSION,
    node,
    ...(electron && { electron }),
    serialport: dependencies.serialport,
    system: `${platform} ${release()} ${machine}`,
    build: process.arch,
  };
}

function checkVersions(computer: Computer): CheckResult {
  const { skybench, node, electron, system } = versionsOn(computer);
  const text = `Skybench ${skybench} on ${electron ? `Electron ${electron} with ` : ''}Node ${node}, ${system}.`;
  return computer.platform === 'win32' && /arm|aarch/i.test(computer.machine)
    ? warning(`${text} Here ${WINDOWS_ON_ARM}.`)
    : ok(text);
}

function describePorts(ports: readonly PortInfo[]): CheckResult {
  if (ports.length === 0)
    return warning(
      'No serial port was found. Plug the adapter in, try another cable, or install its driver.',
    );
  const named = ports.slice(0, NAMED_PORTS).map(({ path, adapter, usbId }) => {
    const kind = [adapter, usbId].filter(Boolean).join(', ');
    return kind ? `${path} (${kind})` : path;
  });
  const more = ports.length > NAMED_PORTS ? `, and ${ports.length - NAMED_PORTS} more` : '';
  return ok(
    `${named.join(', ')}${more}.${ports.some(({ usbId }) => usbId) ? '' : ' None is a USB adapter.'}`,
  );
}

async function checkPermissions(computer: Computer, ports: readonly PortInfo[]): Promise<CheckResult> {
  if (computer.platform === 'win32') return skipped('Windows tells only when a port is opened.');
  const adapters = ports.filter(({ usbId }) => usbId);
  // Built-in ports mostly lead nowhere, so they count only where there is nothing else.
  const checked = adapters.length > 0 ? adapters : ports;
  if (checked.length === 0) return skipped('There is no port to check.');
  for (const { path } of checked) {
    try {
      computer.checkAccess(path);
    } catch (error) {
      return (adapters.length > 0 ? failed : warning)(await portAdvice(path, error));
    }
  }
  const what = formatCount(checked.length, adapters.length > 0 ? 'USB adapter' : 'port');
  return ok(`This account may read and write ${what}.`);
}

/** Writes a file as an export would, and takes it away. A folder that is not there yet is not made. */
function checkFolder(folder: string): CheckResult {
  let existing = folder;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  const probe = join(existing, `skybench-${process.pid}-check.tmp`);
  try {
    writeNewFile(probe, 'Skybench\n', { overwrite: true });
    rmSync(probe, { maxRetries: 3 });
  } catch (error) {
    const problem = messageOf(error).replace(`Could not write ${probe}: `, '');
    return failed(`Nothing can be recorded in ${folder}: ${problem} Choose another folder in Settings.`);
  }
  const text = `${folder} ${existing === folder ? 'can be written' : 'will be made for the first recording'}`;
  try {
    const { bavail, bsize } = statfsSync(existing);
    const free = formatBytes(bavail * bsize);
    return bavail * bsize < ROOMY_BYTES
      ? warning(`${text}, but only ${free} are free.`)
      : ok(`${text}, with ${free} free.`);
  } catch {
    return ok(`${text}. Its disk does not say how much is free.`);
  }
}

export async function checkComputer(recordingsFolder: string, computer: Computer): Promise<Check[]> {
  const listing = await computer.listPorts().catch(messageOf);
  const ports = typeof listing === 'string' ? [] : listing;
  return [
    { id: 'versions', title: 'Versions', ...checkVersions(computer) },
    {
      id: 'ports',
      title: 'Serial ports',
      ...(typeof listing === 'string' ? failed(`They cannot be listed: ${listing}`) : describePorts(ports)),
    },
    { id: 'permissions', title: 'Permissions', ...(await checkPermissions(computer, ports)) },
    { id: 'recordings', title: 'Recordings folder', ...checkFolder(resolve(recordingsFolder)) },
  ];
}
