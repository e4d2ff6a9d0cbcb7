import type { ResetMode } from '@shared/protocol/commands/reset-modes';
import type { Platform } from '@shared/protocol/platforms';
import type { Configuration, Firmware } from './configuration';
import type { MessageOutput } from './message-output';
import type { OrbitStore } from './orbit-store';
import type { Snapshot } from './snapshot';

/** What a command can reach in the simulated receiver. */
export interface Controls {
  platform: Platform;
  firmware: Firmware;
  configuration: Configuration;
  messages: MessageOutput;
  orbits: OrbitStore;
  snapshot: Snapshot;
  restart(mode: ResetMode): void;
  loadEphemeris(prn: number, data: string): void;
}

export const LACKING = 'This platform does not have the message.';
