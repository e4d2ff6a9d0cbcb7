import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportSession, type ExportRequest } from '@main/logs/export/export-session';
import { logSource } from '@main/logs/log-source';
import { replayOut } from '@main/logs/replay-out';
import { VirtualClock } from '@main/time/virtual-clock';
import { Cancelled } from '@shared/errors';
import { epochJson } from '@shared/navigation/epoch';
import { EXPORT_FORMATS, type ExportFormat } from '@shared/logs/export-formats';
import { burst, logOf, times } from '../../support/bench-log';
import { hasCaptures, readCapture } from '../../support/captures';
import { epochsOf, joined, sentences, statusesOf, type Wire } from '../../support/decode';
import { scratchFile, scratchFolder } from '../../support/files';
import { memorySource, playback } from '../../support/playback';

const hasGpsBabel = !spawnSync('gpsbabel', ['-V']).error;
const FIXTURE = readFileSync(new URL('../../fixtures/version-1.skylog', import.meta.url), 'latin1');
const place = (second: number) => ({
  lat: -12.5 + second / 1000,
  lon: -34.25,
  altMsl: second - 2,
  snr: [44, null],
});
const LOG = logOf(times(6, place));
/** Fixes at 0 to 2, none at 3, a lone one at 4, silence, and fixes at 60 and 61. */
const BROKEN = [0, 1, 2, 3, 4, 60, 61]
  .map((second) => burst(second, { ...place(second), quality: second === 3 ? 0 : 1 }))
  .join('');

const session = (header: object, ...records: string[]) =>
  [`#skylog 1 ${JSON.stringify(header)}`, ...records, ''].join('\n');
const heard = (second: number, text: string) => `${second}.000 < ${text.replaceAll('\r\n', '\\r\\n')}`;

async function exportedFile(log: Wire, format: ExportFormat, request: Partial<ExportRequest> = {}) {
  const output = join(scratchFolder(), 'out');
  await exportSession(memorySource(log, 500), { format, output, overwrite: false, name: 'Roof', ...request });
  return output;
}
const exported = async (...parameters: Parameters<typeof exportedFile>) =>
  readFileSync(await exportedFile(...parameters), 'latin1');

function tableOf(csv: string) {
  const [names, ...rows] = csv
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [names![at]!, cell])));
}

describe('raw', () => {
  test("of a plain log is the file's bytes, with its title, noise and cut end", async () => {
    const log = `# Title\n\x00\xff\xa0\xa2${LOG}\r\n\n$GPGGA,10`;
    expect(await exported(log, 'raw')).toBe(log);
  });

  test('of a session is what was received and nothing else, even where that is only noise', async () => {
    expect(await exported(session({}, '0.100 < \\x80\\xFE', '0.200 > $PSRF', '0.300 < x'), 'raw')).toBe(
      '\x80\xfex',
    );
  });

  test('of a range is the bursts of its epochs', async () => {
    expect(await exported(LOG, 'raw', { range: { from: 2000, to: 3000 } })).toBe(
      burst(2, place(2)) + burst(3, place(3)),
    );
  });
});

describe('NMEA', () => {
  test('keeps sound sentences as they came, and drops the rest', async () => {
    const unknown = sentences('PXYZQ,7');
    const log = `Title\n${LOG.replaceAll('\r\n', '\n')}$GPVTG,8.0,T,,M,0.0,N,0.0,K,D*01\n${unknown}$GPGGA,10`;
    expect(await exported(log, 'nmea')).toBe(LOG + unknown);
  });

  test('brings positions in the Tokyo datum back to WGS84', async () => {
    const tokyo = burst(0, { lat: 35.6767328, lon: 139.7732202, altMsl: 0 });
    const nmea = await exported(session({}, '0.000 ! {"type":"datum","datum":178}', heard(0, tokyo)), 'nmea');
    expect(nmea.match(/^\$GP\w+/gm)).toEqual(['$GPGGA', '$GPGSA', '$GPRMC']);
    for (const line of nmea.split(/(?<=\n)/).filter((text) => !text.includes('GSA')))
      expect(epochsOf(line)[0]).toMatchObject({
        lat: expect.closeTo(35.68, 6),
        lon: expect.closeTo(139.77, 6),
      });
  });

  test.skipIf(!hasCaptures).for(['sirfstarv', 'sirf2', 'bu303-moving'])(
    'is written from the binary of %s',
    async (name) => {
      const nmea = await exported(readCapture(name), 'nmea');
      expect(new Set(statusesOf(nmea))).toEqual(new Set(['ok']));
      const near = (value: number | null) => value && expect.closeTo(value, 7);
      expect(
        epochsOf(nmea).map(({ valid, lat, lon, timeOfDay }) => ({ valid, lat, lon, timeOfDay })),
      ).toEqual(
        epochsOf(readCapture(name)).map(({ valid, lat, lon, timeOfDay }) => ({
          valid,
          lat: near(lat),
          lon: near(lon),
          timeOfDay,
        })),
      );
    },
  );
});

describe('CSV', () => {
  test('has a row per epoch, with empty cells for the unknown', async () => {
    const rows = tableOf(await exported(BROKEN, 'csv'));
    expect(rows).toHaveLength(7);
    expect(rows[1]).toMatchObject({
      time: '2026-03-10T10:15:01.000Z',
      valid: 'true',
      fix: '3d',
      lat: '-12.499',
      lon: '-34.25',
      altMsl: '-1',
      speed: '0',
      course: '',
      hdop: '1.2',
    });
    expect(rows[3]).toMatchObject({
      sessionTime: '3',
      valid: 'false',
      fix: 'none',
      lat: '',
      lon: '',
      altMsl: '',
    });
  });

  test('of satellites has a row per satellite of each report, and none for a sky that was carried over', async () => {
    const rows = tableOf(
      await exported(burst(0, place(0)) + burst(1) + burst(2, place(2)), 'csv-satellites'),
    );
    expect(
      rows.map(({ sessionTime, prn, azimuth, snr, used }) => [sessionTime, prn, azimuth, snr, used].join()),
    ).toEqual(['0,1,10,44,true', '0,2,20,,true', '2,1,10,44,true', '2,2,20,,true']);
  });

  test.for(['csv', 'csv-satellites'] as const)('has no cell that can be a formula (%s)', async (format) => {
    const hostile = sentences('PSRFTXT,=1+1', 'PSRFTXT,Version:@SUM(A1)');
    const log = session(
      { port: '=cmd' },
      '0.000 ! {"type":"mark","note":"+1","backMs":0}',
      heard(0, hostile + LOG),
    );
    const cells = (await exported(log, format, { name: '=2+2' })).split(/,|\r\n/);
    expect(cells.filter((cell) => /^[=+\-@\t"]/.test(cell) && !/^-\d+(\.\d+)?$/.test(cell))).toEqual([]);
  });
});

describe('a track', () => {
  const readBack = (format: string, path: string) =>
    tableOf(
      execFileSync('gpsbabel', ['-t', '-i', format, '-f', path, '-o', 'unicsv,utc=0', '-F', '-'], {
        encoding: 'utf8',
      }),
    );

  test.skipIf(!hasGpsBabel).for(['gpx', 'kml'] as const)(
    'in %s is read back by GPSBabel to the same points',
    async (format) => {
      const rows = readBack(format, await exportedFile(LOG, format, { name: '<a href="x">&\0]]> é' }));
      expect(
        rows.map(({ Latitude, Longitude, Altitude }) => [Latitude, Longitude, Altitude].map(Number)),
      ).toEqual(times(6, (second) => [expect.closeTo(-12.5 + second / 1000, 6), -34.25, second - 2]));
      if (format === 'gpx') expect(rows[5]).toMatchObject({ Date: '2026/03/10', Time: '10:15:05' });
    },
  );

  test('breaks at a loss of fix and at a silence', async () => {
    const gpx = await exported(BROKEN, 'gpx');
    expect(
      gpx
        .split('<trkseg>')
        .slice(1)
        .map((segment) => segment.split('<trkpt').length - 1),
    ).toEqual([3, 1, 2]);
    expect((await exported(BROKEN, 'kml')).match(/<(LineString|Point)>/g)).toEqual([
      '<LineString>',
      '<Point>',
      '<LineString>',
    ]);
  });

  test('of a slow receiver is one piece', async () => {
    expect(
      (await exported(times(5, (at) => burst(at * 30)).join(''), 'gpx')).match(/<trkseg>/g),
    ).toHaveLength(1);
  });

  test("keeps to GPX's ranges at the date line and in a leap second, and invents no time or height", async () => {
    const leap = sentences('GPRMC,235960.000,A,1230.0000,N,18000.0000,E,0.00,,311216,,,A');
    expect(await exported(leap, 'gpx')).toContain(
      '<trkpt lat="12.5" lon="-180"><time>2017-01-01T00:00:00.000Z</time></trkpt>',
    );
    expect(await exported(sentences('GPGLL,1230.0000,N,03415.0000,W,101500.000,A'), 'gpx')).toContain(
      'lon="-34.25"></trkpt>',
    );
  });

  test('keeps markup in its name as text', async () => {
    for (const format of ['gpx', 'kml'] as const)
      expect(await exported(LOG, format, { name: '</name><b>&' })).toContain(
        '<name>&#60;/name&#62;&#60;b&#62;&#38;</name>',
      );
  });
});

describe('a session file', () => {
  test.for([
    ['session', FIXTURE],
    ['plain log', BROKEN],
  ])('made from a whole %s plays the same', async ([, log]) => {
    const [copy, original] = [
      await playback(memorySource(await exported(log!, 'skylog'))),
      await playback(memorySource(log!)),
    ];
    expect(copy.epochs.map((epoch) => [epoch.t, epochJson(epoch)])).toEqual(
      original.epochs.map((epoch) => [epoch.t, epochJson(epoch)]),
    );
    expect([copy.info, copy.events, copy.sent, copy.received]).toEqual([
      original.info,
      original.events,
      original.sent,
      original.received,
    ]);
  });

  test('made from a range starts at zero, knows the receiver, and has a mark that was made later', async () => {
    const { info, epochs, events } = await playback(
      memorySource(await exported(FIXTURE, 'skylog', { range: { from: 9100, to: 10_000 } })),
    );
    expect(info.startedAt).toBe(Date.UTC(2026, 2, 10, 10, 15, 9, 100));
    expect(epochs.map(({ t }) => t)).toEqual([50]);
    expect(events.map(([, { type }]) => type)).toEqual([
      'connected',
      'line',
      'firmware',
      'platform',
      'reset',
      'mark',
    ]);
    // The mark stands at 12 s − 2.5 s, which is 400 ms into the range.
    expect(events.at(-1)).toEqual([900, expect.objectContaining({ backMs: 500 })]);
  });

  test('made from a range begins with the level and the power in force, and so does a range of that', async () => {
    const log = session(
      {},
      '0.000 ! {"type":"attenuation","db":5,"dbm":-115}',
      '1.000 ! {"type":"attenuation","db":20,"dbm":-130}',
      '2.000 ! {"type":"power","on":false}',
      '5.000 ! {"type":"power","on":true}',
      heard(6, LOG),
    );
    const level = { db: 20, dbm: -130 };
    const cut = (from, text) => exported(text, 'skylog', { range: { from, to: 9000 } });
    const eventsOf = async (text) => (await playback(memorySource(text))).events;
    const part = await cut(3000, log);
    expect(await eventsOf(part)).toEqual([
      [0, { type: 'bench-setting', setting: { level, isPowered: false } }],
      [2000, { type: 'power', on: true }],
    ]);
    expect(await eventsOf(await cut(2500, part))).toEqual([
      [0, { type: 'bench-setting', setting: { level, isPowered: true } }],
    ]);
  });
});

test.for(EXPORT_FORMATS.filter((format) => !/^(raw|rinex)/.test(format)))(
  '%s labels simulated data, and only that',
  async (format) => {
    const label = /Simulated data|,true,\w+,\w+\r\n|"simulated":true/;
    expect(await exported(session({ simulated: true }, heard(0, LOG)), format)).toMatch(label);
    expect(await exported(session({ simulated: false }, heard(0, LOG)), format)).not.toMatch(label);
  },
);

test('simulated data is still known as such when its NMEA is opened', async () => {
  const nmea = await exported(session({ simulated: true }, heard(0, LOG)), 'nmea');
  expect((await playback(memorySource(nmea))).info.simulated).toBe(true);
});

test.for(EXPORT_FORMATS)(
  '%s of a range with nothing in it is refused, and leaves no file',
  async (format) => {
    const folder = scratchFolder();
    await expect(
      exported(LOG, format, { output: join(folder, 'out'), range: { from: 1e6, to: 2e6 } }),
    ).rejects.toThrow('nothing to export');
    expect(readdirSync(folder)).toEqual([]);
  },
);

describe('the output', () => {
  test('replaces a file only when asked, and a link stays a link', async () => {
    const output = scratchFile('precious');
    await expect(exported(LOG, 'raw', { output })).rejects.toThrow('exists already');
    expect(readFileSync(output, 'latin1')).toBe('precious');
    symlinkSync(output, `${output}.link`);
    await exportedFile(LOG, 'raw', { output: `${output}.link`, overwrite: true });
    expect([readFileSync(output, 'latin1'), lstatSync(`${output}.link`).isSymbolicLink()]).toEqual([
      LOG,
      true,
    ]);
  });

  test('never replaces the input, under any name', async () => {
    const input = scratchFile(LOG);
    symlinkSync(input, `${input}.soft`);
    linkSync(input, `${input}.hard`);
    for (const output of [input, `${input}.soft`, `${input}.hard`])
      await expect(
        exportSession(logSource(input), { format: 'csv', output, overwrite: true, name: '' }),
      ).rejects.toThrow('being read');
    expect(readFileSync(input, 'latin1')).toBe(LOG);
  });

  test('is not there until it is whole, and a cancel leaves the earlier file as it was', async () => {
    const output = scratchFile('precious');
    const stop = new AbortController();
    const ready = () => Promise.resolve(stop.abort());
    const request = { format: 'raw', output, overwrite: true, name: '' } as const;
    await expect(
      exportSession(memorySource(LOG.repeat(9), 500), request, { signal: stop.signal, ready }),
    ).rejects.toBeInstanceOf(Cancelled);
    expect([readFileSync(output, 'latin1'), readdirSync(dirname(output))]).toEqual(['precious', ['log']]);
  });

  test('spares a file that took its name meanwhile', async () => {
    const output = join(scratchFolder(), 'out');
    const ready = () => Promise.resolve(existsSync(output) ? undefined : writeFileSync(output, 'precious'));
    await expect(
      exportSession(memorySource(LOG), { format: 'raw', output, overwrite: false, name: '' }, { ready }),
    ).rejects.toThrow('exists already');
    expect(readFileSync(output, 'latin1')).toBe('precious');
  });
});

describe('a replay to a port', () => {
  async function written(log: string, speed?: number) {
    const clock = new VirtualClock(0);
    const writes: [number, Uint8Array][] = [];
    const write = (bytes: Uint8Array) =>
      Promise.resolve(void writes.push([clock.now(), Uint8Array.from(bytes)]));
    let over = false;
    const playing = replayOut(memorySource(log), { write }, { clock, speed }).finally(() => (over = true));
    for (; !over; await clock.advance(50)) await new Promise((resolve) => setImmediate(resolve));
    await playing;
    return writes;
  }

  test("gives a plain log's bytes at the pace of its epochs, times the speed", async () => {
    const writes = await written(BROKEN, 2);
    expect(joined(...writes.map(([, bytes]) => bytes))).toEqual(joined(BROKEN));
    expect([...new Set(writes.map(([at]) => at - writes[0]![0]))]).toEqual([
      0, 500, 1000, 1500, 2000, 30_000, 30_500,
    ]);
  });

  test("gives a session's received bytes at their receive times, and none that were sent", async () => {
    const writes = await written(FIXTURE);
    expect(writes.map(([at]) => at - writes[0]![0] + 150)).toEqual([150, 210, 1400, 1800, 9150]);
    expect(Buffer.concat(writes.map(([, bytes]) => bytes)).includes('PSRF105')).toBe(false);
  });
});
