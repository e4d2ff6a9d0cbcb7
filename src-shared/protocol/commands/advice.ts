import { PROTOCOL_NAMES, type Protocol } from '../line';
import { supportFor, type Platform } from '../platforms';
import { COMMANDS, type Command } from './command';
import { sentenceOfCode } from './nmea-commands';
import { settingAfter } from './port-commands';
import { needsInitialData, resetModeOf } from './reset-command';

/** SiRF binary's usual messages need more than this speed carries. */
const TIGHT_BINARY_BAUD = 4800;

/** Says so where a command, with these values, rests on a guess. */
export function guessIn({ id, values }: Command): string | null {
  const guess = id && COMMANDS[id].guess;
  return guess && (guess.applies?.(values) ?? true)
    ? `${id} is sent on a guess: no real frame or published source confirms ${guess.what}.`
    : null;
}

/** What a user should know before sending a command. None of it forbids sending. */
export function adviceFor(command: Command, protocol: Protocol | null, platform: Platform | null): string[] {
  const advice: (string | null | false)[] = [];
  if (protocol && protocol !== command.protocol) {
    advice.push(
      `The receiver speaks ${PROTOCOL_NAMES[protocol]} now, and ignores ${PROTOCOL_NAMES[command.protocol]} commands.`,
    );
  }
  const mode = resetModeOf(command, platform);
  if (command.id === null)
    advice.push('The tables do not know this sentence, so its fields are not checked.');
  else if (!mode) advice.push(supportFor(command.id, platform).explanation);
  else if (needsInitialData(mode)) advice.push(supportFor('PSRF101', platform).explanation);
  if (command.id === 'PSRF103')
    advice.push(supportFor(sentenceOfCode(command.values.message), platform).explanation);
  advice.push(guessIn(command));
  if (mode === 'factory')
    advice.push(
      'A factory reset clears the almanac and every saved setting, the port and the datum among them.',
    );
  const setting = settingAfter(command);
  if (setting?.protocol === 'binary' && setting.baud <= TIGHT_BINARY_BAUD) {
    advice.push(`SiRF binary can overrun ${setting.baud} baud, and then loses messages.`);
  }
  return advice.filter((text) => typeof text === 'string');
}
