import * as z from 'zod/mini';
import { RECOVERY_KINDS, SWEEP_KINDS } from './bench-kinds';

const number = z.number();
/** `dbm` is the level at the receiver, where the bench knows it. */
const level = { db: number, dbm: z.nullable(number) };

/** How the bench stands. Each part is null until an event has told of it. */
const settingSchema = z.object({ level: z.nullable(z.object(level)), isPowered: z.nullable(z.boolean()) });
export type BenchSetting = z.infer<typeof settingSchema>;

const sweepLevelSchema = z.object({
  ...level,
  held: z.boolean(),
  /** Of `count` epochs that were due, or cold starts that were made. */
  fixes: number,
  count: number,
  top4: z.nullable(number),
  /** Seconds, for each cold start; null for one that gave no fix. */
  ttff: z.array(z.nullable(number)),
});
export type SweepLevel = z.infer<typeof sweepLevelSchema>;

const recoverySchema = z.object({
  outcome: z.enum(['fix', 'timeout', 'not-lost', 'no-fix-before', 'interrupted']),
  /** Seconds from the return of the signal or the power; null unless the outcome is `fix`. */
  ttff: z.nullable(number),
  /** Whether the port was away, and the first epoch heard had a fix already. The true time may then be shorter. */
  heardLate: z.boolean(),
});
export type Recovery = z.infer<typeof recoverySchema>;

export const RECOVERY_OUTCOME_NAMES: Record<Recovery['outcome'], string> = {
  fix: 'Fix',
  timeout: 'Timed out',
  'not-lost': 'Never interrupted',
  'no-fix-before': 'No fix beforehand',
  interrupted: 'Link lost',
};

export const BENCH_EVENTS = [
  z.object({ type: z.literal('attenuation'), ...level }),
  z.object({ type: z.literal('power'), on: z.boolean() }),
  /** What was set before the recording began. It is no change, so it explains no finding. */
  z.object({ type: z.literal('bench-setting'), setting: settingSchema }),
  /** A step that takes the signal or the power away begins. `method` says in words how it measures. */
  z.object({
    type: z.literal('bench-start'),
    kind: z.enum([...SWEEP_KINDS, ...RECOVERY_KINDS]),
    method: z.string(),
  }),
  z.object({ type: z.literal('sweep-level'), level: sweepLevelSchema }),
  z.object({ type: z.literal('recovery'), recovery: recoverySchema }),
  z.object({ type: z.literal('bench-end') }),
] as const;
export type BenchEvent = z.infer<(typeof BENCH_EVENTS)[number]>;

export function describeLevel({ db, dbm }: { db: number; dbm: number | null }): string {
  return `${db} dB${dbm === null ? '' : ` (${dbm} dBm)`}`;
}

export function describeBenchEvent(event: BenchEvent): string {
  switch (event.type) {
    case 'attenuation':
      return `Attenuation ${describeLevel(event)}`;
    case 'power':
      return `Power ${event.on ? 'on' : 'off'}`;
    case 'bench-setting': {
      const { level, isPowered } = event.setting;
      const parts = [
        level && `attenuation ${describeLevel(level)}`,
        isPowered !== null && `power ${isPowered ? 'on' : 'off'}`,
      ];
      return `Set earlier on the bench: ${parts.filter(Boolean).join(', ') || 'nothing'}`;
    }
    case 'bench-start':
      return event.method;
    case 'sweep-level': {
      const { held, fixes, count } = event.level;
      return `${describeLevel(event.level)} ${held ? 'held' : 'did not hold'}: ${fixes} of ${count} with a fix`;
    }
    case 'recovery': {
      const { outcome, ttff } = event.recovery;
      return ttff === null
        ? `Trial failed: ${RECOVERY_OUTCOME_NAMES[outcome]}`
        : `Fix again after ${ttff.toFixed(1)} s`;
    }
    case 'bench-end':
      return 'End of the bench step';
  }
}
