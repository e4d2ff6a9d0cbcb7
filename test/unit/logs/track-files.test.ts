import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { exportSession } from '@main/logs/export/export-session';
import { logSource } from '@main/logs/log-source';
import { decodeSource, type RecordSource } from '@main/logs/record-source';
import { buildStudy } from '@main/report/build-study';
import { isoTimeOf, type Epoch } from '@shared/navigation/epoch';
import { logOf, METRES_PER_DEGREE, times } from '../../support/bench-log';
import { lines, type Wire } from '../../support/decode';
import { scratchFile, scratchFolder } from '../../support/files';
import { memorySource } from '../../support/playback';

async function readSource(source: RecordSource) {
  const [epochs, warnings]: [Epoch[], string[]] = [[], []];
  await decodeSource(source, () => ({ epoch: (epoch: Epoch) => epochs.push(epoch) }), {
    warn: (message) => warnings.push(message),
  });
  return { epochs, warnings, times: epochs.map((epoch) => isoTimeOf(epoch)) };
}
const read = (content: Wire) => readSource(memorySource(content, 53));
const near = (value: number, digits = 9) => expect.closeTo(value, digits);

describe('GPX', () => {
  const gpx = (...segments: string[]) =>
    `<?xml version="1.0"?>\n<gpx version="1.1"><metadata><time>2020-01-01T00:00:00Z</time></metadata>` +
    `<wpt lat="1" lon="1"/><trk>${segments.map((points) => `<trkseg>${points}</trkseg>`).join('')}</trk></gpx>`;
  const point = (time: string, more = '') =>
    `<trkpt lon='-34.25' lat="12.500000123">\n <time> ${time} </time>${more}</trkpt>`;
  const TWO = gpx(point('2026-03-10T10:15:00Z') + point('2026-03-10T10:15:01Z'));

  test('gives each track point with all that it says', async () => {
    const more =
      '<ele>15.123</ele><geoidheight>10</geoidheight><fix>2d</fix><sat>7</sat><hdop>1.4</hdop>' +
      '<extensions><x:TrackPointExtension><x:speed>5.14</x:speed></x:TrackPointExtension></extensions>';
    const { epochs, warnings } = await read(gpx(point('2026-03-10T10:15:00Z', more)));
    expect(epochs).toMatchObject([
      { lat: near(12.500000123), lon: -34.25, altMsl: 15.123, altEllipsoid: 25.123, fix: '2d', hdop: 1.4 },
    ]);
    expect(epochs[0]).toMatchObject({ satellitesUsed: 7, speed: near(5.14, 2) });
    expect(warnings).toEqual([]);
  });

  test('has its times in UTC, whatever their zone', async () => {
    const forms = ['2026-03-10T12:15:00.25+02:00', '2026-03-10T10:15:01', '2026-03-09T23:45:02-1030'];
    expect((await read(gpx(forms.map((time) => point(time)).join('')))).times).toEqual(
      ['00.250', '01.000', '02.000'].map((second) => `2026-03-10T10:15:${second}Z`),
    );
  });

  test('without times keeps its segments apart, and says that it has none', async () => {
    const bare = '<trkpt lat="1" lon="2"/>';
    const { epochs, warnings } = await read(gpx(bare + bare, bare));
    expect(epochs.map(({ valid }) => valid)).toEqual([true, true, false, true]);
    expect(warnings).toEqual([expect.stringContaining('3 points had no time')]);
  });

  test('is read from gzip and UTF-16, and up to where it was cut', async () => {
    for (const content of [gzipSync(TWO), Buffer.from(`\ufeff${TWO}`, 'utf16le'), `\n${TWO}`])
      expect(await read(content)).toMatchObject({ epochs: { length: 2 }, warnings: [] });
    expect(await read(TWO.slice(0, -40))).toMatchObject({
      epochs: { length: 1 },
      warnings: [expect.stringContaining('cut short')],
    });
  });

  test.for([
    ['no track', gpx(''), 'only waypoints or routes'],
    ['points off the Earth', gpx('<trkpt lat="91" lon="0"/>'), 'readable lat and lon'],
    [
      'an external entity',
      '<!DOCTYPE gpx [<!ENTITY e SYSTEM "other.txt">]><gpx>&e;</gpx>',
      'declares entities',
    ],
    ['endless nesting', `<gpx>${'<a>'.repeat(100)}`, 'nested'],
  ])('with %s is refused for that', ([, content, reason]) => expect(read(content)).rejects.toThrow(reason));

  test("from Skybench's own export gives the same fixes back", async () => {
    const log = logOf(times(4, (east) => ({ east, altMsl: east })));
    const output = join(scratchFolder(), 'track');
    await exportSession(memorySource(log), { format: 'gpx', output, overwrite: false, name: 'Roof' });
    expect((await readSource(logSource(output))).epochs).toMatchObject(
      times(4, (at) => ({ t: at * 1000, lon: near(at / METRES_PER_DEGREE.east, 8), altMsl: at, fix: '3d' })),
    );
  });
});

describe("RTKLIB's .pos", () => {
  const LLH = 'latitude(deg) longitude(deg)  height(m)   Q  ns   sdn(m)';
  const PLACE = '12.500000123  -34.250000000    25.1234   1   9   0.0100';
  const pos = (header: string, ...rows: string[]) =>
    lines('% program   : RTKPOST ver.2.4.3', `%  ${header}`, ...rows);

  test.for(
    Object.entries({
      'no-break spaces': (text) => text.replaceAll(' ', '\xc2\xa0'),
      'colour codes': (text) => text.replace(/^.+$/gm, '\x1b[1;32m$&\x1b[0m'),
    }),
  )('is read with %s', async ([, altered]) => {
    const clean = pos(`UTC ${LLH}`, `2026/03/10 10:15:00.000 ${PLACE}`);
    expect((await read(altered(clean))).epochs).toEqual((await read(clean)).epochs);
  });

  // 2026-03-10 is the Tuesday of GPS week 2409, and GPST is then 18 s ahead of UTC.
  test.for([
    ['GPST', '2026/03/10 10:15:18.000'],
    ['GPST', '2409 209718.000'],
    ['UTC', '2026/03/10 10:15:00.000'],
    ['UTC', '2409 209700.000'],
    ['JST', '2026/03/10 19:15:00.000'],
  ])('in %s as %s is brought to UTC', async ([clock, time]) => {
    const { epochs, times } = await read(pos(`${clock} ${LLH}`, `${time} ${PLACE}`));
    expect(times).toEqual(['2026-03-10T10:15:00.000Z']);
    expect(epochs).toMatchObject([
      { lat: near(12.500000123), lon: -34.25, altMsl: null, altEllipsoid: 25.1234, satellitesUsed: 9 },
    ]);
  });

  test('takes the leap seconds of its own date', async () => {
    const { times } = await read(
      pos(`GPST ${LLH}`, `2017/01/01 00:00:16.000 ${PLACE}`, `2017/01/01 00:00:18.000 ${PLACE}`),
    );
    expect(times).toEqual(['2016-12-31T23:59:59.000Z', '2017-01-01T00:00:00.000Z']);
  });

  test('is read in ECEF with velocities, and with commas', async () => {
    const header = 'GPST ,x-ecef(m),y-ecef(m),z-ecef(m),Q,ns,vx(m/s),vy(m/s),vz(m/s)';
    const { epochs } = await read(pos(header, '2409,209718.000, 0.0, 6378237.0, 0.0,5,6,-3.0,0.0,0.0'));
    expect(epochs).toMatchObject([
      { lat: 0, lon: 90, altEllipsoid: 100, speed: near(3, 2), course: 90, dgps: false },
    ]);
  });

  test('is read in degrees, minutes and seconds, with heights above sea level', async () => {
    const header = `(lat/lon/height=WGS84/geodetic,Q=1:fix)\n% UTC latitude(d'") longitude(d'") height(m) Q ns`;
    const { epochs } = await read(pos(header, '2409 209700.000 -0 30 00.0 -34 15 36.0 15.5 1 9'));
    expect(epochs).toMatchObject([{ lat: -0.5, lon: near(-34.26), altMsl: 15.5, altEllipsoid: null }]);
  });

  test('leaves out a row that was cut, and says so', async () => {
    const { epochs, warnings } = await read(
      pos(`UTC ${LLH}`, `2409 1.000 ${PLACE}`, '2409 2.000 12.5 -34.25 2'),
    );
    expect([epochs.length, warnings]).toEqual([1, [expect.stringContaining('1 row could not be read')]]);
  });

  test.for([
    ['no header', lines(`2026/03/10 10:15:18.000 ${PLACE}`), 'GPST or UTC'],
    ['baselines', pos('GPST e-baseline(m) n-baseline(m) u-baseline(m) Q'), 'e-baseline'],
    ['another datum', pos('(lat/lon/height=Tokyo/ellipsoidal)'), 'Tokyo datum'],
    ['no rows', pos(`GPST ${LLH}`), 'no solution'],
  ])('with %s is refused for that', ([, content, reason]) => expect(read(content)).rejects.toThrow(reason));

  test('serves as a reference track: a drive 3 m beside it has an error of 3 m', async () => {
    const drive = scratchFile(logOf(times(20, (at) => ({ east: 20 * at, north: 3, knots: 39 }))));
    const rows = times(
      20,
      (at) => `2409 ${209_718 + at}.000 0.0 ${(20 * at) / METRES_PER_DEGREE.east} 25.0 1 9`,
    );
    const { subjects } = await buildStudy({
      subjects: [{ name: 'Module', path: drive, recording: null, ranges: null }],
      reference: { kind: 'track', name: 'RTK', path: scratchFile(pos(`GPST ${LLH}`, ...rows)) },
      alignment: 'start',
    });
    expect(subjects[0].figures.accuracy).toMatchObject({ count: 20, cep95: near(3, 3) });
  });
});
