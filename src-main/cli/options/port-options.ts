import { InvalidArgumentError, Option, type Command } from 'commander';
import { FRAMINGS, type Framing } from '@shared/protocol/line';
import { PLATFORM_IDS, type PlatformId } from '@shared/protocol/platforms';

export interface LineOptions {
  baud: number | 'auto';
  framing: Framing;
  platform?: PlatformId;
}

export interface PortOptions extends LineOptions {
  port: string;
  /** Seconds to look for the receiver. */
  wait?: number;
}

export const PORT_HELP = 'a serial device, tcp://HOST:PORT, or sim';
/** Twenty days, which is within what one timer can wait. */
export const LONGEST_DURATION_S = 1_728_000;

export function numberFrom(
  min: number,
  max: number,
  kind: 'number' | 'whole number' = 'number',
): (text: string) => number {
  return (text) => {
    const value = (kind === 'number' ? /^(\d+\.?\d*|\.\d+)$/ : /^\d+$/).test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a ${kind} from ${min} to ${max}.`);
  };
}

export function parseBaud(text: string): number | 'auto' {
  return text === 'auto' ? text : numberFrom(110, 921_600, 'whole number')(text);
}

export function withLineOptions(command: Command): Command {
  return command
    .option('--baud <speed>', 'a number, or auto to find it by listening', parseBaud, 'auto')
    .addOption(
      new Option('--framing <framing>', 'data bits, parity and stop bits').choices(FRAMINGS).default('8N1'),
    )
    .addOption(
      new Option('--platform <name>', 'the firmware, where no banner tells it').choices(PLATFORM_IDS),
    );
}

export function withWaitOption(command: Command): Command {
  return command.option(
    '--wait <seconds>',
    'how long to look for the receiver (default: 12 in silence, 30 in noise)',
    numberFrom(0.1, LONGEST_DURATION_S),
  );
}

export function withListenOption(command: Command): Command {
  return command.option(
    '--listen <seconds>',
    'in NMEA, how long to measure the rates that are to be put back (default: 11)',
    numberFrom(2, 600),
  );
}
