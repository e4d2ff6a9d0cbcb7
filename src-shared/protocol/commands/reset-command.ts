import { toEcef, type Vector } from '../../gnss/geodesy';
import type { Protocol } from '../line';
import type { Platform } from '../platforms';
import { buildCommand, type Command } from './command';
import { RESET_MODES, type ResetMode } from './reset-modes';

export interface InitialData {
  position: { ecef: Vector } | { lat: number; lon: number; altitude: number };
  clockOffset: number;
  week: number;
  tow: number;
}

/** SiRFLoc's NMEA codes are the bits of MID 128. The other platforms call a hot start 1, and have no 0. */
const RESET_BITS: Record<ResetMode, number> = {
  hot: 0,
  'hot-init': 1,
  warm: 2,
  'warm-init': 3,
  cold: 4,
  factory: 8,
};

function usesBits(protocol: Protocol, platform: Platform | null): boolean {
  return protocol === 'binary' || platform?.id === 'loc';
}

export function resetModesFor(protocol: Protocol, platform: Platform | null): ResetMode[] {
  return RESET_MODES.filter((mode) => mode !== 'hot-init' || usesBits(protocol, platform));
}

export function needsInitialData(mode: ResetMode): boolean {
  return mode.endsWith('-init');
}

export function resetCommand(
  mode: ResetMode,
  protocol: Protocol,
  platform: Platform | null,
  initial?: InitialData,
): Command {
  const reset = mode === 'hot' && !usesBits(protocol, platform) ? 1 : RESET_BITS[mode];
  const id = protocol === 'binary' ? 'MID128' : 'PSRF101';
  if (!initial || !needsInitialData(mode)) return buildCommand(id, { reset });

  const { position, ...time } = initial;
  if (protocol === 'nmea' && 'lat' in position)
    return buildCommand('PSRF104', { ...position, ...time, reset });
  const [x, y, z] =
    'ecef' in position ? position.ecef : toEcef(position.lat, position.lon, position.altitude);
  return buildCommand(id, { x: Math.round(x), y: Math.round(y), z: Math.round(z), ...time, reset });
}

/** The kind of start that a command asks for, if it is a reset. */
export function resetModeOf({ id, protocol, values }: Command, platform: Platform | null): ResetMode | null {
  if (id !== 'PSRF101' && id !== 'PSRF104' && id !== 'MID128') return null;
  const bits = Number(values.reset);
  if (bits & 8) return 'factory';
  if (bits & 4) return 'cold';
  if (bits & 2) return bits & 1 ? 'warm-init' : 'warm';
  return bits & 1 && usesBits(protocol, platform) ? 'hot-init' : 'hot';
}
