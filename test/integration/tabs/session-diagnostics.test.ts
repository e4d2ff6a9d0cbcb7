import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseSimulatorOptions } from '@main/simulator/options';
import { simulatorConnector } from '@main/simulator/simulator-link';
import { startProcedure } from '@main/tabs/start-procedure';
import { describeStart } from '@shared/diagnostics/start-text';
import { satelliteName } from '@shared/gnss/satellite';
import { logOf, times } from '../../support/bench-log';
import { hasCaptures, readCapture } from '../../support/captures';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { openWorkbench } from '../../support/open-tabs';

// The values of the real logs were read from their frames' bytes, apart from the decoder.

const hzOfCmPerSecond = (cm: number) => (cm / 100 / 299_792_458) * 1575.42e6;
const msOfCm = (cm: number) => cm / 100 / 299_792.458;

const atEnd = (session, reference = null) => session.diagnostics.at(session.extent.to, reference);
const textsOf = ({ start }) => describeStart(start).times.map(({ text }) => text);
const stagesOf = ({ channels }) =>
  Object.fromEntries(channels.channels.map(({ satellite, stage }) => [satelliteName(satellite), stage]));
async function rangeOf(session, chart) {
  const [{ points }] = await session.diagnostics.series(chart, session.extent, 50);
  const values = points.filter((value, at) => at % 2 === 1 && !Number.isNaN(value));
  return [Math.min(...values), Math.max(...values)];
}

test('a log of NMEA has nothing to show', async () => {
  const session = await openWorkbench().open(logOf(times(5, () => ({}))));
  expect(await atEnd(session)).toBeNull();
  expect(await session.diagnostics.lanes(session.extent, 10)).toEqual([]);
});

describe.skipIf(!hasCaptures)('the captures', () => {
  const open = (name: string) => openWorkbench().open(readCapture(name));

  test('a real cold start searches for 135 s, and has a 2D fix a minute before its fourth ephemeris', async () => {
    const session = await open('sirf2');
    expect(textsOf(await atEnd(session))).toEqual([135, 136, 148, 160, 220, 160].map((s) => `${s}.0 s`));
    expect(await session.diagnostics.at(100_000)).toMatchObject({
      start: { reached: expect.toSatisfy((reached) => Object.keys(reached).length === 0) },
      clock: { drift: null },
      errors: [{ id: 4107 }],
    });
  });

  test('SiRFstarII gives its channels, clock, corrections, errors and estimate', async () => {
    const now = await atEnd(await open('sirf2'));
    expect(stagesOf(now)).toEqual({
      ...Object.fromEntries(['G03', 'G04', 'G07', 'G09', 'G16'].map((name) => [name, 'ephemeris'])),
      ...Object.fromEntries(['G06', 'G18', 'G26'].map((name) => [name, 'searching'])),
      S131: 'frameSync',
    });
    expect(now.clock.drift).toBeCloseTo(hzOfCmPerSecond(1_865_049), 1);
    expect(now.clock.bias).toBeCloseTo(msOfCm(1_097_322_629), 4);
    expect(now.sbas).toMatchObject({ prn: 131, integrity: true, timeout: 18 });
    expect(now.dgps.corrections.map(({ prn, correction }) => `${prn} ${correction}`)).toEqual([
      '3 0.35',
      '4 0.78',
      '7 0.34',
      '9 0.75',
      '16 0.24',
    ]);
    expect(now.errors).toMatchObject([
      { id: 2, meaning: expect.stringContaining('parity'), count: 7, values: [26, 3] },
      { id: 4107, meaning: expect.stringContaining('no fault'), count: 160 },
    ]);
    expect([now.accuracy.estimated, now.findings]).toEqual([2.59, []]);
  });

  test('the measured error is the distance from the reference', async () => {
    // The last fix is at 37.2936334° N, 121.9187259° W, where a degree of latitude is 110,983 m.
    const { accuracy } = await atEnd(await open('sirf2'), { lat: 37.2937334, lon: -121.9187259 });
    expect(accuracy.basis).toEqual({ kind: 'reference' });
    expect(accuracy.measured).toBeCloseTo(11.1, 1);
  });

  test("SiRFstarV's peaks come and go in two bands, and are no spur", async () => {
    const now = await atEnd(await open('sirfstarv'));
    expect(now.spectra).toMatchObject([
      { peaks: [{ frequency: 1_574_396_609, level: 53.2 }], reports: 7 },
      { peaks: null, earlier: [{ frequency: 1_599_703_752, level: 54.95 }] },
    ]);
    expect(now.findings).toEqual([]);
    expect(now.clock.source).toBe('MID67,1');
    expect(now.clock.bias).toBeCloseTo(msOfCm(1_530_974_038), 4);
    expect(stagesOf(now)).toMatchObject({ G21: 'acquired', G31: 'searching', R82: 'bitSync' });
  });

  test('SiRFstarI gives its CPU load, and early SiRFstarII no clock of zero', async () => {
    const { cpu } = await atEnd(await open('ublox-sirf1'));
    expect(cpu).toEqual([27, 77, 32].map((raw) => expect.closeTo(raw / 186, 6)));
    expect((await atEnd(await open('bu303-stillfix'))).has).toMatchObject({ drift: false, bias: false });
  });
});

describe.skipIf(!hasFieldLogs)('the field logs', () => {
  const open = (name: string) => openWorkbench().open(readFileSync(fieldLogPath(name)));

  test('SiRFstarIV has ten unbroken lanes from MID 28 alone, and no start to time', async () => {
    const session = await open('gsd4e-still.log');
    const now = await atEnd(session);
    expect(now.channels.source).toBe('MID28');
    expect(now.channels.channels.map(({ snr }) => snr)).toEqual([43, 47, 43, 38, 46, 46, 46, 45, 39, 38]);
    expect((await session.diagnostics.lanes(session.extent, 300)).map(({ runs }) => runs)).toEqual(
      Array(10).fill([{ from: 0, to: 299_000, stage: 'ephemeris', hasPhase: true }]),
    );
    expect(textsOf(now)).toEqual(Array(6).fill('Already'));
  });

  test("SiRFstarIV's bias drops by 0.1 s in its twelfth epoch, while its drift holds", async () => {
    const session = await open('gsd4e-still.log');
    const clockAt = async (t: number) => (await session.diagnostics.at(t)).clock;
    expect(await clockAt(0)).toEqual({ source: 'MID7', drift: 93_357, bias: expect.closeTo(99.393281, 4) });
    expect((await clockAt(10_000)).bias).toBeCloseTo(99.985906, 4);
    expect((await clockAt(11_000)).bias).toBeCloseTo(0.045171, 6);
    expect(await rangeOf(session, 'drift')).toEqual([93_356, 93_362]);
  });

  test('SiRFstarV follows MID 28 after its one MID 4', async () => {
    const session = await open('sirfstarv-raw.log');
    expect((await session.diagnostics.at(5000)).channels.source).toBe('MID28');
    const now = await atEnd(session);
    expect(stagesOf(now)).toMatchObject({ G04: 'ephemeris', G05: 'frameSync', R75: 'bitSync' });
    expect(now.clock).toEqual({ source: 'MID7', drift: 94_325, bias: expect.closeTo(39.181432, 4) });
    expect(now.accuracy).toMatchObject({ estimated: 5, isPinned: true });
  });

  test('a drive has a clock from MID 41, and no error from its own mean', async () => {
    const session = await open('gt31-drive.sbn');
    expect(await rangeOf(session, 'drift')).toEqual(
      [1_821_396, 1_822_899].map((cm) => expect.closeTo(hzOfCmPerSecond(cm), 1)),
    );
    expect(await session.diagnostics.at(0)).toMatchObject({
      has: { channels: false },
      accuracy: {
        estimated: expect.closeTo(402.81, 1),
        measured: null,
        basis: { kind: 'moving' },
        isPinned: false,
      },
    });
  });
});

describe('a live session', () => {
  async function simulate(faults = '') {
    const { clock, openTabs } = openWorkbench();
    const options = parseSimulatorOptions(`protocol=binary,baud=38400${faults && `,faults=${faults}`}`);
    const live = await openTabs.connect(simulatorConnector(options, clock), { baud: 38400, framing: '8N1' });
    return { live, clock, openTabs };
  }

  test("times a cold start with its trial's TTFF, and agrees with its recording", async () => {
    const { live, clock, openTabs } = await simulate();
    live.record();
    for (let second = 0; second < 100; second++) {
      if (second === 20)
        startProcedure(live, { kind: 'reset', mode: 'cold', timeout: 300, timeFromClock: false });
      await clock.advance(1000);
      await atEnd(live);
    }
    const { start, channels, clock: reading, errors } = await live.diagnostics.at(90_000);
    const seconds = Object.values(start.reached).map(({ t }) => (t - start.t) / 1000);
    expect([start.cause, seconds.length]).toEqual(['Cold start', 6]);
    expect(start.reached.signal.t - start.t).toBeGreaterThan(2000);
    expect(live.live.procedure.result.summary).toContain(textsOf({ start }).at(-1));

    const { path } = live.recording;
    await live.receiver.close();
    live.stopRecording();
    const replay = await openTabs.openLog(path);
    expect(await replay.diagnostics.at(90_000)).toMatchObject({ start, channels, clock: reading, errors });
  });

  test.each([
    ['', []],
    ['spur', ['spur']],
    ['crystal', ['clock-drift']],
  ])('has the findings of its faults (%s)', async (faults, kinds) => {
    const { live, clock } = await simulate(faults);
    await clock.advance(90_000);
    expect((await atEnd(live)).findings.map(({ kind }) => kind)).toEqual(kinds);
  });

  test('begins a start at a restart that nobody asked for', async () => {
    const { live, clock } = await simulate('restarts');
    await clock.advance(200_000);
    const { start } = await atEnd(live);
    expect(start.cause).toBe('Unasked restart');
    expect(Math.abs(start.t - 180_000)).toBeLessThan(5000);
    expect(start.reached.fix.t - start.t).toBeLessThan(3000);
  });
});
