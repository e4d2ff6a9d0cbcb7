import { join, resolve } from 'node:path';
import { app, dialog, nativeTheme } from 'electron';
import { z } from 'zod';
import { messageOf } from '@shared/errors';
import { AppLog } from './app-log';
import { Desktop } from './desktop';
import { documentsFolder } from './files';
import { aboutApp, appHandlers } from './handlers/app-handlers';
import { labHandlers } from './handlers/lab-handlers';
import { libraryHandlers } from './handlers/library-handlers';
import { diagnosticsHandlers } from './handlers/diagnostics-handlers';
import { mapHandlers } from './handlers/map-handlers';
import { receiverHandlers } from './handlers/receiver-handlers';
import { selfCheckHandlers } from './handlers/self-check-handlers';
import { sessionHandlers } from './handlers/session-handlers';
import { serve } from './ipc';
import { ownWords, parseLaunch } from './launch-arguments';
import { quitInOrder, stayAwakeWhileWorking } from './lifetime';
import { setMenu } from './menu';
import { registerScheme, servePages } from './pages';
import { confineWebContents } from './window';

/** What a start was asked to open. Chromium reorders a second instance's `argv`, so that one sends this instead. */
const startSchema = z.object({ words: z.array(z.string()), folder: z.string() });
type Start = z.output<typeof startSchema>;

/** On Linux and macOS, Electron drops white space beside a zero byte of what it hands over. This form has neither. */
const packStart = (start: Start): { packed: string } => ({
  packed: encodeURIComponent(JSON.stringify(start)),
});

function unpackStart(data: unknown): Start {
  try {
    const { packed } = z.object({ packed: z.string() }).parse(data);
    return startSchema.parse(JSON.parse(decodeURIComponent(packed)));
  } catch {
    return { words: [], folder: '' };
  }
}

const home = process.env.SKYBENCH_HOME && resolve(process.env.SKYBENCH_HOME);

function createDesktop(): Desktop {
  confineWebContents();
  servePages();
  const desktop = new Desktop(home ? join(home, 'recordings') : join(documentsFolder(), 'Skybench'));
  const { status, log, window } = desktop;
  nativeTheme.themeSource = desktop.settings.values.theme;
  log.write(`Started: ${JSON.stringify(aboutApp())}`);

  // Electron's own answer to these is a dialog that blocks the main process, and with it every recording.
  const survive = (error: unknown): void => {
    log.write(error instanceof Error ? (error.stack ?? error.message) : String(error));
    status.tell('bad', `Something went wrong: ${messageOf(error)} The log file, in the Help menu, has more.`);
  };
  process.on('uncaughtException', survive).on('unhandledRejection', survive);

  const handlers = {
    ...appHandlers(desktop),
    ...sessionHandlers(desktop),
    ...mapHandlers(desktop),
    ...diagnosticsHandlers(desktop),
    ...receiverHandlers(desktop),
    ...labHandlers(desktop),
    ...libraryHandlers(desktop),
    ...selfCheckHandlers(desktop),
  };
  serve(window, handlers, (paths) => void desktop.openLogs(paths));
  desktop.onRecentFiles = () => {
    setMenu(desktop);
    status.changed();
  };
  setMenu(desktop);
  stayAwakeWhileWorking(desktop);
  quitInOrder(desktop);
  return desktop;
}

/** With no window, the process would hold the single-instance lock unseen, and every later start would do nothing. */
function failToStart(error: unknown): void {
  try {
    console.error(`Skybench could not start: ${messageOf(error)}`);
    new AppLog().write(`Could not start: ${(error instanceof Error && error.stack) || messageOf(error)}`);
  } finally {
    app.releaseSingleInstanceLock();
    dialog.showErrorBox('Skybench could not start', messageOf(error));
    app.exit(1);
  }
}

function run(first: Start): void {
  registerScheme();
  const ready = app.whenReady().then(createDesktop).catch(failToStart);
  const open = async ({ words, folder }: Start): Promise<void> => {
    const desktop = await ready;
    if (!desktop) return;
    if (desktop.window.isMinimized()) desktop.window.restore();
    desktop.window.focus();
    await desktop.attempt(() => desktop.launch(parseLaunch(words, folder)));
  };
  app.on('second-instance', (_event, _argv, _folder, start) => void open(unpackStart(start)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open({ words: [path], folder: '/' });
  });
  void open(first);
}

// The taskbar joins the window to the installer's shortcut by the appId of electron-builder.yml.
if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId('skybench.desktop.app');
try {
  if (home) app.setPath('userData', home);
  const start: Start = { words: ownWords(process.argv, process.defaultApp === true), folder: process.cwd() };
  if (app.requestSingleInstanceLock(packStart(start))) run(start);
  else app.quit();
} catch (error) {
  failToStart(error);
}
