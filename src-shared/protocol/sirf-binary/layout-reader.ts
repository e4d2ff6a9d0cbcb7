import type { Layout, ValuesOf } from './field';
import type { Read } from './slot';

/** Only a layout that is read this often repays its compiling. */
export const READS_BEFORE_COMPILING = 2000;

function looping(keys: readonly string[], readers: readonly Read<unknown>[]): Read<object> {
  // Copies of one blank object share its shape, which growing each key by key would lose.
  const blank = Object.fromEntries(keys.map((key): [string, unknown] => [key, null]));
  return (payload, base) => {
    const values = { ...blank };
    for (let at = 0; at < keys.length; at++) values[keys[at]!] = readers[at]!(payload, base);
    return values;
  };
}

/**
 * The same as one object literal. The engine cannot optimise a loop that serves every layout, and there it cost
 * a quarter of the time of `stats`. The code holds only the table's own keys, and nothing from a receiver.
 */
function compiled(keys: readonly string[], readers: readonly Read<unknown>[]): Read<object> | null {
  // The window's content security policy forbids this, and would report the attempt.
  if ('document' in globalThis) return null;
  const names = readers.map((_, at) => `read${at}`);
  const members = keys.map((key, at) => `${JSON.stringify(key)}: ${names[at]}(payload, base)`);
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    const make = new Function(...names, `return (payload, base) => ({ ${members.join(', ')} });`);
    return (make as (...given: Read<unknown>[]) => Read<object>)(...readers);
  } catch {
    // Node can be told to forbid it too.
    return null;
  }
}

export function layoutReader<Fields extends Layout>(fields: Fields): Read<ValuesOf<Fields>> {
  const keys = Object.keys(fields);
  const readers = Object.values(fields).map(({ read }) => read);
  let read = looping(keys, readers);
  let reads = 0;
  return (payload, base) => {
    if (++reads === READS_BEFORE_COMPILING) read = compiled(keys, readers) ?? read;
    return read(payload, base) as ValuesOf<Fields>;
  };
}
