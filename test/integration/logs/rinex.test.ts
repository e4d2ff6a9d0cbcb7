import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportSession } from '@main/logs/export/export-session';
import { collectRawMeasurements } from '@main/procedures/raw-measurements';
import { burst } from '../../support/bench-log';
import { frameOf } from '../../support/binary';
import { joined, messagesOf } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { scratchFile, scratchFolder } from '../../support/files';
import { memorySource } from '../../support/playback';
import { realFrames } from '../../support/scripted-receiver';
import { simulated } from '../../support/virtual-bench';

const hasRtklib = !spawnSync('rnx2rtkp', ['-?']).error;
const [GSD4E, STAR_V] = ['gsd4e-still.log', 'sirfstarv-raw.log'];
const WAVELENGTH = 0.190293672798;
const logOf = (name) => readFileSync(fieldLogPath(name));
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

async function exported(log, format, { warn = () => {}, ...request } = {}) {
  const output = join(scratchFolder(), 'out');
  await exportSession(
    memorySource(log),
    { format, output, overwrite: false, name: 'Roof', ...request },
    { warn },
  );
  return readFileSync(output, 'latin1');
}

/** Each epoch's satellites, read by the columns of the standard. */
function epochsIn(text) {
  return text
    .split(/^>/m)
    .slice(1)
    .map((record) => {
      const rows = record.trimEnd().split('\n').slice(1);
      const cell = (row, at) => parseFloat(row.slice(3 + 16 * at, 17 + 16 * at));
      return new Map(
        rows.map((row) => [
          row.slice(0, 3),
          { range: cell(row, 0), phase: cell(row, 1), doppler: cell(row, 2), lock: row[33] },
        ]),
      );
    });
}

/** How far each of RTKLIB's solutions lies from the module's own, along the ground and in all. */
async function solved(log, ...options) {
  const files = [
    scratchFile(await exported(log, 'rinex'), 'a.obs'),
    scratchFile(await exported(log, 'rinex-nav'), 'a.nav'),
  ];
  const output = execFileSync('rnx2rtkp', [...options, '-p', '0', '-e', ...files], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const own = messagesOf(log).flatMap(({ type, fields }) =>
    type === 'MID2' && fields.satellitesUsed > 0 ? fields : [],
  );
  const errors = output
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .flatMap((line) => {
      const [, tow, ...position] = line.split(/ +/, 5).map(Number);
      const fix = own.find((fields) => Math.abs(fields.tow - tow) < 0.5);
      if (!fix) return [];
      const ecef = [fix.x, fix.y, fix.z];
      const offset = position.map((value, axis) => value - ecef[axis]);
      const up = offset.reduce((sum, value, axis) => sum + value * ecef[axis], 0) / Math.hypot(...ecef);
      return { whole: Math.hypot(...offset), ground: Math.sqrt(Math.hypot(...offset) ** 2 - up ** 2) };
    });
  return {
    count: errors.length,
    ground: median(errors.map(({ ground }) => ground)),
    whole: median(errors.map(({ whole }) => whole)),
  };
}
/** By default RTKLIB models no atmosphere, which puts its heights some 15 m too high. */
const withAtmosphere = () => [
  '-k',
  scratchFile('pos1-ionoopt=brdc\npos1-tropopt=saas\npos1-navsys=1\nout-timeform=tow\n'),
];

describe.skipIf(!hasFieldLogs || !hasRtklib)('RTKLIB', () => {
  test("solves the GSD4e's log to within 5 m of the module's own position", async () => {
    const plain = await solved(logOf(GSD4E));
    expect(plain.count).toBeGreaterThanOrEqual(290);
    expect(plain.ground).toBeLessThan(5);
    expect((await solved(logOf(GSD4E), ...withAtmosphere())).whole).toBeLessThan(5);
  });

  test("solves the SiRFstarV's log, whose signals are weak", async () => {
    const { count, ground } = await solved(logOf(STAR_V));
    expect(count).toBeGreaterThanOrEqual(100);
    expect(ground).toBeLessThan(15);
  });

  test('solves a recording of the simulator that began in NMEA', async () => {
    const bench = await simulated('speed=10');
    await bench.run(collectRawMeasurements(bench.context, 40));
    const { count, whole } = await solved(Buffer.from(bench.recorded, 'latin1'));
    expect(count).toBeGreaterThanOrEqual(40);
    expect(whole).toBeLessThan(2);
  });
});

describe.skipIf(!hasFieldLogs)('RINEX of real logs', () => {
  test('has the values that were worked out by hand for the first epoch, in their columns', async () => {
    const text = await exported(logOf(GSD4E), 'rinex');
    expect(text).toContain('\n> 2014 01 11 12 18 47.0000000  0 10\n');
    expect(text).toContain('\nG23  20508580.498   107773374.9251        121.771          46.000\n');
    const header = text.slice(0, text.indexOf('\n>')).split('\n');
    expect(header.filter((line) => line.length !== 80)).toEqual([]);
    expect(header[0]).toBe(
      '     3.04           OBSERVATION DATA    G: GPS              RINEX VERSION / TYPE',
    );
  });

  test("has ranges and phases that follow the Doppler through every wrap of the clock's bias", async () => {
    const epochs = epochsIn(await exported(logOf(GSD4E), 'rinex'));
    expect(epochs).toHaveLength(300);
    const steps = epochs.slice(1).map((epoch, at) => [epochs[at].get('G23'), epoch.get('G23')]);
    const worst = (step) =>
      Math.max(...steps.map(([a, b]) => Math.abs(step(a, b) + (WAVELENGTH * (a.doppler + b.doppler)) / 2)));
    expect(worst((a, b) => b.range - a.range)).toBeLessThan(10);
    expect(worst((a, b) => (b.phase - a.phase) * WAVELENGTH)).toBeLessThan(10);
    expect(new Set(steps.map(([, b]) => b.lock))).toEqual(new Set([' ']));
  });

  test('leaves out an epoch whose MID 7 is missing, and marks a phase that resumes', async () => {
    const frames = realFrames(GSD4E, 7, 28).slice(0, 55);
    const isDropped = (frame, at) =>
      at === 21 || (at >= 22 && at < 33 && frame[4] === 28 && frame[10] === 23);
    const warnings = [];
    const log = joined(...frames.filter((frame, at) => !isDropped(frame, at)));
    const epochs = epochsIn(await exported(log, 'rinex', { warn: (text) => warnings.push(text) }));
    expect(epochs.map((epoch) => epoch.get('G23')?.lock)).toEqual(['1', undefined, '1', ' ']);
    expect(warnings).toEqual([expect.stringContaining('10 measurements with no MID 7')]);
  });

  test('gives a measurement from before the turn of the week its own time', async () => {
    const [measurement, clock] = [28, 7].map((mid) => Buffer.from(realFrames(GSD4E, mid)[0].subarray(4, -4)));
    const time = Buffer.alloc(8);
    time.writeDoubleBE(604799.998 + clock.readUInt32BE(12) / 1e9);
    measurement.set([...time.subarray(4), ...time.subarray(0, 4)], 7);
    clock.writeUInt16BE(1775, 1);
    clock.writeUInt32BE(0, 3);
    expect(await exported(joined(frameOf(measurement), frameOf(clock)), 'rinex')).toContain(
      '> 2014 01 11 23 59 59.9980000',
    );
  });

  test("has the GSD4e's thirteen ephemerides, in their full week", async () => {
    const text = await exported(logOf(GSD4E), 'rinex-nav');
    expect(text.match(/^G\d\d /gm)).toHaveLength(13);
    const record = text.slice(text.indexOf('G01 ')).split('\n', 8);
    const value = (row, column) => Number(record[row].slice(4 + 19 * column, 23 + 19 * column));
    expect(record[0].slice(0, 23)).toBe('G01 2014 01 11 13 59 44');
    expect([value(1, 0), value(3, 0), value(5, 2)]).toEqual([14, 568784, 1774]);
    expect(value(2, 3)).toBeCloseTo(5153.675846, 5);
  });

  test('has the same orbits from the subframes alone as from the polled ephemerides', async () => {
    const orbits = async (mid) =>
      (await exported(joined(...realFrames(STAR_V, 7, mid)), 'rinex-nav'))
        .split(/^(?=G\d\d )/m)
        .slice(1)
        .map((record) =>
          record
            .split('\n')
            .filter((_, row) => [0, 2, 3].includes(row))
            .join(),
        );
    const [broadcast, polled] = [await orbits(8), await orbits(15)];
    expect(broadcast.length).toBeGreaterThanOrEqual(4);
    expect(polled).toEqual(expect.arrayContaining(broadcast));
  });

  test('gives a range the ephemerides that were polled before it', async () => {
    const range = { from: 100_000, to: 109_500 };
    expect(epochsIn(await exported(logOf(GSD4E), 'rinex', { range }))).toHaveLength(10);
    expect(
      (await exported(logOf(GSD4E), 'rinex-nav', { range })).match(/^G\d\d /gm).length,
    ).toBeGreaterThanOrEqual(10);
  });

  test('keeps a name from breaking the header, and says what it left out', async () => {
    const warnings = [];
    const text = await exported(logOf(STAR_V), 'rinex', {
      name: `é\n${'x'.repeat(99)}`,
      warn: (message) => warnings.push(message),
    });
    expect(text).toContain(`\n??${'x'.repeat(58)}MARKER NAME`);
    expect(warnings).toContainEqual(expect.stringContaining('from satellites other than GPS'));
  });

  test('is refused where measurements came without their clock', async () => {
    await expect(exported(joined(...realFrames(GSD4E, 2, 28)), 'rinex')).rejects.toThrow(
      /3,000 measurements with no MID 7/,
    );
  });
});

test.each(['rinex', 'rinex-nav'])(
  '%s of a log with no measurements is refused, with how to record them',
  async (format) => {
    await expect(exported(burst(0) + burst(1), format)).rejects.toThrow('skybench record --raw');
  },
);
