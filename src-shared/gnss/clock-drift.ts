import { L1_HZ, LIGHT_SPEED } from './signal';

/** SiRF receivers have this much clock drift by design. It is their default for the clock offset. */
export const NOMINAL_DRIFT_HZ = 96_000;

export const ppmOf = (hz: number): number => (hz / L1_HZ) * 1e6;
export const hzOf = (metresPerSecond: number): number => (metresPerSecond / LIGHT_SPEED) * L1_HZ;
