import { app, Menu, shell, type MenuItemConstructorOptions as Entry } from 'electron';
import { MENU_ITEMS, VIEW_ITEMS, type MenuItem } from '@shared/ipc/menu-items';
import type { Desktop } from './desktop';
import { sendMenuAction } from './ipc';

const RULE: Entry = { type: 'separator' };

export function setMenu(desktop: Desktop): void {
  const isMac = process.platform === 'darwin';
  const items = (...listed: MenuItem[]): Entry[] =>
    listed.map(({ label, keys, action }) => ({
      label,
      accelerator: keys,
      click: () => sendMenuAction(desktop.window, action),
    }));
  const {
    connect,
    open,
    closeTab,
    settings,
    record,
    mark,
    reset,
    port,
    ephemeris,
    nextTab,
    previousTab,
    shortcuts,
    about,
  } = MENU_ITEMS;
  const recent = desktop.settings.values.recentFiles.map((path): Entry => ({
    // A single ampersand would mark an access key.
    label: path.replaceAll('&', '&&'),
    click: () => void desktop.openLogs([path]),
  }));
  const clearRecent = (): void => {
    desktop.settings.change({ recentFiles: [] });
    app.clearRecentDocuments();
    desktop.onRecentFiles();
  };
  const macMenu: Entry = {
    label: app.name,
    submenu: [
      ...items(about),
      RULE,
      ...items(settings),
      RULE,
      { role: 'services' },
      RULE,
      { role: 'hide' },
      { role: 'hideOthers' },
      { role: 'unhide' },
      RULE,
      { role: 'quit' },
    ],
  };
  const template: Entry[] = [
    ...(isMac ? [macMenu] : []),
    {
      label: '&File',
      submenu: [
        ...items(connect, open),
        {
          label: 'Open recent',
          enabled: recent.length > 0,
          submenu: [...recent, RULE, { label: 'Clear the list', click: clearRecent }],
        },
        RULE,
        ...items(MENU_ITEMS.export, closeTab),
        ...(isMac ? [] : [RULE, ...items(settings), RULE, { role: 'quit', accelerator: 'Ctrl+Q' } as const]),
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...items(...VIEW_ITEMS),
        RULE,
        ...items(nextTab, previousTab),
        RULE,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
        { role: 'reload' },
      ],
    },
    {
      label: '&Receiver',
      submenu: [
        ...items(record, mark),
        RULE,
        ...items(reset, port, ephemeris),
        RULE,
        ...items(MENU_ITEMS.rescue),
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      role: 'help',
      submenu: [
        ...items(shortcuts, MENU_ITEMS.selfCheck),
        { label: 'Show the log file', click: () => shell.showItemInFolder(desktop.log.path) },
        ...(isMac ? [] : [RULE, ...items(about)]),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
