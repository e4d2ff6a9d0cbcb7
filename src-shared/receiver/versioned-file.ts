import * as z from 'zod';
import { parseYamlFile } from '../yaml-file';

/** Reads YAML or JSON in which the key `kind` gives the format's version, and the other keys the content. */
export function parseVersionedFile<Content>(text: string, kind: string, schema: z.ZodType<Content>): Content {
  const opening = `It has no line "${kind}: 1", so it is not a file that "skybench ${kind} save" wrote.`;
  const version = z.literal(1, {
    error: ({ input }) =>
      input === undefined
        ? opening
        : 'This Skybench reads version 1 only. A later one needs a newer Skybench.',
  });
  const file = z
    .looseObject({ [kind]: version })
    .transform(({ [kind]: _version, ...content }): unknown => content)
    .pipe(schema);
  return parseYamlFile(text, `file of ${kind === 'config' ? 'settings' : kind}`, opening, file);
}
