import { FIGURES } from '../analysis/figure-table';

export interface Limit {
  figure: string;
  relation: '<=' | '>=';
  bound: number;
}

export function parseLimit(text: string): Limit {
  const [, figure, relation, bound, unit] =
    /^(\S+?) *(<=|>=|≤|≥) *(-?\d+(?:\.\d+)?) *(\S*)$/.exec(text.trim()) ?? [];
  if (!figure) throw new Error('A limit is a figure, <= or >=, and a number, as in "precision.cep95 <= 10".');
  const spec = FIGURES.find(({ key }) => key === figure);
  if (!spec) {
    const kin = FIGURES.filter(({ key }) => key.split('.')[0] === figure.split('.')[0]).map(({ key }) => key);
    throw new Error(
      `There is no figure "${figure}". ${kin.length > 0 ? `There are ${kin.slice(0, 7).join(', ')}.` : 'docs/figures.md lists them.'}`,
    );
  }
  if (unit && unit !== spec.unit)
    throw new Error(`${figure} ${spec.unit ? `is in ${spec.unit}` : 'has no unit'}, not "${unit}".`);
  return { figure, relation: relation === '<=' || relation === '≤' ? '<=' : '>=', bound: Number(bound) };
}
