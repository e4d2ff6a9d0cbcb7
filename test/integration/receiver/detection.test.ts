import { describe, expect, test } from 'vitest';
import { listPorts } from '@main/link/port-list';
import { portAdvice } from '@main/link/port-advice';
import { awaitReceiver } from '@main/procedures/procedure';
import { every } from '@main/time/clock';
import { BAUD_RATES, NMEA_DEFAULT } from '@shared/protocol/line';
import { linkAdvice } from '@shared/receiver/receiver-state';
import { sentences } from '../../support/decode';
import { ADAPTER, FakeSerial } from '../../support/fake-serial';
import { simulated } from '../../support/virtual-bench';

const GGA = sentences('GPGGA,101500.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,');
const NO_HANDLERS = { data() {}, lost() {} };

describe('detection', () => {
  test.each(BAUD_RATES.flatMap((baud) => [[baud, 'nmea'] as const, [baud, 'binary'] as const]))(
    'a receiver at %i baud in %s is found by listening alone',
    async (baud, protocol) => {
      const bench = await simulated(`baud=${baud},protocol=${protocol}`, { seconds: 0 });
      await bench.run(awaitReceiver(bench.context));
      expect(bench.receiver.setting).toEqual({ protocol, baud, framing: '8N1' });
      expect(bench.receiver.now).toBeLessThan(20_000);
      expect(bench.sent).toEqual([]);
    },
  );

  test.each(['8E1', '8O1', '7E1', '7O1', '7N1'])('the framing %s is found', async (framing) => {
    const bench = await simulated(`baud=9600,framing=${framing}`, { seconds: 0 });
    await bench.run(awaitReceiver(bench.context));
    expect(bench.receiver.setting).toEqual({ protocol: 'nmea', baud: 9600, framing });
  });

  test.each([2, 5, 10])('a receiver that wakes every %i s is found', async (trickle) => {
    const bench = await simulated(`baud=38400,trickle=${trickle}`, { seconds: 0 });
    await bench.run(awaitReceiver(bench.context));
    expect(bench.receiver.line?.baud).toBe(38400);
  });

  test('noise from the speeds that were tried is no part of the session', async () => {
    const { recorded, events } = await simulated('baud=57600');
    expect(recorded).toMatch(/^[ -~\r\n]+$/);
    expect(events.filter(({ type }) => type === 'line')).toEqual([
      { type: 'line', line: { baud: 57600, framing: '8N1' } },
    ]);
  });

  test('a wrong speed that the user chose is called noise, and is kept', async () => {
    const { receiver } = await simulated('baud=9600', { baud: 4800 });
    expect(linkAdvice(receiver.link, receiver.line)).toMatch(/4800 8N1.*speed is probably wrong/);
  });

  test.each(['auto', 4800] as const)('a silent port at speed %s is called silent', async (baud) => {
    const bench = await new FakeSerial().bench(baud);
    await expect(bench.run(awaitReceiver(bench.context))).rejects.toThrow(/silent.*power/);
  });

  test('SiRF binary that holds $ and a line end is named, recorded unchanged and left as it is', async () => {
    const frame = Buffer.from('A0A20006FF24410D0A4201BDB0B3', 'hex').toString('latin1');
    const serial = new FakeSerial();
    every(serial.clock, 1000, () => serial.emit(frame));
    const bench = await serial.bench('auto', 5.5);
    expect(bench.receiver.setting?.protocol).toBe('binary');
    expect(bench.recorded).toBe(frame.repeat(5));
    expect(bench.sent).toEqual([]);
  });

  test('input that outlasts a change of speed does not prove the new speed', async () => {
    const serial = new FakeSerial();
    const bench = await serial.bench('auto', 1.3);
    expect(serial.baud).toBe(9600);
    serial.emit(GGA + GGA);
    serial.attach();
    await bench.run(awaitReceiver(bench.context));
    expect(bench.receiver.line?.baud).toBe(4800);
  });

  test('one sentence that nothing contradicts is enough at any speed', async () => {
    const serial = new FakeSerial();
    const bench = await serial.bench('auto', 1.3);
    serial.emit(GGA);
    await bench.wait(2);
    expect([bench.recorded, bench.receiver.line?.baud]).toEqual([GGA, 9600]);
  });

  test('plain text before the first sentence is kept', async () => {
    const serial = new FakeSerial();
    const lines = [...Array(4).fill('Boot loader: checking the flash\r\n'), GGA];
    lines.forEach((line, at) => serial.clock.after(500 + at * 1000, () => serial.emit(line)));
    const bench = await serial.bench('auto', 5);
    expect([bench.recorded, bench.receiver.line?.baud]).toEqual([lines.join(''), 4800]);
  });

  test('a receiver that changes speed by itself is found again', async () => {
    const serial = new FakeSerial();
    const first = serial.attach();
    const bench = await serial.bench('auto', 5);
    first.stop();
    serial.attach('baud=38400');
    await bench.wait(15);
    expect(bench.receiver.setting?.baud).toBe(38400);
  });

  test('an epoch is shown when its burst ends, before the next begins', async () => {
    const serial = new FakeSerial();
    const bench = await serial.bench(4800);
    serial.emit(GGA);
    await bench.wait(0.2);
    expect(bench.epochs).toMatchObject([{ lat: 12.5, lon: -34.25 }]);
  });

  test('a board that restarts when opened is opened once, and is sent nothing until it speaks', async () => {
    const serial = new FakeSerial();
    serial.onOpen = () => serial.clock.after(2000, () => serial.attach('baud=38400'));
    const bench = await serial.bench();
    expect((await bench.send('PSRF110,0x00000000')).outcome).toBe('acknowledged');
    expect(serial.opened).toHaveLength(1);
  });
});

describe('an unplug', () => {
  test('with no event is noticed, drops the half line, and the adapter is followed to its new name', async () => {
    const serial = new FakeSerial();
    const bench = await serial.bench(4800);
    serial.emit(GGA + GGA.replace('101500', '101510').slice(0, 30));
    await bench.wait(0.1);
    serial.unplug();
    await bench.wait(4);
    expect(bench.receiver.link.kind).toBe('lost');

    serial.listed = [{ ...ADAPTER, path: '/dev/ttyUSB1' }];
    await bench.wait(1.1);
    // Joined to the half line, this would make a sentence with a good checksum.
    serial.emit(GGA.replace('101500', '101510').slice(30));
    serial.emit(sentences('GPGGA,101520.000,1230.0000,N,03415.0000,W,1,07,1.2,15.0,M,10.0,M,,'));
    await bench.wait(0.5);
    expect(bench.receiver.state).toMatchObject({ port: '/dev/ttyUSB1', link: { kind: 'streaming' } });
    expect(bench.epochs.map(({ timeOfDay }) => timeOfDay! % 60_000)).toEqual([0, 20_000]);
    expect(bench.events.map(({ type }) => type)).toEqual(['connected', 'line', 'lost', 'connected']);
  });

  test('does not lead to a like adapter that was there before', async () => {
    const serial = new FakeSerial();
    const twin = { ...ADAPTER, path: '/dev/ttyUSB1' };
    serial.listed = [ADAPTER, twin];
    const bench = await serial.bench(4800, 1);
    serial.listed = [twin];
    await bench.wait(10);
    expect(bench.receiver.link.kind).toBe('lost');
    expect(serial.opened).toEqual([ADAPTER.path]);
  });

  test('is over even when the module comes back at another speed', async () => {
    const serial = new FakeSerial();
    const first = serial.attach();
    const bench = await serial.bench('auto', 5);
    serial.unplug();
    first.stop();
    await bench.wait(5);
    serial.attach('baud=9600,protocol=binary');
    serial.listed = [ADAPTER];
    await bench.wait(10);
    expect(bench.receiver.setting).toMatchObject({ baud: 9600, protocol: 'binary' });
  });

  test('says so when the port is back but another program took it', async () => {
    const serial = new FakeSerial();
    const bench = await serial.bench(4800, 1);
    serial.unplug();
    serial.openError = 'Error Resource temporarily unavailable Cannot lock port';
    await bench.wait(6);
    expect(linkAdvice(bench.receiver.link, null)).toMatch(/is in use/);
  });

  test('is not mended once the receiver is closed', async () => {
    const serial = new FakeSerial();
    const bench = await serial.bench(4800, 1);
    serial.unplug();
    await bench.wait(4);
    await bench.receiver.close();
    serial.listed = [ADAPTER];
    await bench.wait(5);
    expect(serial.opened).toHaveLength(1);
  });
});

describe('ports', () => {
  test("a denied port's advice names its own group and the new login, and never root", async () => {
    const advice = await portAdvice('/dev/ttyUSB0', new Error('Permission denied'), async () => 'uucp');
    expect(advice).toMatch(/"uucp".*log out and in/);
    expect(advice).not.toMatch(/root|sudo|dialout/);
  });

  test.each([
    ['Error Resource temporarily unavailable Cannot lock port', /is in use/],
    ['Opening COM3: Access denied', /is in use/],
    ['Error: Resource busy, cannot open', /is in use/],
    ['Opening COM3: File not found', /does not exist/],
  ])('"%s" gets its own advice', async (error, advice) => {
    const serial = new FakeSerial();
    serial.openError = error;
    await expect(serial.connector().open(NMEA_DEFAULT, NO_HANDLERS)).rejects.toThrow(advice);
  });

  test('macOS is offered the call-out twin of a dial-in name', async () => {
    const serial = new FakeSerial();
    serial.listed = [{ ...ADAPTER, path: '/dev/tty.usbserial-T1' }];
    expect(await listPorts(serial, 'darwin')).toEqual([
      { path: '/dev/cu.usbserial-T1', adapter: 'Prolific', usbId: '067b:2303', serialNumber: 'T1' },
    ]);
  });

  test('Windows ports are listed in numeric order, and opened by their bare name', async () => {
    const serial = new FakeSerial('win32');
    serial.listed = ['COM3', 'COM12', 'COM9', 'COM104'].map((path) => ({ path }));
    expect((await listPorts(serial, 'win32')).map(({ path }) => path)).toEqual([
      'COM3',
      'COM9',
      'COM12',
      'COM104',
    ]);
    await serial.connector('\\\\.\\COM104').open(NMEA_DEFAULT, NO_HANDLERS);
    expect(serial.opened).toEqual(['COM104']);
  });
});
