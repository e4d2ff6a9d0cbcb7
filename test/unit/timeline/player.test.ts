import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { ROLLOVER_MS } from '@shared/gnss/gps-time';
import { BENCH_START, burst, times } from '../../support/bench-log';
import { sentences } from '../../support/decode';
import { consoleOf, openWorkbench } from '../../support/open-tabs';

let now = 0;
beforeEach(() => {
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => spy.mockRestore());
});

const BURSTS = times(60, (second) => burst(second, { snr: [40, 41] }) + sentences(`PXYZ,${second}`));

/** A session file in which each line comes 100 ms after the one before. */
function recordingOf(bursts: string[], started = BENCH_START): string {
  const records = bursts.flatMap((text, second) =>
    text
      .trimEnd()
      .split('\r\n')
      .map((line, at) => `${(second + at / 10).toFixed(3)} < ${line}\\r\\n\n`),
  );
  return `#skylog 1 {"started":"${new Date(started).toISOString()}","port":"bench"}\n${records.join('')}`;
}

async function opened(content = BURSTS.join('')) {
  const session = await openWorkbench().open(content);
  const cursorAfter = (ms: number) => ((now += ms), session.player.state.cursor);
  return { session, player: session.player, act: (action) => session.player.act(action), cursorAfter };
}

test.each([
  ['a plain log', BURSTS.join('')],
  ['a recording', recordingOf(BURSTS)],
])('each step through %s, either way, ends the console with that epoch’s last line', async (_, content) => {
  const { session, act } = await opened(content);
  act({ kind: 'start' });
  let second = 0;
  for (const epochs of [0, 1, 1, 10, -1, -1, 49, -1, -58]) {
    act({ kind: 'step', epochs });
    second += epochs;
    expect(session.moment.epoch.timeOfDay).toBe((BENCH_START % 86_400_000) + second * 1000);
    expect(session.moment.staleMs).toBeNull();
    expect((await consoleOf(session)).map(({ data }) => data).join('')).toBe(
      BURSTS.slice(0, second + 1).join(''),
    );
  }
});

test('epochs that arrived in one read are stepped through one by one', async () => {
  const { session, act } = await opened(recordingOf(BURSTS.slice(0, 5)).replace(/^\d\.\d+ </gm, '1.000 <'));
  act({ kind: 'start' });
  for (let second = 0; second < 5; second++, act({ kind: 'step', epochs: 1 }))
    expect((await consoleOf(session)).at(-1).data).toBe(sentences(`PXYZ,${second}`));
});

test('a step beyond either end stays there, and never goes the other way', async () => {
  const { session, act, cursorAfter } = await opened(recordingOf([sentences('PXYZ'), ...BURSTS]));
  act({ kind: 'step', epochs: 1 });
  expect(cursorAfter(0)).toBe(session.extent.to);
  act({ kind: 'seek', t: -5 });
  act({ kind: 'step', epochs: -1 });
  expect([cursorAfter(0), session.moment.epoch]).toEqual([0, null]);
});

test('play starts over from the end, moves at its speed, pauses, and stops at the end', async () => {
  const { act, cursorAfter, player } = await opened();
  act({ kind: 'play' });
  expect(cursorAfter(2000)).toBe(2000);
  now += 1000;
  act({ kind: 'speed', speed: 0.1 });
  expect(cursorAfter(5000)).toBe(3500);
  act({ kind: 'pause' });
  expect(cursorAfter(5000)).toBe(3500);
  act({ kind: 'speed', speed: 1000 });
  act({ kind: 'play' });
  expect(cursorAfter(10)).toBe(13_500);
  expect([cursorAfter(1000), player.state.playing]).toEqual([59_000, false]);
});

test('a loop goes round its range, or the whole session, until it is switched off', async () => {
  const { act, cursorAfter } = await opened();
  act({ kind: 'toggle-loop' });
  act({ kind: 'play' });
  expect([cursorAfter(59_000), cursorAfter(60_000)]).toEqual([0, 1000]);
  act({ kind: 'select', range: { from: 10_000, to: 20_000 } });
  act({ kind: 'play' });
  expect([cursorAfter(9000), cursorAfter(2000), cursorAfter(30_000)]).toEqual([19_000, 11_000, 11_000]);
  act({ kind: 'toggle-loop' });
  expect(cursorAfter(30_000)).toBe(41_000);
});

test('a range is cut to the session, and an empty one is none', async () => {
  const { act, player } = await opened();
  act({ kind: 'select', range: { from: -1000, to: 1e9 } });
  expect(player.selection).toEqual({ from: 0, to: 59_000 });
  act({ kind: 'select', range: { from: 5, to: 5 } });
  expect(player.selection).toBeNull();
});

test('going to a UTC time finds the nearest epoch, and refuses a time that the session lacks', async () => {
  const { session, act } = await opened();
  act({ kind: 'seek-utc', utc: BENCH_START + 41_700 });
  expect(session.row).toBe(42);
  expect(() => act({ kind: 'seek-utc', utc: BENCH_START + 3_600_000 })).toThrow('no epoch within a minute');
  expect(session.row).toBe(42);
});

test('a date that has rolled over is found as reported and as corrected, though the log ends in a reset', async () => {
  const reset = sentences('GPRMC,000001.000,V,,,,,,,060180,,');
  const { session, act } = await opened(recordingOf([...BURSTS, reset], BENCH_START + ROLLOVER_MS));
  act({ kind: 'seek-utc', utc: BENCH_START + ROLLOVER_MS + 10_000 });
  expect(session.row).toBe(10);
  act({ kind: 'seek-utc', utc: BENCH_START + 20_000 });
  expect(session.row).toBe(20);
});

test('an epoch goes stale in a gap', async () => {
  const { session, act } = await opened([...BURSTS.slice(0, 10), ...BURSTS.slice(50)].join(''));
  act({ kind: 'seek', t: 30_000 });
  expect(session.moment).toMatchObject({ staleMs: 21_000, traffic: { bytesPerSecond: 0 } });
});

test('looking back in a live session holds the past while the recording goes on, and play catches up', async () => {
  const { plugIn, clock } = openWorkbench();
  const session = await plugIn();
  await clock.advance(30_000);
  expect(session.player.state.following).toBe(true);
  session.player.act({ kind: 'seek', t: 20_000 });
  const [past, bytes] = [session.moment, session.recording.bytes];
  await clock.advance(30_000);
  expect(session.moment).toEqual(past);
  expect(session.recording.bytes).toBeGreaterThan(1.9 * bytes);

  session.player.act({ kind: 'speed', speed: 10 });
  session.player.act({ kind: 'play' });
  now += 1000;
  expect(session.player.state).toMatchObject({ cursor: 30_000, following: false });
  now += 4000;
  expect(session.player.state.following).toBe(true);
  expect(session.row).toBe(session.history.length - 1);
});
