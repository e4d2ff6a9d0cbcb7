import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Cancelled, InvalidInput } from '@shared/errors';
import { BENCH_START, burst, times, type Moment } from '../../support/bench-log';
import { studyOf } from '../../support/study';
import { trialRecords } from '../../support/trials';

const seconds = (from: number, to: number, moment: Moment = {}) =>
  times(to - from + 1, (n) => burst(from + n, moment)).join('');
const subject = (path: string, more = {}) => ({ name: path, path, recording: null, ranges: null, ...more });
const UTC = { alignment: 'utc' } as const;

describe('alignment', () => {
  const SESSIONS = { A: seconds(0, 19), B: seconds(15, 39) };

  test('by start measures each session for its own length', async () => {
    expect((await studyOf(SESSIONS)).subjects).toMatchObject([
      { name: 'A', source: 'port of A', figures: { epochs: 20 } },
      { figures: { epochs: 25 } },
    ]);
  });

  test('by UTC measures only the time that the sessions share', async () => {
    const figures = {
      epochs: 5,
      availability: 1,
      utc: { from: BENCH_START + 15_000, to: BENCH_START + 19_000 },
    };
    expect((await studyOf(SESSIONS, UTC)).subjects).toMatchObject([{ figures }, { figures }]);
  });

  test('by UTC does not hide that one receiver lost its fix for good', async () => {
    const { subjects } = await studyOf(
      { A: seconds(0, 19), B: seconds(0, 9) + seconds(10, 19, { quality: 0 }) },
      UTC,
    );
    expect(subjects.map(({ figures }) => figures.availability)).toEqual([1, 0.5]);
  });

  test('by UTC is refused, with the times, where there is no overlap', async () => {
    await expect(studyOf({ A: seconds(0, 9), B: seconds(60, 69) }, UTC)).rejects.toThrow(
      /no time in common: A ends at 2026-03-10 10:15:09 UTC, and B begins at 2026-03-10 10:16:00 UTC/,
    );
  });

  test('by UTC is refused for a session with no fix, unless it stands alone', async () => {
    const B = seconds(0, 9, { quality: 0 });
    await expect(studyOf({ A: seconds(0, 9), B }, UTC)).rejects.toThrow(/^B has no fix with a date/);
    expect((await studyOf({ B }, UTC)).subjects[0]!.figures.epochs).toBe(10);
  });
});

test('two ranges of one session are two subjects, with names of their own', async () => {
  const A = seconds(0, 9, { snr: [44, 44, 44, 44] }) + seconds(10, 19, { snr: [38, 38, 38, 38] });
  const subjects = [0, 10_000].map((from) => subject('A', { ranges: [{ from, to: from + 9000 }] }));
  expect((await studyOf({ A }, { subjects })).subjects).toMatchObject([
    { name: 'A', figures: { snrTop4: 44 } },
    { name: 'A (2)', figures: { snrTop4: 38 } },
  ]);
});

test("a plan's trials count though they lie outside its dwells", async () => {
  const A = [...trialRecords(0, [30]), [5000, burst(5)] as const];
  const { subjects } = await studyOf(
    { A },
    { subjects: [subject('A', { ranges: [{ from: 4000, to: 6000 }] })], wholeRun: true },
  );
  expect(subjects[0]!.figures.ttff).toMatchObject([{ median: 30 }]);
});

test('another session can be the reference, if it has fixes', async () => {
  const request = {
    subjects: [subject('A')],
    reference: { kind: 'track', name: 'Survey unit', path: 'B' } as const,
  };
  const A = seconds(0, 9, { east: 7 });
  expect(
    (await studyOf({ A, B: seconds(5, 20, { east: 3 }) }, request)).subjects[0]!.figures.accuracy,
  ).toMatchObject({ count: 5, cep95: expect.closeTo(4, 3) });
  await expect(studyOf({ A, B: seconds(0, 9, { quality: 0 }) }, request)).rejects.toThrow(
    /Survey unit has no fix/,
  );
});

test('a recording is named with its SHA-256, and one that is gone does not cost the figures', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'skybench-study-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'run.skylog'), 'abc');
  const subjects = ['run.skylog', 'gone.skylog'].map((name) =>
    subject('A', { recording: join(folder, name) }),
  );
  expect((await studyOf({ A: burst(0) }, { subjects })).subjects.map(({ recording }) => recording)).toEqual([
    // The test vector of FIPS 180 for "abc".
    { name: 'run.skylog', sha256: 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad' },
    { name: 'gone.skylog', sha256: null },
  ]);
  const growing = await studyOf({ A: burst(0) }, { subjects: [{ ...subjects[0]!, isLive: true }] });
  expect(growing.subjects[0]!.recording).toMatchObject({
    sha256: expect.stringMatching(/^ba7816bf/),
    firstBytes: 3,
  });
});

test('progress runs once from start to end over all passes, and a cancel stops the next', async () => {
  const sessions = { A: burst(0), B: burst(0) };
  const shares: number[] = [];
  await studyOf(sessions, UTC, { progress: (share) => shares.push(share) });
  expect(shares).toEqual(times(8, (n) => (n + 1) / 8));
  const stop = new AbortController();
  await expect(studyOf(sessions, {}, { signal: stop.signal, progress: () => stop.abort() })).rejects.toThrow(
    Cancelled,
  );
});

test.each([0, 9])('%i subjects are refused', async (count) => {
  await expect(studyOf({ A: burst(0) }, { subjects: times(count, () => subject('A')) })).rejects.toThrow(
    InvalidInput,
  );
});

test('a study can pass between threads', async () => {
  const study = await studyOf({ A: seconds(0, 3, { snr: [40, 41, 42, 43] }) });
  expect(structuredClone(study)).toEqual(study);
});
