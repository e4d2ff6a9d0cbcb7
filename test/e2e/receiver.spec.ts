import { capturePath, hasCaptures } from '../support/captures';
import { fieldLogPath, hasFieldLogs } from '../support/field-logs';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';
import { epochAt, epochs, writeIn } from './support/logs';

const SWITCH = 'Switch to SiRF binary…';

const sections = (app: App) => app.page.getByRole('tablist', { name: 'Subjects' }).getByRole('tab');
const startTimes = (app: App) => app.panel('Start').getByRole('definition');
const channel = (app: App, name: string) =>
  app.panel('Channels at the cursor').getByRole('row', { name: new RegExp(`^${name} `) });

/** A new session turns the window to Monitor, which must have happened first. */
async function showReceiver(app: App) {
  await app.tabs.first().waitFor();
  await app.view('Receiver');
}

test('in NMEA it says what binary would show, and sends nothing while the switch is only looked at', async ({
  app,
  far,
}) => {
  await app.connect(far.port, 4800);
  far.keepSaying(epochAt);
  await showReceiver(app);
  await expect(app.panel('Needs SiRF binary')).toContainText(/speaks NMEA.*Channels.*Clock.*Interference/);
  await app.click(SWITCH);
  await app.click('Next');
  await expect(app.dialog).toContainText('$PSRF100,0,38400,8,1,0');
  await app.click('Close the dialog');
  const shown = await app.clock.textContent();
  await expect(app.clock).not.toHaveText(shown);
  expect(far.heard).toBe('');
});

test('the switch leads to the channels, and a cold start is timed as its wizard timed it', async ({
  app,
}) => {
  await app.connect('sim:warp=15');
  await showReceiver(app);
  for (const name of [SWITCH, 'Next', 'Change the port', 'Done']) await app.click(name);
  await expect(sections(app)).toHaveText(['Channels', 'Clock', 'Interference', 'Corrections and errors']);
  await expect(app.panel('Channels at the cursor')).toContainText(/[1-9]\d* of \d+ with a signal · MID 4/);

  await app.click('Reset…');
  await app.dialog.getByLabel(/^Cold/).check();
  for (const name of ['Next', 'Send the reset']) await app.click(name);
  await expect(app.result).toContainText('first fix after');
  const [ttff] = /\d+\.\d s/.exec(await app.result.textContent());
  await app.click('Done');
  await expect(app.panel('Start')).toContainText('Cold start at');
  await expect(startTimes(app)).toHaveText([...Array(5).fill(/^\d+\.\d s$/), ttff]);
});

test('a spur and a bad crystal are marked on their sections, and explained there', async ({ app }) => {
  await app.connect('sim:protocol=binary,baud=38400,warp=30,faults=spur+crystal');
  await showReceiver(app);
  const findings = app.page.getByRole('list', { name: 'Findings' });
  await app.section('Clock , with a finding');
  await expect(findings).toContainText('Oscillator far off');
  await expect(app.panel('Clock drift')).toContainText(/2[3-7]\.\d\d ppm above SiRF's nominal/);
  await app.section('Interference , with a finding');
  await expect(findings).toContainText(/^\s*Steady spur.*1574\.973 MHz/);
  await expect(app.panel('Interference by frequency')).toContainText('1574.973 MHz at');
  await app.section('Corrections');
  await expect(app.panel("The module's errors")).toContainText('The VCO lost its lock');

  await app.click('Pause');
  const fixes = async () =>
    Number(/mean of (\d+)/.exec(await app.panel('Horizontal error').textContent())[1]);
  const atPause = await fixes();
  await expect
    .poll(fixes, 'the mean of a session that grows behind the cursor')
    .toBeGreaterThan(atPause + 45);
});

test('a log of NMEA offers no switch', async ({ app, folder }) => {
  await app.openLog(writeIn(folder, 'plain.nmea', epochs(0, 3).join('')));
  await showReceiver(app);
  await expect(app.panel('Needs SiRF binary')).toContainText('This log holds no SiRF binary');
  await expect(app.button(SWITCH)).toHaveCount(0);
});

test('a real cold start follows the cursor', async ({ app }) => {
  test.skip(!hasCaptures);
  await app.openLog(capturePath('sirf2'));
  await showReceiver(app);
  await expect(startTimes(app)).toHaveText([135, 136, 148, 160, 220, 160].map((s) => `${s}.0 s`));
  await expect(channel(app, 'S131')).toHaveAccessibleName('S131 41 yes yes yes yes no');
  await app.goTo('150');
  await expect(startTimes(app)).toHaveText(['135.0 s', '136.0 s', '148.0 s', ...Array(3).fill('Not yet')]);
  await expect(channel(app, 'S131')).toHaveCount(0);
  await app.section('Clock');
  await expect(app.panel('Clock drift')).toContainText('There is no fix at the cursor');

  // End belongs to the row of sections, which has the focus, while G still reaches the timeline.
  await app.press('End');
  await expect(sections(app).last()).toHaveAttribute('aria-selected', 'true');
  await expect(app.clock).toContainText('00:02:30');
  await app.page.getByRole('slider').press('End');
  await expect(app.panel('SBAS and DGPS')).toContainText(/The fix is corrected.*PRN 131.*G04 0\.78 m/);
  await expect(app.panel('Horizontal error')).toContainText(/Estimated\s*2\.6 m\s*Measured/);
  await app.panel("The module's errors").getByRole('button', { name: '00:02:38' }).click();
  await expect(app.clock).toContainText('00:02:38');
  await expect(app.panel("The module's errors")).not.toContainText('parity');
});

test('a channel with code lock alone counts as acquired in its row too', async ({ app }) => {
  test.skip(!hasCaptures);
  await app.openLog(capturePath('sirfstarv'));
  await showReceiver(app);
  await expect(channel(app, 'G21')).toHaveAccessibleName('G21 17 yes no no no no');
});

test('a field log shows what it has, and names what it lacks', async ({ app }) => {
  test.skip(!hasFieldLogs);
  await app.openLog(fieldLogPath('gsd4e-still.log'));
  await showReceiver(app);
  await expect(sections(app)).toHaveText(['Channels', 'Clock']);
  await expect(app.page.getByTestId('missing')).toContainText('Not in this log: interference (MID 92');
  await app.section('Clock');
  await expect(app.panel('Clock drift')).toContainText('93,362 Hz · 59.262 ppm');
  await app.goTo('10');
  await expect(app.panel('Clock bias')).toContainText('99.986 ms');
  await app.section('Channels');
  await app.press('Space');
  await expect(app.button('Pause')).toBeVisible();

  await app.openLog(fieldLogPath('gt31-drive.sbn'));
  await showReceiver(app);
  await app.section('Corrections');
  await expect(app.panel('Horizontal error')).toContainText(/Estimated.*takes a reference track/);
  await expect(app.panel('Horizontal error')).not.toContainText('pinned');

  await app.openLog(fieldLogPath('sirfstarv-raw.log'));
  await showReceiver(app);
  await app.section('Corrections');
  await expect(app.panel('Horizontal error')).toContainText(/Most fixes are pinned.*scatter\. Measured from/);
});
