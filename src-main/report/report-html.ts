import type { Study } from '@shared/analysis/study';
import type { BenchOutline } from '@shared/bench/bench-file';
import { PALETTES } from '@shared/charts/palette';
import { studyCharts } from '@shared/charts/study-charts';
import type { Verdict } from '@shared/plan/verdict';
import { benchSection } from './bench-sections';
import {
  definitionsSection,
  figuresSection,
  headline,
  satellitesSection,
  trialsSection,
} from './figure-sections';
import { markup, section, type Content, type Markup } from './markup';
import { chartFigure, page } from './page';
import {
  findingsSection,
  legend,
  recordingsSection,
  settingsSection,
  setupSection,
} from './subject-sections';
import { verdictBanner, verdictSection } from './verdict-section';

export interface Report {
  study: Study;
  verdict?: Verdict;
  planText?: string;
  operator?: string;
  notes?: string;
  bench?: BenchOutline;
  /** Unix milliseconds. */
  createdAt: number;
}

function chartsSection(study: Study): Content {
  // ECharts escapes markup in a name, but lets control characters through.
  const subjects = study.subjects.map((subject) => ({
    ...subject,
    name: subject.name.replace(/\p{Cc}/gu, ' '),
  }));
  const figures = studyCharts(PALETTES.light, { ...study, subjects }).map((chart) =>
    chartFigure(chart, chart.option?.visualMap === undefined && legend(subjects)),
  );
  return figures.length > 0 && section('Charts', markup`<div class="charts">${figures}</div>`);
}

function simulatedNotice({ subjects }: Study): Content {
  const names = subjects.filter(({ figures }) => figures.simulated).map(({ name }) => name);
  const what = names.length === subjects.length ? 'These figures' : `The figures of ${names.join(', ')}`;
  return (
    names.length > 0 &&
    markup`<p class="notice simulated"><strong>Simulated data.</strong> ${what} come from a simulated receiver, and say nothing about any real module.</p>`
  );
}

function signOff(operator: string | undefined): Markup {
  const lines = [operator ? `Tested by ${operator}` : 'Tested by', 'Approved by'].flatMap((role) => [
    role,
    'Date',
    'Signature',
  ]);
  return section(
    'Sign-off',
    markup`<div class="sign">${lines.map((label) => markup`<div>${label}</div>`)}</div>`,
    'whole',
  );
}

export function reportHtml({ study, verdict, planText, operator, notes, bench, createdAt }: Report): string {
  const { subjects } = study;
  const names =
    subjects.length > 3
      ? `${subjects.length} sessions side by side`
      : subjects.map(({ name }) => name).join(' · ');
  const kind = verdict
    ? 'GPS module test report'
    : subjects.length > 1
      ? 'GPS module comparison'
      : 'GPS module evaluation';
  const title = verdict?.plan ?? names;
  const simulated = subjects.some(({ figures }) => figures.simulated);
  return page({ kind, title, operator, createdAt, simulated }, [
    simulatedNotice(study),
    verdict && verdictBanner(verdict),
    headline(subjects, !verdict),
    verdict && verdictSection(verdict),
    setupSection(study),
    notes?.trim() && section('Notes', markup`<p class="notes">${notes.trim().replace(/\r\n?/g, '\n')}</p>`),
    findingsSection(subjects),
    settingsSection(subjects),
    figuresSection(subjects),
    chartsSection(study),
    benchSection(subjects, bench),
    trialsSection(subjects),
    satellitesSection(subjects),
    definitionsSection(subjects),
    planText && section('Test plan', markup`<pre>${planText.trim().replace(/\r\n?/g, '\n')}</pre>`),
    markup`<div class="whole">${recordingsSection(subjects)}${signOff(operator)}</div>`,
  ]);
}
