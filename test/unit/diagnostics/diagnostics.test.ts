import { describe, expect, test } from 'vitest';
import { stageOf } from '@shared/diagnostics/channel-history';
import { Diagnostics } from '@shared/diagnostics/diagnostics';
import { describeStart } from '@shared/diagnostics/start-text';
import { binaryMessage, cellsFrom, clockStatus, cwPeak, type Cell } from '../../support/binary';
import { epochsOf, joined, messagesOf, sentences, type Wire } from '../../support/decode';

const [SEARCHING, ACQUIRED, BIT_SYNC, FRAME_SYNC, LOCKED] = [0x00, 0x21, 0x25, 0x2d, 0xbf];
const SPUR_HZ = 1_574_973_000;

/** MID 4, with a state for PRN 1, PRN 2 and so on, each at 40 dB-Hz unless it searches. */
const tracker = (...states: number[]) =>
  binaryMessage(
    4,
    188,
    [7, 1, 12],
    ...states.flatMap((state, at): Cell[] => [
      [8 + 15 * at, 1, at + 1],
      [11 + 15 * at, 2, state],
      ...cellsFrom(13 + 15 * at, 1, ...Array(10).fill(state ? 40 : 0)),
    ]),
  );
const measurement = (prn: number) => binaryMessage(28, 56, [6, 1, prn], [37, 1, LOCKED]);
/** MID 41 with a drift of 18,300 m/s and a bias of 299,792.46 m: 96,167 Hz and 1 ms. */
const geodetic = (mode = 4) => binaryMessage(41, 91, [3, 2, mode], [64, 4, 29_979_246], [72, 4, 1_830_000]);
const moduleError = (id: number, ...values: number[]) =>
  binaryMessage(10, 5 + 4 * values.length, [1, 2, id], [3, 2, values.length], ...cellsFrom(5, 4, ...values));
const [FIX, NO_FIX] = [1, 0].map(
  (quality) => epochsOf(sentences(`GPGGA,100000,1230.0,N,03415.0,W,${quality},08,1.1,15.0,M,10.0,M,,`))[0],
);

/** Each second gives what `make` does. */
function session(seconds: number, make: (second: number, diagnostics: Diagnostics) => (Wire | false)[]) {
  const diagnostics = new Diagnostics();
  for (let second = 0; second < seconds; second++) {
    const wire = joined(...make(second, diagnostics).filter((each) => each !== false));
    for (const message of messagesOf(wire)) diagnostics.message(1000 * second, message);
  }
  const at = (second: number) => diagnostics.at(1000 * second, { corrections: false, accuracy: false });
  return { diagnostics, at };
}

describe('channels', () => {
  test.each([
    [0x00, 'searching'],
    [0x40, 'searching'],
    [0x80, 'searching'],
    [0x01, 'acquired'],
    [0x20, 'acquired'],
    [0x25, 'bitSync'],
    [0xa5, 'bitSync'],
    [0x3f, 'frameSync'],
    [0xad, 'ephemeris'],
  ])('the state %i is at the stage %s', (state, stage) => expect(stageOf(state)).toBe(stage));

  test('a lane has a run for each stage, and ends a second after its last report', () => {
    const states = [SEARCHING, SEARCHING, ACQUIRED, BIT_SYNC, BIT_SYNC, FRAME_SYNC, LOCKED, LOCKED];
    const { diagnostics } = session(8, (second) => [tracker(states[second])]);
    const [{ runs }] = diagnostics.channels.lanes({ from: 0, to: 20_000 }, 200);
    expect(runs.map(({ from, to, stage, hasPhase }) => [from, to, stage, hasPhase])).toEqual([
      [0, 2000, 'searching', false],
      [2000, 3000, 'acquired', false],
      [3000, 5000, 'bitSync', false],
      [5000, 6000, 'frameSync', false],
      [6000, 8000, 'ephemeris', true],
    ]);
  });

  test('a loss of one second shows in an hour that is drawn in ten strokes', () => {
    const { diagnostics } = session(3600, (second) => [tracker(second === 2000 ? SEARCHING : LOCKED)]);
    const [{ runs }] = diagnostics.channels.lanes({ from: 0, to: 3_600_000 }, 10);
    expect(runs.map(({ stage }) => stage)).toEqual(['ephemeris', 'searching', 'ephemeris']);
    expect([runs[1].from <= 2_000_000, runs[1].to > 2_000_000]).toEqual([true, true]);
  });

  test('a silence breaks the lane, and has no channels', () => {
    const { diagnostics, at } = session(30, (second) => [(second < 10 || second >= 20) && tracker(LOCKED)]);
    expect(diagnostics.channels.lanes({ from: 0, to: 30_000 }, 300)[0].runs).toMatchObject([
      { from: 0, to: 10_000 },
      { from: 20_000, to: 30_000 },
    ]);
    expect(at(15).channels).toBeNull();
    expect(at(20).channels.channels).toMatchObject([{ state: LOCKED, snr: 40 }]);
  });

  test('a report that comes every 30 s stands until the next', () => {
    const { at } = session(100, (second) => [second % 30 === 0 && tracker(LOCKED)]);
    expect([29, 59, 89].map((second) => at(second).channels?.source)).toEqual(['MID4', 'MID4', 'MID4']);
  });

  test.each([
    ['comes each second', () => true, 'MID4'],
    ['comes every fifth second', (second) => second % 5 === 0, 'MID4'],
    ['was polled once', (second) => second === 20, 'MID28'],
    ['was switched off', (second) => second < 20, 'MID28'],
  ])('beside MID 28, a MID 4 that %s leaves no hole', (_, isSent, source) => {
    const { at } = session(40, (second) => [isSent(second) && tracker(LOCKED), measurement(1), geodetic()]);
    for (let second = 24; second < 40; second++) expect(at(second).channels?.source).toBe(source);
  });
});

describe('a start', () => {
  const COLD = { type: 'reset', mode: 'cold' } as const;
  const textsOf = (start) => describeStart(start).times.map(({ text }) => text);

  /** A cold start at 10 s. The report of that second was already on its way. */
  const coldStart = (events = {}) =>
    session(70, (second, diagnostics) => {
      const since = second - 10;
      const event = { 10: COLD, ...events }[second];
      if (event) diagnostics.starts.event(1000 * second, event);
      diagnostics.epoch({ ...(since <= 0 || since >= 47 ? FIX : NO_FIX), t: 1000 * second });
      const state = (delay: number) => {
        const steps = [5, 8, 14, 33].filter((step) => since >= step + delay).length;
        return since <= 0 ? LOCKED : [SEARCHING, ACQUIRED, BIT_SYNC, FRAME_SYNC, LOCKED][steps];
      };
      return [tracker(state(0), state(3), state(6), state(12), state(20))];
    });

  test('is timed from its reset, and not by the report that was on its way', () => {
    const { start } = coldStart().at(69);
    expect(describeStart(start).title).toBe('Cold start at 00:00:10');
    expect(textsOf(start)).toEqual(['5.0 s', '8.0 s', '14.0 s', '33.0 s', '45.0 s', '47.0 s']);
  });

  test('shows only what it had reached at the cursor', () => {
    const { at } = coldStart();
    expect(textsOf(at(20).start)).toEqual(['5.0 s', '8.0 s', ...Array(4).fill('Not yet')]);
    expect(textsOf(at(9).start)).toEqual(Array(6).fill('Already'));
    expect(describeStart(at(9).start).remark).toContain('its start was not seen');
  });

  test("takes its trial's TTFF, and says when the restart was not seen", () => {
    const after = (trial) => coldStart({ 60: { type: 'trial', trial } }).at(69).start;
    expect(textsOf(after({ outcome: 'fix', ttff: 46.8 })).at(-1)).toBe('46.8 s');
    expect(describeStart(after({ outcome: 'not-confirmed', ttff: null })).remark).toContain('No restart');
  });

  test('gives only a bound for what the first report already had', () => {
    const { at } = session(20, (second, diagnostics) => {
      if (second === 2) diagnostics.starts.event(2000, { type: 'power', on: true });
      return [second >= 9 && tracker(second < 12 ? BIT_SYNC : FRAME_SYNC)];
    });
    expect(describeStart(at(5).start).remark).toBe('No channel has been reported since.');
    expect(textsOf(at(19).start).slice(0, 4)).toEqual(['≤ 7.0 s', '≤ 7.0 s', '10.0 s', 'Not yet']);
  });
});

describe('the clock', () => {
  test('is read from MID 41 in Hz at L1 and in milliseconds', () => {
    const { clock } = session(1, () => [geodetic()]).at(0);
    expect(clock.drift).toBeCloseTo((18_300 * 1575.42e6) / 299_792_458, 1);
    expect(clock.bias).toBeCloseTo(1, 6);
  });

  test.each([
    ['no fix', geodetic(0)],
    ['dead reckoning', geodetic(7)],
    ['no satellite', clockStatus(96_250, 0)],
  ])('has no reading with %s, where the module repeats a stored value', (_, message) => {
    expect(session(5, () => [message]).at(4)).toMatchObject({
      clock: { drift: null, bias: null },
      has: { drift: false, bias: false },
    });
  });

  test.each([
    ['comes each second', () => true, 'MID7'],
    ['comes every fifth second', (second) => second % 5 === 0, 'MID7'],
    ['was polled once', (second) => second === 20, 'MID41'],
    ['was switched off', (second) => second < 20, 'MID41'],
  ])('has no hole where, beside MID 41, MID 7 %s', (_, isSent, source) => {
    const { at } = session(40, (second) => [isSent(second) && clockStatus(96_167), geodetic()]);
    for (let second = 24; second < 40; second++) expect(at(second).clock?.source).toBe(source);
  });

  test('is a finding at 11 ppm from the nominal drift, and none at 9', () => {
    const kinds = (ppm: number) =>
      session(10, () => [clockStatus(Math.round(96_000 - ppm * 1575.42))])
        .at(9)
        .findings.map(({ kind }) => kind);
    expect([kinds(9), kinds(11)]).toEqual([[], ['clock-drift']]);
  });
});

describe('interference', () => {
  test('gives the peaks of a report strongest first, and charts the strongest', () => {
    const report = binaryMessage(
      92,
      50,
      [1, 1, 1],
      ...cellsFrom(2, 4, 1_576_000_000, 0, SPUR_HZ),
      ...cellsFrom(34, 2, 4100, 0, 5950),
    );
    const { diagnostics, at } = session(2, () => [report]);
    expect(at(1).spectra[0].peaks).toEqual([
      { frequency: SPUR_HZ, level: 59.5 },
      { frequency: 1_576_000_000, level: 41 },
    ]);
    const [{ points }] = diagnostics.series('interference', { from: 0, to: 1000 }, 10);
    expect([...points.slice(0, 4)]).toEqual([0, 59.5, 1000, 59.5]);
  });

  test('keeps sixty reports in view, and calls none the present once they have stopped', () => {
    const { at } = session(100, () => [cwPeak(SPUR_HZ)]);
    expect(at(99).spectra[0].earlier).toHaveLength(59);
    expect(at(110).spectra[0]).toMatchObject({ peaks: null, reports: 60 });
  });

  test('is a spur from when a carrier came to stay, and none where it wanders', () => {
    const { at } = session(40, (second) => [cwPeak(second < 20 ? 0 : SPUR_HZ)]);
    expect(at(19).findings).toEqual([]);
    expect(at(20).findings).toMatchObject([
      { kind: 'spur', t: 20_000, text: expect.stringContaining('1574.973 MHz, 447 kHz below L1') },
    ]);
    expect(session(40, (second) => [cwPeak(SPUR_HZ + 50_000 * second)]).at(39).findings).toEqual([]);
  });
});

test('the CPU load is in 186ths of a millisecond', () => {
  const { diagnostics, at } = session(1, () => [binaryMessage(9, 9, ...cellsFrom(1, 2, 372, 93, 186))]);
  const names = diagnostics.series('cpu', { from: 0, to: 1000 }, 10).map(({ name }) => name);
  expect(names.map((name, line) => [name, at(0).cpu[line]])).toEqual([
    ['Average', 1],
    ['Tracker maximum', 2],
    ['Latency', 0.5],
  ]);
});

test('errors are counted up to the cursor, the latest first, and an unknown one gets no meaning', () => {
  const sent = { 2: moduleError(12, 7), 4: moduleError(999), 6: moduleError(12, 9) };
  const { at } = session(8, (second) => [sent[second] ?? false]);
  expect(at(1)).toMatchObject({ errors: [], hasErrors: true });
  expect(at(5).errors).toMatchObject([{ id: 999 }, { id: 12, count: 1, values: [7] }]);
  expect(at(7).errors).toEqual([
    { id: 12, meaning: expect.stringContaining('ephemeris is too old'), count: 2, t: 6000, values: [9] },
    { id: 999, meaning: null, count: 1, t: 4000, values: [] },
  ]);
});
