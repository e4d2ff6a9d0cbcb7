import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Plugin } from 'vite';
import { bytecodeFile, codeCacheIn, compileChunk } from '../src-main/cli/code-cache';

/** V8 would leave each function uncompiled until its first call. It refuses bytecode made under other flags. */
function bytecodeOf(path: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = compileChunk(path);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Writes the bytecode of the chunks that hold these modules, and of all that those import. */
export function codeCache(modules: readonly string[]): Plugin {
  return {
    name: 'code-cache',
    writeBundle({ dir }, bundle): void {
      if (dir === undefined) return;
      const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
      const wanted = new Set(
        chunks.filter(({ moduleIds }) =>
          moduleIds.some((id) => modules.some((name) => id.replaceAll('\\', '/').endsWith(name))),
        ),
      );
      for (const { imports } of wanted)
        for (const chunk of chunks) if (!chunk.isEntry && imports.includes(chunk.fileName)) wanted.add(chunk);
      const cache = codeCacheIn(dir);
      mkdirSync(cache, { recursive: true });
      for (const { fileName } of wanted)
        writeFileSync(bytecodeFile(cache, fileName), bytecodeOf(join(dir, fileName)));
    },
  };
}
