import { InvalidInput } from '../../errors';
import { framingCodes, framingFromCodes, sameLine, type PortSetting } from '../line';
import { FASTEST_SWITCH_TO_NMEA } from './binary-commands';
import { buildCommand, type Command } from './command';
import type { CommandValues } from './command-spec';
import { RATE_CODES, RATED_SENTENCES } from './nmea-commands';
import type { RateSetting } from './rate-commands';

/** Where a command leaves the receiver's port, if it changes it. */
export function settingAfter({ id, values }: Command): PortSetting | null {
  const baud = Number(values.baud);
  if (id === 'MID129') return { protocol: 'nmea', baud, framing: '8N1' };
  if (id === 'MID134') return { protocol: 'binary', baud, framing: '8N1' };
  if (id !== 'PSRF100') return null;
  const framing = framingFromCodes(Number(values.dataBits), Number(values.parity));
  return { protocol: values.protocol === 0 ? 'binary' : 'nmea', baud, framing };
}

export function sameSetting(a: PortSetting, b: PortSetting): boolean {
  return a.protocol === b.protocol && sameLine(a, b);
}

/** MID 129 calls PSRFEPE by its last three letters. */
export const SWITCHED_SENTENCES = [...RATED_SENTENCES, 'PSRFEPE'] as const;
export type SentenceRates = Partial<Record<(typeof SWITCHED_SENTENCES)[number], RateSetting>>;

function switchValues(sentences: SentenceRates): CommandValues {
  return Object.fromEntries(
    SWITCHED_SENTENCES.flatMap((type) => [
      [`rate${type.slice(-3)}`, sentences[type]?.rate ?? 0],
      [`checksum${type.slice(-3)}`, Number(sentences[type]?.checksum ?? true)],
    ]),
  );
}

/**
 * The commands that take a receiver from one setting to another. Each is sent where the one before left it.
 * A switch to NMEA has to name the `sentences`, and without them names the usual four.
 */
export function portCommands(from: PortSetting, to: PortSetting, sentences?: SentenceRates): Command[] {
  if (to.protocol === 'binary' && to.framing !== '8N1')
    throw new InvalidInput('SiRF binary needs the framing 8N1.');
  if (sameSetting(from, to)) return [];
  const line = { baud: to.baud, ...framingCodes(to.framing) };
  if (from.protocol === 'nmea')
    return [buildCommand('PSRF100', { protocol: to.protocol === 'nmea' ? 1 : 0, ...line })];
  if (to.protocol === 'binary') return [buildCommand('MID134', line)];
  const toNmea = buildCommand('MID129', {
    ...(sentences && switchValues(sentences)),
    baud: Math.min(to.baud, FASTEST_SWITCH_TO_NMEA),
  });
  return [toNmea, ...portCommands(settingAfter(toNmea)!, to)];
}

/** For a receiver that is not heard at all: it may be in either protocol, with every message switched off. */
export function rescueCommands(): { atEverySpeed: Command[]; afterwards: Command[] } {
  return {
    atEverySpeed: [buildCommand('PSRF100'), buildCommand('MID129')],
    afterwards: [RATE_CODES.GGA, RATE_CODES.RMC].map((message) =>
      buildCommand('PSRF103', { message, mode: 0, rate: 1 }),
    ),
  };
}
