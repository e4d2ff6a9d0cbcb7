import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sentences } from '../support/decode';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';

const lastCommand = (app: App) => app.panel('Commands sent').getByRole('listitem').first();
const rateRow = (app: App, type: string) => app.page.getByRole('row', { name: new RegExp(`^${type}`) });

async function control(app: App, options: string) {
  await app.connect(`sim:warp=8,${options}`);
  await expect(app.summary).toContainText('3D fix');
  await app.view('Control');
}

test('the grid shows observed rates, warns of an overrun, sets a rate and polls', async ({ app }) => {
  await control(app, 'baud=4800');
  await expect(rateRow(app, 'GGA')).toContainText('every 1 s');
  await expect(rateRow(app, 'VTG')).toContainText('not sent');
  const overrun = app.page.getByText('would overrun it');
  for (const type of ['GLL', 'VTG', 'ZDA']) await app.page.getByLabel(`${type} rate`).fill('1');
  await expect(overrun).toBeVisible();
  await app.click('Discard');
  await expect(overrun).toBeHidden();

  await app.page.getByLabel('GSV rate').fill('256');
  await expect(app.page.getByRole('alert')).toContainText(/Rate.*0 to 255/);
  await expect(app.button('Apply')).toBeDisabled();
  await app.page.getByLabel('GSV rate').fill('5');
  await expect(app.page.getByTestId('wire')).toHaveText(sentences('PSRF103,03,00,05,01').trim());
  await app.click('Apply');
  await expect(lastCommand(app)).toContainText(/PSRF103,03,00,05,01\s*Confirmed by its effect/);
  await expect(rateRow(app, 'GSV')).toContainText('every 5 s');
  await app.button('Poll VTG').focus();
  await expect(app.page.getByTestId('poll')).toHaveText(
    `Poll sends ${sentences('PSRF103,05,01,00,01').trim()}`,
  );
  await app.click('Poll VTG');
  await expect(lastCommand(app)).toContainText(/PSRF103,05,01.*\$GPVTG,/);
});

test('datum, development data and beacon are set by their forms, and show in Monitor', async ({ app }) => {
  await control(app, 'platform=gsw2,baud=9600,lat=35.5,lon=139.5');
  await app.section('Development data');
  await app.click('Send PSRF105');
  await expect(app.page.getByRole('list', { name: 'Development data' })).toContainText('Ack Input105');

  await app.section('Datum');
  await app.page.getByRole('combobox', { name: 'Datum' }).selectOption('178');
  await expect(app.page.getByTestId('wire')).toHaveText('$PSRF106,178*32');
  await app.click('Send PSRF106');
  await expect(lastCommand(app)).toContainText(/PSRF106,178\s*Confirmed by its effect/);
  await expect(app.panel('Receiver')).toContainText(/Tokyo/i);

  await app.section('Beacon');
  await app.page.getByLabel('Tuning').selectOption('M');
  await app.page.getByLabel('Frequency').fill('200');
  await expect(app.page.getByRole('alert')).toContainText('from 283.5 to 325 kHz');
  await app.page.getByLabel('Frequency').fill('304.5');
  await app.click('Send MSK');
  await app.view('Monitor');
  await expect(app.panel('Beacon status')).toContainText('304.5 kHz');
  // On the Tokyo datum this place is 0.003° away in each direction.
  await expect(app.summary).toContainText(/WGS84\s*35\.(499|500)\d+° N.*from Tokyo.*139\.(499|500)\d+° E/i);
});

test('the free line adds the checksum, refuses what is out of range, and recalls', async ({ app, far }) => {
  await app.connect(far.port, 4800);
  far.keepSaying(() => sentences('GPVTG,90.00,T,,M,0.00,N,0.0,K,A'));
  await app.view('Control');
  const line = app.page.getByLabel('Any command');
  for (const [text, reason] of [
    ['PSRF103,00,00,300,01', /Rate.*0 to 255/],
    ['PSRF105,1*3E$PSRF105,0', /cannot|checksum/],
    ['PMTK101', /not a known command/],
  ] as const) {
    await line.fill(text);
    await line.press('Enter');
    await expect(app.panel('Commands sent').getByRole('status')).toContainText(reason);
  }
  await line.fill('PSRF105,1');
  await line.press('Enter');
  await expect.poll(() => far.heard).toBe('$PSRF105,1*3E\r\n');
  await expect(line).toHaveValue('');
  await expect(lastCommand(app)).toContainText('Sent, not confirmed');
  await app.page.getByLabel('Send it even if').check();
  await line.fill('PMTK101');
  await line.press('Enter');
  await expect.poll(() => far.heard).toBe(sentences('PSRF105,1', 'PMTK101'));

  await app.page.reload();
  await line.press('ArrowUp');
  await expect(line).toHaveValue('PMTK101');
  await line.press('ArrowUp');
  await expect(line).toHaveValue('PSRF105,1');
  await app.view('Console');
  await app.click('Sent');
  await expect(app.consoleLines).toHaveText([/→\s*\$PSRF105,1\*3E/, /→\s*\$PMTK101/]);
});

const setting = (app: App, key: string) => app.page.getByTestId(key);
const strip = (app: App, name: string) => app.page.locator('.call-out', { hasText: `${name} ·` });
const ROUND_TRIP = { timeout: 60_000 };

test('from NMEA, settings are read, changed and read back, and the module returns as it was', async ({
  app,
}) => {
  await control(app, 'baud=9600,faults=frozen');
  await app.section('Settings');
  await expect(app.page.getByText('switches the module to binary, and then back')).toBeVisible();
  await expect(app.page.getByText('only as long as the module has backup power')).toBeVisible();
  await expect(app.panel('Commands sent').getByRole('listitem')).toHaveCount(0);
  await app.click('Read the module');
  await expect(strip(app, 'Settings')).toContainText('back at NMEA 9600', ROUND_TRIP);
  await expect(setting(app, 'staticNavigation').getByRole('cell').first()).toHaveText('On');

  await app.page.getByLabel('Elevation mask').fill('91');
  await expect(app.page.getByRole('alert')).toContainText('from -20 to 90°');
  await expect(app.button(/^Apply/)).toBeDisabled();
  await app.page.getByLabel('Elevation mask').fill('12.5');
  await app.page.getByLabel('Static navigation').selectOption('Off');
  await app.page.getByLabel('Power mask').fill('8');
  await expect(setting(app, 'elevationMask')).toContainText('to be changed');
  await expect(setting(app, 'powerMask')).not.toContainText('to be changed');
  await app.page.getByLabel('DGPS mode').selectOption('Never use corrections');
  await expect(app.page.getByText('Unconfirmed: DGPS mode')).toBeVisible();
  await app.click('Apply 3 changes');
  await expect(setting(app, 'staticNavigation')).toContainText(/Off\s*Read back, was on/, ROUND_TRIP);
  await expect(setting(app, 'elevationMask')).toContainText(/12\.5°\s*Read back, was 5°/);
  await expect(app.panel('Receiver')).toContainText('NMEA 9600');
  await expect(app.button('Apply')).toBeDisabled();
});

test("one module's settings are saved, and compared with and applied to the next", async ({
  app,
  folder,
}) => {
  await control(app, 'protocol=binary,baud=38400');
  await app.section('Settings');
  await app.page.getByLabel('Power mask').fill('28');
  await app.click('Apply 1 change');
  await expect(setting(app, 'powerMask')).toContainText('Read back', ROUND_TRIP);
  const golden = join(folder, 'golden.yaml');
  expect(String(await app.save(golden, () => app.click('Save as…')))).toMatch(
    /^config: 1\n[^]*^powerMask: 28$/m,
  );

  await control(app, 'protocol=binary,baud=38400,faults=frozen');
  await app.click('Compare with a file…');
  const comparison = app.page.getByTestId('comparison');
  await expect(comparison).toContainText('Read the module to compare it with golden.yaml');
  await app.click('Read the module');
  await expect(comparison).toContainText('2 settings differ from golden.yaml', ROUND_TRIP);
  await app.click('Apply 2 changes');
  await expect(comparison).toContainText('The module has the settings of golden.yaml', ROUND_TRIP);

  writeFileSync(golden, 'config: 1\npowerMask: 99\n');
  await app.click('Compare with a file…');
  await expect(app.page.getByText(/golden\.yaml: Line 2.*from 0 to 50/)).toBeVisible();
});

test('the almanac and ephemerides are shown, saved, and loaded back', async ({ app, folder }) => {
  await control(app, 'protocol=binary,baud=38400');
  await app.section('Almanac');
  await app.click('Read the module');
  await expect(rateRow(app, 'G32')).toContainText('unhealthy', ROUND_TRIP);
  const saved = JSON.parse(String(await app.save(join(folder, 'orbits.json'), () => app.click('Save as…'))));
  expect(saved.almanac).toHaveLength(32);
  await app.click('Choose a file to load…');
  await expect(app.page.getByText('a guess that no real module has confirmed')).toBeVisible();
  await app.click('Load');
  await expect(strip(app, 'Almanac and ephemeris')).toContainText('Loaded and read back', ROUND_TRIP);
});

test('raw measurements are offered with a faster line, get rates in the grid, and export as RINEX', async ({
  app,
  folder,
}) => {
  await control(app, 'baud=4800');
  await app.section('Raw measurements');
  await expect(app.panel('Raw measurements')).toContainText(/would take \d{3} % of the line at 4800/);
  await app.click('Switch on, in binary at 38400');
  await expect(strip(app, 'Raw measurements')).toContainText('Raw measurements are coming', ROUND_TRIP);
  await expect(rateRow(app, 'MID28')).toContainText('every 1 s');
  for (const [format, start] of [
    ['RINEX observations', /^> \d{4} /m],
    ['RINEX navigation', /^G\d\d \d{4} /m],
  ] as const) {
    await app.panel('Raw measurements').getByRole('button', { name: 'Export…' }).click();
    await app.dialog.getByLabel(format).check();
    expect(String(await app.save(join(folder, format), () => app.click('Save as…')))).toMatch(start);
  }
  await app.click('Switch off');
  await expect(strip(app, 'Raw measurements')).toContainText('have stopped', ROUND_TRIP);

  await app.section('Rates');
  await app.page.getByLabel('MID4 rate').fill('3');
  await app.click('Apply');
  await expect(rateRow(app, 'MID4 ')).toContainText('every 3 s');
});
