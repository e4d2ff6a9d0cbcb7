import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkComputer, thisComputer, type Computer } from '@main/doctor/computer';
import { SelfCheck } from '@main/doctor/self-check';
import { readSettings } from '@main/procedures/settings';
import { every } from '@main/time/clock';
import { CAPTURES, hasCaptures } from '../../support/captures';
import { sentences } from '../../support/decode';
import { FakeSerial, SYSTEMS } from '../../support/fake-serial';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { scratchFile, scratchFolder } from '../../support/files';
import { memorySource, playback } from '../../support/playback';
import { simulated, type VirtualBench } from '../../support/virtual-bench';

const ADAPTER = { path: '/dev/ttyUSB0', adapter: 'Prolific', usbId: '067b:2303', serialNumber: 'T1' };
const COMPUTER: Computer = {
  ...thisComputer,
  platform: 'linux',
  listPorts: async () => [ADAPTER],
  checkAccess() {},
};
const byId = (checks) =>
  Object.fromEntries(checks.map(({ id, outcome, detail }) => [id, `${outcome}: ${detail}`]));
const idsWith = ({ checks }: SelfCheck, outcome: string) =>
  checks.filter((check) => check.outcome === outcome).map(({ id }) => id);

async function checked(bench: VirtualBench, triesProcedures: boolean) {
  const check = new SelfCheck(undefined, COMPUTER);
  await bench.run(check.checkReceiver(bench.context, { triesProcedures }));
  return check;
}

/** What a module sends and has set, as seen from outside. */
async function habitsOf(bench: VirtualBench) {
  const counts: Record<string, number> = {};
  for (const { type } of await bench.hear(30))
    if (/^(GGA|GSA|RMC|VTG|GLL|MID(2|4|7|28|41))$/.test(type)) counts[type] = (counts[type] ?? 0) + 1;
  const { setting } = bench.receiver;
  const { settings } = await bench.run(
    readSettings({ ...bench.context, signal: new AbortController().signal }),
  );
  const periods = Object.entries(counts).map(([type, count]) => [type, Math.round(30 / count)]);
  return { setting, periods: Object.fromEntries(periods), settings };
}

describe('the checks of the computer', () => {
  const run = async (changes: Partial<Computer>, folder = scratchFolder()) =>
    byId(await checkComputer(folder, { ...COMPUTER, ...changes }));

  test('name the adapter, and leave nothing in the recordings folder', async () => {
    const folder = scratchFolder();
    expect(await run({}, join(folder, 'new'))).toMatchObject({
      ports: 'ok: /dev/ttyUSB0 (Prolific, 067b:2303).',
      permissions: expect.stringMatching(/^ok/),
      recordings: expect.stringContaining('will be made'),
    });
    expect(readdirSync(folder)).toEqual([]);
  });

  test('fail where the folder cannot be made', async () => {
    const { recordings } = await run({}, join(scratchFile('', 'a-file'), 'below'));
    expect(recordings).toMatch(
      /^failed: Nothing can be recorded in .*below: a part of its path is not a folder/,
    );
  });

  test('say how to get permission for an adapter', async () => {
    const checkAccess = () => {
      throw new Error('EACCES: permission denied, access');
    };
    expect((await run({ checkAccess })).permissions).toMatch(/^failed: Permission to open .*(usermod|udev)/);
  });

  test('tell no ports from a list that failed', async () => {
    expect((await run({ listPorts: async () => [] })).ports).toMatch(/^warning: No serial port/);
    const listPorts = () => Promise.reject(new Error('No native build was found'));
    expect((await run({ listPorts })).ports).toMatch(/^failed: .*No native build/);
  });

  test('warn of Windows for ARM', async () => {
    expect((await run({ platform: 'win32', machine: 'arm64' })).versions).toMatch(
      /^warning: .*Windows for ARM/,
    );
  });
});

describe('listening', () => {
  test('sends nothing, and says what was found', async () => {
    const bench = await simulated('baud=9600');
    expect(byId((await checked(bench, false)).checks)).toMatchObject({
      receiver: expect.stringMatching(/^ok: .*NMEA 9600 8N1/),
      messages: expect.stringContaining('GGA × 12'),
      line: expect.stringMatching(/^ok/),
      timing: expect.stringMatching(/^ok/),
      fix: expect.stringMatching(/^ok: 3D fix/),
    });
    expect(bench.sent).toEqual([]);
  });

  test('to a silent port fails with advice, and sends nothing even with consent', async () => {
    const bench = await new FakeSerial().bench();
    expect(byId((await checked(bench, true)).checks).receiver).toMatch(/^failed: .*silent/);
    expect(bench.sent).toEqual([]);
  });

  test('warns of late arrivals, damage and a missing fix', async () => {
    const serial = new FakeSerial();
    let second = 0;
    every(serial.clock, 1000, () => {
      const gga = sentences(`GPGGA,1015${String(++second).padStart(2, '0')}.000,,,,,0,00,,,M,,M,,`);
      serial.clock.after((second % 2) * 300, () => serial.emit(`${gga}$GPGSA,A,1*00\r\n`));
    });
    expect(byId((await checked(await serial.bench(4800), false)).checks)).toMatchObject({
      line: expect.stringMatching(/^warning: .*bad-checksum × 1\d/),
      timing: expect.stringMatching(/^warning: .*300 ms/),
      fix: expect.stringMatching(/^warning: There is no fix/),
    });
  });
});

describe('with consent', () => {
  test.each(SYSTEMS)('each procedure passes on %s, and the module is as it was', async (system) => {
    const serial = new FakeSerial(system);
    serial.attach();
    const bench = await serial.bench('auto', 20);
    await bench.send('PSRF103,03,00,05,01');
    await bench.send('PSRF103,01,00,03,01');
    const before = await habitsOf(bench);
    const check = await checked(bench, true);
    expect(check.checks.filter(({ outcome }) => outcome !== 'ok')).toEqual([]);
    expect(idsWith(check, 'ok')).toEqual(
      `port receiver messages line timing fix poll rate hot-start speed version read-settings change-setting orbits raw
        protocol put-back`.split(/\s+/),
    );
    expect(await habitsOf(bench)).toEqual(before);
  });

  test.each([
    'protocol=binary,baud=9600',
    'baud=115200',
    'baud=9600,framing=7E1',
    'platform=gsw2',
    'trickle=3',
    'antenna=-40',
  ])('a module with %s fails nothing, and is as it was', async (options) => {
    const bench = await simulated(options, { seconds: 120 });
    const before = await habitsOf(bench);
    const { checks } = await checked(bench, true);
    expect(checks.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
    expect(await habitsOf(bench)).toEqual(before);
  });

  test.each(Array.from({ length: 24 }, (_, at) => 10 + 3 * at))(
    'a stop after %i s leaves the module as it was',
    async (seconds) => {
      const bench = await simulated();
      const before = await habitsOf(bench);
      bench.clock.after(seconds * 1000, () => bench.stop.abort());
      const { checks } = await checked(bench, true);
      expect(checks.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
      expect(await habitsOf(bench)).toEqual(before);
    },
  );

  test('a module that takes no command is not told to move its port', async () => {
    const bench = await simulated('faults=deaf');
    expect(idsWith(await checked(bench, true), 'failed')).toEqual(['poll', 'commands']);
    expect(bench.sent.filter((text) => !text.startsWith('$PSRF103'))).toEqual([]);
  });

  test('a module that stops obeying halfway is said not to be put back', async () => {
    const serial = new FakeSerial();
    serial.attach();
    const deliver = serial.onWire;
    serial.onWire = (bytes) => void (serial.baud === 4800 && deliver(bytes));
    const check = await checked(await serial.bench('auto', 20), true);
    expect(byId(check.checks)['put-back']).toBe(
      'failed: The module was at NMEA 4800 8N1, and is now at NMEA 38400 8N1.',
    );
  });
});

describe('the file', () => {
  /** The start of each way in which the module's position could be written. */
  function tracesOf({ epochs }: VirtualBench): string[] {
    const { lat, lon } = epochs.findLast((epoch) => epoch?.valid) ?? {};
    if (lat == null || lon == null) return [];
    return [lat, lon].map(Math.abs).flatMap((degrees) => {
      const minutes = String(Math.floor((degrees % 1) * 60)).padStart(2, '0');
      return [degrees.toFixed(5).slice(0, -2), `${Math.floor(degrees)}${minutes}.`];
    });
  }
  const checksIn = (check: SelfCheck) => JSON.stringify(JSON.parse(check.file(false)).checks);

  test('has a version, and the recording only if that was agreed to', async () => {
    const bench = await simulated('lat=48.1234,lon=11.5678');
    const check = await checked(bench, true);
    expect(Object.keys(JSON.parse(check.file(false))).join()).toBe(
      'doctor,made,versions,passed,checks,hasPosition',
    );
    expect(JSON.parse(check.file(false))).toMatchObject({ doctor: 1, hasPosition: false });
    // 4,178,… m is the position's X in ECEF.
    expect(checksIn(check)).not.toMatch(/48\.12|4807\.|11\.56|1134\.|\b417\d{4}|\$GP|A0A2|azimuth|prn \d/i);

    const { recording, hasPosition } = JSON.parse(check.file(true));
    const { epochs, sent } = await playback(memorySource(`${recording.join('\n')}\n`));
    expect([hasPosition, sent.length]).toEqual([true, bench.sent.length]);
    expect(epochs.at(-2)!.lat).toBeCloseTo(48.1234, 3);
  });

  test('leaves out the development data that a verdict quotes, and text that passes for a type', async () => {
    const serial = new FakeSerial();
    serial.attach('baud=38400,faults=deaf');
    const chatter = `${sentences('PSRFTXT,POS: 4178123 855123 4726123')}$N4807,404\r\n`;
    serial.clock.after(20_700, () => every(serial.clock, 1000, () => serial.emit(chatter)));
    const bench = await serial.bench('auto', 20);
    const check = await checked(bench, true);
    expect(JSON.stringify(bench.events)).toContain('4178123');
    expect(checksIn(check)).not.toMatch(/4178123|4807/);
  });

  test("names no serial server's address", () => {
    const check = new SelfCheck(undefined, COMPUTER);
    check.notePortFailure(
      new Error('Could not connect to tcp://192.0.2.7:4001 (connect ECONNREFUSED 192.0.2.7:4001).'),
    );
    expect(checksIn(check)).toContain('tcp://HOST:4001 (connect ECONNREFUSED).');
  });

  const logs = [
    ...(hasCaptures ? readdirSync(CAPTURES) : [])
      .filter((name) => name.endsWith('.log'))
      .map((name) => join(CAPTURES, name)),
    fieldLogPath('gsd4e-still.log'),
    fieldLogPath('sirfstarv-raw.log'),
  ];
  test.skipIf(!hasCaptures || !hasFieldLogs).each(logs)(
    'of the real receiver in %s holds no position',
    async (path) => {
      const serial = new FakeSerial();
      const bytes = readFileSync(path);
      const piece = Math.min(2000, Math.ceil(bytes.length / 10));
      let at = 0;
      every(serial.clock, 1000, () => {
        serial.emit(bytes.subarray(at, at + piece));
        at = at + piece < bytes.length ? at + piece : 0;
      });
      const bench = await serial.bench(115_200);
      const check = await checked(bench, true);
      expect(idsWith(check, 'ok')).toContain('messages');
      for (const trace of tracesOf(bench)) expect(checksIn(check)).not.toContain(trace);
      expect(checksIn(check)).not.toMatch(/\d{7}|\d{4}\.\d{3}|\$|A0A2/);
    },
  );
});
