import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulatedBench } from '@main/instruments/wire-up';
import { buildStudy } from '@main/report/build-study';
import { VirtualClock } from '@main/time/virtual-clock';
import { claimsSatelliteFix } from '@shared/navigation/satellite-fix';
import { newWorld, scriptedModule } from '../../support/instruments';
import { failures, planOf, planRig, shipped } from '../../support/plan-rig';

async function simulatedRig(...options: string[]) {
  const rig = await planRig(options);
  const bench = simulatedBench(() => rig.receivers);
  return { ...rig, bench, run: (text: string, more = {}) => rig.run(text, { bench, ...more }) };
}

test('the data sheet check passes a healthy module, and a 6 dB weaker antenna costs 6 dB', async () => {
  const rig = await simulatedRig('name=Good', 'name=Weak,antenna=-6');
  const { verdict, study } = await rig.run(shipped('datasheet-check'));
  const [good, weak] = study.subjects.map(({ figures }) => figures);
  expect([failures(verdict.receivers[0]), good.findings, weak.findings]).toEqual([[], [], []]);
  expect(failures(verdict.receivers[1])).toContain('sensitivity.tracking');
  // The third strongest satellite has about 46 dB-Hz, and the thresholds are 15 and 26 dB-Hz. A step is 2 dB.
  expect(good.sensitivity).toMatchObject({ tracking: 30, acquisition: 20 });
  expect(weak.sensitivity).toMatchObject({ tracking: 30 - 6, acquisition: 20 - 6 });

  const path = join(rig.folder, '1-Good.skylog');
  const later = await buildStudy({
    subjects: [{ name: '', path, recording: null, ranges: null }],
    reference: null,
    alignment: 'start',
  });
  const { sensitivity, reacquisition, powerCycles } = good;
  expect(later.subjects[0].figures).toMatchObject({ sensitivity, reacquisition, powerCycles });
  for (const part of [
    'Tracking: C/N0 against attenuation',
    'Acquisition: fixes against attenuation',
    'steps of 2 dB, 30 s at each',
    'Simulated supply',
    'Time to the fix (s)',
  ])
    expect(rig.read('report.html')).toContain(part);
}, 120_000);

test('the simulator goes on claiming a fix for four seconds without a signal', async () => {
  const { clock, bench, receivers } = await simulatedRig('');
  await clock.advance(20_500);
  await bench.setLevel(90);
  const epochs = new Map();
  receivers[0].observe({ epoch: (epoch) => epochs.set(epoch.index, epoch) });
  await clock.advance(10_000);
  expect(
    [...epochs.values()].filter((epoch) => epoch.fix === '3d' && !claimsSatelliteFix(epoch)),
  ).toHaveLength(4);
  expect(receivers[0].known.lastEpoch.valid).toBe(false);
});

test('a power cycle that takes the USB port away is timed, and the recording goes on', async () => {
  const rig = await simulatedRig('usb=yes,backup=no', 'usb=yes');
  const { verdict, study } = await rig.run(
    planOf('power-cycle: { off: 5, repeat: 3 }, dwell: 20', 'availability >= 100, findings <= 0'),
  );
  expect(verdict.receivers.flatMap(failures)).toEqual([]);
  const [cold, hot] = study.subjects.map(({ figures }) => figures.powerCycles);
  expect([cold.min > 35, cold.max < 47, hot.max < 3]).toEqual([true, true, true]);
  expect(rig.read('1-Simulator.skylog').match(/"type":"lost"/g)).toHaveLength(3);
});

test('a receiver waits for the dwell of a slower one before the signal is taken away', async () => {
  const rig = await simulatedRig('platform=gsw3', 'platform=gsw2');
  const plan = planOf(
    'reset: { mode: hot, repeat: 3, pause: 0 }, dwell: 10, reacquire: { block: 10 }',
    'availability >= 100',
  );
  expect((await rig.run(plan)).verdict.receivers.flatMap(failures)).toEqual([]);
});

test('level and power are put back wherever a run is stopped, and what was measured is kept', async () => {
  const plan = planOf(
    'attenuate: 5, reacquire: { block: 8 }, power-cycle: { off: 8 }, sensitivity: { kind: tracking, from: 10, to: 20, step: 5, dwell: 5 }',
  );
  const seen = new Set<string>();
  for (let stopAt = 1; stopAt < 60; stopAt += 4) {
    const rig = await simulatedRig('');
    const { surroundings } = rig.receivers[0].connector;
    surroundings.attenuate(1.5);
    rig.clock.after(stopAt * 1000, () => {
      seen.add(`${surroundings.attenuation} ${surroundings.isPowered}`);
      rig.stop.abort();
    });
    const { verdict, study } = await rig.run(plan);
    expect(surroundings).toMatchObject({ attenuation: 1.5, isPowered: true });
    if (stopAt === 29)
      expect([verdict.passed, study.subjects[0].figures.reacquisition.count]).toEqual([false, 1]);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['5 true', '90 true', '5 false', '15 true']));
}, 60_000);

test('the simulated bench refuses a receiver that is not simulated', async () => {
  const { receivers } = await planRig([scriptedModule(newWorld(), new VirtualClock(0))]);
  expect(() => simulatedBench(() => receivers)).toThrow('acts only on simulated receivers');
});

test("a unit's name, the operator and the notes stand in the results, and stay text", async () => {
  const rig = await simulatedRig('', '');
  const labels = { units: ['../<b>SN 7', 'CON'], operator: '<i>Night shift', notes: 'Roof & splitter' };
  await rig.run(planOf('dwell: 5'), { labels });
  expect(JSON.parse(rig.read('results.json'))).toMatchObject({
    operator: labels.operator,
    notes: labels.notes,
    receivers: [
      { name: '../<b>SN 7', module: '../<b>SN 7', port: 'Simulator', recording: { name: '1-b-SN-7.skylog' } },
      { name: 'CON', recording: { name: '2-CON.skylog' } },
    ],
  });
  expect(rig.read('report.html')).toContain('Tested by &#60;i&#62;Night shift');
  expect(rig.read('report.html') + rig.read('junit.xml')).not.toMatch(/<b>SN|<i>Night/);
});

test('whoever watches is told of a failing limit as soon as its step has ended', async () => {
  const rig = await simulatedRig('antenna=-12');
  const told = [];
  await rig.run(planOf('wait-for-fix: 60, dwell: 20, dwell: 100', 'snrTop4 >= 40, ttff.hot.max <= 5'), {
    judgesEarly: true,
    progress: (_, { count, failing, left }) => (told[count.done] = [failing, left.laterMs]),
  });
  expect(told.slice(1, 3)).toEqual([
    [[], 100_000],
    [['Signal: Top-4 C/N0'], 0],
  ]);
});
