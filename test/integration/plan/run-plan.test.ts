import { createHash } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ADAPTER, FakeSerial } from '../../support/fake-serial';
import { failures, planOf, planRig as bench, shipped } from '../../support/plan-rig';

test('the incoming check passes a normal module, fails a weak one, and leaves its files', async () => {
  const { run, folder, read } = await bench(['name=Good', 'name=Weak,antenna=-12']);
  const { verdict, study, report } = await run(shipped('incoming-check'));
  expect([verdict.passed, ...verdict.receivers.map(({ passed }) => passed)]).toEqual([false, true, false]);
  expect(failures(verdict.receivers[1])).toContain('snrTop4');
  expect(readdirSync(folder).sort()).toEqual([
    '1-Good.skylog',
    '2-Weak.skylog',
    'junit.xml',
    'plan.yaml',
    'report.html',
    'results.json',
  ]);
  expect(report).toBe(join(folder, 'report.html'));
  expect(read('plan.yaml')).toBe(shipped('incoming-check'));
  expect(read('report.html')).toContain(createHash('sha256').update(read('2-Weak.skylog')).digest('hex'));
  expect(JSON.parse(read('results.json')).receivers[0]).toMatchObject({
    name: 'Good',
    figures: { snrTop4: study.subjects[0]!.figures.snrTop4 },
  });
  // Three steps and eight limits for each.
  expect(read('junit.xml').match(/<testcase /g)).toHaveLength(22);
  expect(read('junit.xml')).toContain('<testsuite name="Good" tests="11" failures="0"');
  expect(read('junit.xml')).toMatch(/classname="Weak" name="snrTop4 ≥ 40 dB-Hz"><failure/);
});

test('the full evaluation passes a normal module, and fails a weak one', async () => {
  const { verdict } = await (await bench(['', 'antenna=-12'])).run(shipped('full-evaluation'));
  expect(failures(verdict.receivers[0])).toEqual([]);
  expect(failures(verdict.receivers[1])).toEqual(expect.arrayContaining(['snrTop4', 'ttff.cold.p95']));
});

test('figures cover the dwells alone and every trial, however long the receiver was open before', async () => {
  const { run, clock } = await bench(['']);
  await clock.advance(500_500);
  const { study } = await run(planOf('dwell: 20, reset: {mode: cold, repeat: 2, pause: 0}, dwell: 10'));
  const { epochs, availability, ttff } = study.subjects[0]!.figures;
  expect([epochs, availability, ttff[0]!.count]).toEqual([30, 1, 2]);
});

test('a plan with no dwell is measured over the whole run', async () => {
  const { verdict } = await (
    await bench([''])
  ).run(planOf('wait-for-fix: 60, reset: {mode: cold}', 'availability <= 20'));
  expect(verdict.passed).toBe(true);
});

test("accuracy is measured against the plan's reference", async () => {
  // A thousandth of a degree of latitude is 110.6 m there.
  const plan = `${planOf('wait-for-fix: 60, dwell: 60')}reference: {lat: 12.501, lon: -34.25}`;
  const { study } = await (await bench([''])).run(plan);
  expect(study.subjects[0]!.figures.accuracy!.cep50).toBeCloseTo(110.6, -1);
});

test('rates and commands reach the receiver', async () => {
  const { run, read } = await bench(['']);
  const { verdict } = await run(planOf('rates: {GSV: 5, VTG: 1}, send: "PSRF110,0x00000000", dwell: 10'));
  expect(verdict.passed).toBe(true);
  expect(read('1-Simulator.skylog')).toMatch(/PSRF103,03,00,05,01[^]*GPVTG[^]*PSRF154,110/);
});

test.each([
  ['faults=deaf', 'send: "PSRF110,0x00000000"', '', false],
  ['faults=deaf', 'reset: {mode: hot}', 'ttff.hot.failed <= 5', false],
  ['', 'wait-for-fix: 60, reset: {mode: cold, repeat: 20, timeout: 42, pause: 0}', '', false],
  [
    '',
    'wait-for-fix: 60, reset: {mode: cold, repeat: 20, timeout: 42, pause: 0}',
    'ttff.cold.failed <= 19',
    true,
  ],
  ['', 'dwell: 10', 'ttff.hot.p95 <= 100', false],
  ['', 'wait-for-fix: 60, send: "PSRF101,0,0,0,0,0,0,12,4", wait-for-fix: 5', '', false],
  ['protocol=binary', 'rates: {GGA: 1}', '', false],
])('sim:%s with the steps [%s] and the limits [%s] passes: %s', async (options, steps, limits, passed) => {
  expect((await (await bench([options])).run(planOf(steps, limits))).verdict.passed).toBe(passed);
});

test.each([0, 2, 30])(
  'a run that is stopped after %i s keeps its files, and does not pass',
  async (seconds) => {
    const { run, clock, stop, folder } = await bench(['']);
    clock.after(seconds * 1000, () => stop.abort());
    const { verdict } = await run(planOf('wait-for-fix: 60, dwell: 600', 'link.checksumErrors <= 0'));
    expect(verdict).toMatchObject({ passed: false, stopped: true });
    expect(readdirSync(folder)).toHaveLength(5);
  },
);

test('a silent port fails, and does not cost the other receiver its verdict', async () => {
  const serial = new FakeSerial();
  const { verdict } = await (
    await bench([serial.connector(), ''], serial.clock)
  ).run(shipped('incoming-check'));
  expect(failures(verdict.receivers[0])[0]).toMatch(/No receiver was found.*silent/);
  expect(verdict.receivers[1]!.passed).toBe(true);
});

test.each([
  ['first', 0, 40],
  ['last', 20, 100],
])(
  'silence in the %s part of a dwell fails it, though availability cannot show it',
  async (part, from, to) => {
    const serial = new FakeSerial();
    serial.attach();
    const { run, clock } = await bench([serial.connector()], serial.clock);
    await clock.advance(10_950);
    clock.after(from * 1000, () => serial.unplug());
    clock.after(to * 1000, () => (serial.listed = [ADAPTER]));
    const { verdict } = await run(planOf('dwell: 60'));
    expect(failures(verdict.receivers[0])).toEqual([
      expect.stringContaining(`No epoch came in the ${part} 4`),
    ]);
  },
);

test('an earlier run is replaced only when that is asked for', async () => {
  const { run, folder, read, receivers } = await bench(['']);
  writeFileSync(join(folder, 'report.html'), 'signed');
  await expect(run(planOf('reset: {mode: hot}'))).rejects.toThrow(/report.html exists already/);
  expect([readdirSync(folder), read('report.html'), receivers[0]!.state.commands]).toEqual([
    ['report.html'],
    'signed',
    [],
  ]);
  expect((await run(planOf('reset: {mode: hot}'), { overwrite: true })).verdict.passed).toBe(true);
});

test('a name stays text in the JUnit file, and inside the folder', async () => {
  const { run, read } = await bench(['name=../<b>"x"']);
  await run(planOf('dwell: 5'));
  expect(read('junit.xml')).toContain('name="../&#60;b&#62;&#34;x&#34;"');
  expect(read('1-b-x.skylog')).toContain('GPGGA');
});
