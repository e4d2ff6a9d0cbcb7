import { join } from 'node:path';
import { expect, test } from './support/fixtures';
import { scene } from './support/tour';

test('Help checks the computer and a receiver, and saves a file with no position unless that is asked for', async ({
  launch,
  folder,
}) => {
  const app = await launch();
  const line = (title: string) => app.dialog.getByRole('listitem').filter({ hasText: `${title}:` });
  await app.menu('Check this computer…');
  await expect(line('Versions')).toContainText('Electron');
  await expect(line('Recordings folder')).toContainText(join(app.home, 'recordings'));
  await expect(app.dialog.getByLabel('Also try the procedures')).toBeDisabled();
  await scene(app, 'self-check');

  await app.dialog.getByLabel('Also listen to a receiver on').fill('sim:lat=48.1234,warp=30');
  await app.dialog.getByLabel('Also try the procedures').check();
  await app.click('Check');
  await expect(line('Put back')).toContainText('Passed', { timeout: 60_000 });
  await expect(line('Change the protocol')).toContainText('back at NMEA 4800 8N1');
  await expect(app.result).toContainText('of 21 checks passed');
  await expect(app.tabs).toHaveCount(0);
  await scene(app, 'self-check-done');

  const save = async (name: string) =>
    String(await app.save(join(folder, name), () => app.click('Save for a bug report…')));
  const plain = await save('plain.json');
  expect(JSON.parse(plain)).toMatchObject({ doctor: 1, hasPosition: false });
  expect(plain).not.toMatch(/48\.12|4807\./);
  await app.dialog.getByLabel('Add the recording').check();
  expect(await save('whole.json')).toContain(',4807.');
});

test('a port that is connected is checked in its tab, and the check can be stopped', async ({
  app,
  module,
}) => {
  const port = await module('baud=4800');
  await app.connect(port);
  await expect(app.summary).toContainText(/[23]D fix/);
  await app.menu('Check this computer…');
  await expect(app.dialog.getByLabel('Also listen to a receiver on')).toHaveValue(port);
  await app.click('Check');
  await expect(app.dialog).toContainText('Listening for 12 s');
  await app.click('Stop');
  await expect(app.dialog).toContainText('The check was stopped.');
  await app.click('Done');
  await expect(app.tabs).toHaveCount(1);
});
