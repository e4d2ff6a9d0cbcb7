import { describe, expect, test } from 'vitest';
import { FAULTS } from '@main/simulator/options';
import { failures, planOf, planRig, shipped } from '../../support/plan-rig';
import { times } from '../../support/bench-log';

async function verdictOn(options: string, planText: string, leadSeconds = 0) {
  const rig = await planRig([options]);
  await rig.clock.advance(leadSeconds * 1000);
  const { verdict, study } = await rig.run(planText);
  return { ...verdict.receivers[0]!, figures: study.subjects[0]!.figures, read: rig.read };
}

test('a pinned position fails the limit on precision, and the cause is named', async () => {
  const { passed, limits } = await verdictOn('faults=frozen', shipped('incoming-check'));
  expect(passed).toBe(false);
  expect(limits.filter((limit) => !limit.passed)).toMatchObject([
    { figure: 'precision.cep95', measured: expect.stringMatching(/pinned.*static navigation/) },
  ]);
});

test.each(['nmea', 'binary,baud=38400'])(
  'a plan switches static navigation off in %s, and that is no finding',
  async (protocol) => {
    const plan = planOf(
      'configure: { staticNavigation: false, elevationMask: 7.5 }, wait-for-fix: 60, dwell: 60',
      'precision.cep95 <= 10, availability >= 100, findings <= 0',
    );
    const verdict = await verdictOn(`faults=frozen,protocol=${protocol}`, plan);
    expect([failures(verdict), verdict.findings]).toEqual([[], []]);
    expect(verdict.read('report.html')).toMatch(/<dt>Static navigation<.dt><dd>off \(on until/);
  },
);

test('a module that does not take a setting fails the step', async () => {
  expect((await verdictOn('faults=deaf', planOf('configure: { staticNavigation: false }'))).passed).toBe(
    false,
  );
});

test('restarts that no limit counts stand beside the verdict in every file', async () => {
  const { passed, findings, read } = await verdictOn('faults=restarts', planOf('dwell: 900'));
  // One every 180 cycles.
  const restarts = { kind: 'restart', times: 4 };
  expect([passed, findings]).toMatchObject([true, [restarts]]);
  expect(JSON.parse(read('results.json')).receivers[0].findings).toMatchObject([restarts]);
  expect(read('junit.xml')).toMatch(/<property name="findings.restart".*<system-out>Unexpected restart/s);
  expect(read('report.html')).toMatch(/class="verdict pass">[^\n]*Findings: Unexpected restart/);
});

test('a limit counts findings over the whole run, and not only in its dwells', async () => {
  // The position jumps 30 s after power-on. Each wait takes one epoch.
  const plan = planOf(
    `dwell: 20, ${times(20, () => 'wait-for-fix: 60').join(', ')}`,
    'findings.position-jump <= 0, findings <= 0',
  );
  const verdict = await verdictOn('faults=jumps', plan);
  expect(verdict.figures.precision!.max).toBeLessThan(20);
  expect(failures(verdict)).toEqual(['findings.position-jump', 'findings']);
});

test.each([200, 12])(
  'slower rates that a plan sets cost no availability in a dwell of %i s',
  async (seconds) => {
    const plan = planOf(
      `wait-for-fix: 60, dwell: 100, rates: { GGA: 5, GSA: 5, GSV: 5, RMC: 5 }, dwell: ${seconds}`,
      'availability >= 100',
    );
    expect(await verdictOn('', plan)).toMatchObject({
      passed: true,
      findings: [],
      figures: { outages: { count: 0 } },
    });
  },
);

test('trickle power costs no availability', async () => {
  const plan = planOf('wait-for-fix: 60, dwell: 200', 'availability >= 100');
  expect(await verdictOn('trickle=5,platform=gsw2', plan)).toMatchObject({ passed: true, findings: [] });
});

describe('every fault of the simulator fails a shipped plan or is named beside its verdict', () => {
  // The seconds before the run put a fault that comes every few minutes into the short plan's dwell.
  const TABLE = {
    deaf: { lead: 0, fails: 'ttff.hot' },
    corrupt: { lead: 0, fails: 'link.checksumErrors' },
    dropouts: { lead: 40, fails: 'availability', named: 'outage' },
    jumps: { lead: 10, fails: 'findings.position-jump', named: 'position-jump' },
    jamming: { lead: 60, named: 'signal-drop' },
    restarts: { lead: 160, fails: 'findings.restart', named: 'restart' },
    rollover: { lead: 0, named: 'rollover' },
    frozen: { lead: 0, fails: 'precision.cep95', named: 'frozen' },
    wall: { lead: 0, named: 'blocked-sky' },
    // NMEA shows neither of these. Binary does.
    spur: { lead: 0, named: 'spur', options: ',protocol=binary,baud=38400' },
    crystal: { lead: 0, named: 'clock-drift', options: ',protocol=binary,baud=38400' },
  };

  test('the table has them all', () => expect(Object.keys(TABLE).sort()).toEqual(Object.keys(FAULTS).sort()));

  describe.each(['incoming-check', 'full-evaluation'])('%s', (plan) => {
    test.each(Object.entries(TABLE))('%s', async (fault, { lead, fails, named, options = '' }) => {
      const verdict = await verdictOn(`faults=${fault}${options}`, shipped(plan), lead);
      if (fails)
        expect([verdict.passed, failures(verdict).join()]).toEqual([false, expect.stringContaining(fails)]);
      if (named) expect(verdict.findings.map(({ kind }) => kind)).toContain(named);
    });
  });
});

test('a healthy module passes the incoming check on 50 seeds, with no finding', async () => {
  for (let first = 0; first < 50; first += 5) {
    const rig = await planRig(times(5, (n) => `seed=${first + n + 1}`));
    // Each group sees another sky.
    await rig.clock.advance(first * 1000);
    const { verdict } = await rig.run(shipped('incoming-check'));
    expect(verdict.receivers.flatMap((receiver) => [...failures(receiver), ...receiver.findings])).toEqual(
      [],
    );
  }
});

test('a healthy module passes the full evaluation, with no finding', async () => {
  const verdict = await verdictOn('', shipped('full-evaluation'));
  expect([...failures(verdict), ...verdict.findings]).toEqual([]);
});
