import { isMap, isScalar, LineCounter, parseDocument } from 'yaml';
import type * as z from 'zod';
import { InvalidInput, messageOf } from '../errors';

/** Far more than any settings, or any almanac with its ephemerides, take. */
export const MAX_VERSIONED_FILE_BYTES = 256 * 1024;
const VERSION = 1;

/** Reads YAML or JSON in which the key `kind` gives the format's version, and the other keys the content. */
export function parseVersionedFile<Content>(text: string, kind: string, schema: z.ZodType<Content>): Content {
  if (text.length > MAX_VERSIONED_FILE_BYTES)
    throw new InvalidInput(`It is over ${MAX_VERSIONED_FILE_BYTES / 1024} kB, the limit for such a file.`);
  const lineCounter = new LineCounter();
  const refusal = (offset: number, problem: string): InvalidInput =>
    new InvalidInput(`Line ${Math.max(1, lineCounter.linePos(offset).line)}: ${problem}`);
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
  });
  const { contents, errors } = document;
  if (errors[0]) throw refusal(errors[0].pos[0], errors[0].message);
  if (!isMap(contents) || !contents.has(kind))
    throw new InvalidInput(
      `It has no line "${kind}: ${VERSION}", so it is not a file that "skybench ${kind} save" wrote.`,
    );
  const offsetOf = (key: unknown): number =>
    contents.items.find((item) => isScalar(item.key) && item.key.value === key)?.key.range[0] ?? 0;

  let all: Record<string, unknown>;
  try {
    all = document.toJS({ maxAliasCount: 20 }) as Record<string, unknown>;
  } catch (error) {
    throw refusal(0, messageOf(error));
  }
  const { [kind]: version, ...content } = all;
  if (version !== VERSION)
    throw refusal(
      offsetOf(kind),
      `This Skybench reads "${kind}: ${VERSION}" only. A later version needs a newer Skybench.`,
    );
  const result = schema.safeParse(content);
  if (result.success) return result.data;
  const { path, code, message } = result.error.issues[0]!;
  const place = path.map((part) => (typeof part === 'number' ? part + 1 : String(part))).join(' ');
  throw refusal(offsetOf(path[0]), code === 'custom' || place === '' ? message : `${place}: ${message}`);
}
