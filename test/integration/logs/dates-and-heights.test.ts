import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportSession } from '@main/logs/export/export-session';
import { logSource } from '@main/logs/log-source';
import type { RecordSource } from '@main/logs/record-source';
import type { ExportFormat } from '@shared/logs/export-formats';
import { burst, times } from '../../support/bench-log';
import { binaryMessage } from '../../support/binary';
import { joined, sentences } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { scratchFolder } from '../../support/files';
import { memorySource } from '../../support/playback';

async function exported(source: RecordSource, format: ExportFormat) {
  const output = join(scratchFolder(), 'out');
  await exportSession(source, { format, output, overwrite: false, name: 'Roof' });
  return readFileSync(output, 'utf8');
}
const elements = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'g'))].map(([, text]) => text);
const gga = (time: string) => `GPGGA,${time},1230.0000,N,03415.0000,W,1,08,1.1,15.0,M,10.0,M,,0000`;

describe('a log whose first date comes late', () => {
  const FIXES = ['235958', '235959', '000000', '000001'].map(gga);
  const TIMES = ['10T23:59:58', '10T23:59:59', '11T00:00:00', '11T00:00:01'].map((t) => `2026-03-${t}.000Z`);
  const ENDINGS = {
    ZDA: 'GPZDA,000004.000,11,03,2026,,',
    RMC: 'GPRMC,000001,A,1230.0000,N,03415.0000,W,0.00,,110326,,,A',
  };

  test.for(Object.entries(ENDINGS))('in %s is dated backwards over midnight', async ([, ending]) => {
    const file = memorySource(sentences(...FIXES, ending));
    const pipe = Object.assign(memorySource(sentences(...FIXES, ending)), { readsOnce: true });
    for (const source of [file, pipe]) expect(elements(await exported(source, 'gpx'), 'time')).toEqual(TIMES);
    expect(await exported(file, 'kml')).toContain(`Part 1, from ${TIMES[0]}`);
  });

  test('has those dates in CSV, marked as derived', async () => {
    const csv = await exported(memorySource(sentences(...FIXES, ENDINGS.RMC)), 'csv');
    const [names, ...rows] = csv
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    expect(rows.map((cells) => cells[0])).toEqual(TIMES);
    expect(rows.map((cells) => cells[names.indexOf('dateDerived')]).join()).toBe('true,true,true,false');
  });

  test('gives no date to the time that a receiver woke up with', async () => {
    const asleep = 'GPGGA,000012,,,,,0,00,,,M,,M,,';
    const csv = await exported(memorySource(sentences(asleep, gga('101459')) + burst(0)), 'csv');
    expect(csv.match(/(?<=\n)[^,]*(?=,)/g)).toEqual([
      '',
      '2026-03-10T10:14:59.000Z',
      '2026-03-10T10:15:00.000Z',
    ]);
  });
});

describe('a track with only ellipsoid heights', () => {
  /** MID 2 on the equator, 40 m above the ellipsoid. */
  const ecef = (second: number) => binaryMessage(2, 41, [1, 4, 6_378_177], [19, 1, 4], [24, 4, second * 100]);

  test('has them in GPX and KML, and says so', async () => {
    const source = memorySource(joined(...times(3, ecef)));
    const [gpx, kml] = [await exported(source, 'gpx'), await exported(source, 'kml')];
    expect(elements(gpx, 'ele')).toEqual(['40', '40', '40']);
    expect(elements(gpx, 'desc')[0]).toContain('above the WGS84 ellipsoid');
    expect(kml).toContain(' 0,0,40\n');
    expect(elements(kml, 'description')[0]).toContain('above the WGS84 ellipsoid');
  });

  test('never mixes them with heights above sea level in one segment', async () => {
    const soon = await exported(memorySource(joined(ecef(0), burst(1))), 'gpx');
    expect(elements(soon, 'ele')).toEqual(['15']);
    expect(soon).not.toContain('ellipsoid');
    const late = await exported(memorySource(joined(...times(120, ecef), burst(1))), 'gpx');
    const segments = late.split('<trkseg>').slice(1);
    expect(segments.map((segment) => [...new Set(elements(segment, 'ele'))])).toEqual([['40'], ['15']]);
  });

  test.skipIf(!hasFieldLogs)('from a real SiRFstarIV has a time and a height at every point', async () => {
    const source = logSource(fieldLogPath('gsd4e-still.log'));
    const gpx = await exported(source, 'gpx');
    const points = gpx.split('<trkpt').length - 1;
    expect(elements(gpx, 'ele')).toHaveLength(points);
    expect(elements(gpx, 'time')).toHaveLength(points);
    expect(elements(gpx, 'time')[0]).toMatch(/^2014-01-11T12:18:31/);
    expect(await exported(source, 'csv')).toMatch(
      /,simulated,timeDerived,dateDerived\r\n2014-01-11T.*,false,true,false\r\n/,
    );
  });
});
