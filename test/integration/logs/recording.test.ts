import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import type { LinkHandlers } from '@main/link/link';
import { Receiver } from '@main/receiver/receiver';
import { logSource } from '@main/logs/log-source';
import { decodeSource } from '@main/logs/record-source';
import { startRecording, type Recording } from '@main/logs/recorder';
import { VirtualClock } from '@main/time/virtual-clock';
import { Analyser } from '@shared/analysis/analyser';
import { epochJson, type Epoch } from '@shared/navigation/epoch';
import { burst } from '../../support/bench-log';
import { joined } from '../../support/decode';
import { scratchFile, scratchFolder } from '../../support/files';
import { playback } from '../../support/playback';
import { simulated, START } from '../../support/virtual-bench';

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  return { ...real, writeSync: vi.fn(real.writeSync), fsync: vi.fn(real.fsync) };
});
afterEach(() => void vi.resetAllMocks());

const systemError = (code: string) => Object.assign(new Error(code), { code });
const textOf = (path: string) => fs.readFileSync(path, 'latin1');

function record(receiver: Receiver, from?: number) {
  const failures: string[] = [];
  const path = join(scratchFolder(), 'run.skylog');
  const recording = startRecording(receiver, path, { from, onFailure: (message) => failures.push(message) });
  onTestFinished(() => recording.stop());
  return { path, recording, failures };
}

/** A receiver whose bytes the test gives, and its recording. */
async function recordedByHand() {
  const clock = new VirtualClock(START);
  let handlers!: LinkHandlers;
  const done = () => Promise.resolve();
  const open = (_line: unknown, given: LinkHandlers) => (
    (handlers = given),
    Promise.resolve({ write: done, setLine: done, close: done })
  );
  const receiver = new Receiver(
    { name: 'COM3', simulated: false, canSetLine: true, clock, open },
    { baud: 4800, framing: '8N1' },
  );
  await receiver.open();
  const live: Epoch[] = [];
  receiver.observe({ epoch: (epoch) => (live[epoch.index] = epoch) });
  const give = (text: string) => handlers.data(joined(text));
  let second = 0;
  async function stream(seconds: number) {
    for (const end = second + seconds; second < end; await clock.advance(1000)) give(burst(second++));
  }
  return { clock, receiver, live, give, stream, ...record(receiver) };
}

describe('a replay', () => {
  test.for(['', 'protocol=binary,baud=38400', 'faults=corrupt+dropouts+restarts+rollover', 'baud=1200'])(
    'gives the bytes, epochs and figures that were seen live (%s)',
    async (options) => {
      const bench = await simulated(options, { seconds: 0 });
      const live = new Analyser(bench.receiver.info);
      const closed: Epoch[] = [];
      const { path, recording } = record(bench.receiver);
      bench.receiver.observe({
        message: live.message.bind(live),
        event: live.event.bind(live),
        epoch: (epoch) => (closed[epoch.index] = epoch),
      });
      await bench.wait(150);
      await bench.receiver.close();
      recording.stop();

      const replay = await playback(logSource(path));
      expect(replay.received).toBe(bench.recorded);
      expect(replay.epochs.length).toBeGreaterThan(30);
      expect(replay.epochs).toEqual(closed);
      expect(replay.info).toEqual(bench.receiver.info);
      expect(recording.bytes).toBe(fs.statSync(path).size);

      closed.forEach((epoch) => live.epoch(epoch));
      const again = await decodeSource(logSource(path), (info) => new Analyser(info));
      // Findings depend on how messages and epochs interleave, which this live observer does not keep.
      expect({ ...again.figures(), findings: [] }).toEqual({ ...live.figures(), findings: [] });
    },
  );

  test('of a recording begun at the first bytes has those that proved the speed, at their own times', async () => {
    const bench = await simulated('baud=38400', { seconds: 0 });
    let recording!: Recording;
    bench.receiver.onFirstBytes = (t) => ({ recording } = record(bench.receiver, t));
    await bench.wait(30);
    await bench.receiver.close();
    recording.stop();
    const { received, epochs, info } = await playback(logSource(recording.path));
    expect(recording.from).toBeGreaterThan(0);
    expect(received).toBe(bench.recorded);
    expect(epochs.map(({ t }) => t + recording.from)).toEqual(bench.epochs.map(({ t }) => t));
    expect(info.startedAt).toBe(START + recording.from);
  });

  test('of a recording begun late knows the line, the platform, the firmware and the datum', async () => {
    const bench = await simulated('lat=35.68,lon=139.77');
    bench.receiver.note({ type: 'platform', platform: 'gsw3' });
    await bench.send('PSRF101,0,0,0,0,0,0,12,1');
    await bench.wait(15);
    await bench.send('PSRF106,178');
    await bench.wait(10);
    const { path, recording } = record(bench.receiver);
    await bench.wait(5);
    recording.stop();
    const { events, epochs } = await playback(logSource(path));
    expect(events.map(([, { type }]) => type)).toEqual([
      'connected',
      'line',
      'datum',
      'platform',
      'firmware',
    ]);
    expect(textOf(path).split('\n')[0]).toContain('"line":{"baud":4800,"framing":"8N1"},"simulated":true');
    expect(epochs[1]).toMatchObject({
      datum: 178,
      lat: expect.closeTo(35.68, 3),
      lon: expect.closeTo(139.77, 3),
    });
  });

  test('of a recording begun late has the level and the power that were in force', async () => {
    const bench = await simulated('');
    bench.receiver.note({ type: 'attenuation', db: 5, dbm: null });
    bench.receiver.note({ type: 'power', on: true });
    bench.receiver.note({ type: 'attenuation', db: 12.5, dbm: null });
    await bench.wait(10);
    const { path, recording } = record(bench.receiver);
    await bench.wait(5);
    recording.stop();
    expect((await playback(logSource(path))).events).toContainEqual([
      0,
      { type: 'bench-setting', setting: { level: { db: 12.5, dbm: null }, isPowered: true } },
    ]);
  });

  test("is not bent by a jump of the host's clock", async () => {
    const { clock, stream, recording, path } = await recordedByHand();
    await stream(3);
    vi.spyOn(clock, 'wall').mockReturnValue(START - 3_600_000);
    await stream(3);
    recording.stop();
    expect((await playback(logSource(path))).epochs.map(({ t }) => t)).toEqual([
      0, 1000, 2000, 3000, 4000, 5000,
    ]);
  });
});

describe('data reaches', () => {
  test('the operating system within 250 ms, even half a sentence', async () => {
    const { give, clock, path } = await recordedByHand();
    give('$PSRF150,1*3E\r\n$GPG');
    await clock.advance(150);
    give('GA,10');
    await clock.advance(100);
    expect(textOf(path)).toMatch(/\n0\.000 < \$PSRF150,1\*3E\\r\\n\n0\.150 < \$GPGGA,10\n$/);
  });

  test('the disk within 2 s, and a slow disk holds nothing up', async () => {
    vi.mocked(fs.fsync).mockImplementation(() => {});
    const { stream, path } = await recordedByHand();
    await stream(2);
    expect(fs.fsync).toHaveBeenCalledOnce();
    await stream(3);
    expect(fs.fsync).toHaveBeenCalledOnce();
    expect(textOf(path)).toContain('4.000 < $GPRMC');
  });

  test('the file at a stop in mid-sentence, and nothing does after it', async () => {
    const { give, receiver, recording, path, clock } = await recordedByHand();
    give(`${burst(0)}$GPGGA,1015`);
    recording.stop();
    recording.stop();
    give('01');
    await clock.advance(3000);
    expect((await playback(logSource(path))).received).toBe(`${burst(0)}$GPGGA,1015`);
    expect(receiver.sinks.size).toBe(0);
  });

  test('the file whole when the system takes only part of each write', async () => {
    const { writeSync } = await vi.importActual<typeof fs>('node:fs');
    vi.mocked(fs.writeSync).mockImplementation(((fd: number, bytes: Buffer, at: number) =>
      writeSync(fd, bytes, at, 1)) as never);
    const { stream, path } = await recordedByHand();
    await stream(2);
    expect((await playback(logSource(path))).received).toBe(burst(0) + burst(1));
  });

  test('the file when decoding fails', async () => {
    const { receiver, stream, path } = await recordedByHand();
    receiver.observe({
      message() {
        throw new Error('A fault in a view.');
      },
    });
    await stream(2);
    expect((await playback(logSource(path))).received).toBe(burst(0) + burst(1));
  });
});

describe('a recording that cannot go on says so once, and monitoring continues', () => {
  test('on a full disk, with all that was written still readable', async () => {
    const { stream, failures, live, path, recording } = await recordedByHand();
    await stream(3);
    vi.mocked(fs.writeSync).mockImplementation(() => {
      throw systemError('ENOSPC');
    });
    await stream(3);
    recording.stop();
    expect(failures).toEqual([`Recording to ${path} has stopped: the disk is full.`]);
    expect(live).toHaveLength(6);
    expect((await playback(logSource(path))).epochs.map(epochJson)).toEqual(live.slice(0, 3).map(epochJson));
  });

  test('when the disk fails to sync', async () => {
    vi.mocked(fs.fsync).mockImplementation((_fd, done) => done(systemError('EIO')));
    const { stream, failures, live } = await recordedByHand();
    await stream(4);
    expect(failures).toEqual([expect.stringContaining('the disk reported an error')]);
    expect(live).toHaveLength(4);
  });

  test('when its folder is deleted', async () => {
    const { stream, failures, live, path } = await recordedByHand();
    await stream(2);
    fs.rmSync(dirname(path), { recursive: true });
    await stream(2);
    expect(failures).toEqual([expect.stringContaining('was deleted')]);
    expect(live).toHaveLength(4);
  });
});

test('a file that is renamed, on a disk that cannot sync, goes on being recorded', async () => {
  vi.mocked(fs.fsync).mockImplementation((_fd, done) => done(systemError('EINVAL')));
  const { stream, failures, path } = await recordedByHand();
  await stream(2);
  fs.renameSync(path, `${path}.moved`);
  await stream(2);
  expect(failures).toEqual([]);
  expect((await playback(logSource(`${path}.moved`))).epochs).toHaveLength(4);
});

test('a file that cannot be made is refused at once, and an existing one is kept unless it is to be replaced', async () => {
  const { receiver } = await simulated('', { seconds: 0 });
  const sinks = receiver.sinks.size;
  const path = scratchFile('precious');
  const start = (to: string, overwrite = false) =>
    startRecording(receiver, to, { overwrite, onFailure() {} });
  expect(() => start(path)).toThrow('exists already');
  expect(() => start(dirname(path), true)).toThrow('it is a folder');
  expect(() => start(join(dirname(path), 'none', 'run'))).toThrow('its folder does not exist');
  vi.mocked(fs.writeSync).mockImplementationOnce(() => {
    throw systemError('ENOSPC');
  });
  expect(() => start(`${path}2`)).toThrow('the disk is full');
  expect([textOf(path), fs.readdirSync(dirname(path)), receiver.sinks.size]).toEqual([
    'precious',
    ['log'],
    sinks,
  ]);
  start(path, true).stop();
  expect(textOf(path)).toMatch(/^#skylog 1 /);
});
