import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { app, BrowserWindow, dialog, type FileFilter, type OpenDialogOptions } from 'electron';
import { Cancelled } from '@shared/errors';
import { formatBytes } from '@shared/format';
import { fileProblem } from '../files/file-problem';
import { locateLog } from '../files/log-path';
import { writeNewFile } from '../files/new-file';
import { decodeText } from '../files/text-file';
import { offeredName } from '../files/file-names';
import type { Desktop } from './desktop';
import { withPage } from './pages';

const ANY_FILE: FileFilter = { name: 'All files', extensions: ['*'] };
const LOGS: FileFilter = {
  name: 'GPS logs',
  extensions: [
    'skylog',
    'nmea',
    'log',
    'txt',
    'gps',
    'gp2',
    'bin',
    'sirf',
    'sbn',
    'osp',
    'gpx',
    'pos',
    'gz',
    'zip',
  ],
};

/** Where the last file was opened and saved, which is where the next dialog starts. */
const lastFolder: { opened?: string; saved?: string } = {};

/** Electron throws where Windows cannot reach a Documents folder that is redirected to a server. */
export function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

/** From Electron 43, a dialog that is given no folder starts in Downloads every time. */
async function chooseToOpen({ window, settings }: Desktop, options: OpenDialogOptions): Promise<string[]> {
  const [recent] = settings.values.recentFiles;
  const defaultPath =
    lastFolder.opened ?? lastFolder.saved ?? (recent ? dirname(locateLog(recent).file) : documentsFolder());
  const { filePaths } = await dialog.showOpenDialog(window, { ...options, defaultPath });
  if (filePaths[0]) lastFolder.opened = dirname(filePaths[0]);
  return filePaths;
}

export async function chooseLogs(desktop: Desktop): Promise<void> {
  const filePaths = await chooseToOpen(desktop, {
    title: 'Open a log',
    filters: [LOGS, ANY_FILE],
    properties: ['openFile', 'multiSelections'],
  });
  await desktop.openLogs(filePaths);
}

/** Lets the user choose a small text file, and reads it. Null if none is chosen. */
export async function chooseText(
  desktop: Desktop,
  title: string,
  maxBytes: number,
): Promise<{ name: string; text: string } | null> {
  const [path] = await chooseToOpen(desktop, { title, properties: ['openFile'] });
  if (!path) return null;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a plain file');
    if (stats.size > maxBytes)
      throw new Error(`it is over ${formatBytes(maxBytes)}, the limit for such a file`);
    return { name: basename(path), text: decodeText(readFileSync(path)) };
  } catch (error) {
    throw new Error(`Could not read ${basename(path)}: ${fileProblem(error)}.`, { cause: error });
  }
}

/** Asks where to save, and has `write` do it. The dialog has asked before a file is replaced. */
export async function saveAs(
  desktop: Desktop,
  subject: string,
  type: { name: string; extension: string },
  write: (path: string) => Promise<void> | void,
): Promise<void> {
  const { filePath } = await dialog.showSaveDialog(desktop.window, {
    defaultPath: join(lastFolder.saved ?? documentsFolder(), offeredName(subject, type.extension)),
    filters: [{ name: type.name, extensions: [type.extension] }],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (!filePath) return;
  if (desktop.openTabs.liveSessions.some(({ recording }) => recording?.path === filePath))
    throw new Error(`${basename(filePath)} is being recorded. Choose another name.`);
  lastFolder.saved = dirname(filePath);
  try {
    await write(filePath);
    desktop.status.tell('good', `Saved ${basename(filePath)}.`);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
}

export function replaceFile(path: string, data: string | Uint8Array): void {
  writeNewFile(path, data, { overwrite: true });
}

/** Prints a page in a window that is never shown and runs no script. */
export async function pdfOf(html: string): Promise<Uint8Array> {
  const window = new BrowserWindow({ show: false, webPreferences: { javascript: false, sandbox: true } });
  try {
    await withPage(html, (url) => window.loadURL(url));
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      printBackground: true,
      preferCSSPageSize: true,
    });
  } finally {
    window.destroy();
  }
}
