import { LocalFrame, RADIANS, type Vector } from '@shared/gnss/geodesy';
import { hasPosition, type Epoch } from '@shared/navigation/epoch';
import type { ClockState } from './oscillator';

/** All that the simulated receiver knows in one cycle. SiRF binary tells more of it than an epoch holds. */
export interface Snapshot {
  epoch: Epoch;
  /** The time that the receiver believes it is. */
  utc: number;
  sinceStartMs: number;
  /** The state bits of each PRN's channel. */
  states: ReadonlyMap<number, number>;
  clock: ClockState;
  /** Whether SBAS corrections have been received. */
  hasCorrections: boolean;
}

/** In ECEF. */
export function velocityOf(epoch: Epoch): Vector {
  if (!hasPosition(epoch)) return [0, 0, 0];
  const [speed, heading] = [epoch.speed ?? 0, (epoch.course ?? 0) * RADIANS];
  return new LocalFrame(epoch).unrotate([speed * Math.sin(heading), speed * Math.cos(heading), 0]);
}
