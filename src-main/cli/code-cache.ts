// The build keeps V8's bytecode for the code that most commands load, which spares parsing it at every start.
// Node has a compile cache of its own only from 22.1 on, and the command line runs on 20 too.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** Bytecode suits only the Node that made it. V8 checks its version, and the size tells builds of one version apart. */
export function codeCacheIn(folder: string): string {
  return join(folder, 'code-cache', `${process.version}-${statSync(process.execPath).size}`);
}

export function bytecodeFile(cache: string, chunk: string): string {
  return join(cache, `${basename(chunk, '.cjs')}.bin`);
}

/** V8 compiles the source instead where it cannot use `cachedData`. A chunk's name holds a hash of its source. */
export function compileChunk(path: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  return new Script(source, { filename: path, cachedData });
}

/** From now on, a chunk that has bytecode is loaded with it. */
export function useCodeCache(folder: string): void {
  const cache = codeCacheIn(folder);
  if (!existsSync(cache)) return;
  const loaders = require.extensions;
  const loadSource = loaders['.js'];
  loaders['.cjs'] = (module, path): unknown => {
    const cached = bytecodeFile(cache, path);
    if (dirname(path) !== folder || !existsSync(cached)) return loadSource(module, path);
    const run = compileChunk(path, readFileSync(cached)).runInThisContext() as (...given: unknown[]) => void;
    return run(module.exports, module.require.bind(module), module, path, folder);
  };
}
