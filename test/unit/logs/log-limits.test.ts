import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readLog } from '@main/logs/import/read-log';
import { logSource } from '@main/logs/log-source';
import { Random } from '@main/simulator/random';
import { Cancelled } from '@shared/errors';
import { burst, logOf, times } from '../../support/bench-log';
import { joined, sentences, type Wire } from '../../support/decode';
import { scratchFile, scratchFolder } from '../../support/files';
import { memorySource, playback } from '../../support/playback';

const NOWHERE = { received() {}, sent() {}, event() {} };
const random = new Random(3);
const NOISE = Uint8Array.from({ length: 1 << 18 }, () => random.next() * 256);
const GOOD = logOf(times(20, () => ({})));
const UNKNOWN = sentences('WIMWV,214.8,R,0.1,K,A');
const BAD_SUMS = GOOD.replace(/\*(.)/g, (_, digit) => (digit === '0' ? '*1' : '*0'));

/** Reads a log that never ends, and gives its refusal and how many megabytes were read by then. */
async function refusalOfEndless(start: Wire, repeated: Wire) {
  const chunk = Buffer.alloc(1 << 18, joined(repeated));
  let megabytes = 0;
  async function* endless() {
    yield await Promise.resolve(Buffer.from(joined(start)));
    for (; ; megabytes += chunk.length / 1e6) yield chunk;
  }
  const error = await readLog(endless(), () => NOWHERE).catch((thrown: Error) => thrown);
  return { message: error?.message, megabytes };
}

describe('a file with no GPS data is refused', () => {
  test.for<[string, Wire, RegExp]>([
    ['nothing', '', /it is empty/],
    [
      'prose',
      'It cost $40.\nThe $PRICE was fair.\n$Version: 2\n',
      /no NMEA sentence or SiRF binary frame\.$/,
    ],
    ['noise', NOISE, /speed was probably wrong/],
    ['KML', '<?xml version="1.0"?><kml/>', /XML/],
    ['JSON', '{"class":"TPV"}\n', /JSON/],
    ['a 7-Zip archive', '7z\xbc\xaf\x27\x1c', /Unpack it first/],
    ['gzip inside gzip', gzipSync(gzipSync(GOOD)), /Unpack it first/],
    ["a wind gauge's sentences", UNKNOWN, /none of its messages/],
    ['only wrong checksums', BAD_SUMS, /wrong checksums/],
    [
      'a recording of silence',
      '#skylog 1 {}\n0.000 ! {"type":"connected","port":"COM3"}\n',
      /no NMEA sentence/,
    ],
  ])('with its name and the reason, when it holds %s', async ([, content, reason]) => {
    const path = scratchFile(content);
    const reading = playback(logSource(path));
    await expect(reading).rejects.toThrow(`Could not read ${path}: it holds no GPS data: `);
    await expect(reading).rejects.toThrow(reason);
  });

  test('unless its messages are what is wanted, and it has some', async () => {
    for (const log of [UNKNOWN, BAD_SUMS])
      expect((await playback(memorySource(log), { wants: 'messages' })).received).toBe(log);
    await expect(playback(memorySource('The $PRICE was fair.\n'), { wants: 'messages' })).rejects.toThrow(
      'no GPS',
    );
  });

  test.for<[string, Wire]>([
    ['one endless line', 'A'],
    ['one endless sentence', '$GPGGA,' + '1'.repeat(1 << 18)],
    ['noise', NOISE],
    ['zeros', '\0'],
    ['starts of binary frames', '\xa0\xa2\x07\xff'],
    ['PuTTY banners', '$GP=~= PuTTY log 1 =~='],
    ['stamps', '[10:15:00] $GPGGA,\r\n'],
  ])('after 4 MB of %s', async ([, junk]) => {
    const { message, megabytes } = await refusalOfEndless('', junk);
    expect(message).toMatch(/first 4 MB hold no GPS data/);
    expect(megabytes).toBeLessThan(4.5);
  });
});

test.for([
  ['a plain log', GOOD],
  ['a stamped log', GOOD.replaceAll('$', '[10:15:00] $')],
  ['a session file', `#skylog 1 {}\n0.000 < ${burst(0).replaceAll('\r\n', '\\r\\n')}\n1.000 < `],
])('%s that turns into an endless line is refused after 64 MB of it', async ([, start]) => {
  const { message, megabytes } = await refusalOfEndless(start!, 'A');
  expect(message).toMatch(/more than 64 MB with no GPS data/);
  expect(megabytes).toBeLessThan(66);
});

test.for([
  ['dollar signs', GOOD, '$'],
  ['empty lines', GOOD.replaceAll('$', '[10:15:00] $'), '\r'],
])('a flood of %s is refused after a million', async ([, start, junk]) => {
  const { message, megabytes } = await refusalOfEndless(start!, junk!);
  expect(message).toMatch(/more than a million lines or fragments/);
  expect(megabytes).toBeLessThan(3);
});

test('good data on both sides of megabytes of junk is all read', async () => {
  const junk = 'A'.repeat(3e6);
  const { epochs, noise } = await playback(memorySource(junk + burst(0) + junk + junk + burst(1)));
  expect([epochs.length, noise.length]).toEqual([2, 9e6]);
});

test('a gzip bomb is refused, whether it holds zeros or sentences', async () => {
  const bombOf = (fill: string) => joined(...Array(500).fill(gzipSync(Buffer.alloc(4e6, fill))));
  await expect(memorySource(bombOf('\0'))(() => NOWHERE)).rejects.toThrow('first 4 MB');
  await expect(memorySource(bombOf(burst(0)))(() => NOWHERE)).rejects.toThrow('gzip bomb');
});

test('a file over 4 GB is refused unread', async () => {
  const path = scratchFile(GOOD);
  truncateSync(path, 4e9 + 1);
  await expect(playback(logSource(path))).rejects.toThrow('larger than 4 GB');
});

test('a missing file and a folder are named as such', async () => {
  const folder = scratchFolder();
  await expect(playback(logSource(join(folder, 'gone')))).rejects.toThrow(/gone: there is no such file/);
  await expect(playback(logSource(folder))).rejects.toThrow('it is a folder');
});

describe('a long read', () => {
  const longLog = () => logSource(scratchFile(GOOD.repeat(600)));

  test('reports progress that rises to 1, and lets other work run meanwhile', async () => {
    const shares: number[] = [];
    let sharesAtFirstTurn = Infinity;
    setImmediate(() => (sharesAtFirstTurn = shares.length));
    await longLog()(() => NOWHERE, { progress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThan(5);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    expect(sharesAtFirstTurn).toBeLessThan(2);
  });

  test('stops within a chunk of being cancelled', async () => {
    const stop = new AbortController();
    let reads = 0;
    const sink = { ...NOWHERE, received: () => (reads++, stop.abort()) };
    await expect(longLog()(() => sink, { signal: stop.signal })).rejects.toBeInstanceOf(Cancelled);
    expect(reads).toBe(1);
  });

  test("passes on its sink's failure as it is", async () => {
    const failure = new Error('The disk is full.');
    const received = () => {
      throw failure;
    };
    await expect(longLog()(() => ({ ...NOWHERE, received }))).rejects.toBe(failure);
  });
});
