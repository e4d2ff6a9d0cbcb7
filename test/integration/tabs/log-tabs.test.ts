import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runHere } from '@main/jobs/jobs';
import { ArchiveChoices } from '@main/tabs/archive-choices';
import { seriesOf, valueIn } from '@shared/history/series';
import { isoTimeOf } from '@shared/navigation/epoch';
import { BENCH_START, logOf, METRES_PER_DEGREE, times } from '../../support/bench-log';
import { sentences } from '../../support/decode';
import { fieldLogPath, hasFieldLogs } from '../../support/field-logs';
import { scratchFile } from '../../support/files';
import { consoleOf, openWorkbench } from '../../support/open-tabs';
import { zipOf } from '../../support/zip';

const still = (seconds: number) => logOf(times(seconds, () => ({ east: 10 })));
const gga = (time: string) => `GPGGA,${time},1230.0000,N,03415.0000,W,1,08,1.1,15.0,M,10.0,M,,`;
const namesOf = (tab, chart) => seriesOf(tab.history, chart, tab.extent, 100).map(({ name }) => name);

test.for([
  ['a ZDA in the last line', 'GPZDA,000004.000,11,03,2026,,'],
  ['a late RMC', 'GPRMC,000002.000,A,1230.0000,N,03415.0000,W,0.00,,110326,,,A'],
])('epochs are dated backwards over midnight from %s, and marked so', async ([, last]) => {
  const tab = await openWorkbench().open(
    sentences(...['235958', '235959', '000000', '000001'].map(gga), last),
  );
  const epochs = [0, 2].map((row) => tab.history.epochAt(row));
  expect(epochs.map((epoch) => [isoTimeOf(epoch), epoch.dateDerived])).toEqual([
    ['2026-03-10T23:59:58.000Z', true],
    ['2026-03-11T00:00:00.000Z', true],
  ]);
  expect(tab.history.utcOffsetAt(0)).toBe(Date.UTC(2026, 2, 10, 23, 59, 58));
});

test('without a fix, the last known position is the one before the cursor', async () => {
  const moments = times(9000, (second) => (second === 5 || second === 6 ? { east: second } : { quality: 0 }));
  const tab = await openWorkbench().open(logOf(moments));
  const knownAt = (t) => {
    tab.player.act({ kind: 'seek', t });
    return tab.moment.lastKnown?.t ?? null;
  };
  expect([4000, 6000, 7000, 9e6].map(knownAt)).toEqual([null, null, 6000, 6000]);
});

test("a log's title is text in the console, and no fault", async () => {
  const { open, status } = openWorkbench();
  const tab = await open(`# Name: roof\n#\n${still(2)}`);
  expect([
    status.notices,
    tab.moment.traffic.faults,
    (await consoleOf(tab, { show: 'text' })).length,
  ]).toEqual([[], 0, 2]);
  expect((await open(`#\xfe\x01\n${still(2)}`)).moment.traffic.faults).toBe(1);
});

test('a GPX track of uneven pace stays one line, up to a long pause', async () => {
  const points = [0, 5, 6, 7, 15, 17, 29, 300, 303].map(
    (second) =>
      `<trkpt lat="12.5" lon="-34.25"><time>${new Date(BENCH_START + second * 1000).toISOString()}</time></trkpt>`,
  );
  const { history, tab } = await openWorkbench().open(
    `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`,
  );
  expect([tab.trackFile, times(9, (row) => row).filter((row) => !history.continuesTrack(row))]).toEqual([
    'GPX track',
    [0, 7],
  ]);
});

test('a log says what it holds', async () => {
  const tab = await openWorkbench().open(sentences(gga('101500'), gga('101501')));
  expect(tab.moment.contents).toEqual({
    position: true,
    directions: false,
    snr: false,
    dop: true,
    satellites: true,
    altitude: true,
    speed: false,
  });
});

test("a log's warnings belong to its tab, outlast those of other tabs, and go with it", async () => {
  const { openTabs, status } = openWorkbench();
  const path = scratchFile(still(3));
  writeFileSync(`${path}.notes.json`, '{');
  const tabs = [];
  for (let count = 0; count < 7; count++) tabs.push(await openTabs.openLog(path));
  await openTabs.close(tabs.pop());
  expect(status.notices.map(({ tab }) => tab)).toEqual(tabs.map(({ id }) => id));
});

test('an archive of several logs asks which to open, and one of a single log does not', async () => {
  const { openTabs, status } = openWorkbench();
  const archives = new ArchiveChoices(status);
  const several = scratchFile(
    zipOf({ 'a.nmea': still(2), 'notes.txt': 'Hello', 'day/b.nmea': still(3) }),
    'x.zip',
  );
  expect([await archives.isOneLog(scratchFile(zipOf({ a: still(2) }))), archives.first]).toEqual([
    true,
    null,
  ]);
  expect(await archives.isOneLog(several)).toBe(false);
  expect(archives.first).toMatchObject({ name: 'x.zip', logs: [{ name: 'a.nmea' }, { name: 'day/b.nmea' }] });
  const [path, ...others] = archives.answer(archives.first.id, [1, 7]);
  const tab = await openTabs.openLog(path);
  expect([tab.title, tab.history.length, others, archives.first]).toEqual(['b.nmea', 3, [], null]);
});

test('marks and findings are pinned where the receiver last was', async () => {
  const lost = (second) => second < 3 || (second >= 20 && second < 80);
  const tab = await openWorkbench().open(
    logOf(times(100, (second) => (lost(second) ? { quality: 0 } : { east: 10 * second, knots: 19.4 }))),
  );
  for (const t of [0, 50_000, 90_000]) tab.addMark(t, '');
  const eastOf = ({ lon }) => Math.round(lon * METRES_PER_DEGREE.east);
  expect(tab.map.markPins(tab.timeline.landmarks).map(eastOf)).toEqual([30, 190, 900]);
  const findings = await tab.map.findingPins(() => runHere('findings', tab.stored, {}));
  expect(findings.map((pin) => [pin.title, eastOf(pin)])).toEqual([['Outage', 190]]);
});

describe.skipIf(!hasFieldLogs)('real logs', () => {
  const open = (name) => openWorkbench().openTabs.openLog(fieldLogPath(name));

  test('a SiRFstarIV log has its derived time, its ellipsoid height and its computed DOPs, each named so', async () => {
    const tab = await open('gsd4e-still.log');
    const first = tab.history.epochAt(0);
    expect([isoTimeOf(first).slice(0, 19), first.timeDerived]).toEqual(['2014-01-11T12:18:31', true]);
    expect(namesOf(tab, 'altitude')).toEqual(['Ellipsoid']);
    expect(namesOf(tab, 'dop')).toEqual(['PDOP (computed)', 'HDOP', 'VDOP (computed)']);
  });

  test('the drive ends without a fix, and reads out no speed there', async () => {
    const tab = await open('gt31-drive.sbn');
    const { epoch, lastKnown, contents } = tab.moment;
    const [speed] = seriesOf(tab.history, 'speed', tab.extent, 100);
    expect([epoch.valid, lastKnown.valid, contents.snr, valueIn(epoch, 'speed', speed)]).toEqual([
      false,
      true,
      false,
      null,
    ]);
  });
});
