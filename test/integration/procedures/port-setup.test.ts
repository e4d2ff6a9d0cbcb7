import { describe, expect, test } from 'vitest';
import { changePort, rescue } from '@main/procedures/port-setup';
import { NMEA_DEFAULT, type PortSetting } from '@shared/protocol/line';
import { sentences } from '../../support/decode';
import { FakeSerial } from '../../support/fake-serial';
import { simulated } from '../../support/virtual-bench';

const SETTINGS: PortSetting[] = [
  NMEA_DEFAULT,
  { protocol: 'nmea', baud: 1200, framing: '8N1' },
  { protocol: 'nmea', baud: 115200, framing: '7E1' },
  { protocol: 'binary', baud: 1200, framing: '8N1' },
  { protocol: 'binary', baud: 4800, framing: '8N1' },
  { protocol: 'binary', baud: 115200, framing: '8N1' },
];
const optionsOf = (setting) =>
  Object.entries(setting)
    .map((pair) => pair.join('='))
    .join();

describe('port setup', () => {
  test.each(SETTINGS.flatMap((from) => SETTINGS.map((to) => [optionsOf(from), optionsOf(to), to] as const)))(
    'goes from %s to %s',
    async (from, name, to) => {
      const bench = await simulated(from, { seconds: 0 });
      expect((await bench.run(changePort(bench.context, to))).ok).toBe(true);
      await bench.wait(10);
      expect(bench.receiver.setting).toEqual(to);
      expect(bench.sent.length === 0).toBe(from === name);
    },
  );

  test('waits out the wire time on an adapter whose drain returns early', async () => {
    const serial = new FakeSerial();
    const module = serial.attach();
    const bench = await serial.bench();
    expect((await bench.run(changePort(bench.context, { baud: 38400 }))).ok).toBe(true);
    expect([bench.sent, module.line.baud]).toEqual([['$PSRF100,1,38400,8,1,0*3D'], 38400]);
  });

  test('is not fooled by input that was buffered at the old speed', async () => {
    const serial = new FakeSerial();
    serial.attach('faults=deaf');
    const bench = await serial.bench();
    const stale = sentences('GPGSV,1,1,00').repeat(5);
    bench.receiver.observe({
      event: (_t, event) =>
        event.type === 'line' &&
        event.line.baud === 38400 &&
        serial.clock.after(20, () => serial.emit(stale)),
    });
    expect((await bench.run(changePort(bench.context, { baud: 38400 }))).ok).toBe(false);
  });

  test.each([
    ['auto', { baud: 38400 }],
    ['auto', { baud: 1200 }],
    ['auto', { protocol: 'binary' }],
    [9600, { baud: 38400 }],
  ] as const)('from speed %s to %o, finds a deaf receiver again and says where it is', async (baud, to) => {
    const bench = await simulated('baud=9600,faults=deaf', { baud });
    const { ok, summary } = await bench.run(changePort(bench.context, to));
    expect([ok, summary]).toEqual([false, expect.stringMatching(/The receiver is at NMEA 9600 8N1\.$/)]);
    expect(bench.events.findLast(({ type }) => type === 'command')).toMatchObject({ outcome: 'failed' });
  });

  test('finds the receiver first when the chosen speed is wrong', async () => {
    const bench = await simulated('baud=19200', { baud: 4800 });
    expect((await bench.run(changePort(bench.context, { baud: 9600 }))).ok).toBe(true);
  });

  test('follows a receiver under trickle power', async () => {
    const bench = await simulated('platform=gsw2,trickle=8', { baud: 4800 });
    expect((await bench.run(changePort(bench.context, { baud: 9600 }))).ok).toBe(true);
  });

  test('cancelled after the command left, still follows the receiver', async () => {
    const bench = await simulated();
    bench.clock.after(20, () => bench.stop.abort());
    expect((await bench.run(changePort(bench.context, { baud: 38400 }))).summary).toContain('NMEA 38400');
    expect(bench.receiver.setting?.baud).toBe(38400);
  });

  test('cancelled before that, sends nothing', async () => {
    const bench = await simulated();
    bench.stop.abort();
    expect((await bench.run(changePort(bench.context, { baud: 38400 }))).summary).toMatch(/^Cancelled/);
    expect(bench.sent).toEqual([]);
  });

  test('refuses binary with parity, and sends nothing', async () => {
    const bench = await simulated();
    await expect(
      bench.run(changePort(bench.context, { protocol: 'binary', framing: '8E1' })),
    ).rejects.toThrow('8N1');
    expect(bench.sent).toEqual([]);
  });
});

describe('bringing it back to NMEA 4800', () => {
  test.each(SETTINGS.map(optionsOf))('works from %s', async (from) => {
    const bench = await simulated(from, { seconds: 0 });
    expect((await bench.run(rescue(bench.context))).ok).toBe(true);
    expect(bench.receiver.setting).toEqual(NMEA_DEFAULT);
  });

  test.each([
    ['baud=4800', ['00', '02', '03', '04'].map((message) => `PSRF103,${message},00,00,01`)],
    ['baud=1200', ['00', '02', '03', '04'].map((message) => `PSRF103,${message},00,00,01`)],
    ['baud=57600', ['00', '02', '03', '04'].map((message) => `PSRF103,${message},00,00,01`)],
    ['baud=115200,protocol=binary', ['MID166,2,0,0']],
  ])('works on a receiver at %s that says nothing', async (options, silencers) => {
    const bench = await simulated(`platform=loc,${options}`);
    for (const body of silencers) await bench.send(body);
    await bench.wait(20);
    expect(bench.receiver.link.kind).toBe('silent');
    expect((await bench.run(rescue(bench.context))).ok).toBe(true);
    await bench.wait(5);
    expect([bench.receiver.setting, bench.epochs.at(-1)!.valid]).toEqual([NMEA_DEFAULT, true]);
  });

  test('reports no success on an empty port', async () => {
    const bench = await new FakeSerial().bench();
    await expect(bench.run(rescue(bench.context))).rejects.toThrow(/No receiver was found.*silent/);
  });
});
