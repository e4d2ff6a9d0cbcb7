import { NOMINAL_DRIFT_HZ } from '@shared/gnss/clock-drift';
import { L1_HZ } from '@shared/gnss/signal';
import type { SimulatorOptions } from './options';

/** A TCXO moves by a few hundredths of a ppm with the room's temperature. A bad crystal is 25 ppm off, and swings by 2. */
const HEALTHY = { offsetHz: 0, swingHz: 40, periodS: 1500 };
const BAD = { offsetHz: 39_400, swingHz: 3150, periodS: 240 };
/** A receiver steps its clock back when it is this far ahead. */
const BIAS_WRAP_S = 0.1;

export interface ClockState {
  /** Hz at L1. */
  drift: number;
  /** Seconds ahead of GPS time. */
  bias: number;
}

export function clockStateAt(secondsOn: number, faults: SimulatorOptions['faults']): ClockState {
  const { offsetHz, swingHz, periodS } = faults.includes('crystal') ? BAD : HEALTHY;
  const [steady, turn] = [NOMINAL_DRIFT_HZ + offsetHz, (2 * Math.PI) / periodS];
  const cycles = steady * secondsOn + (swingHz / turn) * (1 - Math.cos(turn * secondsOn));
  const bias = Math.round(((cycles / L1_HZ) % BIAS_WRAP_S) * 1e9) / 1e9;
  return { drift: steady + swingHz * Math.sin(turn * secondsOn), bias };
}
