import { sentences } from '../support/decode';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';
import { writeIn } from './support/logs';
import { connectAsleep } from './support/scripted-end';

test.describe.configure({ mode: 'parallel' });

const wire = (app: App) => app.dialog.getByTestId('wire');
const sentence = (body: string) => sentences(body).trim();
const choose = (app: App, name: RegExp) => app.dialog.getByRole('radio', { name }).check();

async function connectWithFix(app: App, port: string) {
  await app.connect(port);
  await expect(app.summary).toContainText('3D fix', { timeout: 40_000 });
  // Monitor's charts would be redrawn behind the wizard for each warped epoch.
  await app.view('Sessions');
}

async function pressButton(app: App, name: string) {
  await app.tabTo(app.button(name));
  await app.press('Enter');
}

async function expectOutcome(app: App, role: 'status' | 'alert', text: string | RegExp) {
  await expect(app.result).toContainText(text, { timeout: 40_000 });
  await expect(app.result).toHaveRole(role);
}

const expectSuccess = (app: App, text: string | RegExp) => expectOutcome(app, 'status', text);
const expectFailure = (app: App, text: string | RegExp) => expectOutcome(app, 'alert', text);

test.describe('Reset', () => {
  test('times a hot start over a pty, by keyboard alone', async ({ app, module }) => {
    await connectWithFix(app, await module('baud=4800'));
    await pressButton(app, 'Reset…');
    await expect(app.dialog.getByRole('radio', { name: /^Hot/ })).toBeFocused();
    await app.press('Enter');
    await expect(wire(app)).toHaveText(sentence('PSRF101,0,0,0,0,0,0,12,1'));
    await app.press('Enter');
    await expectSuccess(app, /Hot start: first fix after \d+\.\d s/);
    await app.press('Enter');
    await expect(app.dialog).toBeHidden();
    await expect(app.button(/Reset: Hot$/)).toBeAttached();
  });

  test('fills initial data from the last fix, and refuses a value out of range', async ({ app }) => {
    await connectWithFix(app, 'sim:platform=gsw2,warp=25');
    await app.click('Reset…');
    await choose(app, /^Warm with initial data/);
    await app.click('Next');
    const latitude = app.dialog.getByLabel('Latitude (°)');
    await expect(latitude).toHaveValue(/^12\.(499|500)/);
    await latitude.fill('91');
    await expect(app.dialog.getByRole('alert')).toContainText(/Latitude.*-90 to 90/);
    await expect(app.button('Next')).toBeDisabled();
    await latitude.fill('12.5');
    await app.click('Next');
    const week = Math.floor((Date.now() - Date.UTC(1980, 0, 6)) / (7 * 86_400_000));
    await expect(wire(app)).toHaveText(
      new RegExp(`^\\$PSRF104,12\\.5,-34\\.2\\d*,-?\\d+,0,\\d+,(${week}|${week + 1}),12,3\\*`),
    );
    await app.click('Back');
    await choose(app, /ECEF/);
    await app.click('Next');
    // 6,379,138 m × cos 12.5° × cos 34.25°, and so on.
    await expect(wire(app)).toHaveText(/^\$PSRF101,514[78]\d{3},-350[45]\d{3},1371\d{3},/);
    await app.click('Send the reset');
    // The data sheet has 38 s, of which the simulator takes 88 to 106 %.
    await expectSuccess(app, /Warm start with initial data: first fix after (3[3-9]|4[01])\./);
  });

  test('asks before a factory reset, and finds the receiver again', async ({ app }) => {
    await connectWithFix(app, 'sim:protocol=binary,baud=57600,warp=25');
    await app.click('Reset…');
    await choose(app, /^Factory/);
    await app.click('Next');
    await expect(wire(app)).toContainText('MID128');
    await expect(app.button('Send the reset')).toBeDisabled();
    await app.dialog.getByLabel("Yes, erase this receiver's settings").check();
    await app.click('Send the reset');
    await expectSuccess(app, /Factory start: first fix after .* The receiver is at NMEA 4800 8N1/);
  });

  test('reports no success from a deaf receiver', async ({ app }) => {
    await connectWithFix(app, 'sim:faults=deaf,warp=15');
    await app.click('Reset…');
    // A double click must not go past the review.
    await app.button('Next').dblclick();
    await app.click('Send the reset');
    await expectFailure(app, /Restart not seen.*Check that the adapter's TX/);
  });

  test('is found under way after a reload, and can be cancelled', async ({ app }) => {
    // With this antenna no fix ever comes.
    await app.connect('sim:antenna=-40,warp=10');
    await app.click('Reset…');
    await app.dialog.getByRole('spinbutton').fill('3600');
    for (const name of ['Next', 'Send the reset']) await app.click(name);
    await expect(app.dialog).toContainText('Waiting for the first fix');
    await app.page.reload();
    await app.click('Reset…');
    await expect(app.dialog.getByRole('timer')).toHaveText(/^\d+\.\d s$/);
    await app.click('Cancel');
    await expectFailure(app, 'Cancelled');
  });
});

test.describe('Port setup', () => {
  async function changePort(app: App, protocol: string, baud: string) {
    await app.click('Next');
    await app.dialog.getByLabel('Protocol').selectOption(protocol);
    await app.dialog.getByLabel('Speed').selectOption(baud);
    await app.click('Next');
    await app.click('Change the port');
  }

  test('goes from NMEA 4800 by NMEA 38400 and binary 57600 to NMEA 9600 over a noisy pty', async ({
    app,
    module,
  }) => {
    await app.connect(await module('baud=4800'));
    await pressButton(app, 'Port…');
    await expect(app.dialog).toContainText('The receiver is at NMEA 4800 8N1.');
    // The first change is made by keyboard alone.
    await pressButton(app, 'Next');
    await app.tabTo(app.dialog.getByLabel('Speed'));
    await app.page.keyboard.type('3');
    await pressButton(app, 'Next');
    await expect(wire(app)).toHaveText('$PSRF100,1,38400,8,1,0*3D');
    await app.press('Enter');
    await expectSuccess(app, 'NMEA 38400 8N1, confirmed by fresh data');
    await app.press('Enter');
    await expect(app.dialog).toBeHidden();

    await app.click('Port…');
    await changePort(app, 'binary', '57600');
    await expectSuccess(app, 'SiRF binary 57600 8N1, confirmed by fresh data');
    await app.click('Start again');
    await changePort(app, 'nmea', '9600');
    await expectSuccess(app, 'NMEA 9600 8N1, confirmed by fresh data');
    await app.click('Done');
    await expect(app.tabs).toContainText('9600 NMEA');
    await expect(app.summary).toContainText(/3D fix\s*\d+ of \d+ satellites/);
  });

  test('brings a receiver that gives only noise back to NMEA 4800 with one click, and sets port B', async ({
    app,
  }) => {
    await app.connect('sim:protocol=binary,baud=115200,warp=10', 9600);
    await expect(app.page.getByText('The speed is probably wrong.')).toBeVisible();
    await app.click('Port setup…');
    await app.click('Bring it back to NMEA 4800');
    await expectSuccess(app, 'NMEA 4800 8N1, confirmed by fresh data');

    await app.click('Start again');
    await choose(app, /^Port B/);
    await app.click('Next');
    await app.dialog.getByLabel('Baud').selectOption('9600');
    await app.click('Next');
    await expect(wire(app)).toHaveText('$PSRF102,9600,8,1,0*12');
    await app.click('Change the port');
    await expectSuccess(app, 'Confirmed by its effect');
  });

  test('brings back a receiver whose messages are all off, from the strip that says it is silent', async ({
    app,
  }) => {
    await connectWithFix(app, 'sim:baud=38400,warp=15');
    await app.view('Control');
    for (const type of ['GGA', 'GSA', 'GSV', 'RMC']) await app.page.getByLabel(`${type} rate`).fill('0');
    await app.click('Apply');
    await app.click('Back to NMEA 4800');
    const result = app.page.getByText('NMEA 4800 8N1, confirmed by fresh data');
    await expect(result).toBeVisible({ timeout: 60_000 });
    await app.click('Dismiss');
    await expect(result).toBeHidden();
  });

  test('warns of a speed that the present messages would overrun', async ({ app }) => {
    await connectWithFix(app, 'sim:baud=4800,warp=15');
    for (const name of ['Port…', 'Next']) await app.click(name);
    const capacity = app.dialog.getByRole('row', { name: 'It can carry' });
    const warning = app.dialog.getByText('too low for the current messages');
    await app.dialog.getByLabel('Speed').selectOption('1200');
    await expect(capacity).toHaveText(/480 B\/s\s*120 B\/s/);
    await expect(warning).toBeVisible();
    await app.dialog.getByLabel('Speed').selectOption('9600');
    await expect(warning).toBeHidden();
  });

  test('says where a deaf receiver still is', async ({ app }) => {
    await connectWithFix(app, 'sim:faults=deaf,baud=9600,warp=15');
    await app.click('Port…');
    await changePort(app, 'nmea', '38400');
    await expectFailure(app, 'The receiver is at NMEA 9600 8N1.');
  });

  test('sends nothing when it is cancelled in time', async ({ app, far }) => {
    await connectAsleep(app, far);
    await app.click('Port…');
    await changePort(app, 'binary', '57600');
    await expect(app.dialog).toContainText('Sending PSRF100');
    await app.click('Cancel');
    await expectFailure(app, 'Cancelled. The receiver is at NMEA 4800 8N1.');
    expect(far.heard).toBe('');
  });
});

test.describe('EE debug', () => {
  test('sets the debug flag over a pty by keyboard alone, warns of it, and clears it', async ({
    app,
    module,
  }) => {
    await app.connect(await module('baud=9600'));
    await expect(app.tabs).toContainText('9600 NMEA');
    await pressButton(app, 'EE debug…');
    await pressButton(app, 'Next');
    await expect(app.dialog.getByRole('radio', { name: /^Ignore broadcast/ })).toBeFocused();
    await app.press('Enter');
    await expect(wire(app)).toHaveText(sentence('PSRF110,0x01000000'));
    await app.press('Enter');
    await expectSuccess(app, 'Acknowledged');
    await app.press('Enter');
    const warning = app.page.getByRole('main').getByText('set to ignore broadcast ephemeris');
    await expect(warning).toBeVisible();

    await app.click(/^Close .*host$/);
    await expect(app.dialog).toContainText('set to ignore broadcast ephemeris, and will stay so');
    await app.click('Cancel');
    await app.menu('EE debug…');
    await app.click('Clear the flag');
    await expectSuccess(app, 'Acknowledged');
    await app.click('Done');
    await expect(warning).toBeHidden();
  });

  test('shows the time and the satellites that the receiver reports', async ({ app, far }) => {
    await app.connect(far.port, 4800);
    far.say(sentences('PSRF151,3,1485,1472363,0x40000003', 'PSRF152,0x00000004,0x00000008,0x80000000'));
    await app.click('EE debug…');
    await expect(app.dialog).toContainText(/1485 \(valid\).*147236\.3 s \(valid\)/);
    for (const [name, prns] of Object.entries({
      'Ephemeris needed': [1, 2, 31],
      'Bad position': [3],
      'Bad clock': [4],
      Unhealthy: [32],
    })) {
      await expect(app.dialog.getByRole('row', { name }).getByRole('cell')).toHaveText(
        Array.from({ length: 32 }, (_, at) => (prns.includes(at + 1) ? '●' : '')),
      );
    }
    far.say(sentences('PSRF151,3,1485,1472663,0x00000000'));
    await expect(app.dialog.getByRole('list', { name: 'Changes' })).toContainText(
      /Needs ephemeris: none.*Needs ephemeris: 1, 2, 31/,
    );
  });

  test('sends a file, and refuses one that holds another command', async ({ app, folder }) => {
    await connectWithFix(app, 'sim:warp=10');
    for (const name of ['EE debug…', 'Next']) await app.click(name);
    await choose(app, /^Send a file/);
    await app.chooseFile(writeIn(folder, 'mixed.txt', 'PSRF107,1,2\nPSRF105,1\n'));
    await app.click('Choose a file…');
    await expect(app.dialog.getByRole('alert')).toContainText('mixed.txt: Line 2');
    await expect(app.button('Next')).toBeDisabled();
    await app.chooseFile(writeIn(folder, 'week.txt', '# seven days\nPSRF107,1,2\nPSRF107,3,4\nPSRF108,5\n'));
    await app.click('Choose a file…');
    await app.click('Next');
    await expect(app.dialog).toContainText('3 messages from week.txt');
    await app.click('Send');
    await expectSuccess(app, 'All 3 messages were acknowledged.');
  });

  test('reports no success from a deaf receiver', async ({ app }) => {
    await connectWithFix(app, 'sim:faults=deaf,warp=15');
    for (const name of ['EE debug…', 'Next', 'Next', 'Send']) await app.click(name);
    await expectFailure(app, /Failed.*PSRF154/);
  });

  test('sends nothing, and warns of no flag, when it is cancelled in time', async ({ app, far }) => {
    await connectAsleep(app, far);
    for (const name of ['EE debug…', 'Next', 'Next', 'Send', 'Cancel']) await app.click(name);
    await expectFailure(app, 'Cancelled before it was sent.');
    await expect(app.button('Clear the flag')).toBeHidden();
    expect(far.heard).toBe('');
  });
});
