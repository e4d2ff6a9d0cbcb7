import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { burst, times } from '../../support/bench-log';

const CLI = process.env.SKYBENCH_CLI ?? fileURLToPath(new URL('../../../out/main/cli.cjs', import.meta.url));
const logFrom = (first: number, east: number) => times(10, (n) => burst(first + n, { east })).join('');
const LOGS = { 'a.nmea': logFrom(0, 7), 'b.nmea': logFrom(6, 3), 'late.nmea': logFrom(60, 0) };
let folder = '';

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'skybench-report-'));
  for (const [name, log] of Object.entries(LOGS)) writeFileSync(join(folder, name), log);
});
afterEach(() => rmSync(folder, { recursive: true }));

const report = (line: string, input = '') =>
  spawnSync(process.execPath, [CLI, 'report', ...line.split(' ')], { cwd: folder, input, encoding: 'utf8' });
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const pageText = () => read('out.html').replace(/(<[^>]*>|\s)+/g, ' ');

test("a report has the accuracy against a point, and the log's SHA-256", () => {
  expect(report('a.nmea --reference 0,0 --output out.html')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(pageText()).toContain('CEP95, accuracy 7.00 m');
  expect(pageText()).toContain(`a.nmea SHA-256 ${createHash('sha256').update(LOGS['a.nmea']).digest('hex')}`);
});

test('a range of the standard input is measured against a track', () => {
  expect(report('- --from 7 --reference-track b.nmea --output out.html', LOGS['a.nmea']).status).toBe(0);
  expect(pageText()).toContain('CEP95 4.00 m 3');
});

test('a comparison by UTC covers the four seconds that the logs share', () => {
  expect(report('a.nmea b.nmea --align utc --output out.html').status).toBe(0);
  expect(pageText()).toContain('Duration 00:00:04 00:00:04');
});

test('an output is replaced only with --force, and never if it is an input', () => {
  writeFileSync(join(folder, 'out.html'), 'mine');
  expect([report('a.nmea --output out.html').status, read('out.html')]).toEqual([1, 'mine']);
  expect([report('a.nmea --output a.nmea --force').status, read('a.nmea')]).toEqual([1, LOGS['a.nmea']]);
  expect([report('a.nmea --output out.html --force').status, read('out.html').slice(0, 15)]).toEqual([
    0,
    '<!doctype html>',
  ]);
});

test.each([
  ['a.nmea missing.nmea', 1, /missing\.nmea/],
  ['a.nmea late.nmea --align utc', 1, /no time in common/],
  ['a.nmea --from 500', 1, /no epoch in the range/],
  ['a.nmea - --align utc', 2, /standard input/],
  ['- -', 2, /only once/],
  [times(9, () => 'a.nmea').join(' '), 2, /1 to 8/],
])('report %s exits with %i, gives the reason and writes nothing', (line, status, reason) => {
  expect(report(`${line} --output out.html`)).toMatchObject({
    status,
    stderr: expect.stringMatching(reason),
  });
  expect(existsSync(join(folder, 'out.html'))).toBe(false);
});
