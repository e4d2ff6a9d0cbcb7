import { describe, expect, test } from 'vitest';
import { loadOrbits, readOrbits } from '@main/procedures/orbits';
import { applySettings } from '@main/procedures/settings';
import { distanceBetween } from '@shared/gnss/geodesy';
import { SETTING_KEYS } from '@shared/receiver/settings/table';
import { simulated } from '../../support/virtual-bench';

const BINARY = 'protocol=binary,baud=57600';

/** What the simulator says in so many seconds after it has taken the settings. */
async function after(settings, seconds = 10, options = '') {
  const bench = await simulated(`${BINARY},${options}`);
  expect(await bench.run(applySettings(bench.context, settings))).toMatchObject({ ok: true });
  await bench.wait(2);
  const from = bench.epochs.length;
  const messages = await bench.hear(seconds);
  const fieldsOf = (wanted) => messages.flatMap(({ type, fields }) => (type === wanted ? fields : []));
  return { bench, epochs: bench.epochs.slice(from), fieldsOf };
}
const usedIn = (epoch) => epoch.sky.satellites.filter(({ prn }) => epoch.used.includes(prn));
const fixesOf = ({ epochs }) => [...new Set(epochs.map(({ fix }) => fix))];

describe('the simulator', () => {
  test('takes every setting, and reports it', async () => {
    const all = {
      staticNavigation: true,
      trackSmoothing: true,
      elevationMask: 7.5,
      powerMask: 20,
      dopMask: 'pdop',
      dopLimit: 30,
      altitudeHold: 'always',
      altitudeSource: 'fixed',
      fixedAltitude: -120,
      degradedMode: 'clock',
      degradedTimeout: 30,
      deadReckoningTimeout: 15,
      dgpsSource: 'sbas',
      dgpsMode: 'never',
      dgpsTimeout: 45,
      sbasPrn: 124,
      sbasMode: 'test',
      tricklePower: true,
      trickleOnTime: 400,
      trickleInterval: 3000,
    };
    expect(Object.keys(all)).toEqual(SETTING_KEYS);
    const bench = await simulated(BINARY);
    const { dopLimit: _, ...reported } = all;
    const result = await bench.run(applySettings(bench.context, all));
    expect([result.ok, result.settings]).toEqual([true, reported]);
    expect((await bench.run(applySettings(bench.context, { tricklePower: false }))).ok).toBe(true);
  });

  test('pins its position only under static navigation, and only while it is slow', async () => {
    const places = async (...given) =>
      new Set((await after(...given)).epochs.map(({ lat, lon }) => `${lat} ${lon}`)).size;
    expect(await places({ staticNavigation: true })).toBe(1);
    expect(await places({ staticNavigation: true }, 10, 'speed=5')).toBeGreaterThan(8);
    expect(await places({ staticNavigation: false }, 10, 'faults=frozen')).toBeGreaterThan(8);
  });

  test('trails by two seconds under track smoothing', async () => {
    const { epochs } = await after({ trackSmoothing: true }, 20, 'speed=20');
    const smooth = epochs.at(-2);
    const plain = (await simulated(`${BINARY},speed=20`, { seconds: 60 })).epochs.find(
      ({ timeOfDay }) => timeOfDay === smooth.timeOfDay,
    );
    expect(distanceBetween(smooth, plain)).toBeCloseTo(40, -1);
  });

  test.each([
    [{ elevationMask: 30 }, ({ elevation }) => elevation >= 30],
    [{ powerMask: 42 }, ({ snr }) => snr >= 42],
  ])('under %o goes on tracking satellites that it no longer uses', async (mask, passes) => {
    const epoch = (await after(mask)).epochs.at(-2);
    expect(usedIn(epoch).map(passes)).toEqual(epoch.used.map(() => true));
    expect(epoch.used.length).toBeGreaterThan(2);
    expect(epoch.sky.satellites.some((satellite) => satellite.snr && !passes(satellite))).toBe(true);
  });

  test('withholds its fix over the DOP limit', async () => {
    expect(fixesOf(await after({ dopMask: 'pdop', dopLimit: 1 }))).toEqual(['none']);
    expect(fixesOf(await after({ dopMask: 'pdop', dopLimit: 10 }))).toEqual(['3d']);
  });

  test('holds a fixed altitude', async () => {
    const { epochs } = await after({ altitudeHold: 'always', altitudeSource: 'fixed', fixedAltitude: 250 });
    expect(epochs.at(-2)).toMatchObject({ fix: '2d', altMsl: 250 });
  });

  test.each([0, 5])('dead-reckons for its time-out of %i s when the signals go for 8 s', async (seconds) => {
    const { epochs } = await after({ deadReckoningTimeout: seconds }, 60, 'faults=dropouts');
    const count = (wanted) => epochs.filter(({ fix }) => fix === wanted).length;
    expect([count('dr'), count('none')]).toEqual([seconds, 8 - seconds]);
  });

  test('keeps a fix on two satellites only in degraded mode', async () => {
    const sky = (await simulated(BINARY)).epochs.at(-2).sky.satellites;
    const elevationMask = Math.round((sky[1].elevation + sky[2].elevation) / 2);
    expect(fixesOf(await after({ elevationMask }))).toEqual(['none']);
    expect(fixesOf(await after({ elevationMask, degradedMode: 'clock', degradedTimeout: 60 }))).toEqual([
      '2d',
    ]);
  });

  test('gets corrections from SBAS, and uses them as its DGPS mode says', async () => {
    const sbas = await after({ dgpsSource: 'sbas', sbasPrn: 124 }, 30);
    expect(sbas.epochs.at(-2).dgps).toBe(true);
    expect(sbas.fieldsOf('MID27').at(-1).corrections.length).toBeGreaterThan(3);
    expect(sbas.fieldsOf('MID50').at(-1).prn).toBe(124);
    expect((await after({ dgpsSource: 'sbas', dgpsMode: 'never' }, 30)).epochs.at(-2).dgps).toBe(false);
    expect(fixesOf(await after({ dgpsMode: 'exclusive' }))).toEqual(['none']);
  });

  test('sleeps between fixes under trickle power', async () => {
    const { fieldsOf } = await after({ tricklePower: true, trickleInterval: 5000 }, 30);
    expect([fieldsOf('MID2').length, fieldsOf('MID18').length]).toEqual([6, 12]);
  });

  test('keeps its settings through a cold start, and loses them in a factory reset', async () => {
    const { bench } = await after({ powerMask: 30 });
    const had = async () =>
      (await bench.run(applySettings(bench.context, { powerMask: 30 }))).changes.length === 0;
    await bench.send('MID128,0,0,0,0,0,0,12,4');
    expect(await had()).toBe(true);
    await bench.send('MID128,0,0,0,0,0,0,12,8');
    await bench.wait(30);
    expect(await had()).toBe(false);
  });

  test('starts sooner from cold with loaded ephemerides', async () => {
    const bench = await simulated(BINARY);
    const { orbits } = await bench.run(readOrbits(bench.context));
    await bench.send('MID128,0,0,0,0,0,0,12,4');
    const from = bench.receiver.now;
    expect((await bench.run(loadOrbits(bench.context, orbits))).ok).toBe(true);
    await bench.wait(45);
    expect(bench.epochs.find(({ t, valid }) => t > from && valid).t - from).toBeLessThan(15_000);
  });

  test('shows a spur in MID 92,1 and a bad crystal in MID 7, and neither when it is healthy', async () => {
    const [healthy, faulty] = [await after({}), await after({}, 10, 'faults=spur+crystal')];
    expect(healthy.fieldsOf('MID92,1').at(-1).peaks).toEqual([]);
    expect(faulty.fieldsOf('MID92,1').at(-1).peaks[0].frequency / 1e6).toBeCloseTo(1574.973, 3);
    const ppm = (faulty.fieldsOf('MID7')[0].clockDrift - healthy.fieldsOf('MID7')[0].clockDrift) / 1575.42;
    expect(Math.abs(ppm - 25)).toBeLessThanOrEqual(2.1);
  });
});
