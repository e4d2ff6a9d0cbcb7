import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { binaryLog as logWith, binaryMessage, cellsFrom, clockStatus as clock } from '../../support/binary';
import { hasCaptures, readCapture } from '../../support/captures';
import { epochsOf, figuresOf, messagesOf } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';

test("the clock's figures are those of its drift while there is a fix, at 1575.42 Hz to a ppm", () => {
  const drifts = [clock(150_000, 0), clock(97_575), clock(99_151)];
  expect(figuresOf(logWith(3, (second) => drifts[second]!)).clock).toEqual({
    count: 2,
    drift: 98_363,
    driftPpm: expect.closeTo(62.436, 3),
    error: expect.closeTo(2, 3),
    wander: expect.closeTo(1, 3),
  });
});

test('MID 67,1 is not trusted with a validity bit that no real fix has', () => {
  const gnss = (validity: number) =>
    binaryMessage(
      67,
      126,
      [1, 1, 1],
      [2, 4, validity],
      [9, 1, 4],
      [24, 2, 2026],
      ...cellsFrom(26, 1, 3, 10),
      [54, 4, 125_000_000],
    );
  expect([0, 1, 2, 0x101].map((validity) => epochsOf(gnss(validity))[0]!.valid)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

describe.skipIf(!hasCaptures || !hasFieldLogs)('on real logs', () => {
  const read = (name: string) => readFileSync(fieldLogPath(name));

  test('healthy modules have no spur, and an oscillator within 3 ppm', () => {
    const logs = [
      readCapture('sirf2'),
      readCapture('sirfstarv'),
      ...['gsd4e-still.log', 'gt31-drive.sbn', 'sirfstarv-raw.log'].map(read),
    ];
    for (const { clock, findings } of logs.map((log) => figuresOf(log))) {
      expect(clock!.error).toBeLessThan(3);
      expect(findings.filter(({ kind }) => kind === 'spur' || kind === 'clock-drift')).toEqual([]);
    }
  });

  test('bit 0 of the validity of MID 67,1 is set on sound 3D fixes, so they count', () => {
    const log = read('sirfstarv-raw.log');
    const flagged = messagesOf(log).filter(({ type, fields }) => type === 'MID67,1' && fields.validity === 1);
    expect(flagged.length).toBeGreaterThan(30);
    expect(flagged.every(({ fields }) => (fields.mode1 & 7) === 4 && fields.satellitesUsed > 4)).toBe(true);
    expect(epochsOf(log).every(({ valid, pdop }) => valid && pdop !== null)).toBe(true);
  });

  test('positions in whole metres are not blamed on static navigation, which the log says is off', () => {
    const figures = figuresOf(read('gsd4e-still.log'));
    expect(figures).toMatchObject({
      resolution: 1,
      pinned: 0,
      utc: { from: Date.UTC(2014, 0, 11, 12, 18, 31) },
    });
    expect(figures.findings.map(({ kind }) => kind)).not.toContain('frozen');
  });

  test('the settings that a log holds are among its figures', () => {
    expect(figuresOf(read('gsd4e-still.log')).settings).toMatchObject({
      staticNavigation: false,
      elevationMask: 5,
      powerMask: 8,
    });
    expect(figuresOf(read('sirfstarv-raw.log')).settings).toMatchObject({ staticNavigation: true });
    expect(figuresOf(read('gt31-drive.sbn')).settings).toBeNull();
  });

  test('a log that ends before the fix of its last epoch has no outage', () => {
    expect(figuresOf(readCapture('bu303-stillfix'))).toMatchObject({
      availability: 1,
      outages: { count: 0 },
    });
  });

  test("a drive's own estimate of its error has a median, which its first fixes do not pull up", () => {
    // Read from the bytes of its MID 41, apart from the decoder.
    expect(figuresOf(read('gt31-drive.sbn')).errorEstimate).toMatchObject({
      count: 3437,
      median: 3.56,
      mean: expect.closeTo(10.29, 2),
    });
  });

  test("a drive's long outages are findings", () => {
    const { outages, findings } = figuresOf(read('gt31-drive.sbn'));
    expect(outages).toMatchObject({ count: 12, longestSeconds: expect.closeTo(55, 0) });
    expect(findings).toContainEqual(
      expect.objectContaining({ kind: 'outage', text: expect.stringContaining('55 s') }),
    );
  });
});
