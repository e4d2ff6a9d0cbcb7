import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@main/simulator/random';
import { PROJECT, type App } from '../e2e/support/app';
import { expect, test } from '../e2e/support/fixtures';
import { logOf, times } from '../support/bench-log';
import { writeRun } from '../support/runs';

// Each test follows a page of the manual on the simulator, and takes that page's pictures on its way.

const imagePath = (name: string) => join(PROJECT, 'docs', 'images', `${name}.png`);

async function picture(app: App, name: string) {
  for (const { id } of (await app.ask('state', { seen: -1 })).value.notices)
    await app.ask('dismissNotice', { id });
  await app.page.mouse.move(0, 0);
  await app.page.waitForTimeout(600);
  await app.page.screenshot({ path: imagePath(name) });
}

async function start(launch, ...args: string[]): Promise<App> {
  const app = await launch(args);
  await app.ask('setPreferences', { theme: 'light' });
  await app.resize(1280, 800);
  return app;
}

test('a first evaluation', async ({ launch, folder }) => {
  const app = await start(launch);
  await app.click('Connect or open');
  await app.dialog.getByLabel('Port or serial server').fill('sim:name=Module,faults=frozen,warp=15');
  await app.dialog.getByLabel('Port or serial server').press('Enter');
  await expect(app.summary).toContainText('3D fix');

  await app.view('Control');
  await app.section('Settings');
  await app.click('Read the module');
  await expect(app.page.getByText('back at NMEA 4800')).toBeVisible();
  await app.page.getByLabel('Static navigation').selectOption('Off');
  await picture(app, 'settings');
  await app.click(/^Apply/);
  await expect(app.page.getByText('Static navigation is now off').first()).toBeVisible();

  await app.click('Dismiss');
  await app.view('Monitor');
  await expect(app.clock).toContainText(/00:1\d:/, { timeout: 120_000 });
  await picture(app, 'monitor');
  await app.view('History');
  await picture(app, 'history');
  await app.view('Console');
  await app.click('Pause');
  await app.consoleLines.filter({ hasText: 'GPGGA' }).last().click();
  await picture(app, 'console');
  await app.click('Back to live');

  await app.view('Lab');
  await app.section('Test plans');
  await app.page.getByLabel('Serial number 1').fill('SN-0041');
  await app.click('Run the plan');
  await expect(app.panel('Verdict on SN-0041')).toContainText('Passed', { timeout: 60_000 });
  await picture(app, 'verdict');
  await app.section('Figures');
  await app.panel('Figures').waitFor();
  await picture(app, 'figures');

  await app.section('Test plans');
  const report = join(folder, 'report.html');
  await app.save(report, () => app.click('HTML report…'));
  const image = await app.electron.evaluate(
    async ({ BrowserWindow, session }, html) => {
      const webPreferences = { offscreen: true, session: session.fromPartition('pictures') };
      const window = new BrowserWindow({ show: false, width: 900, height: 760, webPreferences });
      await window.loadURL(`data:text/html;base64,${html}`);
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const png = (await window.webContents.capturePage()).toPNG().toString('base64');
      window.destroy();
      return png;
    },
    readFileSync(report, 'base64'),
  );
  writeFileSync(imagePath('report'), image, 'base64');
});

test('a reset', async ({ launch }) => {
  const app = await start(launch, '--port', 'sim:name=Module,warp=10');
  await expect(app.summary).toContainText('3D fix');
  await app.click('Reset…');
  await app.dialog.getByLabel(/^Cold/).check();
  await picture(app, 'reset');
});

test('a comparison', async ({ launch }) => {
  const app = await start(
    launch,
    '--port',
    'sim:name=Lid off,warp=60',
    '--port',
    'sim:name=Lid on,antenna=-7,seed=2,warp=60',
  );
  await expect(app.clock).toContainText(/00:1\d:/, { timeout: 120_000 });
  await app.view('Lab');
  await app.section('Side by side');
  for (const name of ['Lid off', 'Lid on']) await app.click(`Add ${name}`);
  await expect(app.page.getByTestId('snrTop4').getByRole('cell')).toHaveCount(2);
  await picture(app, 'side-by-side');
});

test('a drive', async ({ launch, folder }) => {
  const moments = times(900, (second) => {
    const turn = (2 * Math.PI * second) / 960;
    const east = 1500 * Math.cos(turn) + 260 * Math.cos(3 * turn);
    const north = 750 * Math.sin(turn) + 190 * Math.sin(4 * turn);
    const level = 44 - 12 * Math.max(0, Math.sin(5 * turn));
    const isInTunnel = second > 560 && second < 590;
    return {
      lat: 12.5 + north / 110_600,
      lon: -34.25 + east / 108_700,
      knots: 18,
      quality: Number(!isInTunnel),
      dimension: level < 33 ? 2 : 3,
      snr: [level, level - 1, level - 2, level - 3].map(Math.round),
    };
  });
  const log = join(folder, 'Made-up drive.nmea');
  writeFileSync(log, logOf(moments));
  const app = await start(launch, log);
  await app.view('Map');
  await app.goTo('300');
  await expect(app.button('Save the map as PNG')).toBeEnabled();
  await picture(app, 'map');
});

test('the bench', async ({ launch }) => {
  const ports = ['name=COM3', 'name=COM4,seed=2', 'name=COM5,antenna=-9,seed=3'].flatMap((options) => [
    '--port',
    `sim:${options},warp=40`,
  ]);
  const app = await start(launch, ...ports);
  await app.view('Lab');
  await app.section('Bench');
  const [attenuator, power] = [app.panel('Attenuator'), app.panel('Power switch')];
  await attenuator.getByLabel('Model').selectOption('Mini-Circuits attenuator');
  await attenuator.getByLabel('Port').fill('COM8');
  await attenuator.getByLabel('Most attenuation').fill('90');
  await power.getByLabel('Model').selectOption('LCUS relay');
  await power.getByLabel('Port').fill('COM7');
  await picture(app, 'bench');

  await app.click('Simulated');
  await app.section('Test plans');
  await app.page.getByLabel('Start from a shipped plan').selectOption('Data sheet check');
  for (const [at, name] of ['COM3', 'COM4', 'COM5'].entries()) {
    await app.page.getByRole('checkbox', { name }).check();
    await app.page.getByLabel(`Serial number ${at + 1}`).fill(`SN-004${at + 1}`);
  }
  await app.click('Run the plan');
  await expect(app.panel('Run')).toContainText('at 24 dB', { timeout: 200_000 });
  await picture(app, 'plan-run');
});

test('a lot', async ({ launch, folder }) => {
  const random = new Random(4);
  for (let n = 1; n <= 80; n++)
    writeRun(join(folder, 'Made-up runs'), n, {
      snr: Number((n === 17 ? 38.2 : 44.5 + 0.8 * random.normal()).toFixed(1)),
      cep: Number((n === 40 ? 8.5 : 3.2 + 0.5 * random.normal()).toFixed(2)),
    });
  const app = await start(launch, '--port', 'sim');
  await app.view('Lab');
  await app.section('Lots');
  await app.chooseFile(join(folder, 'Made-up runs'));
  await app.click('Another folder…');
  await app.panel('Yield').waitFor();
  await picture(app, 'lot');
});
