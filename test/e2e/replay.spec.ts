import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from './support/app';
import { watchLabels } from './support/charts';
import { expect, test } from './support/fixtures';
import { epochAt, epochs, receivedIn, writeIn } from './support/logs';

/** Five minutes in which the altitude counts the seconds, and signals and HDOP change after two. */
const CLIMB = epochs(0, 300, (second) => ({
  altitude: second,
  ...(second >= 120 && { snr: 35, hdop: 2.4 }),
}));

const expectAt = (app: App, time: string) => expect(app.summary).toContainText(`10:${time}`);

async function pickRange(app: App, from: string, to: string) {
  for (const [time, key] of [
    [from, 'i'],
    [to, 'o'],
  ]) {
    await app.goTo(time);
    await expectAt(app, time);
    await app.press(key);
  }
  await expect(app.page.getByTestId('range')).toHaveText(`00:${from} – 00:${to}`);
}

test('the timeline steps, goes to a time, loops a range and changes speed by keyboard', async ({
  app,
  folder,
}) => {
  await app.openLog(writeIn(folder, 'climb.nmea', CLIMB));
  await expectAt(app, '04:59');
  for (const [key, time] of [
    ['ArrowLeft', '04:58'],
    ['Shift+ArrowLeft', '03:58'],
    ['Home', '00:00'],
    ['ArrowRight', '00:01'],
    ['Shift+ArrowRight', '01:01'],
    ['End', '04:59'],
  ]) {
    await app.press(key);
    await expectAt(app, time);
  }
  // Keys that come faster than the window is redrawn still count, each in its turn.
  await app.page.evaluate(() => {
    for (const key of ['Home', 'ArrowRight', 'i', 'ArrowRight', 'ArrowRight', 'o', '-', '-', '-'])
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  });
  await expect(app.page.getByTestId('range')).toHaveText('00:00:01 – 00:00:03');
  await expect(app.page.getByLabel('Replay speed')).toHaveValue('0.1');
  await app.press(...Array(10).fill('+'));
  await expect(app.page.getByLabel('Replay speed')).toHaveValue('1000');

  await pickRange(app, '01:00', '01:10');
  // Space plays although the view's button has the focus.
  await app.view('Monitor');
  await app.press('l', 'Space');
  // Without the loop, the log would end in a quarter of a second.
  const seen = new Set<string>();
  await expect
    .poll(async () => seen.add((await app.clock.innerText()).slice(0, 8)).size, { intervals: [70] })
    .toBeGreaterThan(5);
  expect([...seen].filter((time) => time < '00:01:00' || time > '00:01:10')).toEqual([]);
  await app.press('l');
  await expectAt(app, '04:59');
  await expect(app.button('Play')).toBeVisible();
  await app.press('x');
  await expect(app.page.getByTestId('range')).toBeHidden();

  await app.page.getByRole('slider', { name: 'Timeline' }).click();
  await expect(app.summary).toContainText(/10:02:(2[89]|30)/);
});

test('every panel and the console show the state at the cursor', async ({ app, folder }) => {
  await app.openLog(writeIn(folder, 'climb.nmea', CLIMB));
  for (const { time, second, snr, hdop } of [
    { time: '01:59', second: 119, snr: 45, hdop: '1.1' },
    { time: '02:00', second: 120, snr: 35, hdop: '2.4' },
  ]) {
    await app.goTo(time);
    await app.view('Monitor');
    await expect(app.summary).toContainText(new RegExp(`10:${time}.*${second}\\.0 m.*HDOP\\s*${hdop}`));
    await expect(app.panel('C/N0 by satellite')).toContainText(`Top 4: ${snr - 1.5} dB-Hz`);
    await expect(app.panel('Deviation')).toContainText(`last ${second + 1} fixes`);
    await expect(app.panel('DOP over time')).toContainText(new RegExp(`HDOP\\s*${hdop}`));
    await app.view('History');
    await expect(app.panel('Altitude')).toContainText(`${second}.0 m`);
    await app.view('Console');
    await expect(app.consoleLines.last()).toContainText(`$GPRMC,10${time.replace(':', '')}.000`);
    await expect(app.panel('Traffic').getByRole('row', { name: 'GGA' })).toContainText(
      `${second + 1}1.00 /s`,
    );
  }
});

test('a live session is looked back on and marked while its recording goes on', async ({ app, far }) => {
  await app.connect(far.port, 115200);
  // Epochs that are read at once would share their time on the timeline.
  for (const second of [0, 1, 2]) {
    far.say(epochAt(second));
    await expectAt(app, `00:0${second}`);
  }
  await app.press('Home', 'ArrowRight');
  await expectAt(app, '00:01');
  await far.play(epochs(3, 14));
  await expect.poll(() => receivedIn(app.recordings[0])).toBe(far.said);
  await expectAt(app, '00:01');
  await app.press('m');
  await app.dialog.getByLabel('Note').fill('Lid on');
  await app.press('Enter');
  await expect(app.button(/Lid on$/)).toBeAttached();
  await app.click('Back to live');
  await expectAt(app, '00:13');
  far.say(epochAt(14));
  await expectAt(app, '00:14');
  await app.click('Stop recording');
  await expect(app.button('Start recording')).toBeVisible();

  const [recording] = app.recordings;
  const before = readFileSync(recording);
  await app.openLog(recording);
  await app.press('ArrowLeft');
  await expectAt(app, '00:13');
  await app.press('m');
  await app.dialog.getByLabel('Note').fill('Lid off');
  await app.press('Enter');
  await expect(app.button(/Lid off$/)).toBeAttached();
  await app.menu('Close the session');
  await expect(app.tabs).toHaveCount(1);
  await app.openLog(recording);
  await app.click(/Lid off$/);
  await expectAt(app, '00:13');
  await app.press('m');
  await expect(app.dialog.getByLabel('Note')).toHaveValue('Lid off');
  await app.click('Remove the mark');
  await expect(app.button(/Lid off$/)).not.toBeAttached();
  await expect(app.dialog).toBeHidden();
  await app.press('p');
  await expectAt(app, '00:01');
  expect(readFileSync(recording)).toEqual(before);
});

test('the console filters, searches, shows hex, copies and names each field', async ({ app, folder }) => {
  const damaged = '$GPGGA,100130.500,1230.0000,N,03415.0000,W,1,05,1.1,15.0,M,10.0,M,,*00\r\n';
  await app.openLog(writeIn(folder, 'climb.nmea', CLIMB.toSpliced(91, 0, damaged)));
  await expect(app.panel('Notices').getByRole('status')).toHaveText([/1 piece could not be read/]);
  await app.view('Console');
  await expect(app.consoleLines.last()).toContainText('$GPRMC,100459');
  expect(await app.consoleLines.count()).toBeLessThan(100);
  await app.click('Faults');
  await expect(app.consoleLines).toHaveText([/100130\.500.*Wrong checksum/]);
  await app.click('All');
  await app.page.getByRole('searchbox').fill(',100042.');
  await expect(app.consoleLines).toHaveText([/\$GPGGA,100042/, /\$GPRMC,100042/]);
  await app.page.getByLabel('Message type').selectOption('GGA');
  await expect(app.consoleLines).toHaveCount(1);
  await app.click('Copy');
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toBe(`${epochAt(42, { altitude: 42 }).split('\r')[0]}\n`);
  await app.click('Hex');
  await expect(app.consoleLines).toContainText(/24 47 50 47 47 41 2C/i);
  await app.click('Hex');

  await app.consoleLines.click();
  await expect(app.panel('Inspector')).toContainText(
    /GGA.*Checksum good.*Latitude \(°\)\s*12\.5.*Longitude \(°\)\s*-34\.25.*HDOP\s*1\.1/,
  );
  await app.click('Go to this time');
  await expect(app.clock).toContainText('00:00:42');
  await expect(app.consoleLines.last()).toContainText('$GPRMC,100042');
  await app.menu('Close the session');
  await expect(app.panel('Notices')).toHaveText('');
});

test('a live console follows, and stands still while it is paused', async ({ app, far }) => {
  await app.connect(far.port, 115200);
  await app.view('Console');
  await far.play(epochs(0, 20));
  await expect(app.consoleLines.last()).toContainText('$GPRMC,100019');
  await app.click('Pause list');
  await far.play(epochs(20, 40));
  await expect(app.panel('Traffic').getByRole('row', { name: 'RMC' })).toContainText('RMC40');
  await expect(app.consoleLines.last()).toContainText('$GPRMC,100019');
  await app.click('Resume list');
  await expect(app.consoleLines.last()).toContainText('$GPRMC,100039');
});

test("History's charts share one zoom and one cursor, and are saved as PNG and SVG", async ({
  app,
  folder,
}) => {
  await app.openLog(writeIn(folder, 'climb.nmea', CLIMB));
  const labelsOf = await watchLabels(app.page);
  const labels = () => labelsOf(app.panel('Altitude'));
  await app.view('History');
  const plot = (name: string) => app.panel(name).getByTestId('plot-area');
  const box = await plot('DOP over time').boundingBox();
  const at = (share: number) => ({ x: box.width * share, y: box.height / 2 });
  await expect.poll(labels).toContain('10:04');
  await plot('DOP over time').dragTo(plot('DOP over time'), {
    sourcePosition: at(0.2),
    targetPosition: at(0.4),
  });
  await expect.poll(labels).not.toContain('10:04');
  await plot('Altitude').click();
  await expect(app.clock).toContainText(/00:01:(2[89]|3[01])/);
  await app.click('Whole session');
  await expect.poll(labels).toContain('10:04');

  const saveAs = (format: string) =>
    app.save(join(folder, `chart.${format.toLowerCase()}`), async () => {
      await app.click('Save Altitude as an image');
      await app.page.getByRole('menuitem', { name: format }).click();
    });
  expect(String(await saveAs('SVG'))).toMatch(/^<svg.*MSL \(m\).*<\/svg>$/s);
  const png = await saveAs('PNG');
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.readUInt32BE(16)).toBeGreaterThan(2 * box.width);
  const colours = await app.electron.evaluate(
    ({ nativeImage }, path) =>
      new Set(new Uint32Array(new Uint8Array(nativeImage.createFromPath(path).toBitmap()).buffer)).size,
    join(folder, 'chart.png'),
  );
  expect(colours).toBeGreaterThan(10);
});

test('a range is exported, or all of the bytes', async ({ app, folder }) => {
  await app.openLog(writeIn(folder, 'climb.nmea', CLIMB));
  await pickRange(app, '01:00', '01:03');
  const exported = async (name: string, format: RegExp, onlyRange: boolean) =>
    String(
      await app.save(join(folder, name), async () => {
        await app.click('Export…');
        await app.dialog.getByRole('radio', { name: format }).check();
        await app.dialog.getByLabel('Only the range').setChecked(onlyRange);
        await app.click('Save as…');
      }),
    );
  const csv = await exported('part.csv', /^CSV of epochs/, true);
  expect(csv.match(/^2026-03-10T.{8}/gm)).toEqual(
    [0, 1, 2, 3].map((second) => `2026-03-10T10:01:0${second}`),
  );
  expect(await exported('all.log', /^Raw bytes/, false)).toBe(CLIMB.join(''));
});
