import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { logSource } from '@main/logs/log-source';
import { burst, logOf, times } from '../../support/bench-log';
import { capturePath, gpsdPositions, hasCaptures } from '../../support/captures';
import { joined, lines, sentences, type Wire } from '../../support/decode';
import { scratchFile, scratchFolder } from '../../support/files';
import { playback } from '../../support/playback';
import { CLI, eventually } from '../../support/port-cli';

const isLinux = process.platform === 'linux';
/** Ten fixes 1 to 5 m east and west of 0°, 0°, then two epochs with none. */
const LOG = logOf([
  ...[1, -1, 2, -2, 3, -3, 4, -4, 5, -5].map((east) => ({ east, snr: [44, 42, 40, 38, 20] })),
  ...times(2, () => ({ quality: 0 })),
]);

function run(args: string[], input: Wire = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input: joined(input),
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
const jsonLines = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** `script` is run by the shell, with the command as "$@". */
function start(args: string[], script = 'exec "$@"') {
  const child = spawn('sh', ['-c', script, 'sh', process.execPath, CLI, ...args]);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

describe('decode', () => {
  test('prints one JSON epoch a line, from a file or from gzip on the standard input', () => {
    const fromFile = run(['decode', scratchFile(LOG)]);
    expect(fromFile).toMatchObject({ status: 0, stderr: '' });
    expect(run(['decode', '-'], gzipSync(LOG))).toEqual(fromFile);
    const epochs = jsonLines(fromFile.stdout);
    expect(epochs).toHaveLength(12);
    expect(epochs[0]).toMatchObject({
      time: '2026-03-10T10:15:00.000Z',
      valid: true,
      fix: '3d',
      lat: 0,
      altMsl: 15,
      hdop: 1.2,
    });
    expect(epochs[0].satellites[0]).toEqual({
      system: 'gps',
      prn: 1,
      elevation: 45,
      azimuth: 10,
      snr: 44,
      used: true,
    });
    expect(epochs[11]).toMatchObject({ valid: false, fix: 'none', lat: null, lon: null, altMsl: null });
  });

  test.skipIf(!hasCaptures)("gives gpsd's positions for a capture", () => {
    const { lat, lon } = gpsdPositions('bu353s4').at(-1)!;
    expect(jsonLines(run(['decode', capturePath('bu353s4')]).stdout).at(-1)).toMatchObject({
      lat: expect.closeTo(lat, 7),
      lon: expect.closeTo(lon, 7),
    });
  });

  test('--messages lists even a log with no good sentence, in printable ASCII', () => {
    const log = `Title\r\n${sentences('PXYZQ,\x1b[2J\x9b')}${lines('$GPVTG,8.0,T,,M,0.0,N,0.0,K,D*01')}`;
    const { status, stdout } = run(['decode', '-', '--messages'], log);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^[ -~\n]+$/)]);
    expect(jsonLines(stdout).map(({ type, status }) => [type, status])).toEqual([
      ['PXYZQ', 'unknown'],
      ['VTG', 'bad-checksum'],
    ]);
  });

  test('warns of the messages that it had to leave out', () => {
    const { status, stderr } = run(['decode', '-'], LOG.replace('GPGSA,A', 'GPGSA,M'));
    expect([status, stderr]).toEqual([
      0,
      expect.stringContaining('Left out 1 message with a wrong checksum'),
    ]);
  });

  test('prints epochs while its input is still open', async () => {
    const { child, output, ended } = start(['decode', '-']);
    child.stdin.write(LOG);
    await eventually(() => output.stdout.split('\n').length > 11);
    child.stdin.end();
    expect(jsonLines((await ended).stdout)).toHaveLength(12);
  });

  test('ends quietly when its reader does', async () => {
    const script = '{ "$@"; echo "status $?" >&2; } | head -n 1';
    const { stdout, stderr } = await start(['decode', scratchFile(LOG.repeat(500))], script).ended;
    expect([jsonLines(stdout).length, stderr]).toEqual([1, 'status 0\n']);
  });

  test.runIf(isLinux)('fails when its result cannot be written', async () => {
    const result = await start(['decode', scratchFile(LOG)], '"$@" > /dev/full').ended;
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('the disk is full') });
  });
});

describe('stats', () => {
  const figures = (...args: string[]) =>
    JSON.parse(run(['stats', scratchFile(LOG), '--json', ...args]).stdout);
  const metres = (value: number) => expect.closeTo(value, 3);

  test('gives the figures that arithmetic does', () => {
    expect(figures()).toMatchObject({
      epochs: 12,
      fixes: 10,
      availability: 10 / 12,
      mean: { lat: expect.closeTo(0, 9), lon: expect.closeTo(0, 9), altMsl: 15 },
      precision: { cep50: metres(3), cep95: metres(5), drms2: metres(2 * Math.sqrt(11)) },
      accuracy: null,
      snrTop4: 41,
    });
  });

  test('takes a reference that begins with a minus sign', () => {
    // 4 m south, so the fixes 3 m to the side are 5 m away.
    const { accuracy } = figures('--reference', `${(-4 / 110_574.2758).toFixed(12)},0,13`);
    expect(accuracy).toMatchObject({ cep50: metres(5), vertical: { bias: 2 } });
  });

  test.for([
    ['2', '0:00:05'],
    ['2026-03-10T10:15:02Z', '2026-03-10 12:15:05+02:00'],
  ])('keeps to the range from %s to %s', ([from, to]) => {
    expect(figures('--from', from!, '--to', to!)).toMatchObject({
      epochs: 4,
      precision: { cep95: metres(3) },
    });
  });

  test('as text gives units, sample sizes, definitions, and what was skipped', () => {
    const { stdout, stderr } = run(['stats', '-', '--definitions'], `Title\r\n${LOG}`);
    expect(stdout).toMatch(/CEP50 +3\.00 m +n = 10 fixes\n +Half of the fixes lie within this distance/);
    expect(stdout).toMatch(/Availability +83\.3 % +n = 12 epochs/);
    expect(stdout).toMatch(/Skipped +7 bytes/);
    expect(stderr).toBe('');
  });

  test.runIf(isLinux)('shows progress on a terminal only, and clears it before the result', () => {
    const log = scratchFile(logOf(times(3000, () => ({}))));
    const { stdout } = spawnSync(
      'socat',
      ['-u', 'SYSTEM:IFS=; exec $NODE $CLI stats $LOG --json,pty,stderr', '-'],
      { env: { ...process.env, NODE: process.execPath, CLI, LOG: log }, encoding: 'utf8' },
    );
    const [before, ...lines] = stdout.split('\r\x1b[K');
    expect([before, JSON.parse(lines.pop()!).epochs]).toEqual(['', 3000]);
    expect(lines.join('|')).toMatch(/^Reading \d\d? %(\|Reading \d\d? %)*$/);
    expect(run(['stats', log, '--json']).stderr).toBe('');
  });

  test("warns of a damaged line on stderr, and keeps a session's text from acting on the terminal", () => {
    const log = `#skylog 1 {"simulated":true}\n0.000 ! {"type":"firmware","text":"\\u001b[2J"}\njunk\n0.100 < ${burst(0).replaceAll('\r\n', '\\r\\n')}\n`;
    const { status, stdout, stderr } = run(['stats', '-'], log);
    expect([status, stderr]).toEqual([0, 'warning: In the standard input, 1 damaged line was skipped.\n']);
    expect(stdout).toMatch(/^Simulated +yes/);
    expect(stdout).toContain('\\u001b[2J');
  });
});

describe('export', () => {
  test('writes a file, and replaces it only with --force', () => {
    const [input, output] = [scratchFile(LOG), join(scratchFolder(), 'a b é.out')];
    expect(run(['export', input, '--format', 'raw', '--output', output])).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(run(['export', input, '--format', 'csv', '--output', output])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(readFileSync(output, 'latin1')).toBe(LOG);
    expect(
      run(['export', '-', '--format', 'raw', '--output', output, '--force', '--from', '11'], LOG).status,
    ).toBe(0);
    expect(readFileSync(output, 'latin1')).toBe(burst(11, { quality: 0 }));
  });

  test('leaves nothing behind at Ctrl-C', async () => {
    const folder = scratchFolder();
    const { child, ended } = start(['export', '-', '--format', 'gpx', '--output', join(folder, 'out')]);
    child.stdin.write(LOG);
    await eventually(() => readdirSync(folder).length > 0);
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: 1, stdout: '', stderr: 'Cancelled.\n' });
    expect(readdirSync(folder)).toEqual([]);
  });

  test('leaves nothing behind when the file cannot grow', async () => {
    const input = scratchFile(LOG.repeat(50));
    const result = await start(
      ['export', input, '--format', 'raw', '--output', `${input}.out`],
      'ulimit -f 8; exec "$@"',
    ).ended;
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('largest size') });
    expect(readdirSync(dirname(input))).toEqual(['log']);
  });
});

describe('the exit status', () => {
  test.for<[number, string, RegExp]>([
    [2, '', /Usage/],
    [2, 'decoed -', /unknown command/],
    [2, 'decode', /missing required argument/],
    [2, 'decode - other', /too many arguments/],
    [2, 'stats - --reference 91,0', /latitude/],
    [2, 'stats - --reference 1,0,-2001', /altitude must be from -2000 to 600000 m/],
    [2, 'stats - --reference 12.5,', /LAT,LON/],
    [2, 'stats - --from 2026-02-30T10:00', /UTC/],
    [2, 'stats - --from 9 --to 3', /later than/],
    [2, 'export - --format shp --output x', /raw, nmea/],
    [2, 'export - --format csv', /--output/],
    [1, 'stats - --from 500', /no epoch/],
    [1, 'decode /no/such/log', /no such file/],
    [1, 'export - --format csv --output /no/such/out', /folder does not exist/],
  ])('is %i for "%s", with the cause on stderr alone', ([status, command, cause]) => {
    const result = run(command.split(' ').filter(Boolean), LOG);
    expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(cause) });
    expect(result.stderr).not.toMatch(/\n +at /);
  });

  test.for(['decode', 'stats'])('of %s is 1 for a file with no GPS data', (command) => {
    expect(run([command, '-'], 'Dear all,\n')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('no GPS data'),
    });
  });

  test('is 0 for --help and --version, which go to stdout', () => {
    expect(run(['--help'])).toEqual({ status: 0, stdout: expect.stringContaining('decode'), stderr: '' });
    expect(run(['--version'])).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
      stderr: '',
    });
  });
});

describe('a recording', () => {
  /** Records a receiver of the test's own, which says all of `text` at once. */
  async function recordingOf(text: string, script?: string) {
    const server = createServer((socket) => socket.on('error', () => {}).write(text, 'latin1'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const path = join(scratchFolder(), 'run.skylog');
    const port = `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return { path, ...start(['record', '--port', port, '--output', path], script) };
  }

  test.for(['SIGKILL', 'SIGTERM'] as const)(
    'that is ended by %s in mid-sentence keeps every byte',
    async (signal) => {
      const { path, child, ended } = await recordingOf(`${LOG}$GPGGA,1015`);
      await eventually(() => existsSync(path) && readFileSync(path, 'latin1').endsWith('$GPGGA,1015\n'));
      child.kill(signal);
      await ended;
      expect((await playback(logSource(path))).received).toBe(`${LOG}$GPGGA,1015`);
    },
  );

  test('that runs out of room fails loudly, and what it wrote can be read', async () => {
    const { path, ended } = await recordingOf(LOG.repeat(20), 'ulimit -f 8; exec "$@"');
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('has stopped') });
    const { received } = await playback(logSource(path));
    expect(received.length).toBeGreaterThan(2000);
    expect(LOG.repeat(20).startsWith(received)).toBe(true);
  });
});
