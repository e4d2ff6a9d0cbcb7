// Apart from the events, so that `stats` can name its figures without loading their schemas.

export const SWEEP_KINDS = ['tracking', 'acquisition'] as const;
export type SweepKind = (typeof SWEEP_KINDS)[number];
export const SWEEP_NAMES: Record<SweepKind, string> = { tracking: 'Tracking', acquisition: 'Acquisition' };

export const RECOVERY_KINDS = ['reacquisition', 'power'] as const;
export type RecoveryKind = (typeof RECOVERY_KINDS)[number];
export const RECOVERY_NAMES: Record<RecoveryKind, string> = {
  reacquisition: 'Reacquisition',
  power: 'TTFF from power-on',
};
