import { join } from 'node:path';
import { PROJECT } from '../e2e/support/app';
import { expect, test } from '../e2e/support/fixtures';

test('a cold start in the Receiver view', async ({ launch }) => {
  const app = await launch(['--port', 'sim:name=Module,protocol=binary,baud=38400,warp=5']);
  await app.ask('setPreferences', { theme: 'light' });
  await app.resize(1280, 800);
  await expect(app.summary).toContainText('3D fix');
  await app.view('Receiver');
  await app.click('Reset…');
  await app.dialog.getByLabel(/^Cold/).check();
  for (const name of ['Next', 'Send the reset', 'Done']) await app.click(name);
  await expect(app.panel('Start')).toContainText(/Cold start.*First fix\s*\d/);
  await expect(app.clock).toContainText(/00:01:[2-5]/);

  for (const { id } of (await app.ask('state', { seen: -1 })).value.notices)
    await app.ask('dismissNotice', { id });
  await app.page.mouse.move(0, 0);
  await app.page.waitForTimeout(600);
  await app.page.screenshot({ path: join(PROJECT, 'docs', 'images', 'receiver.png') });
});
