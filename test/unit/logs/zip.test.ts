import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { archivedLogs, logSource } from '@main/logs/log-source';
import { logOf, times } from '../../support/bench-log';
import { joined, type Wire } from '../../support/decode';
import { scratchFile } from '../../support/files';
import { playback } from '../../support/playback';
import { zipOf } from '../../support/zip';

const [SHORT, LONG] = [3, 5].map((count) => logOf(times(count, () => ({}))));
const read = (archive: Wire, entry = '') => playback(logSource(scratchFile(archive, 'logs.zip') + entry));

test.for([0, 8])('the only log of an archive is read (method %i)', async (method) => {
  expect((await read(zipOf({ 'roof.nmea': SHORT }, { method }))).received).toBe(SHORT);
});

test('what lies beside the log is passed over', async () => {
  const archive = zipOf({
    'README.txt': `It sends lines such as\n${LONG}`,
    'photo.png': '\x89PNG',
    '__MACOSX/day/._roof.gz': LONG,
    'day/': '',
    'day/roof.gz': gzipSync(joined(SHORT)),
  });
  expect((await read(archive)).received).toBe(SHORT);
});

test('several logs are listed, and one is read by its path or its name', async () => {
  const archive = zipOf({ 'a/roof.nmea': SHORT, 'b/car.nmea': LONG, 'photo.png': '\x89PNG' });
  await expect(read(archive)).rejects.toThrow(
    /2 logs:\n {2}a\/roof\.nmea .*\n {2}b\/car\.nmea .*\n.*--entry/,
  );
  await expect(read(archive, '/boat.nmea')).rejects.toThrow('no single entry named boat.nmea');
  expect(await archivedLogs(scratchFile(archive), {})).toEqual([
    { name: 'a/roof.nmea', bytes: SHORT.length },
    { name: 'b/car.nmea', bytes: LONG.length },
  ]);
  for (const entry of ['/b/car.nmea', '/car.nmea']) expect((await read(archive, entry)).received).toBe(LONG);
});

test.for([
  ['is cut short', zipOf({ a: SHORT }).subarray(0, -30), 'cut short or damaged'],
  ['has a password', zipOf({ a: SHORT }, { flags: 1 }), 'password'],
  ['uses another method', zipOf({ a: SHORT }, { method: 14 }), 'another method'],
  ['holds no log', zipOf({ a: 'Hello', b: '%PDF' }), /no log in it\n {2}a: .*\n {2}b: .*a document/],
  ['is a workbook', zipOf({ '[Content_Types].xml': '<a/>' }), "a spreadsheet's"],
] as const)('an archive that %s is refused for that', ([, archive, reason]) =>
  expect(read(archive)).rejects.toThrow(reason),
);

test('a bomb is refused, though it holds real sentences', async () => {
  const archive = zipOf({ a: Buffer.alloc(66e6, SHORT) });
  const sink = { received() {}, sent() {}, event() {} };
  await expect(logSource(scratchFile(archive))(() => sink)).rejects.toThrow('as a zip bomb does');
}, 20_000);
