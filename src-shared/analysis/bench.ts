import type { TimeRange } from '../history/history';
import type { Recovery, SweepLevel } from '../pipeline/bench-events';
import { SWEEP_KINDS, type RecoveryKind, type SweepKind } from '../pipeline/bench-kinds';
import type { SessionEvent } from '../pipeline/events';
import { ttffFigures, type TtffFigures } from './ttff';

export interface SweepFigures {
  kind: SweepKind;
  method: string;
  levels: SweepLevel[];
  /** The most attenuation that held, and its level; null if not even the first did. */
  db: number | null;
  dbm: number | null;
  /** Whether the sweep ended before the fix was lost, so that the receiver may take more. */
  atLeast: boolean;
}

export interface RecoveryFigures extends TtffFigures {
  methods: string[];
  trials: (Recovery & { t: number })[];
}

export interface BenchFigures {
  /** In dB and dBm. Of several sweeps of one kind, the last counts. */
  sensitivity: (Record<SweepKind | `${SweepKind}Level`, number | null> & { sweeps: SweepFigures[] }) | null;
  reacquisition: RecoveryFigures | null;
  /** TTFF from power-on. */
  powerCycles: RecoveryFigures | null;
}

interface BenchStep extends TimeRange {
  kind: SweepKind | RecoveryKind;
  method: string;
  levels: SweepLevel[];
  trials: RecoveryFigures['trials'];
}

export const lastSweep = (figures: BenchFigures, kind: SweepKind): SweepFigures | undefined =>
  figures.sensitivity?.sweeps.findLast((sweep) => sweep.kind === kind);

export const recoveriesOf = (figures: BenchFigures, kind: RecoveryKind): RecoveryFigures | null =>
  kind === 'power' ? figures.powerCycles : figures.reacquisition;

export function sweepFigures(kind: SweepKind, method: string, levels: SweepLevel[]): SweepFigures {
  const lost = levels.findIndex(({ held }) => !held);
  const { db = null, dbm = null } = (lost < 0 ? levels.at(-1) : levels[lost - 1]) ?? {};
  return { kind, method, levels, db, dbm, atLeast: lost < 0 };
}

/** Makes the figures of the bench's steps from the events that they left in a session. */
export class BenchMeter {
  /** Each lasts until its end was recorded. */
  readonly steps: BenchStep[] = [];

  get isRunning(): boolean {
    return this.steps.at(-1)?.to === Infinity;
  }

  /** A result that is not `counted` lies outside the range that is being measured. */
  event(t: number, event: SessionEvent, counted: boolean): void {
    const open = this.steps.at(-1);
    if (event.type === 'bench-start')
      this.steps.push({
        kind: event.kind,
        method: event.method,
        from: t,
        to: Infinity,
        levels: [],
        trials: [],
      });
    else if (!open) return;
    else if (event.type === 'bench-end') open.to = t;
    else if (event.type === 'sweep-level' && counted) open.levels.push(event.level);
    else if (event.type === 'recovery' && counted) open.trials.push({ ...event.recovery, t });
  }

  result(): BenchFigures {
    const sweeps = this.steps.flatMap(({ kind, method, levels }) => {
      const sweepKind = SWEEP_KINDS.find((each) => each === kind);
      return sweepKind && levels.length > 0 ? sweepFigures(sweepKind, method, levels) : [];
    });
    const [tracking, acquisition] = SWEEP_KINDS.map((kind) =>
      sweeps.findLast((sweep) => sweep.kind === kind),
    );
    return {
      sensitivity:
        sweeps.length === 0
          ? null
          : {
              tracking: tracking?.db ?? null,
              trackingLevel: tracking?.dbm ?? null,
              acquisition: acquisition?.db ?? null,
              acquisitionLevel: acquisition?.dbm ?? null,
              sweeps,
            },
      reacquisition: this.recoveries('reacquisition'),
      powerCycles: this.recoveries('power'),
    };
  }

  private recoveries(kind: RecoveryKind): RecoveryFigures | null {
    const steps = this.steps.filter((step) => step.kind === kind && step.trials.length > 0);
    const trials = steps.flatMap((step) => step.trials);
    return trials.length > 0
      ? { ...ttffFigures(trials), methods: steps.map(({ method }) => method), trials }
      : null;
  }
}
