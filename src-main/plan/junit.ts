import { titleWithTimes } from '@shared/analysis/findings';
import { escapeMarkup } from '@shared/format';
import type { ReceiverVerdict, Verdict } from '@shared/plan/verdict';

interface TestCase {
  name: string;
  passed: boolean;
  detail: string;
}

function casesOf({ steps, limits }: ReceiverVerdict): TestCase[] {
  return [
    ...steps.map(({ step, passed, detail }, at) => ({ name: `Step ${at + 1}: ${step}`, passed, detail })),
    ...limits.map(({ figure, requirement, passed, measured }) => ({
      name: `${figure} ${requirement}`,
      passed,
      detail: measured,
    })),
  ];
}

function counts(cases: readonly TestCase[]): string {
  return `tests="${cases.length}" failures="${cases.filter(({ passed }) => !passed).length}" errors="0"`;
}

function suiteLines(receiver: ReceiverVerdict): string[] {
  const cases = casesOf(receiver);
  const suite = escapeMarkup(receiver.name);
  const lines = cases.map(({ name, passed, detail }) => {
    const text = escapeMarkup(detail);
    const result = passed
      ? `<system-out>${text}</system-out>`
      : `<failure message="${text}">${text}</failure>`;
    return `    <testcase classname="${suite}" name="${escapeMarkup(name)}">${result}</testcase>`;
  });
  const { findings, caveats } = receiver;
  const properties = findings.map(
    ({ kind, times }) => `<property name="findings.${kind}" value="${times}"/>`,
  );
  const remarks = [...findings.map((finding) => `${titleWithTimes(finding)}: ${finding.text}`), ...caveats];
  return [
    `  <testsuite name="${suite}" ${counts(cases)}>`,
    ...(properties.length > 0 ? [`    <properties>${properties.join('')}</properties>`] : []),
    ...lines,
    ...(remarks.length > 0 ? [`    <system-out>${escapeMarkup(remarks.join('\n'))}</system-out>`] : []),
    '  </testsuite>',
  ];
}

/** A suite for each receiver, and a test case for each step and each limit. Findings are the suite's output. */
export function junitXml({ plan, receivers }: Verdict): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="${escapeMarkup(plan)}" ${counts(receivers.flatMap(casesOf))}>`,
    ...receivers.flatMap(suiteLines),
    '</testsuites>',
    '',
  ].join('\n');
}
