import { isNode, LineCounter, parseDocument, type Document } from 'yaml';
import * as z from 'zod';
import { InvalidInput, messageOf } from './errors';

export const MAX_YAML_BYTES = 64 * 1024;

/** A fault in a plan or a bench file, with its line. */
export class YamlFault extends InvalidInput {
  constructor(
    readonly line: number,
    column: number,
    problem: string,
  ) {
    super(`Line ${line}, column ${column}: ${problem}`);
  }
}

/** Turns a reader that throws into a schema that reports at the text's place. */
export function reading<Value>(read: (text: string) => Value): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    try {
      return read(text);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error) });
      return z.NEVER;
    }
  });
}

/** The offset of the node at a path, or of the nearest one round it. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  const node: unknown = path.length > 0 ? document.getIn(path, true) : document.contents;
  if (isNode(node) && node.range) return node.range[0];
  return path.length > 0 ? offsetOf(document, path.slice(0, -1)) : 0;
}

type Node = Record<PropertyKey, unknown> | undefined;

/** Puts the number or truth value in the place of each one that was written in quotes. Says whether there was any. */
function unquote(content: object, issues: readonly z.core.$ZodIssue[]): boolean {
  return issues
    .map((issue) => {
      const owner = issue.path.slice(0, -1).reduce<Node>((node, key) => node?.[key] as Node, content as Node);
      const key = issue.path.at(-1) ?? '';
      const text = owner?.[key];
      const isMistyped =
        issue.code === 'invalid_value' ||
        issue.code === 'invalid_union' ||
        (issue.code === 'invalid_type' && issue.expected !== 'string');
      if (
        !owner ||
        !isMistyped ||
        typeof text !== 'string' ||
        !/^ *([-+]?\d+(\.\d+)?|true|false) *$/.test(text)
      )
        return false;
      owner[key] = /\d/.test(text) ? Number(text) : text.trim() === 'true';
      return true;
    })
    .includes(true);
}

/** Reads a `kind` of file by its schema, or refuses it with the line and column of its first fault. */
export function parseYamlFile<Value>(
  text: string,
  kind: string,
  opening: string,
  schema: z.ZodType<Value>,
): Value {
  if (text.length > MAX_YAML_BYTES)
    throw new InvalidInput(`A ${kind} can be at most ${MAX_YAML_BYTES / 1024} kB long.`);
  const lineCounter = new LineCounter();
  const refusal = (offset: number, problem: string): YamlFault => {
    const { line, col } = lineCounter.linePos(offset);
    return new YamlFault(Math.max(1, line), Math.max(1, col), problem);
  };
  // Text that is pasted from a page or a PDF has spaces and minus signs that only look like them.
  const plain = text
    .replace(/\r\n?/g, '\n')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .replaceAll('\u2212', '-');

  let document: Document;
  let content: unknown;
  try {
    document = parseDocument(plain, { lineCounter, prettyErrors: false, logLevel: 'error' });
    content = document.errors.length === 0 ? document.toJS({ maxAliasCount: 20 }) : null;
  } catch (error) {
    throw refusal(0, messageOf(error));
  }
  const [syntaxError] = document.errors;
  if (syntaxError) throw refusal(syntaxError.pos[0], syntaxError.message);
  if (typeof content !== 'object' || content === null || Array.isArray(content)) throw refusal(0, opening);

  const check = (): z.ZodSafeParseResult<Value> =>
    schema.safeParse(content, {
      error: ({ input }) => (input === undefined ? 'This is missing.' : undefined),
    });
  let result = check();
  while (!result.success && unquote(content, result.error.issues)) result = check();
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]!] : issue.path;
  const place = issue.path.map((part) => (typeof part === 'number' ? part + 1 : String(part))).join(' ');
  throw refusal(offsetOf(document, path), `${place || `the ${kind}`}: ${issue.message}`);
}
