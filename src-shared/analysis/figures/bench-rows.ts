import { RECOVERY_NAMES, SWEEP_KINDS, SWEEP_NAMES, type SweepKind } from '../../pipeline/bench-kinds';
import type { Figures } from '../analyser';
import { lastSweep } from '../bench';
import { group, whole, type FigureSpec, type Row } from './figure-spec';
import { trialRows } from './ttff-rows';

const HELD: Record<SweepKind, string> = {
  tracking: 'The most attenuation at which a fix from satellites was held for a whole dwell.',
  acquisition: 'The most attenuation at which cold starts gave a fix from satellites.',
};

const sweepReading =
  (kind: SweepKind, unit: 'db' | 'dbm'): Row<Figures>[4] =>
  (figures) => {
    const sweep = lastSweep(figures, kind);
    if (!sweep || (unit === 'dbm' && sweep.levels[0]!.dbm === null)) return [null, 0];
    const doubt = sweep.db === null ? 'Not measured: not even the first level held' : undefined;
    return [sweep[unit], sweep.levels.length, { isBound: sweep.atLeast, doubt }];
  };

export const BENCH_ROWS: FigureSpec[] = [
  ...group(
    'Sensitivity',
    'levels',
    whole,
    SWEEP_KINDS.flatMap((kind): Row<Figures>[] => [
      [`sensitivity.${kind}`, SWEEP_NAMES[kind], 'dB', HELD[kind], sweepReading(kind, 'db')],
      [
        `sensitivity.${kind}Level`,
        `${SWEEP_NAMES[kind]} level`,
        'dBm',
        "The same, as the level at the module. It is as good as the bench's level with no attenuation.",
        sweepReading(kind, 'dbm'),
      ],
    ]),
    2,
  ),
  ...trialRows(
    'reacquisition',
    RECOVERY_NAMES.reacquisition,
    "from the signal's return to a fix from satellites",
    (f) => f.reacquisition,
  ),
  ...trialRows(
    'ttff.power',
    RECOVERY_NAMES.power,
    'from power-on to a fix from satellites',
    (f) => f.powerCycles,
  ),
];
