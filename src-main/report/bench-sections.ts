import { recoveriesOf } from '@shared/analysis/bench';
import type { Subject } from '@shared/analysis/study';
import type { BenchOutline } from '@shared/bench/bench-file';
import { DASH, formatDuration, formatNumber } from '@shared/format';
import { RECOVERY_OUTCOME_NAMES } from '@shared/pipeline/bench-events';
import { RECOVERY_KINDS, RECOVERY_NAMES, SWEEP_NAMES } from '@shared/pipeline/bench-kinds';
import { markup, section, table, type Content, type Markup } from './markup';
import { nameOf } from './subject-sections';

const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());
const failure = (text: string): Markup => markup`<span class="badge fail">${text}</span>`;

function instruments({ attenuator, power, levelAtZero }: BenchOutline): Markup {
  const level =
    levelAtZero === null
      ? 'Not given, so levels are in dB of attenuation alone'
      : `${levelAtZero} dBm at the module. This value comes from the bench's set-up. Skybench did not measure it.`;
  return table('setup whole', null, [
    ...(attenuator
      ? [
          ['Attenuator', `${capitalised(attenuator.name)}, up to ${attenuator.max} dB`],
          ['Level at 0 dB', level],
        ]
      : []),
    ...(power ? [['Power switch', capitalised(power.name)]] : []),
  ]);
}

function part(
  title: string,
  subject: Subject,
  subjects: readonly Subject[],
  method: string,
  body: Content,
): Markup {
  const owner = subjects.length > 1 && markup`: ${nameOf(subject, subjects)}`;
  return markup`<h3>${title}${owner}</h3><p class="method">${method}</p>${body}`;
}

function sweeps(subject: Subject, subjects: readonly Subject[]): Markup[] {
  return (subject.figures.sensitivity?.sweeps ?? []).map(({ kind, method, levels }) => {
    const isTracking = kind === 'tracking';
    const titles = [
      'Attenuation (dB)',
      'Level (dBm)',
      'Top-4 C/N0 (dB-Hz)',
      isTracking ? 'Epochs with a fix' : 'Starts with a fix',
    ];
    const rows = levels.map(({ db, dbm, top4, fixes, count, ttff, held }) => [
      db,
      dbm ?? DASH,
      formatNumber(top4, 1),
      `${fixes} of ${count}`,
      ...(isTracking ? [] : [ttff.map((seconds) => formatNumber(seconds, 1)).join(', ')]),
      held ? 'Held' : failure('Lost'),
    ]);
    const body = table('numbers', [...titles, ...(isTracking ? [] : ['Each TTFF (s)']), 'Result'], rows);
    return part(`${SWEEP_NAMES[kind]} sensitivity`, subject, subjects, method, body);
  });
}

function recoveries(subject: Subject, subjects: readonly Subject[]): Markup[] {
  return RECOVERY_KINDS.flatMap((kind) => {
    const figures = recoveriesOf(subject.figures, kind);
    if (!figures) return [];
    const rows = figures.trials.map(({ outcome, t, ttff, heardLate }, at) => [
      at + 1,
      outcome === 'fix' ? RECOVERY_OUTCOME_NAMES.fix : failure(RECOVERY_OUTCOME_NAMES[outcome]),
      formatDuration(t),
      `${heardLate ? 'at most ' : ''}${formatNumber(ttff, 1)}`,
    ]);
    const body = table('numbers', ['Trial', 'Outcome', 'Ended at', 'Time to the fix (s)'], rows);
    return part(RECOVERY_NAMES[kind], subject, subjects, figures.methods.join(' Then '), body);
  });
}

/** The instruments, and each bench step with its method, its levels and its trials. */
export function benchSection(subjects: readonly Subject[], bench: BenchOutline | undefined): Content {
  const parts = [sweeps, recoveries].flatMap((partsOf) =>
    subjects.flatMap((subject) => partsOf(subject, subjects)),
  );
  return (bench || parts.length > 0) && section('On the bench', [bench && instruments(bench), parts]);
}
