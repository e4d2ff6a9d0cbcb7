import { caveatsOf } from '@shared/analysis/caveats';
import { figureGroups, figureOf, formatReading } from '@shared/analysis/figure-table';
import { summariseFindings, titleWithTimes } from '@shared/analysis/findings';
import type { Subject } from '@shared/analysis/study';
import { DASH, formatCount, formatDuration, formatNumber } from '@shared/format';
import { RESET_MODES, RESET_NAMES } from '@shared/protocol/commands/reset-modes';
import { TRIAL_OUTCOME_NAMES } from '@shared/pipeline/events';
import { head, markup, row, section, table, type Content, type Markup } from './markup';
import { abreast, nameOf } from './subject-sections';

const SUBJECTS_ABREAST = 4;
const HEADLINE_FIGURES = 5;
const UNBROKEN_ROWS = 16;
/** With more subjects than this there is no room for a definition beside its figure. */
const DEFINED_ABREAST = 2;

const SYSTEM_NAMES = { G: 'GPS', S: 'SBAS', R: 'GLONASS', E: 'Galileo', C: 'BeiDou', J: 'QZSS', I: 'NavIC' };

function findingsNotice({ findings }: Subject['figures']): Markup[] {
  const titles = summariseFindings(findings).map(titleWithTimes).join(' · ');
  return titles ? [markup`<strong>Findings:</strong> ${titles}. They are described under Findings.`] : [];
}

/** The few figures that a reader looks for first. A verdict names the findings itself. */
export function headline(subjects: readonly Subject[], namesFindings: boolean): Markup {
  const has = (key: string): boolean => subjects.some(({ figures }) => figureOf(key).read(figures).count > 0);
  const error = has('accuracy.cep50') ? 'accuracy' : 'precision';
  const mode = [...RESET_MODES].reverse().find((name) => has(`ttff.${name}.median`));
  const wanted: [key: string, label: string][] = [
    ['distance', 'Distance'],
    ...(has('accuracy.crossTrack95')
      ? ([['accuracy.crossTrack95', 'Cross-track, 95 %']] as typeof wanted)
      : ([[`${error}.cep50`, `CEP50, ${error}`]] as typeof wanted)),
    [`${error}.cep95`, `CEP95, ${error}`],
    ['availability', 'Availability'],
    ['snrTop4', 'Top-4 C/N0'],
  ];
  if (mode) wanted.push([`ttff.${mode}.median`, `Median TTFF, ${RESET_NAMES[mode].toLowerCase()}`]);
  // On a bench, the headline is that of a data sheet.
  const sensitivity = ['sensitivity.trackingLevel', 'sensitivity.tracking', 'sensitivity.acquisition'].find(
    has,
  );
  if (sensitivity || has('reacquisition.median')) {
    const kind = sensitivity === 'sensitivity.acquisition' ? 'Acquisition' : 'Tracking';
    wanted.splice(
      2,
      3,
      [sensitivity ?? 'sensitivity.tracking', `${kind} sensitivity`],
      ['reacquisition.median', 'Median reacquisition'],
      ['ttff.power.median', 'Median TTFF, power-on'],
    );
  }
  if (has('distance')) wanted.push(['outages.longest', 'Longest outage']);
  const picks = wanted.filter(([key]) => has(key)).slice(0, HEADLINE_FIGURES);
  const valueOf = (key: string, { figures }: Subject): string =>
    formatReading(figureOf(key), figureOf(key).read(figures));

  const [first] = subjects;
  const summary =
    first && subjects.length === 1
      ? markup`<dl class="tiles">${picks.map(([key, label]) => markup`<div><dt>${label}</dt><dd>${valueOf(key, first)}</dd></div>`)}</dl>`
      : table(
          'numbers headline',
          ['Module', ...picks.map(([, label]) => label)],
          subjects.map((subject) => [
            nameOf(subject, subjects),
            ...picks.map(([key]) => valueOf(key, subject)),
          ]),
        );
  const caveats = subjects.flatMap(({ name, figures }) =>
    [...(namesFindings ? findingsNotice(figures) : []), ...caveatsOf(figures)].map(
      (text) =>
        markup`<p class="notice">${subjects.length > 1 && markup`<strong>${name}.</strong> `}${text}</p>`,
    ),
  );
  return markup`${summary}${caveats}\n`;
}

export function figuresSection(subjects: readonly Subject[]): Content {
  const defined = subjects.length <= DEFINED_ABREAST;
  const tables = abreast(subjects, SUBJECTS_ABREAST).flatMap((group) => {
    const titles = [
      'Figure',
      ...group.flatMap((subject) => [subjects.length > 1 ? nameOf(subject, subjects) : 'Value', 'n']),
      ...(defined ? ['Definition'] : []),
    ];
    const bodies = figureGroups(group.map(({ figures }) => figures)).map(({ name, rows }) => {
      const counted = [...new Set(rows.map(({ spec }) => spec.of))].join(' or ');
      const lines = rows.map(({ spec, readings }) =>
        row([
          spec.label,
          ...readings.flatMap((reading) => [formatReading(spec, reading), formatCount(reading.count)]),
          ...(defined ? [spec.definition] : []),
        ]),
      );
      return markup`<tbody class="whole"><tr class="group"><th scope="rowgroup" colspan="${titles.length}">${name} <span>n is the number of ${counted}</span></th></tr>${lines}</tbody>`;
    });
    return bodies.length > 0
      ? markup`<table class="numbers figures ${defined && 'defined'}">${head(titles)}${bodies}</table>`
      : [];
  });
  return tables.length > 0 && section('Figures', tables);
}

/** A titled table for each subject that has rows or a footnote for it. A short one stays on one page. */
function perSubject(
  subjects: readonly Subject[],
  kind: string,
  titles: string[],
  rowsOf: (subject: Subject) => Content[][],
  footnoteOf: (subject: Subject) => string = () => '',
): Markup[] {
  return subjects.flatMap((subject) => {
    const [rows, footnote] = [rowsOf(subject), footnoteOf(subject)];
    if (rows.length === 0 && !footnote) return [];
    return markup`<div class="${rows.length <= UNBROKEN_ROWS && 'whole'}">${[
      subjects.length > 1 && markup`<h3>${nameOf(subject, subjects)}</h3>`,
      rows.length > 0 && table(kind, titles, rows),
      footnote && markup`<p class="aside">${footnote}</p>`,
    ]}</div>`;
  });
}

function unheard({ figures }: Subject): string {
  const names = figures.signal.satellites.filter(({ snr }) => !snr).map(({ name }) => name);
  return names.length > 0 ? `Listed but never heard: ${names.join(', ')}.` : '';
}

export function trialsSection(subjects: readonly Subject[]): Content {
  const titles = ['Trial', 'Outcome', 'Restart seen by', 'Ended at', 'TTFF (s)', 'First-fix error (m)'];
  const tables = perSubject(subjects, 'numbers trials', titles, ({ figures }) =>
    figures.ttff.flatMap(({ mode, trials }) =>
      trials.map(({ outcome, restartSign, t, ttff, error }, at) => [
        `${RESET_NAMES[mode]} ${at + 1}`,
        outcome === 'fix'
          ? TRIAL_OUTCOME_NAMES.fix
          : markup`<span class="badge fail">${TRIAL_OUTCOME_NAMES[outcome]}</span>`,
        restartSign ?? DASH,
        formatDuration(t),
        formatNumber(ttff, 1),
        formatNumber(error, 1),
      ]),
    ),
  );
  const truth = subjects.some(({ figures }) => figures.reference?.point)
    ? 'the reference'
    : 'the mean position';
  return (
    tables.length > 0 &&
    section('TTFF trials', [
      tables,
      markup`<p class="aside">A first fix's error is its horizontal distance from ${truth}.</p>`,
    ])
  );
}

export function satellitesSection(subjects: readonly Subject[]): Content {
  const titles = [
    'Satellite',
    'Sky reports',
    'Heard (%)',
    'Used (%)',
    'Mean elevation (°)',
    'Lowest C/N0',
    'Mean C/N0',
    'Highest C/N0',
  ];
  const tables = perSubject(
    subjects,
    'numbers',
    titles,
    ({ figures }) =>
      figures.signal.satellites
        .filter(({ snr }) => snr)
        .map(({ name, reports, used, snr, meanElevation }) => [
          name,
          formatCount(reports),
          formatNumber((100 * (snr?.count ?? 0)) / reports, 0),
          formatNumber((100 * used) / reports, 0),
          formatNumber(meanElevation, 0),
          ...[snr?.min, snr?.mean, snr?.max].map((value) => formatNumber(value, 1)),
        ]),
    unheard,
  );
  const letters = new Set(
    subjects.flatMap(({ figures }) => figures.signal.satellites.map(({ name }) => name[0])),
  );
  const systems = Object.entries(SYSTEM_NAMES).flatMap(([letter, name]) =>
    letters.has(letter) ? `${letter} is ${name}` : [],
  );
  const key = `C/N0 is in dB-Hz, and counts only the times when the satellite was heard. ${systems.join(', ')}.`;
  return tables.length > 0 && section('Satellites', [tables, markup`<p class="aside">${key}</p>`]);
}

export function definitionsSection(subjects: readonly Subject[]): Markup {
  // All kinds of start share their definitions.
  const groups = new Map(
    figureGroups(subjects.map(({ figures }) => figures)).map(({ name, rows }) => [
      name.replace(/^TTFF.*/, 'TTFF'),
      rows,
    ]),
  );
  const lists = [...groups].map(
    ([name, rows]) =>
      markup`<div class="whole"><h3>${name}</h3>${rows.map(({ spec }) => markup`<p><b>${spec.label}.</b> ${spec.definition}</p>`)}</div>`,
  );
  const terms =
    'An epoch is all that the receiver said about one instant. It is valid when the receiver reports a fix with a position. Distances are horizontal, on WGS84, unless a figure says otherwise. Precision is measured from the mean position, and accuracy from a reference. Positions from dead reckoning are left out of both. n is the sample size, and a dash stands for no data.';
  const rest = subjects.length > DEFINED_ABREAST && markup`<div class="definitions">${lists}</div>`;
  return section('Definitions', markup`<p class="whole">${terms}</p>${rest}`);
}
