import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { hasCaptures, readCapture } from '../../support/captures';
import { sentences } from '../../support/decode';
import { eventually, freeTcpPort, portBench } from '../../support/port-cli';

// These tests mostly wait for receivers that speak once a second.
vi.setConfig({ maxConcurrency: 8 });

const INCOMING_CHECK = fileURLToPath(new URL('../../../assets/plans/incoming-check.yaml', import.meta.url));
const gga = (second: number) =>
  sentences(
    `GPGGA,1015${String(second).padStart(2, '0')}.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,`,
  );
const textOf = (path: string) => (existsSync(path) ? readFileSync(path, 'latin1') : '');

// Apart from the other suites, whose many processes would hold up the simulator on its pty.
describe('set-port', () => {
  test.concurrent(
    'goes from NMEA 4800 to NMEA 38400, binary 57600 and NMEA 9600, over a pty with noise at a wrong speed',
    async (context) => {
      const { run, simulator } = portBench(context);
      const port = await simulator('baud=4800');
      for (const [protocol, baud, name] of [
        ['nmea', '38400', 'NMEA'],
        ['binary', '57600', 'SiRF binary'],
        ['nmea', '9600', 'NMEA'],
      ]) {
        expect(
          await run('set-port', '--port', port, '--to-protocol', protocol, '--to-baud', baud),
        ).toMatchObject({
          status: 0,
          stderr: '',
          stdout: `The receiver is at ${name} ${baud} 8N1, confirmed by fresh data.\n`,
        });
      }
      const { status, stderr } = await run(
        'record',
        '--port',
        port,
        '--duration',
        '0.1',
        '--output',
        'a.skylog',
      );
      expect([status, stderr]).toEqual([0, expect.stringContaining('Found NMEA 9600 8N1')]);
    },
  );

  test.concurrent('fails on a deaf receiver, and says where it is', async (context) => {
    const { run, simulator } = portBench(context);
    const { status, stdout, stderr } = await run(
      'set-port',
      '--port',
      await simulator('faults=deaf'),
      '--to-baud',
      '9600',
    );
    expect([status, stdout, stderr]).toEqual([
      1,
      '',
      expect.stringContaining('The receiver is at NMEA 4800 8N1.'),
    ]);
  });

  test.concurrent('brings a receiver back with --rescue', async (context) => {
    const { status, stdout } = await portBench(context).run(
      'set-port',
      '--port',
      'sim:protocol=binary,baud=115200,warp=50',
      '--rescue',
    );
    expect([status, stdout]).toEqual([0, expect.stringContaining('NMEA 4800 8N1')]);
  });
});

describe.concurrent('record', () => {
  test.skipIf(!hasCaptures).for(['bu353s4', 'sirfstarv'])(
    'keeps the capture %s byte for byte, and sends nothing',
    async (name, context) => {
      const { start, run, pty, end, path } = portBench(context);
      const { host, far } = await pty();
      const module = await end(far);
      const capture = Buffer.concat([readCapture(name), Buffer.from(gga(59))]);
      const recording = start(
        'record',
        '--port',
        host,
        '--baud',
        '4800',
        '--wait',
        '60',
        '--output',
        'a.skylog',
      );
      await eventually(() => existsSync(path('a.skylog')));
      module.write(capture);
      await eventually(() => textOf(path('a.skylog')).includes(gga(59).slice(-40, -2)));
      expect((await recording.interrupt()).status).toBe(0);
      await run('export', 'a.skylog', '--format', 'raw', '--output', 'a.raw');
      expect(readFileSync(path('a.raw')).equals(capture)).toBe(true);
      expect(module.heard()).toBe('');
    },
  );

  test('goes on in the same file after an unplug', async (context) => {
    const { start, run, pty, end, path, every } = portBench(context);
    const adapter = await pty();
    let [module, second] = [await end(adapter.far), 1];
    every(200, () => module.write(gga(second)));
    const recording = start('record', '--port', adapter.host, '--output', 'a.skylog');
    await recording.said('Recording to');
    await module.close();
    await adapter.unplug();
    await recording.said('Link lost');
    await adapter.replug();
    [module, second] = [await end(adapter.far), 30];
    await eventually(() => textOf(path('a.skylog')).includes(gga(30).trim()));
    expect((await recording.interrupt()).status).toBe(0);
    expect((await run('decode', 'a.skylog')).stdout.match(/10:15:\d\d/g)).toEqual(['10:15:01', '10:15:30']);
  });

  test('counts its duration from detection', async (context) => {
    const { run } = portBench(context);
    await run('record', '--port', 'sim:baud=115200,warp=100', '--duration', '59.5', '--output', 'a.skylog');
    const { epochs, simulated } = JSON.parse((await run('stats', 'a.skylog', '--json')).stdout);
    expect([epochs, simulated]).toEqual([expect.toBeOneOf([60, 61, 62]), true]);
  });

  test('fails on a silent port with advice, and leaves no file', async (context) => {
    const { run, pty, path } = portBench(context);
    const { status, stderr } = await run(
      'record',
      '--port',
      (await pty()).host,
      '--wait',
      '1',
      '--output',
      'a.skylog',
    );
    expect([status, stderr, existsSync(path('a.skylog'))]).toEqual([
      1,
      expect.stringMatching(/silent.*power/),
      false,
    ]);
  });

  test('says of a port that it is in use, missing, or none, and spares the output', async (context) => {
    const { run, pty, end, path } = portBench(context);
    const { host } = await pty();
    await end(host);
    writeFileSync(path('a.skylog'), 'earlier');
    for (const [port, advice] of [
      [host, 'is in use'],
      [path('gone'), 'does not exist'],
      [path('a.skylog'), 'is not a serial port'],
    ]) {
      const { status, stderr } = await run('record', '--port', port, '--output', 'a.skylog', '--force');
      expect([status, stderr]).toEqual([1, expect.stringContaining(advice)]);
    }
    expect(textOf(path('a.skylog'))).toBe('earlier');
  });

  test('fails when its file is deleted', async (context) => {
    const { start, path } = portBench(context);
    const recording = start('record', '--port', 'sim:warp=5', '--output', 'a.skylog');
    await recording.said('Recording to');
    rmSync(path('a.skylog'));
    expect(await recording.ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was deleted'),
    });
  });
});

describe.concurrent('send', () => {
  test("prints the manual's sentence with --dry-run", async (context) => {
    expect(await portBench(context).run('send', '--dry-run', 'PSRF103,00,01,00,01')).toEqual({
      status: 0,
      stdout: '$PSRF103,00,01,00,01*25\n',
      stderr: '',
    });
  });

  test('prints the answer', async (context) => {
    const { run, simulator } = portBench(context);
    expect(await run('send', '--port', await simulator(''), 'PSRF110,0x01000000')).toMatchObject({
      status: 0,
      stdout: '$PSRF154,110*3B\n',
      stderr: expect.stringContaining('may now ignore broadcast ephemeris'),
    });
  });

  test('writes exactly one sentence to a silent receiver whose speed is given', async (context) => {
    const { run, pty, end } = portBench(context);
    const { host, far } = await pty();
    const module = await end(far);
    const { status, stdout } = await run(
      'send',
      '--port',
      host,
      '--baud',
      '4800',
      '--unchecked',
      '--json',
      'PSRF117,16',
    );
    expect([status, JSON.parse(stdout).outcome, module.heard()]).toEqual([
      0,
      'unconfirmed',
      '$PSRF117,16*0B\r\n',
    ]);
  });

  test.for([
    ['faults=deaf', 'PSRF110,0x00000000', 'No answer'],
    ['protocol=binary', 'PSRF105,1', 'ignores NMEA'],
  ])('fails on sim:%s with %s', async ([options, body, reason], context) => {
    const { status, stderr } = await portBench(context).run('send', '--port', `sim:warp=50,${options}`, body);
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
  });
});

describe.concurrent('reset', () => {
  test.for([
    ['faults=deaf', 'not-confirmed'],
    ['seed=1', 'timeout'],
  ])('on sim:%s reports %s, with no time and status 1', async ([options, outcome], context) => {
    const { status, stdout } = await portBench(context).run(
      'reset',
      '--port',
      `sim:warp=100,${options}`,
      '--mode',
      'cold',
      '--timeout',
      '10',
      '--json',
    );
    expect([status, JSON.parse(stdout).trials]).toMatchObject([1, [{ outcome, ttff: null }]]);
  });

  test('gives the trials that were done when it is interrupted', async (context) => {
    const campaign = portBench(context).start(
      'reset',
      '--port',
      'sim:warp=20',
      '--mode',
      'hot',
      '--repeat',
      '9999',
      '--json',
    );
    await campaign.said('2. Hot start');
    const { status, stdout } = await campaign.interrupt();
    expect([status, JSON.parse(stdout).trials.slice(0, 2)]).toMatchObject([
      1,
      [{ outcome: 'fix' }, { outcome: 'fix' }],
    ]);
  });
});

describe.concurrent('run', () => {
  test('exits with the verdict', async (context) => {
    const { run, path } = portBench(context);
    const good = ['--port', 'sim:name=Good,warp=100'];
    expect((await run('run', INCOMING_CHECK, ...good, '--output', 'one')).status).toBe(0);
    const { status, stdout } = await run(
      'run',
      INCOMING_CHECK,
      ...good,
      '--port',
      'sim:name=Weak,antenna=-12,warp=100',
      '--output',
      'two',
    );
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^Good: PASS[^]*\nWeak: FAIL/)]);
    const [{ recording, figures }] = JSON.parse(textOf(path('two/results.json'))).receivers;
    const replayed = JSON.parse((await run('stats', `two/${recording.name}`, '--json')).stdout);
    expect(replayed.ttff[0].median).toBe(figures.ttff[0].median);
  });

  test('keeps its files when it is interrupted', async (context) => {
    const { start, path } = portBench(context);
    const running = start('run', INCOMING_CHECK, '--port', 'sim', '--output', 'out');
    await eventually(() => textOf(path('out/1-Simulator.skylog')).includes('GPGGA'));
    expect((await running.interrupt()).status).toBe(1);
    expect(JSON.parse(textOf(path('out/results.json')))).toMatchObject({ passed: false, stopped: true });
    expect(readdirSync(path('out'))).toHaveLength(5);
  });
});

describe.concurrent('simulate', () => {
  test('stands behind a serial device, and obeys', async (context) => {
    const { start, run, pty } = portBench(context);
    const { host, far } = await pty();
    const simulator = start('simulate', '--port', far, '--options', 'platform=gsw2');
    await simulator.said('Simulating');
    expect(await run('send', '--port', host, 'PSRF103,08,01,00,01')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\$GPZDA/),
    });
    expect((await simulator.interrupt()).status).toBe(0);
  });

  test('fails when its device goes away', async (context) => {
    const { start, pty } = portBench(context);
    const adapter = await pty();
    const simulator = start('simulate', '--port', adapter.far);
    await simulator.said('Simulating');
    await adapter.unplug();
    expect(await simulator.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('was lost') });
  });

  test('serves TCP, over which the protocol can be changed but the speed cannot', async (context) => {
    const { start, run } = portBench(context);
    const port = `tcp://127.0.0.1:${await freeTcpPort()}`;
    await start('simulate', '--port', port).said('Simulating');
    const setPort = (...args: string[]) => run('set-port', '--port', port, '--baud', '4800', ...args);
    expect(await setPort('--to-baud', '9600')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('would be lost'),
    });
    expect(await setPort('--to-protocol', 'binary')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('SiRF binary 4800'),
    });
  });

  test('is connected to again after a restart of its own', async (context) => {
    const { start, path } = portBench(context);
    const port = `tcp://127.0.0.1:${await freeTcpPort()}`;
    const first = start('simulate', '--port', port);
    await first.said('Simulating');
    const recording = start('record', '--port', port, '--output', 'a.skylog');
    await recording.said('Recording to');
    await first.interrupt();
    await recording.said('Link lost');
    start('simulate', '--port', port, '--options', 'lat=-45.5');
    await eventually(() => textOf(path('a.skylog')).includes(',S,'));
    expect((await recording.interrupt()).status).toBe(0);
  });

  test('replays a log whole to its first client, and ends', async (context) => {
    const { start, path } = portBench(context);
    const [log, port] = [[0, 1, 2, 3].map(gga).join(''), await freeTcpPort()];
    writeFileSync(path('a.log'), log);
    const replay = start(
      'simulate',
      '--port',
      `tcp://127.0.0.1:${port}`,
      '--replay',
      'a.log',
      '--speed',
      '10',
    );
    await replay.said('Replaying');
    let heard = '';
    await once(
      connect(port, '127.0.0.1').on('data', (bytes) => (heard += bytes.toString())),
      'close',
    );
    expect([heard, (await replay.ended).status]).toEqual([log, 0]);
  });
});

describe.concurrent('the port commands', () => {
  test('list the ports as JSON', async (context) => {
    const { status, stdout } = await portBench(context).run('ports', '--json');
    expect([status, JSON.parse(stdout)]).toEqual([0, expect.any(Array)]);
  });

  // The port does not exist, so a command that opened it before checking would complain of that instead.
  test.for([
    ['send --port gone PSRF103,00,00,256,01', 2, '0 to 255'],
    ['send --port gone PSRF999,1', 2, 'not a known command'],
    ['send PSRF105,1', 2, '--port'],
    ['send --port tcp://127.0.0.1 PSRF105,1', 2, 'tcp://HOST:PORT'],
    ['record --port gone --baud fast --output new', 2, '--baud'],
    ['record --port gone --duration -1 --output new', 2, '--duration'],
    ['record --port gone --output taken/file', 1, 'exists already'],
    ['reset --port gone --mode tepid', 2, 'hot, warm, cold, factory'],
    ['reset --port gone --mode hot --repeat 1.5', 2, 'whole number'],
    ['reset --port gone --mode hot --output taken/file', 1, 'exists already'],
    ['set-port --port gone', 2, 'Say what to change'],
    ['set-port --port gone --to-baud 300', 2, '1200'],
    ['set-port --port gone --to-protocol binary --to-framing 7E1', 2, '8N1'],
    ['run faulty.yaml --port gone --output new', 2, 'Line 5'],
    ['run none.yaml --port gone --output new', 1, 'no such file'],
    ['run good.yaml --port gone --port gone --output new', 2, 'named twice'],
    ['run good.yaml --port gone --output taken', 1, 'exists already'],
    ['simulate --port sim', 2, 'serial device'],
    ['simulate --port gone --options antenna=loud', 2, 'antenna'],
    ['simulate --port gone --replay good.yaml', 1, 'Could not read good.yaml'],
  ] as const)(
    'refuse "%s" with status %i before opening the port',
    async ([line, status, reason], context) => {
      const { run, path } = portBench(context);
      const plan = 'plan: 1\nname: Trial\nsteps:\n  - reset: {mode: cold}\n';
      writeFileSync(path('good.yaml'), plan);
      writeFileSync(path('faulty.yaml'), `${plan}  - dwell: soon\n`);
      mkdirSync(path('taken'));
      writeFileSync(path('taken/file'), '');
      expect(await run(...line.split(' '))).toEqual({
        status,
        stdout: '',
        stderr: expect.stringContaining(reason),
      });
      expect(existsSync(path('new'))).toBe(false);
    },
  );
});

// Alone and last, so that no other test of this file competes with its stopwatch.
test('a campaign over a pty measures a known TTFF within 0.3 s past stale fixes, and its replay agrees', async (context) => {
  const { run, pty, end, every } = portBench(context);
  const { host, far } = await pty();
  const ttffs = [1.2, 2.6, 1.9];
  const truths: number[] = [];
  let [line, hasStaleFix, hasLostFix, resetAt] = ['', false, false, null as number | null];
  const speak = (quality: number): void => {
    const time = new Date().toISOString().slice(11, 23).replaceAll(':', '');
    module.write(sentences(`GPGGA,${time},1230.0000,N,03415.0000,W,${quality},07,1.2,15.0,M,10.0,M,,`));
  };
  const module = await end(far, (text) => {
    if (!(line += text).endsWith('$PSRF101,0,0,0,0,0,0,12,4*10\r\n')) return;
    resetAt = performance.now();
    hasStaleFix = true;
  });
  every(200, () => {
    if (resetAt === null || hasStaleFix) {
      hasStaleFix = false;
      return speak(1);
    }
    const seconds = (performance.now() - resetAt) / 1000;
    if (seconds < ttffs[truths.length] || !hasLostFix) {
      hasLostFix = true;
      return speak(0);
    }
    hasLostFix = false;
    truths.push(seconds);
    resetAt = null;
    speak(1);
  });

  const options = ['--mode', 'cold', '--repeat', '3', '--pause', '0', '--json', '--output', 'a.skylog'];
  const { status, stdout } = await run('reset', '--port', host, ...options);
  const { trials, median, mean, p95 } = JSON.parse(stdout);
  expect([status, trials.length]).toEqual([0, 3]);
  truths.forEach((truth, at) => expect(Math.abs(trials[at].ttff - truth)).toBeLessThan(0.3));
  const replayed = JSON.parse((await run('stats', 'a.skylog', '--json')).stdout);
  expect(replayed.ttff).toMatchObject([{ mode: 'cold', trials, median, mean, p95 }]);
});
