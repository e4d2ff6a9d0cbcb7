import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { expect, test, vi } from 'vitest';
import { eventually, freeTcpPort, portBench } from '../../support/port-cli';

const GPSD = ['/usr/sbin/gpsd', '/usr/local/sbin/gpsd', '/usr/bin/gpsd'].find((path) => existsSync(path));

test.skipIf(!GPSD)(
  'gpsd takes the simulator for a SiRF receiver, and has its polls and settings answered',
  async (context) => {
    const { start, pty, run } = portBench(context);
    const { host, far } = await pty();
    const options = 'protocol=binary,lat=48.5,lon=9.25,warp=2';
    await start('simulate', '--port', far, '--baud', '38400', '--options', options).said('Simulating');

    const port = await freeTcpPort();
    // It stays in the foreground and on loopback, and keeps clear of the bus and the memory of any real gpsd.
    const gpsd = spawn(GPSD, ['-N', '-n', '-S', String(port), realpathSync(host)], {
      stdio: 'ignore',
      env: { DBUS_SYSTEM_BUS_ADDRESS: 'disabled:', GPSD_SHM_KEY: String(0x534b0000 + port) },
    });
    const ended = once(gpsd, 'exit');
    context.onTestFinished(async () => void (gpsd.kill(), await ended));
    const client = await vi.waitFor(
      async () => {
        const socket = connect(port, '127.0.0.1');
        await once(socket, 'connect');
        return socket;
      },
      { timeout: 20_000 },
    );
    const [reports, frames] = [[], []];
    createInterface(client)
      .on('error', () => {})
      .on('line', (line) => (line.startsWith('{') ? reports.push(JSON.parse(line)) : frames.push(line)));
    client.write('?WATCH={"enable":true,"json":true,"raw":1}\n');
    const answers = (mid) =>
      frames.filter((frame) => frame.slice(8, 10) === mid).map((frame) => parseInt(frame.slice(10, 12), 16));

    const fix = await eventually(() =>
      reports.findLast((report) => report.class === 'TPV' && report.mode === 3),
    );
    expect([fix.lat, fix.lon]).toEqual([expect.closeTo(48.5, 3), expect.closeTo(9.25, 3)]);
    await eventually(() => answers('0b').includes(170) && reports.some(({ class: kind }) => kind === 'SKY'));
    client.write('?DEVICES;\n');
    const { devices } = await eventually(() => reports.filter((report) => report.class === 'DEVICES')[1]);
    expect(devices[0]).toMatchObject({ driver: 'SiRF', subtype: 'GSW3.2.4_simulated' });
    // It polls the version and the settings, and sets the mode, the rates, the DGPS source and SBAS.
    expect(answers('0b')).toEqual(expect.arrayContaining([132, 152, 136, 166, 133, 170]));
    expect(answers('13')).not.toEqual([]);
    client.destroy();
    gpsd.kill();
    await ended;

    const { stdout } = await run('config', 'show', '--port', host, '--baud', '38400', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ dgpsSource: 'sbas' });
  },
);
