import { messageOf } from '@shared/errors';
import { parseCommand } from '@shared/protocol/commands/command';
import { orbitsFile, parseOrbitsFile } from '@shared/receiver/orbits/file';
import { parseSettingsFile, settingsFile } from '@shared/receiver/settings/file';
import { MAX_YAML_BYTES } from '@shared/yaml-file';
import { connectorFor } from '../../receiver/port-address';
import { listPorts } from '../../link/port-list';
import { MAX_EPHEMERIS_FILE_BYTES, parseEphemerisFile } from '../../procedures/ephemeris-file';
import { startProcedure } from '../../tabs/start-procedure';
import type { Desktop } from '../desktop';
import { chooseText, replaceFile, saveAs } from '../files';
import type { Handlers } from '../ipc';

type Served =
  | 'ports'
  | 'connect'
  | 'record'
  | 'send'
  | 'cancelCommand'
  | 'choosePlatform'
  | 'chooseEphemerisFile'
  | 'openSettingsFile'
  | 'saveSettingsFile'
  | 'chooseOrbitsFile'
  | 'saveOrbitsFile'
  | 'startProcedure'
  | 'cancelProcedure';

async function chooseParsed<Content>(
  desktop: Desktop,
  title: string,
  maxBytes: number,
  parse: (text: string) => Content,
): Promise<{ name: string; content: Content } | null> {
  const file = await chooseText(desktop, title, maxBytes);
  try {
    return file && { name: file.name, content: parse(file.text) };
  } catch (error) {
    throw new Error(`${file?.name}: ${messageOf(error)}`, { cause: error });
  }
}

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
      const title = 'File of PSRF107 and PSRF108 messages';
      const file = await chooseParsed(desktop, title, MAX_EPHEMERIS_FILE_BYTES, parseEphemerisFile);
      if (file) session.ephemerisFile = { name: file.name, commands: file.content };
      status.changed();
    },
    async openSettingsFile() {
      const file = await chooseParsed(desktop, 'Saved receiver settings', MAX_YAML_BYTES, parseSettingsFile);
      return file && { name: file.name, settings: file.content };
    },
    saveSettingsFile({ id }) {
      const { settings, receiver } = openTabs.live(id);
      if (!settings) throw new Error("Read the module's settings first.");
      return saveAs(desktop, 'settings', { name: 'Receiver settings', extension: 'yaml' }, (path) =>
        replaceFile(path, settingsFile(settings.reported, receiver.known.firmware)),
      );
    },
    async chooseOrbitsFile({ id }) {
      const session = openTabs.live(id);
      const file = await chooseParsed(
        desktop,
        'Saved almanac and ephemerides',
        MAX_YAML_BYTES,
        parseOrbitsFile,
      );
      if (file) session.orbitsFile = { name: file.name, orbits: file.content };
      status.changed();
    },
    saveOrbitsFile({ id }) {
      const { orbits, receiver } = openTabs.live(id);
      if (!orbits) throw new Error("Read the module's almanac and ephemerides first.");
      const text = orbitsFile(orbits.held, Date.now(), receiver.known.firmware);
      return saveAs(desktop, 'orbits', { name: 'Almanac and ephemerides', extension: 'json' }, (path) =>
        replaceFile(path, text),
      );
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
