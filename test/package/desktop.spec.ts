import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listPackage, statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test, type Page } from '@playwright/test';
import { burst } from '../support/bench-log';
import { openFarEnd, openPty, simulatorOnPty } from '../support/pty';
import { outsideFolder, PROJECT, run, userEnvironment } from './outside';

const ARCHIVES = join(PROJECT, 'dist/under-test');
const SWITCHES = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const outside = outsideFolder();
const executable = () => outside('skybench-desktop');
const profile = () => ({ SKYBENCH_HOME: outside('profile') });
let archive: string;
let app: ChildProcess | undefined;

/** The fuses forbid --inspect, which Playwright's Electron driver needs, so only the page is driven. */
async function startApp(...given: string[]): Promise<Page> {
  const args = [...SWITCHES, '--remote-debugging-port=0', ...given];
  const env = { ...userEnvironment, ...profile() };
  app = spawn(executable(), args, { cwd: outside(), env, stdio: ['ignore', 'ignore', 'pipe'] });
  let said = '';
  app.stderr!.on('data', (text) => (said += text));
  await expect.poll(() => said, { timeout: 60_000 }).toMatch(/ws:\/\/\S+\n/);
  const [context] = (
    await chromium.connectOverCDP(/ws:\/\/\S+/.exec(said)![0], { noDefaults: true })
  ).contexts();
  const page = context!.pages()[0] ?? (await context!.waitForEvent('page'));
  page.setDefaultTimeout(30_000);
  return page;
}

test.beforeAll(async () => {
  archive = readdirSync(ARCHIVES).find((name) => name.endsWith('.tar.gz'))!;
  await run(outside(), ['tar', '-xzf', join(ARCHIVES, archive), '--strip-components=1']);
});

test.afterEach(async () => {
  if (app?.kill('SIGKILL')) await once(app, 'exit');
});

test('the unpacked app connects to a pty, records, and replays what a second instance names', async () => {
  const pty = await openPty();
  const receiver = await openFarEnd(pty.far);
  let second = 0;
  const speaking = setInterval(
    () => receiver.write(burst(second++, { lat: 12.5, lon: -34.25, snr: [40, 41, 42, 43] })),
    250,
  );
  const page = await startApp();
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const summary = page.getByTestId('fix-summary');
  const recordings = () =>
    readdirSync(outside('profile/recordings')).map((name) => outside('profile/recordings', name));
  try {
    await button('Connect or open').click();
    const port = page.getByRole('dialog').getByLabel('Port or serial server');
    await port.fill(pty.host);
    await port.press('Enter');
    await expect(summary).toContainText('3D fix');
    await expect(summary).toContainText('12.500000');
    await expect
      .poll(() => readFileSync(recordings()[0]!, 'latin1').split('$GPGGA').length)
      .toBeGreaterThan(5);
    await button('Stop recording').click();
    await expect(button('Stop recording')).toBeHidden();
  } finally {
    clearInterval(speaking);
    await receiver.close();
    await pty.close();
  }

  // A log is read by the worker thread, so this also loads worker.cjs from the archive.
  const copy = '測位 run 1.skylog';
  copyFileSync(recordings()[0]!, outside(copy));
  await run(outside(), [executable(), ...SWITCHES, copy], profile());
  await expect(page.getByText('測位 run 1').first()).toBeVisible();
  await button('Play').click();
  await expect(summary).toContainText('3D fix');
  await expect(summary).toContainText('34.250000');
});

test('asked by the system to end during a recording, the app quits without a question', async () => {
  const receiver = await simulatorOnPty('baud=9600');
  try {
    const page = await startApp('--port', receiver.port, '--baud', '9600');
    await expect(page.getByRole('button', { name: 'Stop recording' })).toBeVisible();
    app!.kill('SIGTERM');
    await expect.poll(() => app!.exitCode).toBe(0);
  } finally {
    await receiver.close();
  }
});

test('the package holds only what runs', () => {
  const asar = outside('resources/app.asar');
  const files = listPackage(asar, { isPack: false })
    .map((path) => path.slice(1))
    .filter((path) => !('files' in statFile(asar, path)));
  const allowed = [
    /^(package\.json|LICENSE|assets\/icon\.png|out\/\w+\/THIRD-PARTY-LICENSES\.txt)$/,
    /^out\/(main|preload)\/[\w-]+\.cjs$/,
    /^out\/renderer\/(index\.html|assets\/[\w-]+\.(js|css|woff2|svg|png))$/,
    /^node_modules\/(serialport|@serialport|debug|ms|node-gyp-build)\/(.*\.m?js|(.*\/)?(package\.json|license(\.md)?))$/i,
    /^node_modules\/@serialport\/bindings-cpp\/prebuilds\/linux-.*\.node$/,
  ];
  expect(files.filter((path) => !allowed.some((pattern) => pattern.test(path)))).toEqual([]);
  expect(files).toContain('out/main/worker.cjs');
  expect(files).not.toContain('out/main/cli.cjs');
  expect(files.filter((file) => file.includes('code-cache'))).toEqual([]);
  expect(existsSync(outside('resources/default_app.asar'))).toBe(false);
});

test('the fuses keep other code out of the app', async () => {
  const [OFF, ON] = ['0'.charCodeAt(0), '1'.charCodeAt(0)];
  expect(await getCurrentFuseWire(executable())).toMatchObject({
    [FuseV1Options.RunAsNode]: OFF,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: OFF,
    [FuseV1Options.EnableNodeCliInspectArguments]: OFF,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: ON,
    [FuseV1Options.OnlyLoadAppFromAsar]: ON,
  });
});

test('a package is marked as a test build exactly when it runs on the stand-in', async () => {
  const isStandIn = Boolean(process.env.ELECTRON_OVERRIDE_DIST_PATH);
  await (await startApp()).getByRole('navigation', { name: 'Views' }).waitFor();
  // The log's first line is what About shows.
  const about = readFileSync(outside('profile/logs/skybench.log'), 'utf8');
  expect([archive, about].map((text) => text.includes('test-build'))).toEqual([isStandIn, isStandIn]);
});
