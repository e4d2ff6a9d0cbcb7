export const CHECK_OUTCOMES = ['ok', 'warning', 'failed', 'skipped'] as const;
export type CheckOutcome = (typeof CHECK_OUTCOMES)[number];

/** One line of a self-check. `id` is for programs, and stays as it is. */
export interface Check {
  id: string;
  title: string;
  outcome: CheckOutcome;
  detail: string;
}

export interface SelfCheckState {
  checks: Check[];
  /** What it is doing now; null once it has ended. */
  step: string | null;
  /** Whether a receiver was listened to, so that there is a recording to add. */
  hasRecording: boolean;
}

/** What the user agrees to. */
export const PROCEDURES_NOTICE =
  'It polls the module, changes a message rate, the speed, the protocol and static navigation, reads settings, ' +
  'orbits and raw measurements, and makes a hot start. Each change is put back. It takes about two minutes, ' +
  'and interrupts the fix.';

export function describeChecks(checks: readonly Check[]): string {
  const count = (outcome: CheckOutcome): number => checks.filter((check) => check.outcome === outcome).length;
  const others = [
    count('failed') > 0 && `${count('failed')} failed`,
    count('warning') > 0 && `${count('warning')} gave a warning`,
    count('skipped') > 0 && `${count('skipped')} not tried`,
  ].filter(Boolean);
  return `${[`${count('ok')} of ${checks.length} checks passed`, ...others].join(', ')}.`;
}
