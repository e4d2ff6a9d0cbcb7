import type { EChartsOption } from 'echarts';
import { lastSweep, recoveriesOf } from '../analysis/bench';
import type { Subject } from '../analysis/study';
import type { SweepLevel } from '../pipeline/bench-events';
import { RECOVERY_KINDS, RECOVERY_NAMES, SWEEP_KINDS, SWEEP_NAMES } from '../pipeline/bench-kinds';
import { RESET_MODES, startName } from '../protocol/commands/reset-modes';
import { frame, roundUp } from './base';
import { curves, type TitledChart } from './curves';
import { seriesColour, type Palette } from './palette';

/** How many trials ended within each stretch of seconds, for one receiver or several. */
export function ttffHistogram(
  palette: Palette,
  groups: readonly { name: string; seconds: readonly number[] }[],
): EChartsOption {
  const all = groups.flatMap(({ seconds }) => seconds);
  const [least, most] = all.length > 0 ? [Math.min(...all), Math.max(...all)] : [0, 0];
  const step = roundUp(Math.max(0.1, (most - least) / 10));
  const bin = (seconds: number): number => Math.floor(seconds / step + 1e-9);
  const bins = Array.from({ length: bin(most) - bin(least) + 1 }, (_, at) => bin(least) + at);
  const edge = (at: number): string => (at * step).toFixed(step < 1 ? 1 : 0);
  return {
    ...frame(
      palette,
      {
        name: 'Time to the fix (s)',
        type: 'category',
        data: bins.map((at) => `${edge(at)}–${edge(at + 1)}`),
        splitLine: { show: false },
      },
      { name: 'Trials', minInterval: 1 },
      groups.length,
    ),
    series: groups.map(({ name, seconds }, index) => ({
      type: 'bar',
      name,
      silent: true,
      barMaxWidth: 36,
      color: seriesColour(index),
      data: bins.map((at) => seconds.filter((value) => bin(value) === at).length),
    })),
  };
}

function histograms(
  palette: Palette,
  subjects: readonly Subject[],
  title: string,
  trialsOf: (subject: Subject) => readonly { ttff: number | null }[] | undefined,
): TitledChart[] {
  const trials = subjects.map((subject) => trialsOf(subject) ?? []);
  if (trials.flat().length === 0) return [];
  const groups = subjects.map(({ name }, at) => ({
    name,
    seconds: trials[at]!.flatMap(({ ttff }) => ttff ?? []),
  }));
  const failed = trials.flat().filter(({ ttff }) => ttff === null).length;
  const caption = `n = ${trials.map(({ length }) => length).join(' / ')} trials, of which ${failed} failed.`;
  return [{ title, caption, option: ttffHistogram(palette, groups) }];
}

function sweepCharts(palette: Palette, subjects: readonly Subject[]): TitledChart[] {
  return SWEEP_KINDS.flatMap((kind) => {
    const levelsOf = ({ figures }: Subject): SweepLevel[] => lastSweep(figures, kind)?.levels ?? [];
    const all = subjects.flatMap(levelsOf).map(({ db }) => db);
    if (all.length === 0) return [];
    const attenuation = {
      name: 'Attenuation (dB)',
      min: Math.floor(Math.min(...all) - 0.5),
      max: Math.ceil(Math.max(...all) + 0.5),
      minInterval: 1,
    };
    const counted = kind === 'tracking' ? 'epochs' : 'cold starts';
    const top4 = (subject: Subject): number[][] =>
      levelsOf(subject).flatMap(({ db, top4 }) => (top4 === null ? [] : [[db, top4]]));
    const share = (subject: Subject): number[][] =>
      levelsOf(subject).map(({ db, fixes, count }) => [db, (100 * fixes) / count]);
    const charts = [
      {
        title: `${SWEEP_NAMES[kind]}: fixes against attenuation`,
        caption: `The share of ${counted} with a fix from satellites, at each level.`,
        option: curves(
          palette,
          subjects,
          [attenuation, { name: 'With a fix (%)', min: 0, max: 100, interval: 25 }],
          share,
          true,
        ),
      },
      {
        title: `${SWEEP_NAMES[kind]}: C/N0 against attenuation`,
        caption:
          'Top-4 C/N0 at each level. It should fall by 1 dB for each dB of attenuation. Where it falls by less, the attenuator lowers the noise too, or signal leaks past it.',
        option: curves(palette, subjects, [attenuation, { name: 'C/N0 (dB-Hz)', scale: true }], top4, true),
      },
    ];
    return subjects.some((subject) => top4(subject).length > 0) ? charts : charts.slice(0, 1);
  });
}

/** The charts of timed trials and of sweeps. */
export function trialCharts(palette: Palette, subjects: readonly Subject[]): TitledChart[] {
  return [
    ...sweepCharts(palette, subjects),
    ...RESET_MODES.flatMap((mode) =>
      histograms(
        palette,
        subjects,
        `TTFF, ${startName(mode).toLowerCase()}`,
        ({ figures }) => figures.ttff.find((campaign) => campaign.mode === mode)?.trials,
      ),
    ),
    ...RECOVERY_KINDS.flatMap((kind) =>
      histograms(
        palette,
        subjects,
        RECOVERY_NAMES[kind],
        ({ figures }) => recoveriesOf(figures, kind)?.trials,
      ),
    ),
  ];
}
