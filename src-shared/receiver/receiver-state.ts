import type { ObservedRate } from '../protocol/commands/rate-commands';
import { describeLine, type Line, type Protocol } from '../protocol/line';
import type { Platform } from '../protocol/platforms';
import type { CommandOutcome } from '../pipeline/events';

export interface PortInfo {
  path: string;
  adapter: string | null;
  usbId: string | null;
  serialNumber: string | null;
}

export type LinkState =
  | { kind: 'searching'; heard: 'silence' | 'noise'; rounds: number }
  /** Open at a known speed, and too soon to say more. */
  | { kind: 'listening' }
  | { kind: 'streaming' }
  | { kind: 'silent' }
  | { kind: 'noise' }
  | { kind: 'lost'; reason: string }
  | { kind: 'closed' };

export interface CommandEntry {
  id: number;
  body: string;
  wire: string;
  state: 'queued' | 'held' | 'sent' | CommandOutcome;
  detail: string;
  /** The receiver's answer, as it came. */
  answer: string | null;
}

export interface ReceiverState {
  port: string;
  link: LinkState;
  /** Null behind a serial server whose speed was not given. */
  line: Line | null;
  canSetLine: boolean;
  protocol: Protocol | null;
  firmware: string | null;
  platform: Platform | null;
  platformChosen: boolean;
  datum: number;
  asleep: boolean;
  /** Seconds between wakings, under trickle power. */
  trickleCycle: number | null;
  /** Whether the receiver may have been left ignoring broadcast ephemeris. */
  debugFlagSet: boolean;
  rates: ObservedRate[];
  commands: CommandEntry[];
}

/** What is wrong with a link and how to mend it; null while data flows or is still awaited. */
export function linkAdvice(link: LinkState, line: Line | null): string | null {
  const at = line ? ` at ${describeLine(line)}` : '';
  const wiring = "Check the module's power, and that its TX goes to the adapter's RX.";
  switch (link.kind) {
    case 'searching':
      return link.heard === 'noise'
        ? 'Bytes arrive, but no speed tried so far gives NMEA or SiRF binary. If none does, check the signal levels (TTL or RS-232).'
        : `The port is silent at every speed tried. ${wiring}`;
    case 'silent':
      return `The port is open${at}, but silent. ${wiring}`;
    case 'noise':
      return `Bytes arrive${at}, but they are noise, neither NMEA nor SiRF binary. The speed is probably wrong.`;
    case 'lost':
      return `The link was lost (${link.reason}). It comes back by itself when the port does.`;
    default:
      return null;
  }
}
