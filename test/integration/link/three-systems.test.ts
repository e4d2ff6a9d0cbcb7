import { describe, expect, test, vi } from 'vitest';
import { isSamePort } from '@main/link/serial-connector';
import { changePort, rescue } from '@main/procedures/port-setup';
import { awaitReceiver } from '@main/procedures/procedure';
import { resetOnce } from '@main/procedures/reset';
import { applySettings, readSettings } from '@main/procedures/settings';
import { BAUD_RATES, NMEA_DEFAULT } from '@shared/protocol/line';
import { linkAdvice } from '@shared/receiver/receiver-state';
import { FakeSerial, SYSTEMS, type System } from '../../support/fake-serial';
import type { VirtualBench } from '../../support/virtual-bench';

const lossesOf = ({ events }: VirtualBench) => events.filter(({ type }) => type === 'lost');

/** A module whose board honours CTS, found and running. */
async function wired(system: System, options = '', refuses: FakeSerial['refuses'] = () => false) {
  const serial = Object.assign(new FakeSerial(system), { refuses });
  const module = serial.attach(options, { needsRts: true });
  const bench = await serial.bench();
  await bench.run(awaitReceiver(bench.context));
  await bench.wait(15);
  return { serial, module, bench };
}

describe.each(SYSTEMS)('on %s', (system) => {
  test.each([
    ...BAUD_RATES.map((baud) => ({ protocol: 'nmea', baud, framing: '8N1' })),
    { protocol: 'binary', baud: 57600, framing: '8N1' },
    { protocol: 'nmea', baud: 9600, framing: '7E1' },
  ])('a module in $protocol at $baud $framing is found by listening', async (setting) => {
    const { bench } = await wired(system, String(new URLSearchParams(setting)).replaceAll('&', ','));
    expect(bench.receiver.setting).toEqual(setting);
    expect([bench.sent, lossesOf(bench)]).toEqual([[], []]);
  });

  test('port setup follows the module through speeds, protocols and framings', async () => {
    const { bench, module } = await wired(system);
    for (const setting of [
      { protocol: 'binary', baud: 57600, framing: '8N1' },
      { protocol: 'nmea', baud: 9600, framing: '8E1' },
      NMEA_DEFAULT,
    ] as const) {
      expect(await bench.run(changePort(bench.context, setting))).toMatchObject({ ok: true });
      expect(module.line).toMatchObject({ baud: setting.baud, framing: setting.framing });
      expect(bench.receiver.setting).toEqual(setting);
    }
    expect(lossesOf(bench)).toEqual([]);
  });

  test.each(['hot', 'cold', 'factory'] as const)('a %s start is timed', async (mode) => {
    const { bench } = await wired(system);
    await bench.run(changePort(bench.context, { baud: 38400 }));
    const { trials } = await bench.run(resetOnce(bench.context, { mode, timeout: 200 }));
    expect(trials).toMatchObject([{ outcome: 'fix' }]);
    expect(bench.receiver.setting?.baud).toBe(mode === 'factory' ? 4800 : 38400);
  });

  test('a setting is changed through SiRF binary, and the module is brought back', async () => {
    const { bench } = await wired(system);
    expect(await bench.run(applySettings(bench.context, { elevationMask: 12 }))).toMatchObject({
      ok: true,
      changes: [{ key: 'elevationMask', after: 12, outcome: 'read-back' }],
    });
    expect([bench.receiver.setting, lossesOf(bench)]).toEqual([NMEA_DEFAULT, []]);
  });

  test('rates are put back as they were, even just after a restart and a change of speed', async () => {
    const { bench } = await wired(system);
    await bench.send('PSRF103,03,00,05,01');
    await bench.run(resetOnce(bench.context, { mode: 'hot', timeout: 60 }));
    await bench.run(changePort(bench.context, { baud: 9600 }));
    await bench.run(changePort(bench.context, { baud: 4800 }));
    expect((await bench.run(readSettings(bench.context))).summary).toContain('(GGA 1, GSA 1, GSV 5, RMC 1)');
  });

  test('a search passes over the lines that the driver cannot do', async () => {
    const { bench } = await wired(
      system,
      'baud=19200,framing=7E1',
      ({ baud, framing }) => baud === 115200 || framing === '8E1',
    );
    expect([bench.receiver.line, lossesOf(bench)]).toEqual([{ baud: 19200, framing: '7E1' }, []]);
  });

  test('an unplug is called one, and is over when the adapter is back', async () => {
    const { serial, bench } = await wired(system);
    const { listed } = serial;
    serial.unplug();
    await bench.wait(4);
    expect(linkAdvice(bench.receiver.link, null)).toContain('the device went away');
    serial.listed = listed;
    await bench.wait(5);
    expect(bench.receiver.setting).toEqual(NMEA_DEFAULT);
  });

  test('a read that fails on a port that is still there is told in its own words', async () => {
    const { serial, bench } = await wired(system);
    serial.failRead('EIO: i/o error, read');
    await bench.wait(0.1);
    expect(bench.receiver.link).toEqual({ kind: 'lost', reason: 'reading failed: EIO: i/o error, read' });
  });

  test('a port that is open is refused to a second user', async () => {
    const { serial } = await wired(system);
    await expect(serial.bench()).rejects.toThrow('is in use');
  });

  test('a supply that DTR has switched off stays off through a new speed, a new framing and an unplug', async () => {
    const serial = new FakeSerial(system);
    const bench = await serial.bench(4800, 1);
    const { connection } = bench.receiver;
    await connection.setDtr(false);
    await connection.setLine({ baud: 9600, framing: '8N1' });
    expect(serial.pins).toEqual({ dtr: false, rts: true });
    await connection.setLine({ baud: 9600, framing: '7E1' });
    expect(serial.pins).toEqual({ dtr: false, rts: true });
    const { listed } = serial;
    serial.unplug();
    await bench.wait(4);
    serial.listed = listed;
    await bench.wait(2);
    expect([serial.opened.length, serial.pins]).toEqual([3, { dtr: false, rts: true }]);
  });

  test('a write that never ends fails its command', async () => {
    const serial = new FakeSerial(system);
    const open = serial.open.bind(serial);
    serial.open = async (options) => ({ ...(await open(options)), write: () => new Promise(() => {}) });
    serial.attach();
    const bench = await serial.bench('auto', 5);
    expect(await bench.send('PSRF105,1')).toMatchObject({
      outcome: 'failed',
      detail: expect.stringContaining('took no data for 10 s'),
    });
  });
});

describe('where Windows reports that the driver cannot do a line', () => {
  test.each([{ baud: 115200 }, { framing: '7E1' }] as const)(
    'the module is not sent to %o',
    async (wanted) => {
      const { bench } = await wired('win32', '', ({ baud, framing }) => baud === 115200 || framing === '7E1');
      expect(await bench.run(changePort(bench.context, wanted))).toMatchObject({
        ok: false,
        summary: expect.stringMatching(/^Not sent\. The port's driver refuses .*is at NMEA 4800 8N1\.$/),
      });
      expect([bench.sent, lossesOf(bench)]).toEqual([[], []]);
    },
  );

  test('settings are not read at that line, and the wiring is not blamed', async () => {
    const { bench } = await wired('win32', '', ({ baud }) => baud === 38400);
    const { summary, stranded } = await bench.run(readSettings(bench.context));
    expect(summary).toMatch(/driver refuses 38400 8N1.*still at NMEA 4800/);
    expect([summary.includes('TX'), stranded, bench.sent]).toEqual([false, false, []]);
  });

  test('a rescue goes on to the other speeds', async () => {
    const serial = Object.assign(new FakeSerial('win32'), { refuses: ({ baud }) => baud === 9600 });
    const speeds = new Set<number>();
    serial.onWire = () => speeds.add(serial.baud);
    const bench = await serial.bench();
    await expect(bench.run(rescue(bench.context))).rejects.toThrow('No receiver was found');
    expect(speeds).toEqual(new Set(BAUD_RATES.filter((baud) => baud !== 9600)));
  });
});

test('the failure of reads on Windows for ARM is explained, and tried again ever more rarely', async () => {
  const serial = new FakeSerial('win32');
  serial.onOpen = vi.fn(() =>
    serial.clock.after(10, () =>
      serial.failRead('Reading from COM port (GetOverlappedResult): Invalid handle'),
    ),
  );
  const bench = await serial.bench('auto', 60);
  expect(linkAdvice(bench.receiver.link, null)).toMatch(/Invalid handle.*Windows for ARM/);
  // At 0, 1, 3, 7, 15, 31 and 47 s.
  expect(serial.onOpen).toHaveBeenCalledTimes(7);
});

test('a port is known under each of its names', () => {
  expect(isSamePort('com7', '\\\\.\\COM7', 'win32')).toBe(true);
  expect(isSamePort('COM7', 'COM17', 'win32')).toBe(false);
  expect(isSamePort('/dev/tty.usbserial-T1', '/dev/cu.usbserial-T1', 'darwin')).toBe(true);
});
