import { hzOf, NOMINAL_DRIFT_HZ, ppmOf } from '../gnss/clock-drift';
import type { Message } from '../protocol/message';
import { Tally } from './statistics';

export interface ClockFigures {
  count: number;
  /** The mean, in Hz at L1 and in ppm. */
  drift: number;
  driftPpm: number;
  /** In ppm: how far the drift lay from the nominal one at the most, and from its lowest to its highest. */
  error: number;
  wander: number;
}

/** The clock drift in Hz that a message gives. Without a fix it is only the stored value, and so is none. */
export function driftOf(message: Message): number | null {
  if (message.fields === null) return null;
  if (message.type === 'MID7') return message.fields.satellitesUsed > 0 ? message.fields.clockDrift : null;
  if (message.type !== 'MID41' && message.type !== 'MID67,1') return null;
  const { mode1, clockDrift } = message.fields;
  return (mode1 & 7) !== 0 && (mode1 & 7) !== 7 && clockDrift !== 0 ? hzOf(clockDrift) : null;
}

/** Measures the receiver's oscillator, by whichever message reports it most often. */
export class ClockMeter {
  private readonly byType = new Map<string, Tally>();

  add(message: Message): void {
    const drift = driftOf(message);
    if (drift === null) return;
    if (!this.byType.has(message.type)) this.byType.set(message.type, new Tally());
    this.byType.get(message.type)!.add(drift);
  }

  result(): ClockFigures | null {
    const spread = [...this.byType.values()].sort((a, b) => b.count - a.count)[0]?.spread;
    if (!spread) return null;
    const { count, mean, min, max } = spread;
    return {
      count,
      drift: mean,
      driftPpm: ppmOf(mean),
      error: ppmOf(Math.max(max - NOMINAL_DRIFT_HZ, NOMINAL_DRIFT_HZ - min)),
      wander: ppmOf(max - min),
    };
  }
}
