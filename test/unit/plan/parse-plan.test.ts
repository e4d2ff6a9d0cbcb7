import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InvalidInput } from '@shared/errors';
import { describeStep, MAX_PLAN_BYTES, parsePlan } from '@shared/plan/plan';

const HEAD = 'plan: 1\nname: Check\n';
const FULL = readFileSync(new URL('../../fixtures/plan-version-1.yaml', import.meta.url), 'utf8');

test('a plan gives its steps and limits, with defaults filled in', () => {
  expect(parsePlan(FULL)).toEqual({
    plan: 1,
    name: 'Check',
    reference: { lat: 12.5, lon: -34.25, altMsl: null },
    steps: [
      { kind: 'send', value: 'PSRF105,1' },
      { kind: 'rates', value: { GGA: 1, VTG: 0 } },
      { kind: 'reset', value: { mode: 'cold', repeat: 5, timeout: 120, pause: 30 } },
      { kind: 'wait-for-fix', value: 60 },
      { kind: 'dwell', value: 0.5 },
    ],
    limits: [
      { figure: 'ttff.cold.p95', relation: '<=', bound: 45 },
      { figure: 'accuracy.verticalBias', relation: '>=', bound: -2.5 },
    ],
  });
});

test('a plan saved on Windows, with a byte-order mark, reads the same', () => {
  expect(parsePlan(`\uFEFF${FULL.replaceAll('\n', '\r\n')}`)).toEqual(parsePlan(FULL));
});

test('each step can be put in words', () => {
  expect(parsePlan(FULL).steps.map(describeStep)).toEqual([
    'Send PSRF105,1',
    'Set rates: GGA 1 s, VTG off',
    '5 × cold start, 120 s allowed for each',
    'Wait up to 60 s for a fix',
    'Dwell for 0.5 s',
  ]);
});

const withStep = (step: string) => `${HEAD}steps:\n  - dwell: 1\n  - ${step}\n`;
const withLimit = (limit: string) => `${HEAD}steps:\n  - dwell: 1\nlimits:\n  - ${limit}\n`;

test.each([
  ['nothing in it', '', /^Line 1,/],
  ['a later version', 'plan: 2\nname: A\nsteps: [dwell: 1]', /^Line 1, column 7.*plan: 1/],
  ['no steps', HEAD, /steps: This is missing/],
  ['a misspelt key', `${HEAD}steps: [dwell: 1]\nlimit: []`, /^Line 4,.*"limit"/],
  ['a key given twice', `${HEAD}name: Other`, /^Line 3,.*unique/],
  ['broken YAML', `${HEAD}steps: [dwell: 1`, /^Line 3,/],
  ['an unknown step', withStep('sleep: 5'), /^Line 5,.*steps 2.*"sleep"/],
  ['a bare word for a step', withStep('dwell'), /^Line 5,.*a name and its value/],
  ['two steps in one', withStep('{ dwell: 1, wait-for-fix: 2 }'), /^Line 5,.*exactly one/],
  ['a negative dwell', withStep('dwell: -1'), /^Line 5, column 12.*dwell/],
  ['an endless dwell', withStep('dwell: .inf'), /^Line 5,/],
  ['a command out of range', withStep('send: PSRF103,00,00,256,01'), /^Line 5,.*Rate must be.*0 to 255/],
  ['a second sentence in a command', withStep('send: "PSRF105,1\\r\\n$PSRF105,0"'), /^Line 5,.*one sentence/],
  ['a rate for an unknown sentence', withStep('rates: { XYZ: 1 }'), /^Line 5,.*XYZ/],
  ['a rates step that sets none', withStep('rates: {}'), /^Line 5,.*at least one/],
  ['a factory reset', withStep('reset: { mode: factory }'), /^Line 5,.*mode/],
  ['an unknown figure', withLimit('precision.cep99 <= 1'), /^Line 6,.*precision\.cep95/],
  ['a limit with no relation', withLimit('availability = 99'), /^Line 6,.*<= or >=/],
  ['a limit in the wrong unit', withLimit('precision.cep95 <= 10 ft'), /^Line 6,.*is in m/],
  [
    'a limit on accuracy and no reference',
    withLimit('accuracy.cep95 <= 10'),
    /^Line 6,.*needs a "reference"/,
  ],
  [
    'aliases that multiply',
    `a: &a [1,1,1,1,1,1,1,1]\nb: &b [*a,*a,*a,*a,*a,*a,*a,*a]\nc: [*b,*b,*b,*b,*b,*b,*b,*b]`,
    /alias/i,
  ],
  ['nesting without end', `a: ${'['.repeat(20_000)}`, /^Line 1,/],
  ['too much text', `#${'x'.repeat(MAX_PLAN_BYTES)}`, /at most 64 kB/],
])('a plan with %s is refused, naming the place', (_, text, reason) => {
  expect(() => parsePlan(text)).toThrow(reason);
  expect(() => parsePlan(text)).toThrow(InvalidInput);
});

test('quoted numbers and the spaces of a web page are read as the plain ones', () => {
  const plain =
    'plan: 1\nname: "12"\nsteps:\n  - dwell: 60\n  - reset: { mode: hot, repeat: 3 }\n  - rates: { GSV: 5 }\nlimits:\n  - snrTop4 >= 40\n';
  const quoted = plain.replace(/: (\d+)/g, ': "$1"');
  for (const text of [quoted, plain.replaceAll(' ', '\u00a0'), quoted.replaceAll(' ', '\u202f')])
    expect(parsePlan(text)).toEqual(parsePlan(plain));
});

test.each([`12°30'00"N 34°15'00"W`, '12.5 N, 34.25 W', '{ lat: "12.5", lon: "-34.25" }'])(
  'the reference can be written as %s',
  (reference) => {
    const plan = parsePlan(`plan: 1\nname: A\nreference: ${reference}\nsteps: [dwell: 1]`);
    expect(plan.reference).toEqual({ lat: 12.5, lon: -34.25, altMsl: null });
  },
);
