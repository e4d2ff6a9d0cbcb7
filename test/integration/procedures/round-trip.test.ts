import { describe, expect, test } from 'vitest';
import { collectRawMeasurements, switchRawMeasurements } from '@main/procedures/raw-measurements';
import { applySettings, readSettings } from '@main/procedures/settings';
import { ADAPTER, FakeSerial } from '../../support/fake-serial';
import { simulated } from '../../support/virtual-bench';

const CHANGE = { staticNavigation: true, elevationMask: 12 };

/** A module in NMEA with rates that are nobody's default. */
async function nmeaModule(options = 'baud=9600') {
  const serial = new FakeSerial();
  const module = serial.attach(options);
  Object.assign(module.configuration.sentences, {
    GSA: { rate: 0, checksum: true },
    GSV: { rate: 3, checksum: true },
    VTG: { rate: 2, checksum: false },
  });
  const portOf = () => structuredClone([module.configuration.port, module.configuration.sentences]);
  const bench = await serial.bench(module.line.baud, 15);
  return { serial, module, bench, portOf, before: portOf() };
}

/** Moments all through an undisturbed change: as each step begins, and in the middle of it. */
async function moments() {
  const { bench } = await nmeaModule();
  const began = bench.receiver.now;
  const steps = [];
  const progress = ({ step }) => steps.push([step, bench.receiver.now - began]);
  await bench.run(applySettings({ ...bench.context, progress }, CHANGE));
  const ends = [...steps.slice(1).map(([, at]) => at), bench.receiver.now - began];
  return steps.flatMap(([step, at], index) =>
    [0, 0.1, 0.5, 0.9].map((share) => [step, Math.round(at + share * (ends[index] - at))]),
  );
}
const MOMENTS = [...new Map((await moments()).map((moment) => [moment[1], moment])).values()];

describe('settings from NMEA', () => {
  test.each(['baud=4800', 'baud=9600,platform=gsw2', 'baud=115200', 'baud=9600,trickle=3'])(
    'with %s are changed, and the module comes back to its speed, sentences and rates',
    async (options) => {
      const { bench, module, portOf, before } = await nmeaModule(options);
      const result = await bench.run(applySettings(bench.context, CHANGE));
      expect(result).toMatchObject({ ok: true, stranded: false, settings: CHANGE });
      expect(module.configuration.parameters).toMatchObject(CHANGE);
      expect(portOf()).toEqual(before);
      expect(bench.receiver.setting).toEqual(before[0]);
    },
  );

  test('keep a framing that binary does not have', async () => {
    const bench = await simulated('baud=9600,framing=7E1', { seconds: 120 });
    expect((await bench.run(readSettings(bench.context))).ok).toBe(true);
    expect(bench.receiver.setting).toEqual({ protocol: 'nmea', baud: 9600, framing: '7E1' });
  });

  test('keep a rare sentence that was heard once', async () => {
    const serial = new FakeSerial();
    const module = serial.attach('baud=9600');
    module.configuration.sentences.GLL.rate = 60;
    const bench = await serial.bench(9600, 2);
    expect((await bench.run(readSettings(bench.context))).ok).toBe(true);
    expect(module.configuration.sentences.GLL.rate).toBe(60);
  });

  test('tell of the trip through binary before anything is sent', async () => {
    const { bench } = await nmeaModule();
    let sentWhenTold;
    const progress = ({ notice }) =>
      notice?.includes('switches the module to binary, and then back') && (sentWhenTold = [...bench.sent]);
    await bench.run(readSettings({ ...bench.context, progress }));
    expect(sentWhenTold).toEqual([]);
  });

  test('leave a deaf module where it was, and say what to check', async () => {
    const { bench } = await nmeaModule('baud=9600,faults=deaf');
    const { ok, stranded, summary } = await bench.run(applySettings(bench.context, CHANGE));
    expect([ok, stranded]).toEqual([false, false]);
    expect(summary).toMatch(/did not switch.*TX reaches.*still at NMEA 9600/);
  });

  test('say so of a module that stops listening in binary, with a command that brings it back', async () => {
    const { serial, bench, module, portOf, before } = await nmeaModule();
    const wire = serial.onWire;
    serial.onWire = (bytes) => module.configuration.port.protocol === 'nmea' && wire(bytes);
    const { stranded, summary } = await bench.run(applySettings(bench.context, CHANGE));
    expect([stranded, summary]).toEqual([true, expect.stringContaining('It is at SiRF binary 38400')]);
    serial.onWire = wire;
    await bench.send(/MID129[\d,]+/.exec(summary)[0]);
    expect(portOf()).toEqual(before);
  });

  test('pass through the steps that the cases below break', () => {
    expect(MOMENTS.map(([step]) => step).join()).toMatch(
      /Switching to.*Reading the settings.*Setting staticNavigation.*Setting elevationMask.*back.*Switching back.*Checking/,
    );
  });

  async function disturbed(ms, disturb) {
    const rig = await nmeaModule();
    rig.serial.clock.after(ms, () => disturb(rig));
    const result = await rig.bench.run(applySettings(rig.bench.context, CHANGE));
    const { staticNavigation } = rig.module.configuration.parameters;
    // Success is never claimed for a change that was not made, and a change is never made unsaid.
    if (result.ok) expect(rig.module.configuration.parameters).toMatchObject(CHANGE);
    if (staticNavigation)
      expect(result.summary).toMatch(/Static navigation is now on|may have changed.*staticNavigation/);
    return { ...rig, result };
  }

  test.each(MOMENTS)('cancelled in "%s" at %i ms bring the module back', async (_, ms) => {
    const { result, portOf, before } = await disturbed(ms, ({ bench }) => bench.stop.abort());
    expect([portOf(), result.stranded]).toEqual([before, false]);
  });

  test.each(MOMENTS)('unplugged in "%s" at %i ms for 8 s bring the module back', async (_, ms) => {
    const { result, portOf, before } = await disturbed(ms, ({ serial }) => {
      serial.unplug();
      serial.clock.after(8000, () => (serial.listed = [ADAPTER]));
    });
    expect([portOf(), result.stranded]).toEqual([before, false]);
  });

  test.each(MOMENTS)('unplugged in "%s" at %i ms for good never strand the module unsaid', async (_, ms) => {
    const { result, portOf, before } = await disturbed(ms, ({ serial }) => serial.unplug());
    if (result.stranded)
      expect(result.summary).toMatch(/not brought back to NMEA 9600.*MID129,2,1,1,0,1,0,1,3,1,1,1,2,0,/);
    else expect(portOf()).toEqual(before);
    expect(result.ok && result.stranded).toBe(false);
  });
});

describe('raw measurements', () => {
  test('are refused on a line without room, before anything is sent', async () => {
    const bench = await simulated('protocol=binary,baud=9600');
    await expect(bench.run(switchRawMeasurements(bench.context, true))).rejects.toThrow('38400 baud or more');
    expect(bench.sent).toEqual([]);
  });

  test('are switched on and off where there is room', async () => {
    const bench = await simulated('protocol=binary,baud=38400');
    const types = async () => new Set((await bench.hear(7)).map(({ type }) => type));
    expect((await bench.run(switchRawMeasurements(bench.context, true))).ok).toBe(true);
    expect([...(await types())]).toEqual(expect.arrayContaining(['MID7', 'MID8', 'MID28', 'MID30']));
    expect((await bench.run(switchRawMeasurements(bench.context, false))).ok).toBe(true);
    expect([...(await types())].filter((type) => /^MID(8|28|30)$/.test(type))).toEqual([]);
  });

  test.each(
    ['baud=4800', 'protocol=binary,baud=9600', 'protocol=binary,baud=57600'].flatMap((options) =>
      [2, 10, 16, 17, 25, Infinity].map((cancel) => [options, cancel]),
    ),
  )('recorded from %s and cancelled after %d s leave the module as it was', async (options, cancel) => {
    const { serial, bench, module, portOf, before } = await nmeaModule(options);
    const rates = new Map(module.configuration.binaryRates);
    if (cancel < Infinity) serial.clock.after(cancel * 1000, () => bench.stop.abort());
    const result = await bench.run(collectRawMeasurements(bench.context, 30));
    if (cancel === Infinity)
      expect(result).toMatchObject({ ok: true, summary: expect.stringMatching(/Recorded 3\d epochs/) });
    expect([portOf(), module.configuration.binaryRates]).toEqual([before, rates]);
  });
});
