import type { Trial } from '@shared/pipeline/events';

/** A trial that gave a fix at 0°, 0° after `ttff` seconds, or timed out where that is null. */
export const trialOf = (ttff: number | null, mode: Trial['mode'] = 'cold'): Trial => ({
  mode,
  ttff,
  outcome: ttff === null ? 'timeout' : 'fix',
  restartSign: 'banner',
  firstFix: ttff === null ? null : { lat: 0, lon: 0 },
});

/** The records that a campaign leaves, at one session time. */
export const trialRecords = (t: number, ttffs: (number | null)[], mode?: Trial['mode']) =>
  ttffs.map((ttff) => [t, { type: 'trial', trial: trialOf(ttff, mode) }] as const);
