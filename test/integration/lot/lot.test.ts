import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readRuns } from '@main/lot/read-runs';
import { formatYield, lotCaveats, lotsOf } from '@shared/lot/lot';
import { portBench } from '../../support/port-cli';
import { LOT_PLAN, writeRun } from '../../support/runs';

async function lotWith(context, runs) {
  const parent = portBench(context).path('');
  runs.forEach((run, n) => writeRun(parent, n, run));
  const [lot, ...others] = lotsOf(await readRuns([parent], {}));
  expect(others).toEqual([]);
  return lot!;
}

test('a lot has its yield, its failures by limit and the spread of each figure', async (context) => {
  const lot = await lotWith(context, [
    { snr: 38, cep: 12 },
    { snr: 39 },
    { snr: 42 },
    { snr: 44, cep: null },
    { snr: 47 },
  ]);
  expect(lot).toMatchObject({ units: 5, passed: 2, runs: 5 });
  expect(lot.failures).toEqual([
    { name: 'Signal: Top-4 C/N0 ≥ 40 dB-Hz', units: 2 },
    { name: 'Precision: CEP95 ≤ 10 m', units: 2 },
  ]);
  // The squares of the deviations from 42 add up to 54.
  expect(lot.distributions).toMatchObject([
    { spread: { min: 38, median: 42, mean: 42, max: 47, deviation: expect.closeTo(Math.sqrt(54 / 4), 9) } },
    { values: [3, 3, 3, 12], missing: 1 },
  ]);
});

test('a unit stands out by its distance from the rest, though it passed', async (context) => {
  const runs = [45.1, 44.8, 45, 45.3, 44.9, 45.2, 40.5, 45].map((snr, n) => ({
    snr,
    cep: 3 + (n === 2 ? 0.01 : 0),
  }));
  expect((await lotWith(context, runs)).outliers).toMatchObject([
    { unit: 'SN-6', measured: '40.5 dB-Hz', passed: true },
  ]);
});

test('a unit counts once, by its last run, and a run that was stopped not at all', async (context) => {
  const lot = await lotWith(context, [
    { module: 'A', snr: 30 },
    { module: 'B' },
    { module: 'A' },
    { module: 'B', stopped: true },
    { module: null },
    { module: null },
  ]);
  expect(lot).toMatchObject({ units: 4, passed: 4, passedFirst: 3, failures: [] });
  expect(lotCaveats(lot).join(' ')).toMatch(
    /1 result is from a run that was stopped.*1 result was replaced.*2 units have no name/,
  );
});

test('plans that differ only in their comments and layout are one plan', async (context) => {
  expect(
    (
      await lotWith(context, [
        {},
        { plan: `# Monday\n${LOT_PLAN.replace('[dwell: 50]', '\n  - dwell: 50')}` },
      ])
    ).runs,
  ).toBe(2);
});

test('a run of Skybench 0.1 makes a lot', async () => {
  const [lot] = lotsOf(
    await readRuns([fileURLToPath(new URL('../../fixtures/run-0.1.0', import.meta.url))], {}),
  );
  expect(lot.tested.map(({ name, passed }) => [name, passed])).toEqual([
    ['Good', true],
    ['Weak', false],
  ]);
});

test('one failure in ten thousand is not a yield of 100 %', () => {
  expect([formatYield(9999, 10_000), formatYield(2, 3), formatYield(0, 0)]).toEqual([
    '99.9 %',
    '66.6 %',
    '–',
  ]);
});

test('names stay text in HTML and CSV, and a folder that is named twice counts once', async (context) => {
  const { run, path } = portBench(context);
  const names = ['<script>alert(1)</script>', '=HYPERLINK("x","y")', '-2+3', 'a,b'];
  const folders = names.map((module, n) => writeRun(path('runs'), n, { module, snr: 39 + n }));
  const { status, stdout } = await run('lot', ...folders, path('runs'), '--output', 'lot.html');
  expect([status, stdout]).toEqual([0, expect.stringContaining('3 of 4 units passed, a yield of 75.0 %')]);
  const html = readFileSync(path('lot.html'), 'utf8');
  expect(html).not.toMatch(/<script|NaN|undefined/);
  expect(html.match(/<svg/g)).toHaveLength(2);

  await run('lot', path('runs'), '--output', 'lot.csv');
  const rows = readFileSync(path('lot.csv'), 'utf8').trimEnd().split('\r\n');
  expect(rows[0]).toMatch(/^unit,passed,.*,snrTop4,precision\.cep95$/);
  expect(rows.slice(2).map((row) => row.split(',true,')[0])).toEqual([
    `"'=HYPERLINK(""x"",""y"")"`,
    "'-2+3",
    '"a,b"',
  ]);
  expect(rows[1]).toMatch(/,false,counted,run-0,.*,39,3$/);
});

test.for([
  [
    'another plan of the same name',
    (folder) => writeFileSync(join(folder, 'plan.yaml'), LOT_PLAN.replace('50', '5')),
    2,
    /2 different plans.*run-1.*run-0.*differ in their steps/,
  ],
  [
    'results that are cut short',
    (folder) => writeFileSync(join(folder, 'results.json'), '{"plan":'),
    1,
    /run-1.results\.json: it is cut short/,
  ],
  [
    "another program's results",
    (folder) => writeFileSync(join(folder, 'results.json'), '{}'),
    1,
    /not the result of a run/,
  ],
  [
    'the results of a later version',
    (folder) => writeFileSync(join(folder, 'results.json'), '{"results":2}'),
    1,
    /later Skybench/,
  ],
  ['no results', (folder) => rmSync(join(folder, 'results.json')), 1, /run-1 holds no results\.json/],
])('a run with %s is refused by name', async ([, spoil, code, reason], context) => {
  const { run, path } = portBench(context);
  const folders = [0, 1].map((n) => writeRun(path(''), n));
  spoil(folders[1]);
  expect(await run('lot', ...folders, '--output', 'lot.html')).toMatchObject({
    status: code,
    stderr: expect.stringMatching(reason),
  });
});

test('runs that the command made on the simulated bench make a lot', async (context) => {
  const { run, path } = portBench(context);
  const steps = 'steps: [attenuate: 3, wait-for-fix: 60, dwell: 20]\nlimits: [snrTop4 >= 40]';
  writeFileSync(path('plan.yaml'), `plan: 1\nname: Bench\n${steps}\n`);
  const ports = ['--port', 'sim:warp=100', '--port', 'sim:warp=100,antenna=-6', '--bench', 'sim'];
  expect(
    (await run('run', 'plan.yaml', ...ports, '--module', 'A', '--module', 'B', '--output', 'runs/1')).stdout,
  ).toMatch(/^A: PASS.*^B: FAIL/ms);
  expect((await run('lot', 'runs', '--output', 'lot.html')).stdout).toMatch(
    /1 of 2 units passed.*simulated receiver/s,
  );
  for (const [more, reason] of [
    [['--port', 'sim'], /Step 1, attenuate, needs an attenuator, and no bench is given/],
    [[...ports, '--module', 'A'], /2 ports have 1 name/],
    [[...ports, '--module', 'A', '--module', 'A'], /cannot have the same name/],
    [['--port', 'sim', '--bench', 'plan.yaml'], /plan\.yaml: Line 1.*bench: 1/],
  ])
    expect(await run('run', 'plan.yaml', ...more, '--output', 'none')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(reason),
    });
});
