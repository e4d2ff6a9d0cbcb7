import { describe, expect, onTestFinished, test } from 'vitest';
import { wiredBench } from '@main/instruments/wire-up';
import { VirtualClock } from '@main/time/virtual-clock';
import { parseBenchFile } from '@shared/bench/bench-file';
import { BENCH_START } from '../../support/bench-log';
import { ADAPTER, FakeSerial } from '../../support/fake-serial';
import {
  miniCircuits,
  newWorld,
  numato,
  onLoopback,
  onPty,
  scpi,
  scriptedModule,
  type World,
} from '../../support/instruments';
import { failures, planOf, planRig } from '../../support/plan-rig';

async function benchRig(world: World, entries: string, modules = [{}]) {
  const clock = new VirtualClock(BENCH_START);
  const rig = await planRig(
    modules.map((module) => scriptedModule(world, clock, module)),
    clock,
  );
  const bench = wiredBench(parseBenchFile(`bench: 1\n${entries}`), () => rig.receivers);
  onTestFinished(() => bench.close());
  async function run(steps: string, limits = '', options = {}) {
    const { verdict, study } = await rig.run(planOf(steps, limits), { bench, ...options });
    return verdict.receivers.map((receiver, at) => ({ ...receiver, ...study.subjects[at]!.figures }));
  }
  return { ...rig, bench, run };
}

const attenuator = (port: string, more = '') =>
  `attenuator: { kind: mini-circuits, port: '${port}', max: 90${more} }\nlevelAtZero: -110`;
const scpiAttenuator = (port: string, set = ':INP:ATT {db}') =>
  `attenuator: { kind: scpi, port: '${port}', max: 90, set: '${set}', query: ':INP:ATT?' }`;
const TRACKING = 'sensitivity: { kind: tracking, from: 20, to: 40, step: 2, dwell: 4 }';

describe('a sweep finds the thresholds that the test gave', () => {
  test.each([
    [
      'Mini-Circuits over telnet',
      async (world) => attenuator((await onLoopback(world, miniCircuits(world), '\xff\xfb\x01\n')).port),
    ],
    ['Mini-Circuits on a pty', async (world) => attenuator(await onPty(world, miniCircuits(world)))],
    ['SCPI over TCP', async (world) => scpiAttenuator((await onLoopback(world, scpi(world))).port)],
    [
      'SCPI whose text has no place for the value',
      async (world) => scpiAttenuator(await onPty(world, scpi(world)), ':INP:ATT'),
    ],
  ])('%s', async (_, entry) => {
    const world = newWorld(7.5);
    const rig = await benchRig(world, await entry(world), [{ tracks: 31 }, { tracks: 25 }]);
    // Each module goes on claiming a fix for longer than a dwell.
    expect(await rig.run(TRACKING)).toMatchObject([
      { passed: true, findings: [], sensitivity: { tracking: 30 } },
      { passed: true, findings: [], sensitivity: { tracking: 24 } },
    ]);
    expect(world.db).toBe(7.5);
    expect(world.heard.join()).not.toContain('34');
  });

  test('for cold starts too, which are no part of the TTFF figures', async () => {
    const world = newWorld();
    const rig = await benchRig(world, attenuator((await onLoopback(world, miniCircuits(world))).port));
    const [result] = await rig.run(
      'sensitivity: { kind: acquisition, from: 15, to: 25, step: 2, repeat: 2, timeout: 15 }',
    );
    expect(result).toMatchObject({
      passed: true,
      ttff: [],
      findings: [],
      sensitivity: { acquisition: 19, acquisitionLevel: -129 },
    });
    expect(result.sensitivity.sweeps[0].levels.map(({ fixes }) => fixes)).toEqual([2, 2, 2, 0]);
  });
});

describe('with an attenuator on loopback', () => {
  async function rigWith(world: World, script = miniCircuits(world), module = {}) {
    const server = await onLoopback(world, script);
    return { ...(await benchRig(world, attenuator(server.port), [module])), server };
  }

  test('a sweep that never loses the fix gives "at least", which cannot meet an upper limit', async () => {
    const rig = await rigWith(newWorld(), undefined, { tracks: 60 });
    const [{ limits }] = await rig.run(
      TRACKING,
      'sensitivity.tracking >= 35, sensitivity.tracking <= 50, sensitivity.trackingLevel <= -145',
    );
    expect(limits.map(({ passed, measured }) => [passed, measured])).toEqual([
      [true, 'at least 40.00 dB'],
      [false, expect.stringContaining('not exact enough to judge')],
      [true, 'at most -150.00 dBm'],
    ]);
  });

  test('a sweep whose first level does not hold has no figure, and fails', async () => {
    const rig = await rigWith(newWorld(), undefined, { tracks: 10 });
    const [result] = await rig.run(TRACKING, 'sensitivity.tracking >= 0');
    expect(failures(result)).toEqual([
      expect.stringContaining('Not even the first level'),
      'sensitivity.tracking',
    ]);
  });

  test("reacquisition is timed from the signal's return to a fix from satellites, and not to a claimed one", async () => {
    const world = newWorld(5);
    const rig = await rigWith(world, undefined, { regains: 3, coasts: 20 });
    const [{ reacquisition, passed, findings }] = await rig.run(
      'reacquire: { block: 5, repeat: 5, timeout: 10 }',
    );
    expect([passed, findings, world.db]).toEqual([true, [], 5]);
    // The third epoch after the return, which itself falls anywhere between two.
    expect(reacquisition.trials.filter(({ ttff }) => ttff >= 2 && ttff <= 3)).toHaveLength(5);
    expect(reacquisition.max - reacquisition.min).toBeGreaterThan(0.5);
  });

  test('a blockage that never takes the fix away is a failed trial', async () => {
    const rig = await rigWith(newWorld(), undefined, { tracks: 95 });
    const [result] = await rig.run(
      'reacquire: { block: 5, repeat: 2, timeout: 10 }',
      'reacquisition.max <= 10',
    );
    expect(result).toMatchObject({ passed: false, reacquisition: { failed: 2, max: null } });
    expect(result.steps[0].detail).toContain('Never interrupted: 2');
  });

  test('one that clamps fails the step, names itself, and keeps the levels that were measured', async () => {
    const world = newWorld(3);
    const rig = await rigWith(world, miniCircuits(world, 25));
    const [result] = await rig.run(`${TRACKING}, dwell: 5`);
    expect(result.steps).toMatchObject([
      {
        passed: false,
        detail: expect.stringMatching(/still held at 24 dB.*Mini-Circuits attenuator at tcp:.*clamped 26 dB/),
      },
      { passed: true },
    ]);
    expect([result.sensitivity.sweeps[0].levels.length, world.db]).toEqual([3, 3]);
  });

  test.each([
    ['refuses', (line, obey) => (line === ':SETATT=12' ? '0\r\n' : obey(line)), /refused 12 dB/],
    [
      'says yes and does nothing',
      (line, obey) => (line.includes('SETATT') ? '1\r\n' : obey(line)),
      /set to 12 dB, and reads 0 dB/,
    ],
    ['answers nonsense', () => '<html>\r\n', /answered "<html>" to :ATT\?, which is no number/],
    ['is silent', () => undefined, /did not answer :ATT\? within 3 s/],
  ])('one that %s fails the step', async (_, twist, reason) => {
    const world = newWorld();
    const obey = miniCircuits(world);
    const [result] = await (await rigWith(world, (line) => twist(line, obey))).run('attenuate: 12');
    expect(failures(result)).toEqual([expect.stringMatching(reason)]);
    expect(failures(result)[0]).toMatch(/^The Mini-Circuits attenuator at tcp:/);
  });

  test('one that is absent fails its step, and the others are run', async () => {
    const rig = await rigWith(newWorld());
    rig.server.stop();
    const [result] = await rig.run('dwell: 5, attenuate: 12, dwell: 5');
    expect(failures(result)).toEqual([expect.stringMatching(/attenuator at tcp:.*Could not connect/)]);
    expect(result.epochs).toBeGreaterThan(8);
  });

  test('one that is gone when the level is to be put back is named, with what to do', async () => {
    const rig = await rigWith(newWorld(2));
    rig.clock.after(4000, rig.server.stop);
    const [result] = await rig.run('attenuate: 12, dwell: 10');
    expect(failures(result)).toEqual([
      expect.stringMatching(/could not be put back to 2 dB. Do that by hand/),
    ]);
  });

  test('one that hangs up between two steps is called again', async () => {
    const world = newWorld(2);
    const rig = await rigWith(world);
    rig.clock.after(4000, rig.server.hangUp);
    expect((await rig.run('attenuate: 12, dwell: 10'))[0].passed).toBe(true);
    expect(world).toMatchObject({ db: 2, connections: 2 });
  });

  test('a plan that does not need it never calls it', async () => {
    const world = newWorld();
    await (await rigWith(world)).run('dwell: 5');
    expect(world.connections).toBe(0);
  });

  test.each([
    [
      'power-cycle: { off: 5 }',
      '',
      /Step 2, power-cycle, needs a power switch, and the bench file has no "power"/,
    ],
    ['attenuate: 95', '', /goes to 95 dB.*at most 90 dB/],
  ])('a plan with %s is refused before anything is sent', async (step, limits, reason) => {
    const world = newWorld();
    await expect((await rigWith(world)).run(`attenuate: 5, ${step}`, limits)).rejects.toThrow(reason);
    expect(world.connections).toBe(0);
  });
});

test('an SCPI attenuator that ignores a value gives its own reason', async () => {
  const world = newWorld();
  const rig = await benchRig(world, scpiAttenuator((await onLoopback(world, scpi(world, 10))).port));
  expect(failures((await rig.run('attenuate: 12'))[0])).toEqual([
    expect.stringMatching(/reads 0 dB. It reports "-222/),
  ]);
});

test('a password goes first on each link, and a wrong one is said without being shown', async () => {
  const world = newWorld();
  const obey = miniCircuits(world);
  const { port } = await onLoopback(world, (line) =>
    line.startsWith('PWD=') ? `${Number(line === 'PWD=right;')}\r\n` : obey(line),
  );
  const tried = async (password: string) =>
    failures(
      (await (await benchRig(world, attenuator(port, `, password: ${password}`))).run('attenuate: 3'))[0],
    );
  expect(await tried('right')).toEqual([]);
  expect(await tried('wrong')).toEqual([expect.stringMatching(/: It refused the password\.$/)]);
});

describe('a power cycle is timed from power-on', () => {
  const CYCLES = 'power-cycle: { off: 4, repeat: 3, timeout: 20 }';

  test.each([
    ['an SCPI supply', async (world) => `kind: scpi, port: '${(await onLoopback(world, scpi(world))).port}'`],
    [
      'a Numato relay',
      async (world) => `kind: numato, channel: 10, port: '${await onPty(world, numato(world))}'`,
    ],
  ])('through %s', async (_, entry) => {
    const world = newWorld();
    const rig = await benchRig(world, `power: { ${await entry(world)} }`, [{ boots: 7 }, { boots: 2 }]);
    const [slow, quick] = await rig.run(CYCLES, 'ttff.power.max <= 5');
    expect([failures(slow), failures(quick), slow.findings, world.on]).toEqual([
      ['ttff.power.max'],
      [],
      [],
      true,
    ]);
    expect(slow.powerCycles.trials.filter(({ ttff }) => ttff >= 6 && ttff <= 7)).toHaveLength(3);
    expect(quick.powerCycles.trials.filter(({ ttff }) => ttff >= 1 && ttff <= 2)).toHaveLength(3);
  });

  test('and an LCUS relay gets its four bytes, with their sum', async () => {
    const world = newWorld();
    const { bench } = await benchRig(
      world,
      `power: { kind: lcus, channel: 2, port: '${await onPty(world)}' }`,
    );
    await bench.setPower(false);
    await bench.restore();
    await expect.poll(() => world.heard).toEqual(['a00200a2', 'a00201a3']);
  });

  test('but a relay that cannot be read, and does not cut the supply, gives failed trials', async () => {
    const world = newWorld();
    const rig = await benchRig(world, `power: { kind: lcus, channel: 1, port: '${await onPty(world)}' }`);
    expect((await rig.run(CYCLES))[0]).toMatchObject({ passed: false, powerCycles: { failed: 3 } });
  });

  test('and a supply that stays on is named', async () => {
    const world = newWorld();
    const { port } = await onLoopback(world, (line) =>
      line === 'OUTP?' ? '1\n' : line.includes('ERR') ? '0,"No error"\n' : undefined,
    );
    const rig = await benchRig(world, `power: { kind: scpi, port: '${port}' }`);
    expect(failures((await rig.run(CYCLES))[0])).toEqual([
      expect.stringMatching(/SCPI supply at tcp.*switched off, and still reads on/),
    ]);
  });
});

describe('a DTR line', () => {
  async function levelsOf(entry: string, isReceiversPort: boolean) {
    const serial = new FakeSerial();
    const receivers = isReceiversPort ? [(await serial.bench(4800)).receiver] : [];
    const bench = wiredBench(
      parseBenchFile(`bench: 1\npower: { ${entry} }`),
      () => receivers,
      () => serial.connector(),
    );
    await bench.setPower(false);
    await bench.restore();
    return [serial.dtr, serial.opened.length];
  }

  test.each([false, true])(
    "goes low and comes back, on a receiver's own port: %s",
    async (isReceiversPort) => {
      expect(await levelsOf(`kind: dtr, port: ${ADAPTER.path}`, isReceiversPort)).toEqual([[false, true], 1]);
    },
  );

  test('can be the other way round', async () => {
    expect(await levelsOf(`kind: dtr, port: ${ADAPTER.path}, invert: true`, false)).toEqual([
      [true, false],
      1,
    ]);
  });

  test('that a pty does not have fails the step, and names itself', async () => {
    const world = newWorld();
    const rig = await benchRig(world, `power: { kind: dtr, port: '${await onPty(world)}' }`);
    expect(failures((await rig.run('power-cycle: { off: 4 }'))[0])[0]).toMatch(
      /^The DTR line at .*cannot set/,
    );
  });
});
