import type { Command } from '@shared/protocol/commands/command';
import { RATED_SENTENCES, sentenceOfCode } from '@shared/protocol/commands/nmea-commands';
import { settingAfter } from '@shared/protocol/commands/port-commands';
import { needsInitialData, resetModeOf } from '@shared/protocol/commands/reset-command';
import { ignoresBroadcast } from '@shared/protocol/commands/shared-fields';
import { takesInitialData } from '@shared/protocol/platforms';
import { LACKING, type Controls } from './controls';
import { obeyFrame } from './obey-binary';

/** Carries out a command that passed the tables. Gives why it is refused, or null. */
export function obey(command: Command, controls: Controls): string | null {
  const { configuration, messages, platform } = controls;
  const { id, values } = command;
  if (id === null || !messages.has(id)) return LACKING;

  const mode = resetModeOf(command, platform);
  if (mode) {
    if (command.protocol === 'nmea' && values.reset === 0 && platform.id !== 'loc')
      return 'Reset code 0 is for SiRFLoc.';
    if (needsInitialData(mode) && !takesInitialData(platform)) return 'This platform takes no initial data.';
    controls.restart(mode);
    return null;
  }
  const port = settingAfter(command);
  if (port) configuration.port = port;
  if (id === 'MID129') {
    if (values.debug !== 2) configuration.developmentData = values.debug === 0;
    for (const type of RATED_SENTENCES) {
      configuration.sentences[type] = {
        rate: Number(values[`rate${type}`]),
        checksum: values[`checksum${type}`] === 1,
      };
    }
  }
  if (port || id === 'PSRF102') {
    controls.restart('hot');
    return null;
  }
  return command.protocol === 'nmea' ? obeySentence(command, controls) : obeyFrame(id, values, controls);
}

function obeySentence(
  { id, values }: Command,
  { configuration, messages, snapshot }: Controls,
): string | null {
  switch (id) {
    case 'PSRF103': {
      const type = sentenceOfCode(values.message);
      if (!messages.has(type)) return `This platform does not have ${type}.`;
      if (values.mode === 1) messages.ratedSentence(type, snapshot.epoch, values.checksum === 1);
      else configuration.sentences[type] = { rate: Number(values.rate), checksum: values.checksum === 1 };
      return null;
    }
    case 'PSRF105':
      configuration.developmentData = values.debug === 1;
      if (configuration.developmentData) messages.text('Ack Input105.');
      return null;
    case 'PSRF106':
      configuration.datum = Number(values.datum);
      return null;
    case 'PSRF107':
    case 'PSRF108':
    case 'PSRF110':
      if (id === 'PSRF110') configuration.ignoreBroadcastEphemeris = ignoresBroadcast(values.flags);
      else configuration.hasExtendedEphemeris = true;
      messages.sentence(`PSRF154,${id.slice(4)}`);
      return null;
    case 'PSRF112':
      configuration.rate140 = Number(values.rate);
      if (values.sendNow === 1) messages.message140();
      return null;
    case 'MSK':
      configuration.sentences.MSS.rate = Number(values.interval);
      if (values.frequencyMode === 'M') configuration.beacon.frequency = Number(values.frequency);
      if (values.bitRateMode === 'M') configuration.beacon.bitRate = Number(values.bitRate);
      return null;
    default:
      return LACKING;
  }
}
