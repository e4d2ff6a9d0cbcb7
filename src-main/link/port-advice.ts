import { readFile, stat } from 'node:fs/promises';
import { messageOf } from '@shared/errors';

async function groupOf(path: string): Promise<string | null> {
  try {
    const { gid } = await stat(path);
    const groups = (await readFile('/etc/group', 'utf8')).split('\n').map((entry) => entry.split(':'));
    return gid === 0 ? null : (groups.find((entry) => Number(entry[2]) === gid)?.[0] ?? null);
  } catch {
    return null;
  }
}

export const WINDOWS_ON_ARM =
  'the serial library cannot work with some drivers, above all on Windows for ARM; use an x64 computer, or a serial server over TCP';

/** Why a port that is still there gave or took no bytes, as a part of a sentence. */
export function transferProblem(transfer: 'reading' | 'writing', error: unknown): string {
  const cause = messageOf(error);
  // serialport hands Windows a pointer where an event belongs, which some drivers check.
  const advice = cause.endsWith('(GetOverlappedResult): Invalid handle') ? `; ${WINDOWS_ON_ARM}` : '';
  return `${transfer} failed: ${cause}${advice}`;
}

/** Turns a failure to open a port into what happened and how to mend it. */
export async function portAdvice(path: string, error: unknown, findGroup = groupOf): Promise<string> {
  const cause = messageOf(error);
  // Windows says "Access denied" of a port that another program holds.
  if (/cannot lock port|access denied|resource busy/i.test(cause)) {
    return `${path} is in use. Close the program that holds it (a terminal, gpsd, ModemManager or another Skybench tab) and try again.`;
  }
  if (/permission denied|not permitted/i.test(cause)) {
    const group = await findGroup(path);
    const remedy = group
      ? `It belongs to the group "${group}". Have your account added to that group (usermod -aG ${group} YOUR_NAME), then log out and in again.`
      : 'No user group has access to it. Give yours access with a udev rule, then plug it in again.';
    return `Permission to open ${path} was denied. ${remedy}`;
  }
  if (/no such (file|device)|file not found|ENOENT|ENOTDIR/i.test(cause)) {
    return `${path} does not exist. Check that the adapter is plugged in and has a driver, and pick it from the list of ports.`;
  }
  if (/inappropriate ioctl|not a character device|not supported by device/i.test(cause)) {
    return `${path} is not a serial port. To read a file, open it as a log.`;
  }
  // serialport gives most of Windows' errors by number only.
  if (/error code 121$/.test(cause)) {
    return `${path} did not answer in time. If it is a Bluetooth port, switch the receiver on and bring it into range.`;
  }
  if (/\([GS]etCommState\)/.test(cause)) {
    return `The driver of ${path} refused its settings (${cause}). Try another speed, plug the adapter in again, or install another version of its driver.`;
  }
  return `${path} could not be opened: ${cause}`;
}
