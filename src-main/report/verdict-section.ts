import { titleWithTimes } from '@shared/analysis/findings';
import { formatCount } from '@shared/format';
import type { ReceiverVerdict, Verdict } from '@shared/plan/verdict';
import { markup, section, table, type Markup } from './markup';

export function badge(passed: boolean): Markup {
  return markup`<span class="badge ${passed ? 'pass' : 'fail'}">${passed ? 'Pass' : 'Fail'}</span>`;
}

function summaryOf({ name, passed, steps, limits, findings }: ReceiverVerdict): string {
  const met = limits.filter((limit) => limit.passed).length;
  const failedSteps = steps.filter((step) => !step.passed).length;
  const reasons = [
    limits.length > 0 ? `${met} of ${formatCount(limits.length, 'limit')} met` : 'no limits were set',
    ...(failedSteps > 0 ? [`${formatCount(failedSteps, 'step')} not completed`] : []),
  ];
  const seen = findings.length > 0 ? ` Findings: ${findings.map(titleWithTimes).join(' · ')}.` : '';
  return `${name} ${passed ? 'passed' : 'failed'}: ${reasons.join(', ')}.${seen}`;
}

export function verdictBanner({ passed, stopped, receivers }: Verdict): Markup {
  const lines = [...(stopped ? ['The run was stopped before its end.'] : []), ...receivers.map(summaryOf)];
  return markup`<div class="verdict ${passed ? 'pass' : 'fail'}"><strong>${passed ? 'PASS' : 'FAIL'}</strong><div>${lines.map((line) => markup`<p>${line}</p>`)}</div></div>\n`;
}

export function verdictSection({ receivers }: Verdict): Markup {
  return section(
    'Verdict',
    receivers.map(({ name, passed, steps, limits }) => {
      const limitRows = limits.map((limit) => [
        limit.label,
        limit.requirement,
        limit.measured,
        formatCount(limit.count),
        badge(limit.passed),
      ]);
      const stepRows = steps.map((step) => [step.step, step.detail, badge(step.passed)]);
      return markup`<div class="whole"><h3>${name} ${badge(passed)}</h3>${[
        limitRows.length > 0 && table('limits', ['Limit', 'Required', 'Measured', 'n', 'Result'], limitRows),
        stepRows.length > 0 && table('steps', ['Step', 'What happened', 'Result'], stepRows),
      ]}</div>`;
    }),
  );
}
