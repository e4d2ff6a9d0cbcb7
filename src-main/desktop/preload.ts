import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '@shared/ipc/contract';
import type { MenuAction } from '@shared/ipc/menu-items';
import { ELECTRON_CHANNELS } from '@shared/ipc/electron-channels';

type DroppedFile = File & { path?: string };

/** The main process is compiled without the DOM's types, and this is all of them that is needed here. */
interface DragEvent {
  isTrusted: boolean;
  dataTransfer: { files: Iterable<DroppedFile> } | null;
  preventDefault(): void;
}
declare const window: {
  addEventListener(type: 'drop' | 'dragover', listener: (event: DragEvent) => void): void;
};

/** `webUtils` came with Electron 29, and `File.path` went with 32. */
function pathOf(file: DroppedFile): string {
  return (webUtils as typeof webUtils | undefined)?.getPathForFile(file) ?? file.path ?? '';
}

const bridge: Bridge = {
  ask: (name, argument) => ipcRenderer.invoke(ELECTRON_CHANNELS.ask, name, argument),
  onMenu: (listener) =>
    void ipcRenderer.on(ELECTRON_CHANNELS.menu, (_event, action: MenuAction) => listener(action)),
};

contextBridge.exposeInMainWorld('skybench', bridge);

// Drops are taken here, out of the page's reach, so that it cannot name a path that the user did not choose.
window.addEventListener('dragover', (event) => event.preventDefault());
window.addEventListener('drop', (event) => {
  const paths = [...(event.dataTransfer?.files ?? [])].map(pathOf).filter(Boolean);
  if (paths.length === 0) return;
  event.preventDefault();
  if (event.isTrusted) ipcRenderer.send(ELECTRON_CHANNELS.dropped, paths);
});
