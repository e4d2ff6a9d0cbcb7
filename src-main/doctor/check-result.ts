import type { Check } from '@shared/ipc/self-check';

/** What a check found. */
export type CheckResult = Pick<Check, 'outcome' | 'detail'>;

export const ok = (detail: string): CheckResult => ({ outcome: 'ok', detail });
export const warning = (detail: string): CheckResult => ({ outcome: 'warning', detail });
export const failed = (detail: string): CheckResult => ({ outcome: 'failed', detail });
export const skipped = (detail: string): CheckResult => ({ outcome: 'skipped', detail });
