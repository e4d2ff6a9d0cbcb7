import { execFile } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PROJECT } from './support/app';
import { expect, test } from './support/fixtures';
import { epochs, fixture, writeIn } from './support/logs';

test('an empty profile has a fix after one click, and settings last to the next start', async ({
  launch,
}) => {
  const first = await launch();
  await first.click('Start the simulator');
  await expect(first.summary).toContainText(/[23]D fix/);
  await first.click('Settings');
  await first.dialog.getByLabel('Theme').selectOption('dark');
  await first.dialog.getByLabel('Coordinates').selectOption('seconds');
  await expect(first.summary).toContainText('″ N');
  await first.resize(1150, 700);
  await first.quit();

  const second = await launch(['--port', 'sim:warp=10'], first.home);
  await expect(second.summary).toContainText('″ N');
  await expect(second.page.locator('html')).toHaveCSS('color-scheme', 'dark');
  expect(await second.page.evaluate(() => window.innerWidth)).toBe(1150);
});

test('a damaged settings file is set aside, and logs open by argument and from a second instance', async ({
  launch,
  folder,
}) => {
  const home = join(folder, 'home');
  mkdirSync(home);
  writeIn(home, 'settings.json', '{"theme": "da');
  writeIn(folder, 'second log.nmea', epochs(60, 63));
  const app = await launch([writeIn(folder, 'first.nmea', epochs(0, 3))], home);
  await expect(app.summary).toContainText('10:00:02');
  await expect(app.panel('Notices')).toContainText('The settings file was damaged.');
  const kept = readdirSync(home).filter((name) => name.startsWith('settings.damaged'));
  expect(kept.map((name) => readFileSync(join(home, name), 'utf8'))).toEqual(['{"theme": "da']);

  const [program, ...switches] = await app.electron.evaluate(({ app }) => [
    process.execPath,
    ...(app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : []),
  ]);
  await promisify(execFile)(program, [...switches, PROJECT, 'second log.nmea'], {
    cwd: folder,
    env: { ...process.env, SKYBENCH_HOME: home },
  });
  await expect(app.tabs).toHaveText([/first.nmea/, /second log.nmea/]);
  await expect(app.summary).toContainText('10:01:02');
});

test('settings, a recording and its notes of version 1 open whole', async ({ launch, folder }) => {
  const settings = fixture('settings-version-1.json');
  copyFileSync(settings, join(folder, 'settings.json'));
  const app = await launch([], folder);
  await expect(app.page.getByRole('list', { name: 'Recent files' })).toHaveText('drive.skylog');
  await expect(app.page.locator('html')).toHaveCSS('color-scheme', 'dark');
  expect(await app.page.evaluate(() => window.innerWidth)).toBe(1200);
  const { preferences, recordingsFolder, recentFiles, mapBackground } = (await app.ask('state', { seen: -1 }))
    .value;
  const stored = JSON.parse(readFileSync(settings, 'utf8'));
  expect(mapBackground).toEqual({ kind: 'none' });
  expect({ ...preferences, recordingsFolder, recentFiles, version: 1, window: stored.window }).toMatchObject(
    stored,
  );
  await expect(app.panel('Notices')).toHaveText('');

  const recordings = join(folder, 'kept');
  mkdirSync(recordings);
  for (const name of ['version-1.skylog', 'version-1.skylog.notes.json'])
    copyFileSync(fixture(name), join(recordings, name));
  await app.chooseFile(recordings);
  await app.click('Settings');
  await app.click('Change…');
  await expect(app.dialog).toContainText(recordings);
  await app.click('Done');
  await app.view('Sessions');
  await expect(app.page.getByRole('row', { name: 'version-1' })).toContainText(
    /First try on the roof.*2026-03-10 10:15.*COM3 · GSW3.2.4/,
  );
  await app.click('version-1.skylog');
  await expect(app.summary).toContainText(/0° 30\.0000′ S.*1° 15\.0000′ W.*49\.2 ft/);
  for (const landmark of ['00:00:05 Cable pulled', '00:00:09 Antenna at 45°', '00:00:09 Reset: Hot'])
    await expect(app.button(landmark)).toBeVisible();
});

test('a profile as 0.1.0 left it opens whole', async ({ launch, folder }) => {
  cpSync(fixture('profile-0.1.0'), folder, { recursive: true });
  const {
    theme,
    units,
    coordinates,
    recordsAutomatically,
    referencePoints,
    commandHistory,
    planText,
    ...rest
  } = JSON.parse(readFileSync(join(folder, 'settings.json'), 'utf8'));
  const app = await launch([], folder);
  expect((await app.ask('state', { seen: -1 })).value).toMatchObject({
    preferences: {
      theme,
      units,
      coordinates,
      recordsAutomatically,
      referencePoints,
      commandHistory,
      planText,
    },
    recentFiles: rest.recentFiles,
    notices: [],
  });
  await app.view('Sessions');
  await expect(app.page.getByRole('row', { name: 'campaign' })).toContainText(
    'Roof, 5 m of cable. Größe: 12 mm',
  );
  await app.click('campaign.skylog');
  for (const landmark of [/Antenna moved/, /Seen in the replay/])
    await expect(app.button(landmark)).toBeVisible();
});

test('a log opens by a drop and from the recent files, and a file with no GPS data is refused', async ({
  app,
  folder,
}) => {
  const devtools = await app.page.context().newCDPSession(app.page);
  const drop = async (path: string) => {
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devtools.send('Input.dispatchDragEvent', {
        type,
        x: 600,
        y: 120,
        data: { items: [], files: [path], dragOperationsMask: 1 },
      });
  };
  await drop(writeIn(folder, 'letter.nmea', 'Dear reader,\nthis is no log.\n'));
  await expect(app.page.getByRole('alert')).toContainText(/letter.nmea.*holds no GPS data/);
  await expect(app.tabs).toHaveCount(0);
  await drop(writeIn(folder, 'dropped.txt', epochs(0, 3)));
  await expect(app.summary).toContainText('10:00:02');
  await devtools.detach();

  await app.menu('Close the session');
  const recent = app.page.getByRole('list', { name: 'Recent files' }).getByRole('button');
  await expect(recent).toHaveText(['dropped.txt']);
  await recent.click();
  await expect(app.summary).toContainText('10:00:02');
});
