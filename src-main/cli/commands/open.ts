import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { devDependencies } from '../../../package.json';
import { locateLog } from '../../files/log-path';

/** The source and the bundle both lie two folders down. */
const APP_FOLDER = resolve(dirname(fileURLToPath(import.meta.url)), '..', '..');

function electronPackage(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    throw new Error(
      'The window needs Electron, which is not installed beside Skybench. Install it with\n\n' +
        `  npm install --global electron@${devDependencies.electron}\n\n` +
        '(without --global if Skybench was installed without), or use the desktop package.',
    );
  }
}

/** Finds the executable as the electron package would. Loading that package could start a download. */
function electronExecutable(): string {
  const folder = electronPackage();
  const pathFile = join(folder, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const chosen = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const executable = join(chosen || join(folder, 'dist'), name);
  if (existsSync(executable)) return executable;
  throw new Error(
    chosen
      ? `ELECTRON_OVERRIDE_DIST_PATH names ${chosen}, which holds no Electron.`
      : `Electron has not downloaded its runtime yet. With Node 22.12 or later, get it with\n\n  node "${join(folder, 'install.js')}"`,
  );
}

export async function openWindow(file?: string): Promise<void> {
  if (file !== undefined && !existsSync(locateLog(file).file)) throw new Error(`${file} does not exist.`);
  const executable = electronExecutable();
  // Editors built on Electron set this in their terminals, and it would start plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    throw new Error('There is no display to open the window on. The other commands need none.');
  }
  const args = [
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    APP_FOLDER,
    // An absolute path cannot be taken for one of Chromium's switches.
    ...(file === undefined ? [] : [resolve(file)]),
  ];
  const child = spawn(executable, args, { env, stdio: ['ignore', 'ignore', 'inherit'] });
  process.once('SIGTERM', () => child.kill());
  await once(child, 'exit');
  if (child.exitCode !== 0) {
    throw new Error(`The window ended with ${child.signalCode ?? `status ${child.exitCode}`}.`);
  }
}
