import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sentences } from '../support/decode';
import { PROJECT } from './support/app';
import { expect, test } from './support/fixtures';
import { epochs, fixture, writeIn } from './support/logs';

const MARKUP = '<ins id=made>x';

test('markup in a banner, a file name, a mark and a plan stays text', async ({ app, far, folder }) => {
  const expectAsText = async (place) => {
    await expect(place).toContainText(MARKUP);
    await expect(app.page.locator('ins')).toHaveCount(0);
  };
  const expectTextInReport = (html: string) => {
    expect(html).toContain('ins id=made');
    expect(html).not.toContain('<ins');
  };

  await app.connect(far.port, 4800);
  await far.play([sentences(`PSRFTXT,Version:GSW3.2.4 ${MARKUP}`), ...epochs(0, 5)]);
  await expectAsText(app.tabs);
  await app.press('m');
  await app.dialog.getByLabel('Note').fill(MARKUP);
  await app.press('Enter');
  await expect(app.button(new RegExp(`${MARKUP}$`))).toBeAttached();
  await app.view('Console');
  await expectAsText(app.consoleLines.filter({ hasText: 'Mark:' }));
  await app.consoleLines.filter({ hasText: '$PSRFTXT' }).click();
  await expectAsText(app.panel('Inspector'));

  await app.view('Lab');
  await app.section('Test plans');
  far.keepSaying((count) => epochs(5 + count, 6 + count)[0]);
  await app.page.getByLabel("The plan's text").fill(`plan: 1\nname: "${MARKUP}"\nsteps:\n  - dwell: 1\n`);
  await app.click('Run the plan');
  await expect(app.panel(`Verdict on ${far.port}`)).toBeVisible();
  await expectAsText(app.panel('Run'));
  expectTextInReport(String(await app.save(join(folder, 'plan.html'), () => app.click('HTML report…'))));

  await app.openLog(writeIn(folder, `${MARKUP}.nmea`, epochs(0, 20)));
  await expectAsText(app.tabs.last());
  await app.section('Side by side');
  await app.click(/^Add .*host$/);
  await app.click(`Add ${MARKUP}.nmea`);
  await expectAsText(app.panel('Figures'));
  expectTextInReport(String(await app.save(join(folder, 'both.html'), () => app.click('HTML report…'))));
});

test('the page cannot have a path read or written that the user did not choose', async ({ app, folder }) => {
  const text = readFileSync(fixture('version-1.skylog'), 'latin1');
  const outside = writeIn(folder, 'private.skylog', text);
  const recordings = join(app.home, 'recordings');
  mkdirSync(recordings, { recursive: true });
  writeIn(recordings, 'own.skylog', text);
  await app.ask('library');

  const requests: [string, unknown][] = [
    ['setPreferences', { recordingsFolder: folder }],
    ['setPreferences', { mapBackground: { kind: 'none' } }],
    ['setPreferences', { recentFiles: [outside] }],
    ['connect', { port: outside, baud: 4800, framing: '8N1' }],
    ['renameRecording', { name: 'own.skylog', to: relative(recordings, join(folder, 'moved')) }],
    ...[outside, relative(recordings, outside)].flatMap((name): [string, unknown][] => [
      ['openRecording', { name }],
      ['annotateRecording', { name, notes: 'Written' }],
      ['renameRecording', { name, to: 'renamed' }],
    ]),
  ];
  for (const [name, argument] of requests)
    expect(await app.ask(name, argument), name).toMatchObject({ ok: false });

  // A drop that the page makes up is not the user's, even with a real file in it.
  await app.page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('input'), { type: 'file', id: 'source' })),
  );
  await app.page.locator('#source').setInputFiles(outside);
  await app.page.locator('#source').evaluate(({ files }: HTMLInputElement) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(files[0]);
    window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });

  expect(await app.ask('openRecording', { name: 'own.skylog' })).toMatchObject({ ok: true });
  await expect(app.tabs).toHaveText([/own.skylog/]);
  expect(readdirSync(folder)).toEqual(['private.skylog']);
  expect(readFileSync(outside, 'latin1')).toBe(text);
});

test('wrong requests are refused with a reason', async ({ app }) => {
  for (const [name, argument, reason] of [
    ['readFile', undefined, /refused/],
    ['constructor', undefined, /refused/],
    ['select', { id: 'one' }, /^id: /],
    ['select', { id: 1e6 }, /closed/],
    ['connect', { port: 'sim', baud: 4801, framing: '8N1' }, /^baud: /],
    ['setPreferences', { units: 'furlongs' }, /^units: /],
    ['series', { id: 1, chart: 'snr', range: { from: 0, to: 1 }, buckets: 1e9 }, /^buckets: /],
    ['saveChart', { title: 'Sky', format: 'png', data: 'text' }, /^data: /],
  ] as const)
    expect(await app.ask(name, argument), name).toEqual({
      ok: false,
      message: expect.stringMatching(reason),
    });
});

test('the page has no Node, runs no inline script, and cannot navigate', async ({ launch, folder }) => {
  const app = await launch();
  const other = pathToFileURL(writeIn(folder, 'other.html', '<p>Another page</p>')).href;
  const found = await app.page.evaluate(async (other) => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return {
      globals: ['require', 'process', 'Buffer', 'ran'].filter((name) => name in window),
      bridge: Object.keys(window.skybench),
      read: await fetch(other).then(
        () => true,
        () => false,
      ),
      opened: window.open(other) !== null,
    };
  }, other);
  expect(found).toEqual({ globals: [], bridge: ['ask', 'onMenu'], read: false, opened: false });
  await expect.poll(() => app.errors.join()).toMatch(/inline script.*Content Security Policy.*other.html/s);

  const navigation = await app.electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript('location.href = "other.html"');
    return new Promise((resolve) =>
      webContents.once('will-navigate', ({ defaultPrevented }) => resolve({ defaultPrevented })),
    );
  });
  expect(navigation).toEqual({ defaultPrevented: true });
  app.errors.length = 0;
});

test("no window is given a file but those of the page's own build", async ({ launch, folder }) => {
  const app = await launch();
  const secret = writeIn(folder, 'secret.html', '<p>Private</p>');
  const fromBuild = relative(join(PROJECT, 'out/renderer'), secret);
  const urls = [
    'skybench://window/index.html',
    pathToFileURL(secret).href,
    `skybench://window/${fromBuild}`,
    `skybench://window/${encodeURIComponent(fromBuild)}`,
    `skybench://window/${secret}`,
    'skybench://window/missing.html',
    'skybench://lent/1.html',
  ];
  const statuses = await app.electron.evaluate(async ({ BrowserWindow }, urls) => {
    const statuses = [];
    for (const url of urls) {
      const window = new BrowserWindow({ show: false, webPreferences: { javascript: false } });
      let status = 'refused';
      window.webContents.on('did-navigate', (_event, _url, code) => (status = code));
      await window.loadURL(url).catch(() => {});
      statuses.push(status);
      window.destroy();
    }
    return statuses;
  }, urls);
  expect(statuses).toEqual([200, 'refused', 404, 404, 404, 404, 404]);
});
