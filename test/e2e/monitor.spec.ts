import { join } from 'node:path';
import { gpsdPositions, hasCaptures, readCapture } from '../support/captures';
import type { App } from './support/app';
import { colouredPixels } from './support/charts';
import { expect, test } from './support/fixtures';
import { epochs, receivedIn, writeIn } from './support/logs';

async function expectCharts(app: App) {
  for (const name of ['Sky', 'C/N0 by satellite'])
    await expect(app.panel(name).getByRole('img').first()).toContainText(/G\d\d/);
  for (const name of ['C/N0 over time', 'DOP over time']) {
    const chart = app.page.getByRole('region', { name, exact: true });
    await expect.poll(() => colouredPixels(chart)).toBeGreaterThan(10);
  }
  await expect(app.panel('Deviation').locator('path[d$=h0]').first()).toBeAttached();
}

/** The readings, and each satellite's C/N0. */
async function shown(app: App) {
  const bars = app.panel('C/N0 by satellite').getByRole('img').first();
  return [
    ...(await app.summary.getByRole('definition').allInnerTexts()),
    await bars.getAttribute('aria-label'),
  ];
}

async function replayRecording(app: App) {
  await app.view('Sessions');
  await app.click(/\.skylog$/);
  await expect(app.tabs.last()).toContainText('Replay');
}

test('a real capture on a pty is shown, recorded through an unplug and a reload, and replayed', async ({
  app,
  far,
}) => {
  test.skip(!hasCaptures);
  const capture = Buffer.from(readCapture('bu353s4')).toString('latin1');
  const bursts = capture.split(/(?=\$GPGGA)/).slice(1);
  const expectPosition = async ({ lat, lon }) => {
    await expect(app.summary).toContainText(`${(-lat).toFixed(6)}° S`);
    await expect(app.summary).toContainText(`${lon.toFixed(6)}° E`);
  };

  await app.connect(far.port, 4800);
  far.say(bursts[0]);
  await expectPosition(gpsdPositions('bu353s4')[0]);
  await far.play(bursts.slice(1, 4));
  await expect(app.summary).toContainText('03:07:22');
  await expectPosition(gpsdPositions('bu353s4')[3]);
  await expect(app.summary).toContainText('3D fix');
  await expect(app.tabs).toContainText('4800 NMEA');
  await expect.poll(() => receivedIn(app.recordings[0])).toBe(far.said);

  await far.unplug();
  await expect(app.page.getByRole('alert')).toContainText('The link was lost');
  await expect(app.summary).toContainText('Stale for');
  await far.replug();
  await expect(app.tabs).not.toContainText('Link lost');
  const playing = far.play(bursts.slice(4));
  await app.page.reload();
  await playing;
  await expect(app.summary).toContainText('03:07:43');
  await expectPosition(gpsdPositions('bu353s4').at(-1));
  await expect(app.summary).toContainText(/60\.2 m.*0\.00 m\/s/);
  await expect(app.page.getByRole('img', { name: /C\/N0 by satellite:.*17 31,.*28 30,/ })).toBeVisible();
  await expectCharts(app);
  const live = await shown(app);

  await app.click('Stop recording');
  await expect(app.button('Start recording')).toBeVisible();
  expect(app.recordings.map(receivedIn)).toEqual([bursts.join('')]);
  expect(far.heard).toBe('');
  await replayRecording(app);
  await app.click('To the start');
  await expectPosition(gpsdPositions('bu353s4')[0]);
  await app.page.getByLabel('Replay speed').selectOption('10');
  await app.click('Play');
  await expect(app.summary).toContainText('03:07:43');
  await expect(app.summary).toContainText('7 of 12 satellites');
  await expect.poll(() => shown(app)).toEqual(live);
  await expectCharts(app);
});

test('the simulator is shown, recorded through a reload, and replayed to the same values', async ({
  app,
}) => {
  await app.connect('sim:warp=5');
  await app.click('Start recording');
  await expect(app.summary).toContainText(/3D fix.*12\.(499|500)\d+° N.*34\.2(49|50)\d+° W.*Simulated/);
  await app.page.reload();
  await expect(app.button('Stop recording')).toContainText(/Recording 00:(00:[1-5]|0[1-9])/);
  await expectCharts(app);
  await app.click('One epoch back');
  await expect(app.button('Back to live')).toBeVisible();
  const live = await shown(app);
  await app.click('Stop recording');

  await replayRecording(app);
  await expect(app.tabs.last()).toContainText('Simulated');
  await app.clock.click();
  await app.dialog.getByLabel('Counted as').selectOption('utc');
  await app.dialog.getByRole('textbox').fill(live[0]);
  await app.click('Go');
  await expect.poll(() => shown(app)).toEqual(live);
  await expectCharts(app);
});

test('a port that is missing or silent gets its own advice', async ({ app, far, folder }) => {
  const port = app.page.getByLabel('Port or serial server');
  await port.fill(join(folder, 'ttyUSB9'));
  await port.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText('ttyUSB9 does not exist. Check that the adapter');
  await expect(app.tabs).toHaveCount(0);
  await app.connect(far.port, 9600);
  await expect(app.page.getByText('The port is open at 9600 8N1, but silent.')).toBeVisible();
  expect(app.recordings).toEqual([]);
});

test('each tab keeps its own session', async ({ app, folder }) => {
  await app.connect('sim:name=North,lat=60.5,warp=4');
  await app.connect('sim:name=South,lat=-33.5,warp=4,protocol=binary,baud=57600');
  await app.openLog(writeIn(folder, 'bench.nmea', epochs(0, 5)));
  await expect(app.tabs).toHaveText([/North.*4800 NMEA/, /South.*57600 SiRF binary/, /bench.nmea.*Replay/]);
  await expect(app.summary).toContainText('12.500000° N');
  await app.menu('Next session');
  await expect(app.summary).toContainText(/60\.\d+° N/);
  await app.click(/^South/);
  await expect(app.summary).toContainText(/33\.\d+° S/);
  await app.click('Close South');
  await expect(app.tabs).toHaveText([/North/, /bench.nmea/]);
  await expect(app.summary).toContainText('12.500000° N');
});

test('units and the form of coordinates follow the settings', async ({ app, folder }) => {
  await app.openLog(
    writeIn(
      folder,
      'drive.nmea',
      epochs(0, 5, () => ({ altitude: 304.8, knots: 10, minutes: 30.25 })),
    ),
  );
  await expect(app.summary).toContainText(/12\.504167° N.*304\.8 m.*5\.14 m\/s/);
  for (const [units, coordinates, text] of [
    ['metric-kmh', 'minutes', /12° 30\.2500′ N.*34° 15\.0000′ W.*304\.8 m.*18\.52 km\/h/],
    ['nautical', 'degrees', /34\.250000° W.*10\.00 kn/],
    ['imperial', 'seconds', /12° 30′ 15\.00″ N.*1000\.0 ft.*11\.51 mph/],
  ] as const) {
    if (!(await app.dialog.isVisible())) await app.click('Settings');
    await app.dialog.getByLabel('Altitude and speed').selectOption(units);
    await app.dialog.getByLabel('Coordinates').selectOption(coordinates);
    await expect(app.summary).toContainText(text);
  }
  await app.click('Done');
  await app.view('History');
  await expect(app.panel('Altitude')).toContainText('1000.0 ft');
  await expect(app.panel('Speed')).toContainText('11.51 mph');
});
