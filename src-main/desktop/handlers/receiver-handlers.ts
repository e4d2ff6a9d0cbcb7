import { messageOf } from '@shared/errors';
import { parseCommand } from '@shared/protocol/commands/command';
import { connectorFor } from '../../receiver/port-address';
import { listPorts } from '../../link/port-list';
import { MAX_EPHEMERIS_FILE_BYTES, parseEphemerisFile } from '../../procedures/ephemeris-file';
import { startProcedure } from '../../tabs/start-procedure';
import type { Desktop } from '../desktop';
import { chooseText } from '../files';
import type { Handlers } from '../ipc';

type Served =
  | 'ports'
  | 'connect'
  | 'record'
  | 'send'
  | 'cancelCommand'
  | 'choosePlatform'
  | 'chooseEphemerisFile'
  | 'startProcedure'
  | 'cancelProcedure';

export function receiverHandlers(desktop: Desktop): Pick<Handlers, Served> {
  const { status, openTabs } = desktop;
  return {
    ports: () => listPorts(),
    async connect({ port, ...choice }) {
      await openTabs.connect(connectorFor(port), choice);
    },
    record({ id, on }) {
      if (on) openTabs.live(id).record();
      else openTabs.live(id).stopRecording();
      status.changed();
    },
    send({ id, body, unchecked }) {
      void openTabs.live(id).receiver.queue.send(parseCommand(body, unchecked));
    },
    cancelCommand: ({ id, command }) => openTabs.live(id).receiver.queue.cancel(command),
    choosePlatform: ({ id, platform }) => openTabs.live(id).receiver.note({ type: 'platform', platform }),
    async chooseEphemerisFile({ id }) {
      const session = openTabs.live(id);
      const file = await chooseText(
        desktop,
        'File of PSRF107 and PSRF108 messages',
        MAX_EPHEMERIS_FILE_BYTES,
      );
      if (!file) return;
      try {
        session.ephemerisFile = { name: file.name, commands: parseEphemerisFile(file.text) };
      } catch (error) {
        throw new Error(`${file.name}: ${messageOf(error)}`, { cause: error });
      }
      status.changed();
    },
    startProcedure({ id, request }) {
      const session = openTabs.live(id);
      startProcedure(session, request);
      status.changed();
      return session.live.procedure!.serial;
    },
    cancelProcedure: ({ id }) => openTabs.live(id).cancelProcedure(),
  };
}
