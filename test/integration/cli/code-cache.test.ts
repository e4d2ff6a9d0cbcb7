import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { codeCacheIn } from '@main/cli/code-cache';
import { logOf, times } from '../../support/bench-log';

/** Prints, for each script that was given bytecode, whether V8 took it. */
const WATCH = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...given) {
    super(...given);
    console.log(this.cachedDataRejected ? 'refused' : 'taken');
  }
};`;

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'skybench-'));
  cpSync(fileURLToPath(new URL('../../../out/main', import.meta.url)), folder, { recursive: true });
  writeFileSync(join(folder, 'watch.js'), WATCH);
  writeFileSync(join(folder, 'log.nmea'), logOf(times(20, (second) => ({ lat: 12.5 + second / 1e6 }))));
});
afterEach(() => rmSync(folder, { recursive: true }));

function stats() {
  const args = ['--require', './watch.js', 'cli.cjs', 'stats', 'log.nmea', '--json'];
  const lines = execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).trim().split('\n');
  return { figures: JSON.parse(lines.pop()), loads: lines };
}

test("stats starts from the build's bytecode, and gives the same without it", () => {
  const { figures, loads } = stats();
  expect(loads).toContain('taken');
  expect(loads).not.toContain('refused');
  expect(figures.fixes).toBe(20);
  rmSync(codeCacheIn(folder), { recursive: true });
  expect(stats()).toEqual({ figures, loads: [] });
});

test.for(
  Object.entries({
    empty: () => '',
    'cut short': (bytes) => bytes.subarray(0, bytes.length >> 1),
    'of another V8': (bytes) => bytes.fill(1, 4, 8),
  }),
)('bytecode that is %s is passed over', ([, spoil]) => {
  const { figures } = stats();
  const cache = codeCacheIn(folder);
  for (const name of readdirSync(cache))
    writeFileSync(join(cache, name), spoil(readFileSync(join(cache, name))));
  const { figures: again, loads } = stats();
  expect(again).toEqual(figures);
  expect(loads).not.toContain('taken');
});
