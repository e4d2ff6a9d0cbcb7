import { ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { messageOf } from '@shared/errors';
import { CHANNELS, type Answer, type ArgumentOf, type Channel, type ReplyOf } from '@shared/ipc/contract';
import type { MenuAction } from '@shared/ipc/menu-items';
import { ELECTRON_CHANNELS } from '@shared/ipc/electron-channels';
import { WINDOW_PAGE } from './pages';

export type Handlers = {
  [Name in Channel]: (argument: ArgumentOf<Name>) => ReplyOf<Name> | Promise<ReplyOf<Name>>;
};

function isChannel(name: unknown): name is Channel {
  return typeof name === 'string' && Object.hasOwn(CHANNELS, name);
}

async function answer<Name extends Channel>(
  handlers: Handlers,
  name: Name,
  given: unknown,
): Promise<ReplyOf<Name>> {
  const checked = CHANNELS[name].argument.safeParse(given);
  if (checked.success) return handlers[name](checked.data as ArgumentOf<Name>);
  const { path, message } = checked.error.issues[0]!;
  throw new Error(`${path.length > 0 ? String(path.at(-1)) : name}: ${message}.`);
}

/** Serves the contract to the top frame of one window, and to nothing else. */
export function serve(window: BrowserWindow, handlers: Handlers, onDropped: (paths: string[]) => void): void {
  const isOurs = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame === sender.mainFrame &&
    senderFrame.url === WINDOW_PAGE;

  ipcMain.handle(
    ELECTRON_CHANNELS.ask,
    async (event, name: unknown, argument: unknown): Promise<Answer<unknown>> => {
      try {
        if (!isOurs(event) || !isChannel(name)) throw new Error('The request was refused.');
        return { ok: true, value: await answer(handlers, name, argument) };
      } catch (error) {
        return { ok: false, message: messageOf(error) };
      }
    },
  );
  ipcMain.on(ELECTRON_CHANNELS.dropped, (event, paths: unknown) => {
    const checked = z.array(z.string().min(1)).safeParse(paths);
    if (isOurs(event) && checked.success) onDropped(checked.data);
  });
}

export function sendMenuAction(window: BrowserWindow, action: MenuAction): void {
  window.webContents.send(ELECTRON_CHANNELS.menu, action);
}
