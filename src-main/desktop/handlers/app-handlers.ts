import { release } from 'node:os';
import { app, clipboard, dialog, nativeTheme, shell } from 'electron';
import type { AppState, PlayerState } from '@shared/ipc/state';
import type { Desktop } from '../desktop';
import type { Handlers } from '../ipc';

/** A replay's cursor moves with no event to say so. */
const PLAYING_MS = 30;
const IDLE_MS = 10_000;

function stateOf({ status, openTabs, lab, settings, recordingsFolder, archives }: Desktop): AppState {
  return {
    revision: status.revision,
    tabs: openTabs.sessions.map(({ tab }) => tab),
    moment: openTabs.front?.moment ?? null,
    jobs: status.jobs,
    notices: status.notices,
    planRun: lab.planRun,
    bench: lab.bench.state,
    preferences: settings.preferences,
    recordingsFolder,
    recentFiles: settings.values.recentFiles,
    mapBackground: settings.values.mapBackground,
    archive: archives.first,
  };
}

export function aboutApp(): { version: string; electron: string; system: string } {
  return {
    version: app.getVersion(),
    electron: process.versions.electron,
    system: `${process.platform} ${release()} ${process.arch}`,
  };
}

type Served =
  | 'state'
  | 'about'
  | 'setPreferences'
  | 'chooseRecordingsFolder'
  | 'dismissNotice'
  | 'cancelJob'
  | 'copy'
  | 'showLog';

export function appHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { status, settings } = desktop;
  /** As the window last heard of it. A replay may have reached its end since. */
  let shown: PlayerState | undefined;
  return {
    async state({ seen }) {
      await status.change(seen, shown?.playing && !shown.following ? PLAYING_MS : IDLE_MS);
      const state = stateOf(desktop);
      shown = state.moment?.player;
      return state;
    },
    about: aboutApp,
    setPreferences(changes) {
      settings.change(changes);
      nativeTheme.themeSource = settings.values.theme;
      status.changed();
    },
    async chooseRecordingsFolder() {
      const { filePaths } = await dialog.showOpenDialog(desktop.window, {
        title: 'Folder for recordings',
        defaultPath: desktop.recordingsFolder,
        properties: ['openDirectory', 'createDirectory'],
      });
      settings.change({ recordingsFolder: filePaths[0] });
      status.changed();
    },
    dismissNotice: ({ id }) => status.dismiss(id),
    cancelJob: ({ id }) => status.cancel(id),
    copy: (text) => clipboard.writeText(text),
    showLog: () => shell.showItemInFolder(desktop.log.path),
  };
}
