export type DialogName =
  | 'connect'
  | 'export'
  | 'settings'
  | 'shortcuts'
  | 'about'
  | 'self-check'
  | 'mark'
  | 'go-to'
  | 'reset'
  | 'port'
  | 'ephemeris';

export type MenuAction =
  | { kind: 'view'; view: View }
  | { kind: 'dialog'; dialog: DialogName }
  | { kind: 'open-log' | 'rescue' | 'close-tab' | 'toggle-recording' | 'next-tab' | 'previous-tab' };

export interface MenuItem {
  label: string;
  /** In Electron's notation. */
  keys?: string;
  action: MenuAction;
}

export const VIEWS = [
  'monitor',
  'history',
  'map',
  'receiver',
  'control',
  'lab',
  'console',
  'sessions',
] as const;
export type View = (typeof VIEWS)[number];

export const VIEW_NAMES: Record<View, string> = {
  monitor: 'Monitor',
  history: 'History',
  map: 'Map',
  receiver: 'Receiver',
  control: 'Control',
  lab: 'Lab',
  console: 'Console',
  sessions: 'Sessions',
};

/** The menu items that the window carries out. The native menu and the list of shortcuts both read this. */
export const MENU_ITEMS = {
  connect: { label: 'Connect…', keys: 'CmdOrCtrl+N', action: { kind: 'dialog', dialog: 'connect' } },
  open: { label: 'Open a log…', keys: 'CmdOrCtrl+O', action: { kind: 'open-log' } },
  export: { label: 'Export…', keys: 'CmdOrCtrl+E', action: { kind: 'dialog', dialog: 'export' } },
  closeTab: { label: 'Close the session', keys: 'CmdOrCtrl+W', action: { kind: 'close-tab' } },
  settings: { label: 'Settings…', keys: 'CmdOrCtrl+,', action: { kind: 'dialog', dialog: 'settings' } },
  record: {
    label: 'Start or stop recording',
    keys: 'CmdOrCtrl+Shift+R',
    action: { kind: 'toggle-recording' },
  },
  mark: { label: 'Add a mark…', keys: 'CmdOrCtrl+D', action: { kind: 'dialog', dialog: 'mark' } },
  reset: { label: 'Reset…', action: { kind: 'dialog', dialog: 'reset' } },
  port: { label: 'Port setup…', action: { kind: 'dialog', dialog: 'port' } },
  rescue: { label: 'Bring it back to NMEA 4800', action: { kind: 'rescue' } },
  ephemeris: { label: 'EE debug…', action: { kind: 'dialog', dialog: 'ephemeris' } },
  nextTab: { label: 'Next session', keys: 'Ctrl+Tab', action: { kind: 'next-tab' } },
  previousTab: { label: 'Previous session', keys: 'Ctrl+Shift+Tab', action: { kind: 'previous-tab' } },
  shortcuts: {
    label: 'Keyboard shortcuts',
    keys: 'CmdOrCtrl+/',
    action: { kind: 'dialog', dialog: 'shortcuts' },
  },
  selfCheck: { label: 'Check this computer…', action: { kind: 'dialog', dialog: 'self-check' } },
  about: { label: 'About Skybench', action: { kind: 'dialog', dialog: 'about' } },
} satisfies Record<string, MenuItem>;

export const VIEW_ITEMS: MenuItem[] = VIEWS.map((view, at) => ({
  label: VIEW_NAMES[view],
  keys: `CmdOrCtrl+${at + 1}`,
  action: { kind: 'view', view },
}));
