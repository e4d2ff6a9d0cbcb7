import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FrameStore, frameStoreSource } from '@main/console/frame-store';
import { lastMessages, totalsAt } from '@main/console/frame-lookup';
import { searchFrames } from '@main/console/frame-search';
import { MAX_CONSOLE_LINES } from '@shared/ipc/contract';
import { Pipeline } from '@shared/pipeline/pipeline';
import { times } from '../../support/bench-log';
import { binaryMessage } from '../../support/binary';
import { joined, sentences } from '../../support/decode';
import { scratchFolder } from '../../support/files';
import { playback } from '../../support/playback';

const INFO = { timed: true, startedAt: null, source: 'test', simulated: false };
const numbered = (number: number) =>
  sentences(`PSRFTXT,line ${String(number).padStart(5, '0')} ${'.'.repeat(40)}`);
/** With 80 bytes an entry, these fill several pages of 256 KiB. */
const MANY = 12_000;
const many = () => times(MANY, numbered);

/** One record a second. Text that starts with `>` is sent. */
function storeOf(records) {
  const frames = new FrameStore(join(scratchFolder(), 'frames'));
  onTestFinished(() => frames.close());
  const pipeline = new Pipeline(INFO, frames);
  records.forEach((record, second) => {
    if (record.type) pipeline.event(second * 1000, record);
    else if (record[0] === '>') pipeline.sent(second * 1000, joined(record.slice(1)));
    else pipeline.received(second * 1000, joined(record), 0, record.length);
  });
  pipeline.end();
  return frames;
}

const search = (frames, filter = {}, from = 0, before = Infinity, isWanted = () => true) =>
  searchFrames(frames, { show: 'all', type: null, text: '', ...filter }, from, before, isWanted);
const indexes = async (frames, filter) => (await search(frames, filter)).lines.map(({ index }) => index);

test('any stretch of lines comes back whole across a page boundary', async () => {
  const frames = storeOf(many());
  expect(frames.data.pages.length).toBeGreaterThan(3);
  for (const { lines: first } of frames.data.pages.slice(1).map(({ before }) => before)) {
    for (const [from, before] of [
      [first - 2, first + 2],
      [first, first + 1],
      [first - 1, first],
      [first, first],
    ]) {
      const { lines, complete } = await search(frames, {}, from, before);
      expect(complete).toBe(true);
      expect(lines.map(({ index, t, data }) => [index, t, data])).toEqual(
        times(before - from, (at) => [from + at, (from + at) * 1000, numbered(from + at)]),
      );
    }
  }
});

test('a long list gives its last lines, and says that there are earlier ones', async () => {
  const frames = storeOf(many());
  const { lines, complete } = await search(frames);
  expect([lines.length, lines[0].index, complete]).toEqual([
    MAX_CONSOLE_LINES,
    MANY - MAX_CONSOLE_LINES,
    false,
  ]);
  expect((await search(frames, {}, 0, MAX_CONSOLE_LINES)).complete).toBe(true);
});

test('the totals at a time count what came at or before it', () => {
  const frames = storeOf(many());
  const edges = frames.data.pages.flatMap(({ firstTime }) => [firstTime - 1, firstTime, firstTime + 1]);
  for (const t of [...edges, 1e12]) {
    const count = Math.min(MANY, Math.floor(t / 1000) + 1);
    expect(totalsAt(frames, t)).toMatchObject({
      lines: count,
      receivedBytes: count * numbered(0).length,
      faults: 0,
    });
  }
});

const ZDA = sentences('GPZDA,101500,10,03,2026,,');
const MIXED = [
  ZDA,
  '\r\n',
  `>${sentences('PSRF103,00,01,00,01')}`,
  ZDA.replace('1015', '1016'),
  { type: 'mark', note: 'Antenna moved', backMs: 0 },
  sentences('PSRFTXT,Hello'),
  binaryMessage(11, 3, [1, 1, 0xa6]),
  '\x01\x02\x03\n',
];

test.each([
  [{}, [0, 1, 2, 3, 4, 5, 6]],
  [{ show: 'received' }, [0, 2, 4, 5, 6]],
  [{ show: 'sent' }, [1]],
  [{ show: 'faults' }, [2, 6]],
  [{ show: 'text' }, [4]],
  [{ type: 'ZDA' }, [0, 2]],
  [{ type: 'ZDA', show: 'faults' }, [2]],
  [{ type: 'GGA' }, []],
  [{ type: 'OTHER' }, []],
  [{ text: 'psrf' }, [1, 4]],
  [{ text: 'mark: antenna' }, [3]],
  [{ text: 'backMs' }, []],
  [{ text: '$gpzda' }, [0, 2]],
  [{ text: '.*' }, []],
  [{ text: '([\\' }, []],
  [{ text: 'mid11' }, [5]],
  [{ text: '0B A6' }, [5]],
])('the filter %j passes lines %j', async (filter, expected) => {
  expect(await indexes(storeOf(MIXED), filter)).toEqual(expected);
});

test('a rare line is found pages back, even a damaged one that is alone of its type', async () => {
  const frames = storeOf([...MIXED.slice(1), ...many()]);
  expect(await indexes(frames, { type: 'ZDA' })).toEqual([1]);
  expect(await indexes(frames, { show: 'sent' })).toEqual([0]);
  expect(await indexes(frames, { text: 'LINE 00007' })).toEqual([6 + 7]);
});

test('a search stops when nobody wants it any more', async () => {
  const frames = storeOf([ZDA, ...many(), ...many(), ...many()]);
  expect(await search(frames, { text: 'ZDA' }, 0, Infinity, () => false)).toEqual({
    lines: [],
    complete: false,
  });
});

test('the last messages of a type are the good ones within the stretch, oldest first', () => {
  const frames = storeOf([ZDA, ZDA, ...many(), ZDA, ZDA.replace('1015', '1016'), ZDA]);
  const seconds = (from, to, limit) =>
    lastMessages(frames, ['ZDA'], from * 1000, to * 1000, limit).map(({ t }) => t / 1000);
  expect(seconds(0, MANY + 3, 2)).toEqual([1, MANY + 2]);
  expect(seconds(1, MANY, 9)).toEqual([1]);
  expect(seconds(2, MANY, 9)).toEqual([]);
});

test('a frame store plays back its bytes, commands and events, and takes more after it was sealed', async () => {
  const note = 'n'.repeat(300_000);
  const frames = storeOf([...MIXED, { type: 'mark', note, backMs: 0 }, ...many()]);
  const sealed = structuredClone(frames.seal());
  frames.sent(1e9, joined('later'));
  const { received, sent, events } = await playback(frameStoreSource(sealed, INFO));
  const wires = [...MIXED, ...many()].filter((record) => !record.type && record[0] !== '>');
  expect(received).toBe(Buffer.from(joined(...wires)).toString('latin1'));
  expect(sent).toEqual([[2000, sentences('PSRF103,00,01,00,01')]]);
  expect(events.map(([t, event]) => [t, event.note])).toEqual([
    [4000, 'Antenna moved'],
    [8000, note],
  ]);
  expect((await search(frames, { show: 'sent' })).lines.at(-1).data).toBe('later');
});

test('types beyond the limit are counted together, and their lines are kept', async () => {
  const frames = storeOf(times(300, (at) => sentences(`PXYZ${at},1`)));
  expect(frames.data.totals.counts[0]).toBe(100);
  expect(await indexes(frames, { text: 'PXYZ299' })).toEqual([299]);
});

test('a frame store that cannot be written says so once, and refuses to play back a part as the whole', async () => {
  const readOnly = new FrameStore(structuredClone(storeOf([ZDA]).seal()));
  onTestFinished(() => readOnly.close());
  const failures = [];
  readOnly.onFailure = (reason) => failures.push(reason);
  for (let at = 0; at < 3; at++) readOnly.sent(at, new Uint8Array(200_000));
  expect(failures).toHaveLength(1);
  expect(await indexes(readOnly, {})).toEqual([0, 3]);
  await expect(playback(frameStoreSource(readOnly.seal(), INFO))).rejects.toThrow('Use its recording');
});

test('a closed frame store takes nothing more', () => {
  const frames = storeOf([ZDA]);
  frames.close();
  frames.sent(1, new Uint8Array(300_000));
  expect(frames.data.totals.sent).toBe(0);
});
