import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fail, findOnPath, isRoot, runOrFail, say } from './processes.mjs';

/**
 * Needs are found by what they provide, so that a system other than Debian passes when it has them.
 * @typedef {{ debian: string, isMet: () => boolean }} Need
 */

/** @type {(name: string, debian: string) => Need} */
const program = (name, debian) => ({ debian, isMet: () => Boolean(findOnPath(name)) });

/** @type {(file: string, debian: string) => Need} */
const library = (file, debian) => ({
  debian,
  // Without a linker cache there is no telling, and Electron's own error names what it lacks.
  isMet: () => spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout?.includes(file) ?? true,
});

export const FOR_ELECTRON = [
  library('libgtk-3.so.0', 'libgtk-3-0'),
  library('libnss3.so', 'libnss3'),
  library('libasound.so.2', 'libasound2'),
  library('libgbm.so.1', 'libgbm1'),
  { debian: 'fonts-dejavu-core', isMet: () => existsSync('/etc/fonts') },
];
export const FOR_VIRTUAL_DISPLAY = [program('xvfb-run', 'xvfb'), program('xauth', 'xauth')];
export const FOR_TESTS = [
  program('socat', 'socat'),
  program('gpsbabel', 'gpsbabel'),
  program('udevadm', 'udev'),
  program('rnx2rtkp', 'rtklib'),
  // Only root has the daemon's folder on the path.
  { debian: 'gpsd', isMet: () => Boolean(findOnPath('gpsd')) || existsSync('/usr/sbin/gpsd') },
];
export const FOR_BENCH = [program('gpsdecode', 'gpsd-clients')];
export const FOR_ARCHIVES = [program('7za', 'p7zip-full')];
export const FOR_GIT_INSTALL = [program('git', 'git')];

/**
 * Debian 13 and Ubuntu 24.04 renamed many libraries for 64-bit time.
 * @param {string} name
 */
function currentName(name) {
  const renamed = `${name}t64`;
  return name.startsWith('lib') && spawnSync('apt-cache', ['show', renamed]).status === 0 ? renamed : name;
}

/** @param {string[]} names */
async function installWithApt(names) {
  if (!findOnPath('apt-get')) {
    fail(`System packages are missing. Install what Debian calls: ${names.join(' ')}`);
  }
  if (!isRoot) {
    const command = `sudo apt-get update && sudo apt-get install ${names.map(currentName).join(' ')}`;
    fail(`System packages are missing. Install them with:\n\n  ${command}\n`);
  }
  say(`Installing system packages: ${names.join(' ')}`);
  /** @type {import('node:child_process').SpawnOptions} */
  const quietly = {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'inherit'],
  };
  await runOrFail('apt-get update', ['apt-get', 'update', '-qq'], quietly);
  await runOrFail(
    'apt-get install',
    ['apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...names.map(currentName)],
    quietly,
  );
}

/**
 * Elsewhere than on Linux, Electron needs nothing more, and the tests that would are left out.
 * @param {Need[]} needs
 */
export async function installSystemPackages(needs) {
  if (process.platform !== 'linux') return;
  const names = needs.filter(({ isMet }) => !isMet()).map(({ debian }) => debian);
  if (names.length > 0) await installWithApt(names);
}
