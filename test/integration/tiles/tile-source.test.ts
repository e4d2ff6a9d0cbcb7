import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_TILE_BYTES } from '@main/tiles/download-tile';
import { TileCache } from '@main/tiles/tile-cache';
import { TileSource } from '@main/tiles/tile-source';
import { addressProblem, serverOf, tileUrl } from '@shared/map/background';
import { times } from '../../support/bench-log';
import { scratchFolder } from '../../support/files';
import { GREY_TILE, openTileServer, pngOf } from '../../support/tile-server';

const IMAGE = new Uint8Array(GREY_TILE);
const HUGE_PICTURE = pngOf([0, 0, 0], 2049);
const HOUR_MS = 3_600_000;
const numbered = (x: number) => ({ z: 10, x, y: 7 });

async function rig({ maxBytes = undefined, timeoutMs = undefined } = {}) {
  const [server, folder, said] = [await openTileServer(), scratchFolder(), []];
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  onTestFinished(server.close);
  /** As after a new start of the app. */
  const open = () =>
    new TileSource(
      serverOf({ kind: 'own', address: `${server.address}?key=secret`, credit: '' }),
      new TileCache(folder, maxBytes),
      fetch,
      (text) => said.push(text),
      timeoutMs,
    );
  const asked = () => server.requests.map(({ url }) => Number(url.split('/')[2]));
  return {
    server,
    folder,
    said,
    open,
    asked,
    source: open(),
    wait: (ms) => vi.setSystemTime(Date.now() + ms),
  };
}

test('only the tile that is wanted is fetched, once, under the name of Skybench', async () => {
  const { source, server } = await rig();
  expect(await Promise.all([source.tile(numbered(3)), source.tile(numbered(3))])).toEqual([IMAGE, IMAGE]);
  expect(server.requests).toMatchObject([
    { url: '/10/3/7.png?key=secret', headers: { 'user-agent': expect.stringMatching(/^Skybench\/\d/) } },
  ]);
});

test('two tiles are fetched at a time, and one that is no longer wanted is not', async () => {
  const { source, server, asked } = await rig();
  const held = [];
  server.answer = (_, response) => held.push(response);
  const tiles = times(6, (x) => source.tile(numbered(x)));
  await expect.poll(() => held.length).toBe(2);
  source.forget(numbered(3));
  server.answer = (_, response) => response.end(GREY_TILE);
  for (const response of held) response.end(GREY_TILE);
  expect(await Promise.all(tiles)).toEqual([IMAGE, IMAGE, IMAGE, null, IMAGE, IMAGE]);
  expect([asked().sort(), server.mostAtOnce]).toEqual([[0, 1, 2, 4, 5], 2]);
});

test('switching the background off ends all fetching, without a complaint', async () => {
  const { source, server, said } = await rig();
  server.answer = () => {};
  const tiles = times(5, (x) => source.tile(numbered(x)));
  await expect.poll(() => server.requests.length).toBe(2);
  source.close();
  expect(await Promise.all(tiles)).toEqual(times(5, () => null));
  await expect.poll(() => server.requests.every(({ socket }) => socket.destroyed)).toBe(true);
  expect([server.requests.length, said]).toEqual([2, []]);
});

test.for([
  ['max-age', () => ({ 'cache-control': 'max-age=7200' }), 2],
  ['Expires', () => ({ expires: new Date(Date.now() + 5 * HOUR_MS).toUTCString() }), 5],
  ['no header, for seven days', () => ({}), 168],
] as const)('a tile is kept by %s, and then confirmed by its ETag', async ([, expiry, hours]) => {
  const { open, server, wait } = await rig();
  server.answer = ({ headers }, response) => {
    const isKnown = headers['if-none-match'] === '"a"';
    response.writeHead(isKnown ? 304 : 200, { etag: '"a"', date: new Date().toUTCString(), ...expiry() });
    response.end(isKnown ? undefined : GREY_TILE);
  };
  const requestsAfter = async (ms) => {
    wait(ms);
    expect(await open().tile(numbered(1))).toEqual(IMAGE);
    return server.requests.length;
  };
  const counts = [];
  for (const ms of [0, hours * HOUR_MS - 60_000, 120_000, HOUR_MS]) counts.push(await requestsAfter(ms));
  expect([counts, server.requests[1].headers['if-none-match']]).toEqual([[1, 1, 2, 2], '"a"']);
});

test('a tile that may not be stored is not, and no file holds the address', async () => {
  const { source, server, folder } = await rig();
  await source.tile(numbered(1));
  server.answer = (_, response) => response.writeHead(200, { 'cache-control': 'no-store' }).end(GREY_TILE);
  expect(await source.tile(numbered(2))).toEqual(IMAGE);
  expect(readdirSync(folder).map((name) => name + readFileSync(join(folder, name)))).toEqual([
    expect.not.stringContaining('secret'),
  ]);
});

test('offline, cached tiles are shown though they have expired', async () => {
  const { source, open, server, said, wait } = await rig();
  await source.tile(numbered(1));
  server.close();
  wait(1000 * HOUR_MS);
  const offline = open();
  expect([await offline.tile(numbered(1)), await offline.tile(numbered(2))]).toEqual([IMAGE, null]);
  expect(said).toEqual([expect.stringContaining(`${server.host} cannot be reached`)]);
});

test('a full cache drops the tile that was used longest ago, and a damaged one is fetched again', async () => {
  const { source, asked, folder } = await rig({ maxBytes: 3 * 4096 });
  for (const x of [1, 2, 3, 1, 4, 1, 3, 2]) await source.tile(numbered(x));
  expect([asked(), readdirSync(folder).length]).toEqual([[1, 2, 3, 4, 2], 3]);
  for (const name of readdirSync(folder))
    writeFileSync(join(folder, name), readFileSync(join(folder, name)).subarray(0, -9));
  expect([await source.tile(numbered(2)), asked().length]).toEqual([IMAGE, 6]);
});

test.for([
  ['never answers', () => {}, 'took over 1 s'],
  ['stalls midway', (response) => response.write(GREY_TILE.subarray(0, 30)), 'took over 1 s'],
  ['refuses', (response) => response.writeHead(403).end('No'), 'HTTP 403'],
  ['redirects', (response) => response.writeHead(302, { location: '/10/9/7.png' }).end(), 'does not follow'],
  [
    'sends too much',
    (response) => response.write(Buffer.alloc(MAX_TILE_BYTES + 1, GREY_TILE)),
    'over 2.0 MB',
  ],
  ['sends a huge picture', (response) => response.end(HUGE_PICTURE), '2048 pixels'],
  ['sends a page', (response) => response.end('<html>Sign in</html>'), 'other than a PNG'],
] as const)('a server that %s costs those tiles, and that is said once', async ([, misbehave, words]) => {
  const { source, server, said } = await rig({ timeoutMs: words.startsWith('took') ? 1000 : undefined });
  server.answer = ({ url }, response) =>
    /^\/10\/[01]\//.test(url) ? misbehave(response) : response.end(GREY_TILE);
  expect(await Promise.all(times(3, (x) => source.tile(numbered(x))))).toEqual([null, null, IMAGE]);
  expect([said, server.requests.length]).toEqual([[expect.stringContaining(words)], 3]);
});

test('a server that asks for a pause gets it', async () => {
  const { source, server, asked, wait } = await rig();
  server.answer = (_, response) => response.writeHead(429, { 'retry-after': '60' }).end();
  for (const x of [1, 2, 3]) {
    await source.tile(numbered(x));
    wait(40_000);
  }
  expect(asked()).toEqual([1, 3]);
});

test.for([
  ['file:///tiles/{z}/{x}/{y}.png', 'begins with https://'],
  ['https://tiles.invalid/{z}/{x}.png', 'needs {z}, {x} and {y}'],
  ['https://me:word@tiles.invalid/{z}/{x}/{y}', 'password'],
  ['https://{x}.invalid/{z}/{x}/{y}', "the server's name"],
  ['https://tiles.invalid/{z}/{x}/{y}?key={apikey}', 'cannot fill in {apikey}'],
])('the address %s is refused with its cause', ([address, cause]) =>
  expect(addressProblem(address)).toContain(cause),
);

test('an address may count rows from the south, and name several servers', () => {
  const address = 'https://{s}.tiles.invalid/{z}/{x}/{-y}{r}.png';
  expect([addressProblem(address), tileUrl(address, { z: 3, x: 1, y: 2 })]).toEqual([
    null,
    'https://a.tiles.invalid/3/1/5.png',
  ]);
});
