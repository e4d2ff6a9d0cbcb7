import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, findOnPath, runOrFail, say } from './processes.mjs';

/** Names a Node 26 to the test of serial reads, which shows its fault on no earlier one. It needs a pty. */
export async function provideNode26() {
  if (process.platform !== 'linux' || process.env.SKYBENCH_NODE_26) return;
  const folder = join(CACHE, 'node-26');
  const node = join(folder, 'bin', 'node');
  if (!existsSync(node)) {
    if (!findOnPath('micromamba')) {
      say(`Serial reads are tested on Node ${process.versions.node} alone.`);
      return say('To test them on Node 26 too, install micromamba, or name one in SKYBENCH_NODE_26.');
    }
    say('Fetching Node 26 from conda-forge.');
    const options = ['--yes', '--quiet', '--override-channels', '--channel=conda-forge'];
    await runOrFail('micromamba', ['micromamba', 'create', ...options, '--prefix', folder, 'nodejs=26']);
  }
  process.env.SKYBENCH_NODE_26 = node;
}
