import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sentences } from '../support/decode';
import { fieldLogPath, hasFieldLogs } from '../support/field-logs';
import { zipOf } from '../support/zip';
import { expect, test } from './support/fixtures';
import { epochs, writeIn } from './support/logs';
import { scene } from './support/tour';

const gga = (time: string, quality = 1) =>
  `GPGGA,${time},1230.0000,N,03415.0000,W,${quality},08,1.1,15.0,M,10.0,M,,`;

test('a zip of several logs that is named or dropped lists them, and opens those that are ticked', async ({
  launch,
  folder,
}) => {
  const archive = join(folder, 'logs.zip');
  const log = (from) => epochs(from, from + 3).join('');
  writeFileSync(archive, zipOf({ 'roof.nmea': log(0), 'day 2/<b>car.nmea': log(60), 'boat.nmea': log(120) }));
  const app = await launch([archive]);
  await expect(app.dialog.locator('label')).toHaveText([/roof\.nmea/, /day 2\/<b>car\.nmea/, /boat\.nmea/]);
  await scene(app, 'archive');
  await app.dialog.getByLabel('car.nmea').check();
  await app.click('Open');
  await expect(app.tabs).toHaveText([/roof\.nmea/, /car\.nmea/]);
  await expect(app.summary).toContainText('10:01:02');

  const input = await app.page.context().newCDPSession(app.page);
  const data = { items: [], files: [archive], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await input.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  await app.click('Cancel');
  await expect(app.dialog).toBeHidden();
  await expect(app.tabs).toHaveCount(2);
});

test('a log of GGA alone gives its room to what it has, and ends on its last known position', async ({
  app,
  folder,
}) => {
  const log = sentences(
    gga('235958'),
    gga('235959'),
    gga('000000', 0),
    gga('000001', 0),
    'GPZDA,000004.000,11,03,2026,,',
  );
  await app.openLog(writeIn(folder, 'bare.nmea', log));
  await expect(app.summary).toContainText(/No fix\s*Last fix 00:00:0\d ago.*Last latitude\s*12\.500000° N/);
  await expect(app.page.locator('main h2')).toHaveText([
    'Deviation',
    'DOP over time',
    'Altitude',
    'Satellites',
  ]);
  await app.press('Home');
  await expect(app.summary).toContainText(/2026-03-10 \(derived\)\s*23:59:58\s*Latitude/);
  await scene(app, 'bare-log');
  await app.view('History');
  await expect(app.page.locator('main h2')).toHaveText([
    'DOP over time',
    'Satellites',
    'Fix state',
    'Altitude',
  ]);
});

test("a GPX file opens as a tab, and its warning stays out of another tab's view", async ({
  app,
  folder,
}) => {
  const points = [1, 2, 3].map((step) => `<trkpt lat="12.500${step}" lon="-34.25"><ele>15</ele></trkpt>`);
  await app.openLog(writeIn(folder, 'walk.gpx', `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`));
  const warning = app.page.getByText(/^In .*walk\.gpx/);
  await expect(app.summary).toContainText('12.500300° N');
  await expect(warning).toBeVisible();
  await scene(app, 'gpx');
  await app.openLog(writeIn(folder, 'clean.nmea', epochs(0, 3)));
  await expect(warning).toBeHidden();
  await app.menu('Previous session');
  await expect(warning).toBeVisible();
});

test('a real SiRFstarIV log names what was derived, and claims nothing finer than its metres', async ({
  app,
}) => {
  test.skip(!hasFieldLogs, 'The field logs are not beside the repository.');
  await app.openLog(fieldLogPath('gsd4e-still.log'));
  await expect(app.panel('Deviation')).toContainText('CEP50 under 1 m');
  await app.press('Home');
  await expect(app.summary).toContainText(
    /UTC, derived · 2014-01-11\s*12:18:31.*Height, ellipsoid\s*7\d\d\.\d m/,
  );
  await app.view('History');
  await expect(app.panel('Height above the ellipsoid')).toBeVisible();
  await expect(app.panel('DOP over time')).toContainText('PDOP (computed)');
});
