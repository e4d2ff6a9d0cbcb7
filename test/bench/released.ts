import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../e2e/support/app';
import { SCRATCH } from './logs';

/** Version 0.1.0. */
const COMMIT = 'eb190bb';

/** The folder of a build of the first release, which is made from the repository's history with today's packages. */
export function releasedBuild(): string {
  const folder = join(SCRATCH, COMMIT);
  if (existsSync(join(folder, 'out', 'renderer'))) return folder;
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', COMMIT], { cwd: PROJECT, maxBuffer: 1 << 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  const packages = join(folder, 'node_modules');
  if (!existsSync(packages)) symlinkSync(join(PROJECT, 'node_modules'), packages, 'junction');
  execFileSync(
    process.execPath,
    [join(packages, 'electron-vite', 'bin', 'electron-vite.js'), 'build', '--logLevel', 'error'],
    { cwd: folder, stdio: 'inherit' },
  );
  return folder;
}
