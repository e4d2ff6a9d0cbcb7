import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fieldLogPath, hasFieldLogs } from '../support/field-logs';
import { PROJECT } from './support/app';
import { expect, test } from './support/fixtures';
import { epochs, writeIn } from './support/logs';

test('a failure at start is shown and logged, and ends the process', async ({ folder }) => {
  // The app's own main script, in an Electron whose menu cannot be made and whose message box does not wait.
  const script = `
    const { dialog, Menu } = require('electron');
    dialog.showErrorBox = (title, text) => console.log('Shown:', title, text);
    Menu.buildFromTemplate = () => { throw new Error('No menu today'); };
    require(${JSON.stringify(join(PROJECT, 'out/main/desktop.cjs'))});`;
  writeIn(folder, 'main.cjs', script);
  writeIn(folder, 'package.json', '{ "name": "skybench", "version": "0.0.0", "main": "main.cjs" }');
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(createRequire(import.meta.url)('electron'), [...switches, folder], {
    env: { ...process.env, SKYBENCH_HOME: join(folder, 'home') },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 40_000,
    killSignal: 'SIGKILL',
  });
  let said = '';
  child.stdout.on('data', (text) => (said += text));
  expect(await once(child, 'close')).toEqual([1, null]);
  expect(said).toContain('Shown: Skybench could not start No menu today');
  expect(readFileSync(join(folder, 'home/logs/skybench.log'), 'utf8')).toContain('No menu today');
});

test('file dialogs start in a folder, even where Documents cannot be found', async ({ launch, folder }) => {
  const app = await launch();
  mkdirSync(join(folder, 'logs'));
  const log = writeIn(join(folder, 'logs'), 'aux.nmea', epochs(0, 3));
  await app.electron.evaluate(({ app, dialog }, log) => {
    const offered = (globalThis['offered'] = []);
    app.getPath = () => {
      throw new Error("Failed to get 'documents' path");
    };
    Object.assign(dialog, {
      showOpenDialog: async (_, { defaultPath }) => (offered.push(defaultPath), { filePaths: [log] }),
      showSaveDialog: async (_, { defaultPath }) => (offered.push(defaultPath), { filePath: '' }),
    });
  }, log);
  await app.ask('chooseLogs');
  await app.ask('openPlan');
  const [{ id }] = (await app.ask('state', { seen: -1 })).value.tabs;
  await app.ask('exportSession', { id, format: 'csv', range: null });
  expect(await app.electron.evaluate(() => globalThis['offered'])).toEqual([
    homedir(),
    join(folder, 'logs'),
    join(homedir(), 'aux-data.csv'),
  ]);
});

test('an export says what it left out', async ({ app, folder }) => {
  test.skip(!hasFieldLogs, 'The field logs lie beside the repository.');
  await app.openLog(fieldLogPath('sirfstarv-raw.log'));
  const [{ id }] = (await app.ask('state', { seen: -1 })).value.tabs;
  await app.save(join(folder, 'raw.obs'), () =>
    app.ask('exportSession', { id, format: 'rinex', range: null }),
  );
  await expect(app.page.getByText(/raw\.obs: Left out/).first()).toBeVisible();
});
