import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeRun } from '../support/runs';
import { expect, test } from './support/fixtures';
import { scene } from './support/tour';

const PLAN = `plan: 1
name: Quick bench
steps:
  - wait-for-fix: 60
  - dwell: 20
  - sensitivity: { kind: tracking, from: 20, to: 40, step: 4, dwell: 20 }
limits:
  - snrTop4 >= 40 dB-Hz
  - sensitivity.tracking >= 26 dB
`;

test('a plan runs on the simulated bench, unit after unit, and the runs make a lot', async ({
  app,
  folder,
}) => {
  await app.connect('sim:name=Left,warp=12');
  await app.connect('sim:name=Right,antenna=-9,seed=2,warp=12');
  await app.view('Lab');
  await app.section('Test plans');
  await app.page.getByLabel("The plan's text").fill(PLAN);
  await app.page.getByRole('checkbox', { name: 'Left' }).check();
  await expect(app.panel('Units')).toContainText('needs an attenuator');
  await expect(app.button('Run the plan')).toBeDisabled();

  await app.click('Set up the bench');
  await app.click('Simulated');
  await app.page.getByLabel('Attenuation (dB)').fill('2.5');
  await app.click('Set');
  await expect(app.panel('Attenuator')).toContainText('It reads 2.5 dB (-127.5 dBm).');
  await app.section('Test plans');
  for (const [at, name] of ['SN-009', 'SN-010'].entries())
    await app.page.getByLabel(`Serial number ${at + 1}`).fill(name);
  await app.page.getByLabel('Operator').fill('Day shift');
  await app.click('Run the plan');
  const board = app.page.getByRole('table', { name: 'Receivers in the run' });
  await expect(board.getByRole('row', { name: /SN-010.*Failing.*Top-4/ })).toBeVisible();
  await expect(board.getByRole('row', { name: /SN-009.*Passing/ })).toBeVisible();
  await expect(app.panel('Run').getByRole('timer')).toHaveText(/About 00:0\d:\d\d left/);
  await expect(app.panel('Verdict on SN-009')).toContainText('28.00 dB', { timeout: 60_000 });
  await scene(app, 'bench-verdict');

  await app.click('Next unit…');
  await expect(app.dialog.getByRole('textbox').first()).toHaveValue('SN-011');
  await app.click('Run the plan again');
  await expect(app.panel('Verdict on SN-012')).toBeVisible({ timeout: 60_000 });
  // The runs put the level back to where it was set by hand.
  await app.section('Bench');
  await expect(app.panel('Attenuator')).toContainText('2.5 dB');
  await app.click('Put level and power back');
  await expect(app.button('Put level and power back')).toBeHidden();

  await app.section('Lots');
  await expect(app.panel('Yield')).toContainText(/50\.0 %.*2 of 4/);
  const csv = String(await app.save(join(folder, 'lot.csv'), () => app.click('CSV…')));
  expect(csv.match(/^SN-0\d\d,\w+,counted,[^,]+,[^,]+,Day shift,/gm)).toHaveLength(4);
});

test('History shows the level and the power under the C/N0, live and in replay', async ({ app }) => {
  await app.connect('sim:warp=8');
  await app.view('History');
  await expect(app.panel('Fix state')).toBeVisible();
  const level = app.panel('Attenuation');
  await expect(level).toBeHidden();

  await app.view('Lab');
  await app.section('Bench');
  await app.click('Simulated');
  const set = async (db: string) => {
    await app.page.getByLabel('Attenuation (dB)').fill(db);
    await app.click('Set');
    await expect(app.panel('Attenuator')).toContainText(`It reads ${db} dB`);
  };
  const seconds = async () =>
    Number(await app.page.getByRole('slider', { name: 'Timeline' }).getAttribute('aria-valuenow'));
  const dwell = async () => expect.poll(seconds).toBeGreaterThan((await seconds()) + 10);
  await set('6');
  await app.click('Start recording');
  await dwell();
  await app.click('Switch off');
  await dwell();
  await app.click('Switch on');
  await dwell();
  await set('18');
  await dwell();

  await app.view('History');
  await expect(level).toContainText('18 dB (-143 dBm) · Power on');
  await expect(level).toContainText('Without power');
  const [above, below] = [await app.panel('C/N0 over time').boundingBox(), await level.boundingBox()];
  expect([below.x, below.width]).toEqual([above.x, above.width]);
  expect(below.y - above.y - above.height).toBeLessThan(20);
  await scene(app, 'bench-history');

  await app.click('Stop recording');
  await app.openLog(app.recordings[0]);
  await app.view('History');
  await app.page.getByRole('button', { name: /Power off$/ }).click();
  await expect(level).toContainText('6 dB (-131 dBm) · Power off');
  // The level was set before the recording began. The pointer is on the chart above.
  await app
    .panel('C/N0 over time')
    .getByTestId('plot-area')
    .hover({ position: { x: 2, y: 10 } });
  await expect(level).toHaveText(/6 dB \(-131 dBm\)(?! ·)/);
});

test('an instrument is set up in a form, tried, and saved as a bench file', async ({ app, far, folder }) => {
  await app.connect('sim');
  await app.view('Lab');
  await app.section('Bench');
  const power = app.panel('Power switch');
  await power.getByLabel('Model').selectOption('LCUS relay');
  await power.getByLabel('Port').fill(far.port);
  await power.getByLabel('Channel').fill('2');
  await app.panel('Attenuator').getByLabel('Model').selectOption('SCPI attenuator');
  await expect(app.page.getByRole('status').filter({ hasText: 'not complete' })).toContainText(
    'attenuator port',
  );
  await app.panel('Attenuator').getByLabel('Port').fill(`${far.port}-missing`);
  await app.panel('Attenuator').getByLabel('Most attenuation').fill('90');
  await app.press('Tab');
  await app.panel('Attenuator').getByRole('button', { name: 'Try it' }).click();
  await expect(app.panel('Attenuator').getByRole('alert')).toContainText('The SCPI attenuator at');
  expect(far.heard).toBe('');

  await app.click('Switch off');
  await expect.poll(() => far.heard).toBe('\xa0\x02\x00\xa2');
  await scene(app, 'bench');
  await app.click('Put level and power back');
  await expect.poll(() => far.heard).toBe('\xa0\x02\x00\xa2\xa0\x02\x01\xa3');
  await app.save(join(folder, 'bench.yaml'), () => app.click('Save as…'));
  expect(readFileSync(join(folder, 'bench.yaml'), 'utf8')).toMatch(
    /^bench: 1\n.*kind: scpi.*kind: lcus.*channel: 2/s,
  );
});

test('the editor offers steps and figures, and marks a fault at its line', async ({ app }) => {
  await app.connect('sim');
  await app.view('Lab');
  await app.section('Test plans');
  const text = app.page.getByLabel("The plan's text");
  await text.fill('plan: 1\nname: Mine\n');
  await app.page.getByLabel('Add a step').selectOption('Time reacquisition');
  await app.page.getByLabel('Add a limit').selectOption('reacquisition.max');
  await expect(text).toBeFocused();
  await app.page.keyboard.type('20');
  await expect(text).toHaveValue(/- reacquire: \{ block: 60.*limits:\n {2}- reacquisition\.max <= 20 s\n$/s);
  await expect(app.panel('Plan')).toContainText('Reacquisition, Maximum (s). The longest time.');
  await text.fill(PLAN.replace('dwell: 20\n', 'dwel: 20\n'));
  await expect(app.panel('Plan').locator('.faulty')).toHaveText('5');
  await scene(app, 'plan-fault');
});

test('a lot from another folder shows its yield and the units that stand out', async ({ app, folder }) => {
  for (let n = 0; n < 60; n++)
    writeRun(folder, n, {
      snr: n === 17 ? 38.2 : 44 + ((n * 7) % 13) / 6,
      cep: n === 40 ? 8.5 : 2 + ((n * 5) % 11) / 8,
    });
  await app.connect('sim');
  await app.view('Lab');
  await app.section('Lots');
  await expect(app.page.getByText('There are no runs here yet')).toBeVisible();
  await app.chooseFile(folder);
  await app.click('Another folder…');
  await expect(app.panel('Yield')).toContainText('98.3 %');
  await expect(app.panel('Units that stand out').getByRole('rowheader')).toHaveText(['SN-40', 'SN-17']);
  await scene(app, 'lot');
  expect(String(await app.save(join(folder, 'lot.html'), () => app.click('Lot report…')))).toContain(
    '59 of 60',
  );
});
