import type { Figures } from '@shared/analysis/analyser';
import { FINDING_TITLES } from '@shared/analysis/findings';
import {
  describePoint,
  describeResolution,
  describeSettings,
  utcOrigin,
} from '@shared/analysis/session-facts';
import type { Study, Subject } from '@shared/analysis/study';
import { seriesColour } from '@shared/charts/palette';
import { DASH, formatCount, formatDuration, formatUtc } from '@shared/format';
import { describeLine } from '@shared/protocol/line';
import { markup, section, table, type Content, type Markup } from './markup';

const SUBJECTS_ABREAST = 3;
const LISTED_RATES = 12;
const TOLD_FINDINGS = 3;

/** A subject's name, with the colour that it has in the charts where there are several. */
export function nameOf(subject: Subject, subjects: readonly Subject[]): Markup {
  const colour = seriesColour(subjects.indexOf(subject));
  return markup`${subjects.length > 1 && markup`<i class="swatch" style="background:${colour}"></i>`}${subject.name}`;
}

export function legend(subjects: readonly Subject[]): Content {
  return (
    subjects.length > 1 &&
    markup`<p class="legend">${subjects.map((subject) => markup`<span>${nameOf(subject, subjects)}</span>`)}</p>`
  );
}

/** As few groups of at most `most` as there can be, of even size. */
export function abreast(subjects: readonly Subject[], most: number): Subject[][] {
  const groups = Math.ceil(subjects.length / most);
  const size = Math.ceil(subjects.length / groups);
  return Array.from({ length: groups }, (_, at) => subjects.slice(at * size, (at + 1) * size));
}

function describeRates({ link }: Figures): string | null {
  const rates = [...link.rates].sort((a, b) => b.count - a.count);
  const listed = rates
    .slice(0, LISTED_RATES)
    .map(({ type, count }) => `${type}\u00a0×\u00a0${formatCount(count)}`);
  if (rates.length > LISTED_RATES)
    listed.push(`and ${formatCount(rates.length - LISTED_RATES, 'other type')}`);
  return listed.join(', ') || null;
}

/** A row is left out where no subject has anything to put in it. */
const SETUP: [string, (subject: Subject) => string | null | undefined][] = [
  ['Unit', ({ figures }) => figures.unit],
  ['Source', ({ source, figures }) => (figures.simulated ? `${source} (simulated)` : source)],
  ['Firmware', ({ figures }) => figures.firmware ?? 'Not reported'],
  ['Line', ({ figures }) => figures.line && describeLine(figures.line)],
  ['First fix', ({ figures }) => figures.utc && `${formatUtc(figures.utc.from)}${utcOrigin(figures)}`],
  ['Last fix', ({ figures }) => figures.utc && formatUtc(figures.utc.to)],
  [
    'Measured over',
    ({ ranges }) =>
      ranges
        ?.map(
          ({ from, to }) =>
            `${formatDuration(from)} to ${Number.isFinite(to) ? formatDuration(to) : 'the end'}`,
        )
        .join(', '),
  ],
  ['Duration', ({ figures }) => formatDuration(Math.round(figures.seconds) * 1000)],
  [
    'Epochs',
    ({ figures: { epochs, fixes, interval } }) =>
      `${formatCount(epochs)}, of which ${formatCount(fixes)} with a fix${interval === null ? '' : `; one every\u00a0${Number(interval.toPrecision(3))}\u00a0s`}`,
  ],
  ['Messages', ({ figures }) => describeRates(figures)],
  ['Motion', ({ figures }) => figures.mean && (figures.moving ? 'Moving' : 'Static')],
  ['Mean position', ({ figures }) => (figures.mean && !figures.moving ? describePoint(figures.mean) : null)],
  ['Resolution', ({ figures }) => describeResolution(figures)],
  [
    'Reference',
    ({ figures: { reference } }) =>
      !reference
        ? 'None, so accuracy is not measured'
        : reference.point
          ? `${reference.name}: ${describePoint(reference.point)}`
          : `The track of ${reference.name}, matched by UTC`,
  ],
];

export function setupSection({ subjects, alignment }: Study): Markup {
  const tables = abreast(subjects, SUBJECTS_ABREAST).map((group) =>
    table(
      'setup whole',
      subjects.length > 1 ? ['Module', ...group.map((subject) => nameOf(subject, subjects))] : null,
      SETUP.filter(([, read]) => group.some(read)).map(([label, read]) => [
        label,
        ...group.map((subject) => read(subject) || DASH),
      ]),
    ),
  );
  const aligned =
    alignment === 'utc'
      ? 'Aligned by UTC: the figures cover only the time that all sessions have in common.'
      : 'Aligned by start: each session is measured for its own length, and charted from its own beginning.';
  return section(subjects.length > 1 ? 'Modules and set-up' : 'Module and set-up', [
    tables,
    subjects.length > 1 && markup`<p class="aside">${aligned}</p>`,
  ]);
}

export function settingsSection(subjects: readonly Subject[]): Content {
  const lists = subjects.flatMap((subject) => {
    const items = describeSettings(subject.figures).map(
      ([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`,
    );
    const owner = subjects.length > 1 && markup`<h3>${nameOf(subject, subjects)}</h3>`;
    return items.length > 0
      ? markup`<div class="whole">${owner}<dl class="settings">${items}</dl></div>`
      : [];
  });
  return lists.length > 0 && section('Settings, as the module reported them', lists);
}

/** One row for each kind of finding, so that a fault that recurs does not fill pages. */
export function findingsSection(subjects: readonly Subject[]): Markup {
  const rows = subjects.flatMap((subject) =>
    Object.entries(FINDING_TITLES).flatMap(([kind, title]) => {
      const found = subject.figures.findings.filter((finding) => finding.kind === kind);
      if (!found[0]) return [];
      const total = found.reduce((sum, { times }) => sum + times, 0);
      const places = found.map(({ t }) => formatDuration(t)).join(', ');
      const when =
        total > 1
          ? `It happened ${formatCount(total)} times in all. Look at ${places} into the session.`
          : `At ${places} into the session.`;
      const owner = subjects.length > 1 && markup`<small>${nameOf(subject, subjects)}</small>`;
      const texts = [...new Set(found.map(({ text }) => text))]
        .slice(0, TOLD_FINDINGS)
        .map((text) => markup`<div>${text}</div>`);
      return [[markup`${title}${owner}`, markup`${texts}<small>${when}</small>`]];
    }),
  );
  return section('Findings', rows.length > 0 ? table('findings', null, rows) : markup`<p>None.</p>`);
}

export function recordingsSection(subjects: readonly Subject[]): Markup {
  const rows = subjects.map((subject) => {
    const { recording } = subject;
    const part =
      recording?.firstBytes === undefined
        ? ''
        : `The file was still being recorded. Its first ${formatCount(recording.firstBytes, 'byte')} have the `;
    const digest = recording?.sha256
      ? markup`${part}SHA-256 <code>${recording.sha256}</code>`
      : 'The file could not be read for its SHA-256.';
    return [
      subjects.length > 1 ? nameOf(subject, subjects) : 'File',
      recording ? markup`${recording.name}<small>${digest}</small>` : 'No file holds all of this data.',
    ];
  });
  return section(subjects.length > 1 ? 'Recordings' : 'Recording', table('setup recordings', null, rows));
}
