import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { codeCache } from './scripts/code-cache';

const inProject = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const alias = { '@shared': inProject('src-shared'), '@main': inProject('src-main') };

/** The licences of bundled packages ask to travel with their code. */
const license = { fileName: 'THIRD-PARTY-LICENSES.txt' };

/** Chunks lie beside the entries, so `__dirname` is out/main in every module. */
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
  // Electron 25 cannot import() from an asar archive.
  dynamicImportInCjs: false,
  // Node reads all that it loads, at every start.
  comments: { jsdoc: false },
} as const;

/** The pipeline and the analyser with all that they import, since a call from chunk to chunk goes through a getter. */
const core = { name: 'core', test: /src-shared[\\/](pipeline[\\/]pipeline|analysis[\\/]analyser)\.ts$/ };

function executable(fileName: string): Plugin {
  return {
    name: 'executable',
    generateBundle(_options, bundle): void {
      const chunk = bundle[fileName];
      if (chunk?.type === 'chunk' && !chunk.code.startsWith('#!'))
        chunk.code = `#!/usr/bin/env node\n${chunk.code}`;
    },
    writeBundle({ dir }): void {
      if (dir !== undefined) chmodSync(join(dir, fileName), 0o755);
    },
  };
}

export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [executable('cli.cjs'), codeCache(['cli/program.ts', 'cli/commands/stats.ts'])],
    build: {
      target: 'node18',
      license,
      rolldownOptions: {
        input: {
          desktop: inProject('src-main/desktop/main.ts'),
          cli: inProject('src-main/cli/main.ts'),
          worker: inProject('src-main/jobs/worker.ts'),
        },
        external: ['serialport', /^@serialport\//],
        optimization: { inlineConst: { mode: 'all' } },
        output: { ...commonJs, codeSplitting: { groups: [core] } },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      target: 'node18',
      rolldownOptions: { input: { preload: inProject('src-main/desktop/preload.ts') }, output: commonJs },
    },
  },
  renderer: {
    root: inProject('src-renderer'),
    resolve: { alias: { '@shared': alias['@shared'] } },
    plugins: [vue()],
    build: {
      target: 'chrome114',
      minify: true,
      license,
      // The content security policy allows no data: fonts.
      assetsInlineLimit: 0,
      // The bundle is read from disk, so its size costs no download.
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: inProject('src-renderer/index.html') },
    },
  },
});
