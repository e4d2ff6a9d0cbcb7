import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { _electron, expect, type ElectronApplication, type Locator, type Page } from '@playwright/test';
import { DEFAULT_PREFERENCES } from '@shared/ipc/settings';

export const PROJECT = fileURLToPath(new URL('../../..', import.meta.url));

/** The real app, with a profile of its own. */
export class App {
  /** What the page threw or logged as an error. */
  readonly errors: string[] = [];

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly home: string,
  ) {
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async launch(
    args: string[] = [],
    home = mkdtempSync(join(tmpdir(), 'skybench-home-')),
    project = PROJECT,
  ) {
    const electron = await _electron.launch({
      args: [project, ...args],
      env: { ...process.env, SKYBENCH_HOME: home },
      colorScheme: null,
    });
    const app = new App(electron, await electron.firstWindow(), home);
    await app.page.getByRole('navigation', { name: 'Views', includeHidden: true }).waitFor();
    return app;
  }

  get summary() {
    return this.page.getByTestId('fix-summary');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get tabs() {
    return this.page.getByTestId('session-tab');
  }

  /** How the procedure of a wizard or a campaign ended. */
  get result() {
    return this.page.getByTestId('result');
  }

  get clock() {
    return this.page.getByTestId('clock');
  }

  get consoleLines() {
    return this.page.getByRole('listbox', { name: 'Messages' }).getByRole('option');
  }

  get recordings() {
    const folder = join(this.home, 'recordings');
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  click(name: string | RegExp) {
    return this.button(name).click();
  }

  panel(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  view(name: string) {
    return this.page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name }).click();
  }

  section(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  async connect(port: string, baud?: number) {
    await this.click('Connect or open');
    await this.dialog.getByLabel('Port or serial server').fill(port);
    if (baud) await this.dialog.getByLabel('Speed').selectOption(String(baud));
    await this.dialog.getByLabel('Port or serial server').press('Enter');
    await this.dialog.waitFor({ state: 'hidden' });
  }

  async openLog(path: string) {
    const before = await this.tabs.count();
    await this.chooseFile(path);
    await this.menu('Open a log…');
    await this.tabs.nth(before).waitFor();
  }

  /** Does what leads to a save dialog, and gives the file once the app says that it is written. */
  async save(path: string, action: () => Promise<unknown>) {
    await this.chooseFile(path);
    await action();
    await expect.poll(() => existsSync(path) && this.logText).toContain(`Saved ${basename(path)}.`);
    return readFileSync(path);
  }

  /** Unlike a notice of good news, its line in the log file stays. */
  get logText() {
    const path = join(this.home, 'logs', 'skybench.log');
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  }

  /** Asks the main process as the page's own code does. */
  ask(name: string, argument?: unknown) {
    return this.page.evaluate(([name, argument]) => window.skybench.ask(name, argument), [name, argument]);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Reaches a control by the Tab key alone. */
  async tabTo(control: Locator) {
    await expect(control).toBeEnabled();
    for (let presses = 0; presses < 80; presses++) {
      if (await control.evaluate((element) => element === document.activeElement)) return;
      await this.press('Tab');
    }
    throw new Error(`Tab does not reach ${control}.`);
  }

  async goTo(time: string) {
    await this.press('g');
    await expect(this.dialog.getByRole('textbox', { name: 'Time' })).toBeFocused();
    await this.page.keyboard.type(time);
    await this.press('Enter');
    await this.dialog.waitFor({ state: 'hidden' });
  }

  /** Leaves the app as it is on an empty profile, which is quicker than a new start. */
  async clear() {
    const { tabs, notices } = (await this.ask('state', { seen: -1 })).value;
    for (const { id } of tabs) await this.ask('close', { id });
    for (const { id } of notices) await this.ask('dismissNotice', { id });
    await this.page.evaluate(() => sessionStorage.clear());
    await this.page.reload();
    await this.ask('setPreferences', DEFAULT_PREFERENCES);
    await this.ask('chooseBackground', { kind: 'none' });
    await this.ask('tileCache', { clear: true });
    await this.menu('Clear the list');
    for (const name of ['recordings', 'logs'])
      rmSync(join(this.home, name), { recursive: true, force: true });
    await this.page.getByText('Welcome to Skybench').waitFor();
  }

  /** Native dialogs cannot be driven, so they are given their answer beforehand. */
  chooseFile(path: string) {
    return this.electron.evaluate(({ dialog }, path) => {
      Object.assign(dialog, {
        showOpenDialog: async () => ({ canceled: false, filePaths: [path] }),
        showSaveDialog: async () => ({ canceled: false, filePath: path }),
      });
    }, path);
  }

  async menu(label: string) {
    await this.electron.evaluate(({ Menu }, label) => {
      const find = (menu) =>
        menu.items.flatMap((item) => (item.label === label ? item : item.submenu ? find(item.submenu) : []));
      find(Menu.getApplicationMenu())[0].click();
    }, label);
  }

  async resize(width: number, height: number) {
    await this.electron.evaluate(
      ({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds),
      { x: 0, y: 0, width, height },
    );
    await this.page.waitForFunction((width) => window.innerWidth === width, width);
  }

  /** Quits, answering yes if the app asks. */
  async quit() {
    await this.electron
      .evaluate(({ dialog }) => void Object.assign(dialog, { showMessageBox: async () => ({ response: 0 }) }))
      .catch(() => {});
    await this.electron.close();
  }

  async dispose() {
    await this.quit();
    rmSync(this.home, { recursive: true, force: true });
  }
}
