import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { portBench } from '../../support/port-cli';

const SIM = ['--port', 'sim:warp=50'];
const FROZEN = ['--port', 'sim:warp=50,faults=frozen'];
const fixture = (name) => new URL(`../../fixtures/${name}`, import.meta.url);

test.concurrent('config changes a module on a pty, and leaves it in NMEA at its speed', async (context) => {
  const { run, simulator } = portBench(context);
  const port = [
    '--port',
    await simulator('baud=9600,faults=frozen,warp=3'),
    '--baud',
    '9600',
    '--listen',
    '3',
  ];
  const set = await run('config', 'set', ...port, 'staticNavigation=false', 'elevationMask=10');
  expect(set).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('switches the module to binary, and then back'),
  });
  expect(set.stdout).toMatch(/Static navigation is now off.*backup power.*back at NMEA 9600/);
  const show = await run('config', 'show', ...port, '--json');
  expect(show.stderr).toContain('Found NMEA 9600');
  expect(JSON.parse(show.stdout)).toMatchObject({ staticNavigation: false, elevationMask: 10, powerMask: 8 });
});

test.concurrent('Ctrl-C in SiRF binary brings the module back', async (context) => {
  const { start, run, simulator } = portBench(context);
  const port = ['--port', await simulator('baud=9600,warp=3'), '--baud', '9600'];
  const setting = start('config', 'set', ...port, '--listen', '3', 'dgpsMode=never');
  await setting.said('MID138 is sent on a guess');
  expect(await setting.interrupt()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Cancelled.*back at NMEA 9600/),
  });
  expect((await run('send', ...port, 'PSRF103,05,01,00,01')).stdout).toContain('$GPVTG');
});

test.concurrent('saved settings are compared with another module, and applied to it', async (context) => {
  const { run, path } = portBench(context);
  expect((await run('config', 'save', ...SIM, '--output', 'golden.yaml')).status).toBe(0);
  expect(readFileSync(path('golden.yaml'), 'utf8')).toMatch(/^config: 1\nstaticNavigation: false$/m);
  expect((await run('config', 'save', ...SIM, '--output', 'golden.yaml')).stderr).toMatch(
    /^error: golden.yaml exists/,
  );
  expect((await run('config', 'diff', ...SIM, 'golden.yaml')).status).toBe(0);
  expect(await run('config', 'diff', ...FROZEN, 'golden.yaml')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Setting +Module +File\nstaticNavigation +on +off\n$/),
  });
  const { status, stdout } = await run('config', 'apply', ...FROZEN, 'golden.yaml', '--json');
  expect([status, JSON.parse(stdout).changes]).toEqual([
    0,
    [
      {
        key: 'staticNavigation',
        before: true,
        wanted: false,
        after: false,
        outcome: 'read-back',
        problem: null,
      },
    ],
  ]);
});

test.concurrent.for([
  [['config', 'set', 'elevationMask=91'], 'from -20 to 90°'],
  [['config', 'set', 'static-navigation=off'], 'It is spelled staticNavigation'],
  [['config', 'set', 'staticNavigation'], 'KEY=VALUE'],
  [['config', 'apply', 'later.yaml'], 'needs a newer Skybench'],
  [['orbits', 'load', 'later.yaml'], 'no line "orbits: 1"'],
])('%j is refused before the port is opened', async ([args, why], context) => {
  const { run, path } = portBench(context);
  writeFileSync(path('later.yaml'), 'config: 2\n');
  expect(await run(...args, '--port', path('no-such-port'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(why),
  });
});

test.concurrent('a deaf module fails config, and no file is written', async (context) => {
  const { run, path } = portBench(context);
  const { status, stderr } = await run(
    'config',
    'save',
    '--port',
    'sim:warp=50,faults=deaf',
    '--output',
    'a.yaml',
  );
  expect([status, stderr, existsSync(path('a.yaml'))]).toEqual([
    1,
    expect.stringContaining('did not switch'),
    false,
  ]);
});

test.concurrent('files of version 1 are applied and loaded', async (context) => {
  const { run, path } = portBench(context);
  for (const name of ['config-version-1.yaml', 'orbits-version-1.json'])
    copyFileSync(fixture(name), path(name));
  expect((await run('config', 'apply', ...FROZEN, 'config-version-1.yaml')).stdout).toContain('is now off');
  expect(await run('orbits', 'load', ...SIM, 'orbits-version-1.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Loaded and read back 2 ephemerides and the almanac of 2 satellites'),
    stderr: expect.stringContaining('MID149 is sent on a guess'),
  });
});

test.concurrent('orbits are shown with their health and age, saved, and loaded back', async (context) => {
  const { run } = portBench(context);
  expect((await run('orbits', 'show', ...SIM)).stdout).toMatch(
    /^G\d\d +healthy .* healthy +\d[^]*^G32 +unhealthy/m,
  );
  expect((await run('orbits', 'save', ...SIM, '--output', 'orbits.json')).status).toBe(0);
  expect((await run('orbits', 'load', ...SIM, 'orbits.json')).status).toBe(0);
});

test.concurrent(
  'record --raw makes a session that exports as RINEX, which a plain one does not',
  async (context) => {
    const { run, path } = portBench(context);
    const record = (...args) =>
      run('record', ...SIM, '--duration', '20', '--output', 'a.skylog', '--force', ...args);
    const exported = (format) => run('export', 'a.skylog', '--format', format, '--output', format);
    await record();
    expect(await exported('rinex')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('record --raw'),
    });
    expect(await record('--raw')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('back at NMEA 4800'),
    });
    for (const format of ['rinex', 'rinex-nav']) {
      expect((await exported(format)).status).toBe(0);
      expect(readFileSync(path(format), 'latin1')).toContain('Simulated data');
    }
  },
);

test.skipIf(!hasFieldLogs)(
  'decode --messages has the keys of settings and of measurements',
  async (context) => {
    const { stdout } = await portBench(context).run('decode', fieldLogPath('gsd4e-still.log'), '--messages');
    const messages = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    const first = (type) => messages.find((message) => message.type === type);
    expect(first('MID19').fields).toMatchObject({
      staticNavigation: false,
      elevationMask: 5,
      deadReckoningTimeout: 15,
    });
    expect(first('MID28').fields).toMatchObject({ prn: 23, pseudorange: expect.closeTo(50305936.518, 3) });
  },
);
