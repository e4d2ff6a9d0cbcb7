import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/**
 * The file that a relative import names. Other imports leave the root, and have rules of their own.
 * @param {string} importer
 * @param {string} source
 */
function targetOf(importer, source) {
  if (!source.startsWith('.')) return null;
  const path = resolve(dirname(importer), source);
  return existsSync(`${path}.ts`) ? `${path}.ts` : existsSync(path) ? path : null;
}

/** @type {Map<string, { changedAt: number, targets: string[] }>} */
const known = new Map();

/** @param {string} file */
function targetsOf(file) {
  const changedAt = statSync(file).mtimeMs;
  const entry = known.get(file);
  if (entry?.changedAt === changedAt) return entry.targets;
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'), true, true);
  const targets = importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []);
  known.set(file, { changedAt, targets });
  return targets;
}

/**
 * The chain of imports that leads from one file to another, if there is one.
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} seen
 * @returns {string[] | null}
 */
function chain(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return null;
  seen.add(from);
  for (const next of targetsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return null;
}

/**
 * Imports run down the layers, and never in a circle. The plugins that look for circles skip type imports.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importOrder = {
  meta: { type: 'problem', schema: [{ type: 'object', additionalProperties: { type: 'string' } }] },
  create(context) {
    const { cwd, filename } = context;
    const [root = ''] = relative(cwd, filename).split(sep);
    /** @type {string[]} */
    const layers = context.options[0][root].split(/\s+/);
    const name = (/** @type {string} */ file) => relative(join(cwd, root), file);
    const layerOf = (/** @type {string} */ file) => name(file).split(/[./\\]/)[0] ?? '';

    /** @param {import('eslint').Rule.Node} node */
    function check(node) {
      const source = 'source' in node && node.source?.type === 'Literal' ? String(node.source.value) : '';
      const target = targetOf(filename, source);
      if (target === null || name(target).startsWith('..')) return;
      const [own, other] = [layerOf(filename), layerOf(target)];
      const unlisted = [own, other].find((layer) => !layers.includes(layer));
      const circle = chain(target, filename);
      if (unlisted) {
        context.report({ node, message: `Give ${unlisted} its place in LAYERS, in eslint.config.js.` });
      } else if (layers.indexOf(other) > layers.indexOf(own)) {
        context.report({ node, message: `${own} lies below ${other}, and may not import from it.` });
      } else if (circle) {
        context.report({ node, message: `This import closes a circle: ${circle.map(name).join(' → ')}.` });
      }
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
