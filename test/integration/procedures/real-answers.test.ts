import { describe, expect, test } from 'vitest';
import { loadOrbits, readOrbits } from '@main/procedures/orbits';
import { switchRawMeasurements } from '@main/procedures/raw-measurements';
import { applySettings, readSettings } from '@main/procedures/settings';
import { InvalidInput } from '@shared/errors';
import { orbitsFile, parseOrbitsFile } from '@shared/receiver/orbits/file';
import { frameOf } from '../../support/binary';
import { hasFieldLogs } from '../../support/field-logs';
import { hasSheet, sheetFrame } from '../../support/real-frames';
import { ack, nack, realFrames, scriptedReceiver } from '../../support/scripted-receiver';

const [POLL_SETTINGS, RATE, POLL_ALMANAC, POLL_EPHEMERIS] = [152, 166, 146, 147];
const gsd4e = () => sheetFrame('19 L');
const starV = () => realFrames('sirfstarv-raw.log', 19)[0];
const writes = (heard) => heard.filter((payload) => !/^(98|A6)/.test(payload));

/** Reports `before` until it has been sent a setting, and then `after`. It has no MID 50. */
function module(before, after = before, answer = ack, order = (frame) => [frame, ack(POLL_SETTINGS)]) {
  let now = before;
  return scriptedReceiver(([mid]) => {
    if (mid === POLL_SETTINGS) return order(now);
    if (mid === RATE) return [nack(mid)];
    now = after;
    return [answer(mid)];
  });
}

function withByte(frame, offset, value) {
  const payload = Buffer.from(frame.subarray(4, -4));
  payload[offset] = value;
  return frameOf(payload);
}

describe.skipIf(!hasSheet || !hasFieldLogs)('a receiver that answers with real frames', () => {
  test.each([
    ['before', (frame) => [frame, ack(POLL_SETTINGS)]],
    ['after', (frame) => [ack(POLL_SETTINGS), 1500, frame]],
  ])('has its settings read when they come %s the acknowledgement', async (_, order) => {
    const { bench } = await module(gsd4e(), gsd4e(), ack, order);
    const { ok, settings, summary } = await bench.run(readSettings(bench.context));
    expect([ok, summary]).toEqual([true, expect.stringContaining('does not report those of SBAS')]);
    expect(settings).toEqual({
      staticNavigation: false,
      trackSmoothing: false,
      elevationMask: 5,
      powerMask: 8,
      dopMask: 'off',
      altitudeHold: 'auto',
      altitudeSource: 'last',
      fixedAltitude: 0,
      degradedMode: 'off',
      degradedTimeout: 0,
      deadReckoningTimeout: 15,
      dgpsSource: 'none',
      dgpsMode: 'auto',
      dgpsTimeout: 0,
      tricklePower: false,
      trickleOnTime: 1000,
      trickleInterval: 1000,
    });
  });

  test('is asked again when it misses the first poll', async () => {
    let polls = 0;
    const { bench } = await module(gsd4e(), gsd4e(), ack, (frame) => (polls++ === 0 ? [] : [frame]));
    expect((await bench.run(readSettings(bench.context))).ok).toBe(true);
  });

  test('has not reported its settings by acknowledging the poll', async () => {
    const { bench, heard } = await module(gsd4e(), gsd4e(), ack, () => [ack(POLL_SETTINGS)]);
    const { ok, summary } = await bench.run(applySettings(bench.context, { staticNavigation: true }));
    expect([ok, summary, writes(heard)]).toEqual([false, expect.stringContaining('did not report'), []]);
  });

  test('is sent only what differs, and reads back as the real module that had those settings', async () => {
    const { bench, heard } = await module(gsd4e(), sheetFrame('19 RTK'));
    const { ok, summary, changes } = await bench.run(
      applySettings(bench.context, {
        staticNavigation: true,
        altitudeHold: 'never',
        deadReckoningTimeout: 0,
        elevationMask: 10,
        powerMask: 32,
        dopMask: 'off',
      }),
    );
    expect(writes(heard)).toEqual(['8F01', '8800000400000000020000000000', '8B00320064', '8C0820']);
    expect([ok, changes.map(({ outcome }) => outcome)]).toEqual([true, Array(5).fill('read-back')]);
    expect(summary).toContain('only as long as the module has backup power');
    expect(bench.progress.filter(({ notice }) => notice)).toEqual([]);
  });

  test.each([
    ["SiRFstarV's tracking bits", starV, '8800000400000000000000000F1B'],
    ['the position calculation bits', () => sheetFrame('19 RTK'), '8800000414000000020000000005'],
  ])('gets %s back with track smoothing', async (_, frame, sent) => {
    const { bench, heard } = await module(frame(), withByte(frame(), 12, frame()[16] | 1));
    expect((await bench.run(applySettings(bench.context, { trackSmoothing: true }))).ok).toBe(true);
    expect(writes(heard)).toEqual([sent]);
  });

  test.each([
    ['acknowledges and does not change', ack, 'acknowledged the command, and did not obey it'],
    ['refuses', nack, 'rejected it (MID 12)'],
  ])('has failed when it %s', async (_, answer, why) => {
    const { bench } = await module(starV(), starV(), answer);
    const { ok, summary } = await bench.run(applySettings(bench.context, { staticNavigation: false }));
    expect([ok, summary]).toEqual([false, expect.stringContaining(why)]);
    expect(summary).toContain('Static navigation is on, where off was asked for');
  });

  test('has failed when another setting changed too', async () => {
    const { bench } = await module(gsd4e(), sheetFrame('19 RTK'));
    const { ok, summary } = await bench.run(applySettings(bench.context, { staticNavigation: true }));
    expect([ok, summary]).toEqual([false, expect.stringContaining('Power mask changed unasked')]);
  });

  test('is sent a guessed layout only after the user has been told', async () => {
    const { bench, heard } = await module(gsd4e(), withByte(gsd4e(), 28, 2));
    let sentWhenTold;
    const progress = ({ notice }) =>
      notice?.includes('MID138 is sent on a guess') && (sentWhenTold = writes(heard));
    expect((await bench.run(applySettings({ ...bench.context, progress }, { dgpsMode: 'never' }))).ok).toBe(
      true,
    );
    expect([sentWhenTold, writes(heard)]).toEqual([[], ['8A0200']]);
  });

  test('is sent nothing at all where one value is out of range', async () => {
    const { bench, heard } = await module(gsd4e());
    await expect(applySettings(bench.context, { staticNavigation: true, powerMask: 51 })).rejects.toThrow(
      InvalidInput,
    );
    await bench.wait(10);
    expect(heard).toEqual([]);
  });

  test('does not have a code that is unknown overwritten by a neighbouring setting', async () => {
    const { bench, heard } = await module(withByte(gsd4e(), 9, 7));
    const { ok, summary } = await bench.run(applySettings(bench.context, { trackSmoothing: true }));
    expect([ok, summary, writes(heard)]).toEqual([
      false,
      expect.stringContaining('Give degradedMode too'),
      [],
    ]);
  });

  const ephemerides = () => realFrames('gsd4e-still.log', 15).slice(0, 13);
  const holding = (frames, order = (answers) => [...answers, ack(POLL_EPHEMERIS)]) =>
    scriptedReceiver(([mid]) =>
      mid === POLL_EPHEMERIS ? order(frames) : mid === POLL_ALMANAC ? [nack(mid)] : [ack(mid)],
    );

  test.each([
    ['before', undefined],
    ['after', (answers) => [ack(POLL_EPHEMERIS), ...answers.flatMap((frame) => [900, frame])]],
  ])('gives its thirteen ephemerides %s the acknowledgement, aged by its own clock', async (_, order) => {
    const { bench } = await holding(ephemerides(), order);
    const { satellites, clock, summary } = await bench.run(readOrbits(bench.context));
    expect([satellites.length, clock, summary]).toEqual([
      13,
      'module',
      expect.stringContaining('almanac failed'),
    ]);
    // The log begins at 562727 s of the week, and PRN 1's reference time is 568784 s.
    expect(satellites[0]).toMatchObject({
      prn: 1,
      almanac: null,
      ephemeris: { healthy: true, iode: 14, expired: false },
    });
    expect(satellites[0].ephemeris.age).toBeCloseTo(562727 - 568784, -2);
  });

  test('is loaded with the very bytes that were saved, and fails if it does not give them back', async () => {
    const source = await holding(ephemerides());
    const saved = orbitsFile((await source.bench.run(readOrbits(source.bench.context))).orbits, 0, null);
    const load = ({ bench }) => bench.run(loadOrbits(bench.context, parseOrbitsFile(saved)));
    const forgetful = await holding([]);
    expect(await load(forgetful)).toMatchObject({
      ok: false,
      summary: expect.stringContaining('only 0 ephemerides'),
    });
    expect(forgetful.heard.filter((payload) => payload.startsWith('95')).sort()).toEqual(
      ephemerides()
        .map((frame) => `95${frame.subarray(6, -4).toString('hex').toUpperCase()}`)
        .sort(),
    );
    expect((await load(source)).ok).toBe(true);
  });

  test.each([
    [ack, 'acknowledged MID 28'],
    [nack, 'refused MID 28'],
  ])('has not switched raw measurements on until one comes', async (answer, why) => {
    const { bench } = await scriptedReceiver(([mid]) => [answer(mid)]);
    expect(await bench.run(switchRawMeasurements(bench.context, true))).toEqual({
      ok: false,
      summary: expect.stringContaining(why),
    });
  });
});
