import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sentences } from '../support/decode';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';
import { connectAsleep } from './support/scripted-end';
import { scene, smallestScene } from './support/tour';

test.describe.configure({ timeout: 600_000 });

/** Two minutes of a receiver that sees ten satellites in each of four systems. */
function crowdedLog(hasFix: boolean) {
  return Array.from({ length: 120 }, (_, second) => {
    const time = `10${15 + Math.floor(second / 60)}${String(second % 60).padStart(2, '0')}.000`;
    const position = hasFix
      ? `3352.${1000 + ((second * 7) % 23)},S,15112.${5000 + ((second * 5) % 19)},E`
      : ',,,';
    const skies = ['GP', 'GL', 'GA', 'GB'].flatMap((talker, system) => {
      const blocks = Array.from({ length: 10 }, (_, at) => {
        const index = system * 10 + at;
        const elevation = Math.round(90 - 85 * Math.sqrt((index + 0.5) / 40));
        const snr = hasFix && at < 9 ? Math.round(28 + elevation / 4 + 2 * Math.sin(second / 9 + index)) : '';
        return `${at * 2 + (talker === 'GL' ? 65 : 1)},${elevation},${Math.round(index * 137.5) % 360},${snr}`;
      });
      return [1, 2, 3].map(
        (part) => `${talker}GSV,3,${part},10,${blocks.slice(part * 4 - 4, part * 4).join(',')}`,
      );
    });
    const used = hasFix
      ? ['GNGSA,A,3,01,03,05,07,09,11,,,,,,,1.2,0.7,1.0', 'GNGSA,A,3,65,67,69,71,,,,,,,,,1.2,0.7,1.0']
      : [];
    const fix = `GNGGA,${time},${position},${hasFix ? '1,10,0.7,1234.5' : '0,00,,'},M,20.0,M,,`;
    return sentences(fix, ...used, ...skies, `GNRMC,${time},${hasFix ? 'A' : 'V'},${position},0.1,,100326,,`);
  }).join('');
}

async function everyView(app: App, state: string) {
  for (const view of ['Monitor', 'History', 'Receiver', 'Control', 'Lab', 'Console']) {
    await app.view(view);
    await expect(app.page.getByText(/Working out the figures|Reading the session/)).toHaveCount(0);
    await scene(app, `${state}-${view.toLowerCase()}`);
  }
}

async function dialog(app: App, label: string, name: string) {
  await app.menu(label);
  await app.dialog.waitFor();
  await scene(app, name);
  await app.click('Close the dialog');
}

test('the welcome, the dialogs, an empty session and errors are whole and accessible', async ({
  launch,
  pty,
}) => {
  const app = await launch();
  await scene(app, 'welcome');
  await app.view('Sessions');
  await app.page.getByText('No recordings yet').waitFor();
  await scene(app, 'empty-sessions');
  await dialog(app, 'Settings…', 'settings');
  await dialog(app, 'Keyboard shortcuts', 'shortcuts');
  await dialog(app, 'About Skybench', 'about');

  await app.click('Connect or open');
  await app.dialog.getByLabel('Port or serial server').fill(`${pty.host}-missing`);
  await app.page.keyboard.press('Enter');
  await app.dialog.getByRole('alert').waitFor();
  await scene(app, 'error-connect');
  await app.click('Close the dialog');

  await app.connect(pty.host, 4800);
  await app.page.getByText('but silent').waitFor();
  await everyView(app, 'empty');
  await dialog(app, 'Port setup…', 'error-port-find');
  await pty.unplug();
  await app.view('Monitor');
  await app.page.getByText('The link was lost').waitFor();
  await scene(app, 'error-unplugged');
});

test('every view is whole and accessible with 40 satellites, and without a fix', async ({
  launch,
  folder,
}) => {
  const [crowded, fixless] = [join(folder, 'forty-satellites.nmea'), join(folder, 'no-fix.nmea')];
  writeFileSync(crowded, crowdedLog(true));
  writeFileSync(fixless, `${crowdedLog(false)}$GPGGA,101700.000,,,,,0,00,,,M,,M,,*00\r\n`);
  const app = await launch([crowded]);
  await expect(app.summary).toContainText('of 40');
  await everyView(app, 'crowded');
  await app.page.getByRole('option', { name: /GBGSV/ }).last().click();
  await scene(app, 'inspector');
  await dialog(app, 'Export…', 'export');
  await dialog(app, 'Add a mark…', 'mark');

  await app.chooseFile(fixless);
  await app.menu('Open a log…');
  await expect(app.summary).toContainText('No fix');
  await everyView(app, 'fixless');

  await app.view('Lab');
  await app.section('Side by side');
  await app.page.getByRole('slider').focus();
  await app.page.keyboard.press('Home');
  for (let count = 0; count < 8; count++) {
    for (const key of ['ArrowRight', 'i']) await app.page.getByRole('slider').press(key);
    await expect(app.page.getByTestId('range')).toContainText(`00:00:0${count + 1} –`);
    await app.click(new RegExp(`^Add 00:00:0${count + 1}`));
  }
  await expect(app.panel('Figures').getByRole('columnheader')).toHaveCount(9);
  await scene(app, 'compare-eight');
});

test('each section of the Receiver view is whole and accessible, in the smallest window too', async ({
  launch,
}) => {
  const app = await launch(['--port', 'sim:protocol=binary,baud=38400,warp=20,faults=spur+crystal']);
  await expect(app.summary).toContainText('3D fix');
  await app.view('Receiver');
  await expect(app.page.getByRole('tab', { name: 'with a finding' })).toHaveCount(2);
  await app.click('Pause');
  for (const [section, panel] of [
    ['Channels', 'Channels over time'],
    ['Clock', 'Clock bias'],
    ['Interference', 'Strongest carrier'],
    ['Corrections', "The module's errors"],
  ]) {
    await app.section(section);
    await app.panel(panel).waitFor();
    await scene(app, `receiver-${section.toLowerCase()}`);
    await smallestScene(app, `receiver-${section.toLowerCase()}`);
  }
});

test('every step of each wizard is whole and accessible', async ({ launch }) => {
  const app = await launch(['--port', 'sim:warp=4']);
  await expect(app.summary).toContainText('3D fix');
  const step = async (button: string, name: string) => {
    await app.click(button);
    await scene(app, name);
  };
  const result = async (name: string) => {
    await app.dialog.getByTestId('result').waitFor({ timeout: 90_000 });
    await scene(app, name);
    await app.click('Done');
  };

  await step('Reset…', 'reset-kind');
  await app.dialog.getByLabel(/^Warm with initial data/).check();
  await step('Next', 'reset-data');
  await step('Next', 'reset-review');
  await app.click('Back');
  await app.click('Back');
  await app.dialog.getByLabel(/^Cold/).check();
  await app.click('Next');
  await step('Send the reset', 'reset-progress');
  await result('reset-result');

  await step('Port…', 'port-find');
  await app.click('Next');
  await app.dialog.getByLabel('Speed (baud)').selectOption('38400');
  await scene(app, 'port-settings');
  await step('Next', 'port-review');
  await app.click('Change the port');
  await result('port-result');

  await step('EE debug…', 'ee-status');
  await step('Next', 'ee-action');
  await step('Next', 'ee-review');
  await app.click('Send');
  await result('ee-result');
});

test('a wizard that waits for a sleeping receiver is whole and accessible', async ({ launch, far }) => {
  const app = await launch();
  await connectAsleep(app, far);
  for (const name of ['Port…', 'Next']) await app.click(name);
  await app.dialog.getByLabel('Speed (baud)').selectOption('38400');
  for (const name of ['Next', 'Change the port']) await app.click(name);
  await expect(app.dialog).toContainText(/Sending PSRF100.*held until it wakes.*\$PSRF150,0/);
  await scene(app, 'port-progress');
  for (const name of ['Cancel', 'Done', 'EE debug…', 'Next', 'Next', 'Send']) await app.click(name);
  await app.button('Cancel').waitFor();
  await scene(app, 'ee-progress');
});

test('the Control view, the Lab and Sessions are whole and accessible at work', async ({ launch }) => {
  const app = await launch([
    '--port',
    'sim:name=Module A,warp=20,faults=jumps',
    '--port',
    'sim:name=Module B,warp=20,antenna=-12,platform=gsw2',
  ]);
  await expect(app.summary).toContainText('3D fix');
  await app.view('Control');
  await app.click('Poll GLL');
  await app.page.getByLabel('VTG rate').fill('1');
  await app.page.getByLabel('GLL rate').fill('1');
  await scene(app, 'control-rates');
  await app.section('Beacon');
  await app.click('Send MSK');
  await app.section('All commands');
  await app.page.getByRole('combobox', { name: 'Command' }).selectOption('PSRF104');
  await app.page.getByLabel('Latitude (°)').fill('91');
  await scene(app, 'control-error');
  await app.view('Monitor');
  await app.panel('Beacon status').waitFor();
  await app.click('Pause');
  await scene(app, 'beacon');

  await app.view('Lab');
  await app.section('Test plans');
  await app.page.getByLabel('Module A', { exact: true }).check();
  await scene(app, 'plan-ready');
  await app.click('Run the plan');
  await app.button('Show the files').waitFor({ timeout: 120_000 });
  await scene(app, 'plan-verdict');

  await app.section('TTFF campaign');
  await app.page.getByLabel('Trials').fill('4');
  await app.page.getByLabel('Random pause').fill('2');
  await app.click('Start the campaign');
  await expect(app.page.getByTestId('result')).toHaveCount(2, { timeout: 120_000 });
  await scene(app, 'campaign');

  await app.section('Side by side');
  await scene(app, 'compare-empty');
  await app.click('Add Module A');
  await app.click('Add Module B');
  await app.panel('Figures').waitFor();
  await scene(app, 'compare');
  const trials = app.page.getByRole('group').filter({ hasText: 'Cold start, each trial: Module A' });
  await trials.getByText('each trial').click();
  await expect(trials.getByRole('row')).toHaveCount(5);
  await scene(app, 'trials');

  await app.view('Sessions');
  await expect(app.panel('Recordings').getByText('Simulated', { exact: true })).toHaveCount(2);
  await scene(app, 'sessions');
});
