import { expect, test } from 'vitest';
import { FIGURES } from '@shared/analysis/figure-table';
import { parseBenchFile } from '@shared/bench/bench-file';
import { levelsOf } from '@shared/bench/methods';
import { parseLimit } from '@shared/plan/limit';
import { parsePlan } from '@shared/plan/plan';
import { nextUnits } from '@shared/plan/run-labels';
import { exampleLimit, STEP_GUIDE, withItem } from '@shared/plan/step-guide';

const PLAN = '# Mine\nplan: 1\nname: A\nsteps:\n  - dwell: 1\n  - dwell: 2 # long\n';

test('every step and every figure that the editor offers makes a sound plan', () => {
  const text = Object.entries(STEP_GUIDE).reduce(
    (plan, [kind, { example }]) => withItem(plan, 'steps', { [kind]: example }, 0)!.text,
    '',
  );
  expect(parsePlan(text).steps.map(({ kind }) => kind)).toEqual(Object.keys(STEP_GUIDE));
  expect(FIGURES.map((spec) => parseLimit(exampleLimit(spec)).figure)).toEqual(FIGURES.map(({ key }) => key));
});

test('a step goes after the one that the caret is in, and comments stay', () => {
  const { text, from, to } = withItem(PLAN, 'steps', { reacquire: { block: 5 } }, PLAN.indexOf('dwell: 1'))!;
  expect(text).toBe(PLAN.replace('  - dwell: 2', '  - reacquire: { block: 5 }\n  - dwell: 2'));
  expect(text.slice(from, to)).toBe('reacquire: { block: 5 }');
  expect(withItem(PLAN, 'limits', 'findings <= 0', 0)!.text).toBe(`${PLAN}limits:\n  - findings <= 0\n`);
  expect(withItem('steps: [', 'steps', 1, 0)).toBeNull();
});

test('the next units carry on from the highest serial number of their kind', () => {
  expect(nextUnits(['SN-009', 'SN-010', 'B99', 'Golden', ''])).toEqual(['SN-011', 'SN-012', 'B100', '', '']);
});

test("a sweep's levels do not gather the errors of floating point", () => {
  expect(levelsOf({ from: 0.1, to: 0.7, step: 0.2 })).toEqual([0.1, 0.3, 0.5, 0.7]);
});

test.each([
  ['sensitivity: { kind: tracking, from: 30, to: 10 }', /"to" cannot be less than "from"/],
  ['sensitivity: { kind: tracking, from: 0, to: 100, step: 0.01 }', /at most 1,000 levels/],
  ['sensitivity: { kind: tracking, from: 0, to: 10, repeat: 3 }', /repeat/],
  ['sensitivity: { from: 0, to: 10 }', /tracking or acquisition/],
  ['attenuate: -3', /attenuate/],
  ['configure: { elevationMask: 100 }', /elevationMask/],
])('the step %s is refused at its line', (step, reason) => {
  expect(() => parsePlan(`${PLAN}  - ${step}\n`)).toThrow(/^Line 7/);
  expect(() => parsePlan(`${PLAN}  - ${step}\n`)).toThrow(reason);
});

test.each([
  ['attenuator: { kind: acme, port: COM1, max: 90 }', /one of mini-circuits, mini-circuits-rs232, scpi/],
  ['attenuator: { kind: scpi, port: COM1 }', /max: This is missing/],
  ['attenuator: { kind: scpi, port: COM1, max: 9, set: "ATT {db}\\n*RST" }', /one line of plain ASCII/],
  ['power: { kind: lcus, port: COM1, channel: 0 }', /channel/],
  ['power: { kind: dtr, port: sim }', /needs no file/],
])('the bench entry %s is refused', (entry, reason) => {
  expect(() => parseBenchFile(`bench: 1\n${entry}\n`)).toThrow(reason);
});
