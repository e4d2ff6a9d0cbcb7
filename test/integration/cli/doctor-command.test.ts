import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { burst } from '../../support/bench-log';
import { portBench } from '../../support/port-cli';

const DOCTOR = ['doctor', '--folder', '.'];
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const outcomes = ({ checks }) => Object.fromEntries(checks.map(({ id, outcome }) => [id, outcome]));

test.concurrent('with no port, the computer alone is checked', async (context) => {
  const { stdout } = await portBench(context).run(...DOCTOR, '--json');
  expect(Object.keys(outcomes(JSON.parse(stdout)))).toEqual([
    'versions',
    'ports',
    'permissions',
    'recordings',
  ]);
  expect(JSON.parse(stdout).versions.node).toBe(process.versions.node);
});

test.concurrent('a pty is listened to and sent nothing', async (context) => {
  const bench = portBench(context);
  const pty = await bench.pty();
  const far = await bench.end(pty.far);
  let second = 0;
  bench.every(250, () => far.write(burst(second++, { lat: 48.1234, lon: 11.5678, snr: [40, 41, 42, 43] })));
  const { stdout, stderr } = await bench.run(
    ...DOCTOR,
    '--port',
    pty.host,
    '--duration',
    '3',
    '--output',
    'a.json',
  );
  expect(stdout).toMatch(/^ok +Find the receiver +It speaks NMEA 4800 8N1/m);
  expect([stderr.includes('holds no position'), far.heard()]).toEqual([true, '']);
  expect(readFileSync(bench.path('a.json'), 'utf8')).not.toMatch(/48\.12|4807\./);
});

test.concurrent(
  'the procedures are tried on a pty, and Ctrl-C leaves the module and a file',
  async (context) => {
    const bench = portBench(context);
    const port = await bench.simulator('baud=9600');
    const options = ['--port', port, '--baud', '9600', '--duration', '2', '--try-procedures', '--json'];
    const doctor = bench.start(...DOCTOR, ...options, '--output', 'a.json');
    await doctor.said('Change the speed');
    expect(await doctor.interrupt()).toMatchObject({ status: 1 });
    expect(outcomes(readJson(bench.path('a.json')))).toMatchObject({
      poll: 'ok',
      speed: 'ok',
      raw: 'skipped',
      'put-back': 'ok',
    });
  },
);

test.concurrent(
  "the simulator's address stays out of the file, and its recording goes in on request",
  async (context) => {
    const { run, path } = portBench(context);
    const options = [...DOCTOR, '--port', 'sim:lat=48.1234,warp=100', '--try-procedures'];
    await run(...options, '--output', 'a.json');
    expect(outcomes(readJson(path('a.json')))).toMatchObject({ protocol: 'ok', 'put-back': 'ok' });
    expect(readFileSync(path('a.json'), 'utf8')).not.toMatch(/48\.12|4807\./);
    expect((await run(...options, '--output', 'b.json', '--include-position')).stderr).toContain(
      'where the antenna is',
    );
    expect(readJson(path('b.json')).recording.join()).toContain(',4807.');
  },
);

test.concurrent('a port that cannot be opened fails, and is in the file', async (context) => {
  const { run, path } = portBench(context);
  expect(await run(...DOCTOR, '--port', path('no-port'), '--output', 'a.json')).toMatchObject({ status: 1 });
  expect(readJson(path('a.json')).checks.at(-1).detail).toContain('does not exist');
});

test.concurrent.for([
  ['--try-procedures'],
  ['--include-position'],
  ['--port', ''],
  ['--port', 'sim:nonsense=1'],
])('%s is wrong usage, and writes nothing', async (options, context) => {
  const { run, path } = portBench(context);
  expect(await run(...DOCTOR, ...options, '--output', 'a.json')).toMatchObject({ status: 2 });
  expect(existsSync(path('a.json'))).toBe(false);
});
