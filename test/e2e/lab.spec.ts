import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from './support/app';
import { colouredPixels } from './support/charts';
import { expect, test } from './support/fixtures';
import { epochs, writeIn } from './support/logs';

const figure = (app: App, key: string) => app.page.getByTestId(key).getByRole('cell');

test('figures give precision, and accuracy against a point that is saved', async ({ app, folder }) => {
  // A thousandth of a minute is 1.844 m here. The fixes lie one and three of those north of 12.5°.
  const log = writeIn(
    folder,
    'pillar.nmea',
    epochs(0, 100, (second) => ({ minutes: second % 2 ? 30.003 : 30.001 })),
  );
  await app.openLog(log);
  await app.view('Lab');
  await expect(figure(app, 'precision.cep50')).toHaveText(/1\.84 m\s*n = 100/);
  await expect(figure(app, 'snrTop4')).toContainText('43.5 dB-Hz');
  await expect(figure(app, 'accuracy.cep50')).toBeHidden();

  await app.click('Add a surveyed point');
  for (const [label, value] of Object.entries({
    Name: 'Pillar',
    Latitude: '12.5',
    Longitude: '-34.25',
    Altitude: '13',
  }))
    await app.dialog.getByLabel(label).fill(value);
  await app.click('Save the point');
  await expect(figure(app, 'accuracy.cep95')).toContainText('5.53 m');
  await expect(figure(app, 'accuracy.verticalBias')).toContainText('2.00 m');

  await app.page.reload();
  await app.page.getByRole('combobox', { name: 'Reference' }).selectOption('Pillar');
  await expect(figure(app, 'accuracy.bias')).toContainText('3.69 m');
  const report = String(await app.save(join(folder, 'report.html'), () => app.click('HTML report…')));
  for (const text of ['Pillar', '5.53 m', createHash('sha256').update(readFileSync(log)).digest('hex')])
    expect(report).toContain(text);
});

test('a finding leads to its place on the timeline', async ({ app, folder }) => {
  await app.openLog(
    writeIn(
      folder,
      'jump.nmea',
      epochs(0, 200, (second) => ({ minutes: second === 130 ? 30.2 : 30 })),
    ),
  );
  await app.view('Lab');
  await app
    .panel('Findings')
    .getByRole('listitem')
    .filter({ hasText: 'Position jump' })
    .getByRole('button')
    .click();
  await expect(app.panel('Altitude')).toBeVisible();
  await expect(app.clock).toContainText('00:02:10');
  await app.view('Monitor');
  await expect(app.summary).toContainText('12.503333° N');
});

test('a reference is pasted as people copy it, and a wrong sign is mended with one click', async ({
  app,
  folder,
}) => {
  await app.openLog(
    writeIn(
      folder,
      'mast.nmea',
      epochs(0, 100, (second) => ({ minutes: second % 2 ? 30.003 : 30.001 })),
    ),
  );
  await app.view('Lab');
  await app.click('Add a surveyed point');
  await app.dialog.getByLabel('Name').fill('Mast');
  await app.dialog.getByLabel('Paste a position').fill(`12°30'00"N 34°15'00"E`);
  await app.click('Save the point');
  await expect(app.panel('Findings')).toContainText('Doubtful reference');
  await app.click('Use that reference');
  await expect(figure(app, 'accuracy.cep95')).toContainText('5.53 m');
});

test('a pinned position offers to switch static navigation off, and sends nothing yet', async ({ app }) => {
  await app.connect('sim:faults=frozen,warp=20');
  await expect(app.clock).toContainText(/00:0[1-9]:/);
  await app.view('Lab');
  await app.click('Switch static navigation off…');
  await expect(app.page.getByRole('tab', { name: 'Settings' })).toHaveAttribute('aria-selected', 'true');
  expect((await app.ask('state', { seen: -1 })).value.tabs[0].live.receiver.commands).toEqual([]);
});

test('two sessions stand side by side, and so do two ranges of one', async ({ app, folder }) => {
  await app.openLog(writeIn(folder, 'open.nmea', epochs(0, 100)));
  await app.openLog(
    writeIn(
      folder,
      'boxed.nmea',
      epochs(0, 100, (second) => ({ snr: second < 50 ? 41 : 37 })),
    ),
  );
  await app.view('Lab');
  await app.section('Side by side');
  for (const name of ['open', 'boxed']) await app.click(`Add ${name}.nmea`);
  await expect(figure(app, 'snrTop4')).toHaveText([/43\.5 dB-Hz/, /37\.5 dB-Hz/]);
  await expect
    .poll(() => colouredPixels(app.panel('C/N0 difference on common satellites')))
    .toBeGreaterThan(10);

  for (const name of ['open', 'boxed']) await app.click(`Remove ${name}.nmea`);
  await app.goTo('40');
  await expect(app.clock).toContainText('00:00:40');
  await app.press('o');
  await app.click('Add 00:00:00–00:00:40 of boxed.nmea');
  await app.goTo('60');
  await expect(app.clock).toContainText('00:01:00');
  await app.press('i');
  await app.click('Add 00:01:00–00:01:39 of boxed.nmea');
  await expect(figure(app, 'snrTop4')).toHaveText([/39\.5 dB-Hz\s*n = 41/, /35\.5 dB-Hz\s*n = 40/]);
});

test('a campaign that is stopped keeps its trials, and its recording gives the same figures', async ({
  app,
}) => {
  await app.connect('sim:warp=15,platform=gsw2');
  await app.click('Start recording');
  await app.view('Lab');
  await app.section('TTFF campaign');
  await app.page.getByRole('combobox', { name: 'Start' }).selectOption('hot');
  await app.page.getByLabel('Trials').fill('1000');
  await app.page.getByLabel('Random pause').fill('2');
  await app.click('Start the campaign');
  const trials = app.panel('Campaigns').getByRole('row', { name: /^\d+ Fix/ });
  await expect(trials.nth(2)).toBeVisible();
  await app.click('Stop, and keep the trials');
  await expect(app.result).toContainText('Stopped after');
  const count = await trials.count();
  await expect(app.result).toHaveText(
    `${count} of ${count} trials gave a fix. Stopped after ${count} of 1000.`,
  );
  const [median, size] = (await app.panel('Campaigns').getByRole('definition').nth(1).innerText()).split(
    '\n',
  );
  expect(size).toBe(`n = ${count}`);
  // The data sheet has 8 s, of which the simulator takes 88 to 106 %, up to the next epoch.
  expect(median).toMatch(/^[7-9]\.\d s$/);

  await app.click('Stop recording');
  await expect(app.button('Start recording')).toBeVisible();
  await app.openLog(app.recordings[0]);
  await app.section('Figures');
  await expect(figure(app, 'ttff.hot.median')).toHaveText(new RegExp(`^${median}\\s*n = ${count}$`));
});

test('a plan passes one simulated module and fails one with a weaker antenna', async ({ app, folder }) => {
  await app.connect('sim:name=Good,warp=20');
  await app.connect('sim:name=Weak,antenna=-12,seed=2,warp=20');
  await app.view('Lab');
  await app.section('Test plans');
  await expect(app.page.getByLabel("The plan's text")).toHaveValue(/name: Incoming check/);
  for (const name of ['Good', 'Weak']) await app.page.getByRole('checkbox', { name }).check();
  await app.click('Run the plan');
  await expect(app.panel('Verdict on Good').getByRole('status')).toHaveText('Passed · Good', {
    timeout: 60_000,
  });
  await expect(app.panel('Verdict on Weak').getByRole('alert')).toHaveText('Failed · Weak');
  await expect(app.panel('Verdict on Weak').getByRole('row', { name: /^Failed.*Top-4/ })).toBeVisible();

  const [run] = app.recordings;
  expect(readdirSync(run).sort()).toEqual([
    '1-Good.skylog',
    '2-Weak.skylog',
    'junit.xml',
    'plan.yaml',
    'report.html',
    'results.json',
  ]);
  expect(readFileSync(join(run, 'report.html'), 'utf8')).toMatch(
    /Good passed: 8 of 8 limits met.*Weak failed/s,
  );
  const pdf = (await app.save(join(folder, 'report.pdf'), () => app.click('PDF report…'))).toString('latin1');
  expect(pdf).toMatch(/^%PDF-/);
  expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(1);
});

test('a faulty plan is refused, with its place, before anything is sent', async ({ app, far, folder }) => {
  const text = 'plan: 1\nname: Faulty\nsteps:\n  - send: PSRF105,1\n  - send: PSRF103,00,00,300,01\n';
  await app.connect(far.port, 4800);
  await app.view('Lab');
  await app.section('Test plans');
  await expect(app.button('Run the plan')).toBeEnabled();
  await app.chooseFile(writeIn(folder, 'faulty.yaml', text));
  await app.click('Open…');
  await expect(app.panel('Plan').getByRole('alert')).toContainText(/line 5.*Rate.*0 to 255/i);
  await expect(app.button('Run the plan')).toBeDisabled();
  const ids = (await app.ask('state', { seen: -1 })).value.tabs.map(({ id }) => id);
  expect(await app.ask('runPlan', { text, ids })).toEqual({
    ok: false,
    message: expect.stringMatching(/line 5/i),
  });
  expect([far.heard, app.recordings]).toEqual(['', []]);
});
