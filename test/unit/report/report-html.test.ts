import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { reportHtml, type Report } from '@main/report/report-html';
import { FIGURES } from '@shared/analysis/figure-table';
import { judgeReceiver } from '@shared/plan/verdict';
import { burst, logOf, times } from '../../support/bench-log';
import { CAPTURES, hasCaptures, readCapture } from '../../support/captures';
import { sentences } from '../../support/decode';
import { studyOf } from '../../support/study';
import { trialRecords } from '../../support/trials';

const createdAt = Date.UTC(2026, 2, 11, 9);
const htmlOf = (study: Report['study'], more: Partial<Report> = {}) =>
  reportHtml({ study, createdAt, ...more });
const textOf = (html: string) =>
  html
    .replace(/<style.*?<\/style>/gs, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/\s+/g, ' ');
const chartsOf = (html: string) =>
  [...html.matchAll(/<figure><h3>(.*?)<\/h3>.*?<svg/gs)].map(([, title]) => title);
const tagsOf = (html: string) => new Set(html.match(/<[a-z][a-z0-9]*/gi));
const expectNoStrayValue = (html: string) =>
  expect(html.match(/.{0,60}(NaN|undefined|Infinity|\bnull\b|\[object).{0,20}/g)).toBeNull();

/** Twenty fixes at 1 to 10 m either side of their mean, after a campaign in which one start failed. */
const run = (snr: number, firmware = 'GSW3.2.4') => [
  [0, sentences(`PSRFTXT,Version ${firmware}`)] as const,
  ...trialRecords(0, [30, 34, null]),
  ...times(
    20,
    (n) =>
      [
        n * 1000,
        burst(n, { east: (n % 2 ? 1 : -1) * (1 + (n >> 1)), snr: [snr, snr, snr, snr, null] }),
      ] as const,
  ),
];

async function judged(
  sessions: Parameters<typeof studyOf>[0],
  plan = 'Incoming check',
): Promise<Omit<Report, 'createdAt'>> {
  const study = await studyOf(sessions);
  const receivers = study.subjects.map(({ name, figures }) =>
    judgeReceiver(
      name,
      [{ step: plan, passed: true, detail: plan }],
      [{ figure: 'snrTop4', relation: '>=', bound: 40 }],
      figures,
    ),
  );
  return {
    study,
    verdict: { plan, stopped: false, passed: receivers.every(({ passed }) => passed), receivers },
  };
}

test("one session's report gives its firmware, figures, tables, recording and a place to sign", async () => {
  const study = await studyOf({ A: run(44) });
  study.subjects[0]!.recording = { name: 'run.skylog', sha256: 'ab'.repeat(32) };
  const text = textOf(htmlOf(study, { notes: 'On the roof' }));
  for (const expected of [
    '2026-03-11 09:00:00 UTC',
    'Firmware GSW3.2.4',
    'On the roof',
    'CEP50 5.00 m 20 Half of the fixes lie within this distance of the mean position',
    'Top-4 C/N0 44.0 dB-Hz 20',
    'Cold 3 Timed out',
    'Failed trials 1 3',
    'G01 20 100 100 45 44.0 44.0 44.0',
    'never heard: G05',
    `run.skylog SHA-256 ${'ab'.repeat(32)}`,
    'Signature',
  ])
    expect(text).toContain(expected);
  expect(text).not.toMatch(/simulated|PASS|FAIL/);
});

test('a comparison with a verdict says which module passed, and which data is simulated', async () => {
  const html = reportHtml({
    ...(await judged({ Real: run(44), Sim: run(35) })),
    createdAt,
    planText: 'plan: 1',
  });
  for (const expected of [
    'FAIL Real passed: 1 of 1 limit met.',
    'Sim failed: 0 of 1 limit met.',
    '≥ 40 dB-Hz 35.0 dB-Hz 20 Fail',
    'Simulated data. The figures of Sim come',
    '-9.0 dB on 4 satellites',
    'Test plan plan: 1',
  ])
    expect(textOf(html)).toContain(expected);
  expect(chartsOf(html)).toEqual(
    expect.arrayContaining([
      'Position about the mean',
      'Cumulative distribution',
      'C/N0 difference on common satellites',
      'Sky heat map: Sim',
      'TTFF, cold start',
    ]),
  );
  expectNoStrayValue(html);
});

test('a run that was stopped says so', async () => {
  const { study, verdict } = await judged({ A: run(44) });
  expect(textOf(htmlOf(study, { verdict: { ...verdict!, passed: false, stopped: true } }))).toContain(
    'FAIL The run was stopped',
  );
});

test('eight modules all have their figures, and the definitions follow', async () => {
  const text = textOf(htmlOf(await studyOf(Object.fromEntries(times(8, (n) => [`M${n}`, run(40 + n)])))));
  expect(text).toContain('Top-4 C/N0 44.0 dB-Hz 20 45.0 dB-Hz 20 46.0 dB-Hz 20 47.0 dB-Hz 20');
  expect(text).toContain(FIGURES.find(({ key }) => key === 'precision.drms2')!.definition);
});

test('the page runs nothing and fetches nothing', async () => {
  const html = htmlOf(await studyOf({ A: run(44) }));
  expect(html).toContain(`http-equiv="Content-Security-Policy" content="default-src 'none';`);
  expect(html).not.toMatch(/<(script|link|img|iframe)|\b(src|href|on[a-z]+)=|@import|url\((?!#)/);
});

test('hostile text stays text wherever it goes, in the charts too', async () => {
  const pageWith = async (text: string) => {
    const report = await judged({ [text]: run(44, text), [`${text}\x1b\0`]: run(35) }, text);
    for (const subject of report.study.subjects) {
      subject.recording = { name: text, sha256: null };
      subject.figures.reference = { name: text, point: null };
    }
    return reportHtml({ ...report, createdAt, notes: text, planText: text });
  };
  const HOSTILE = `x"'></title></text></svg></pre><script>alert(1)</script><img src=x onerror=alert(1)>&lt;`;
  const [tame, hostile] = [await pageWith('tame'), await pageWith(HOSTILE)];
  expect([hostile.split('<').length, hostile.split('"').length]).toEqual([
    tame.split('<').length,
    tame.split('"').length,
  ]);
  expect(tagsOf(hostile)).toEqual(tagsOf(tame));
  expect(textOf(hostile)).toContain(`Firmware ${HOSTILE}`);
  expect(hostile).not.toMatch(/[^\P{Cc}\n]/u);
});

test('a fault that recurs is one finding, with all its places', async () => {
  const A = logOf(times(200, (n) => ({ east: n === 10 || n === 150 ? 301 : n % 2 })));
  const text = textOf(htmlOf(await studyOf({ A })));
  // It is named once beside the headline figures, and described once.
  expect(text.match(/Position jump/g)).toHaveLength(2);
  expect(text).toContain('It happened 4 times in all. Look at 00:00:10, 00:02:30');
  expect(text).toMatch(
    /dashed one CEP95. Fixes beyond \d+ m are shown as triangles on the rim. The furthest is 297 m/,
  );
  expect(text).toMatch(/n = 200. Fixes beyond \d+ m are off the chart/);
});

describe('with little to go on', () => {
  test('a session with no fix says so, and has no empty chart', async () => {
    const html = htmlOf(await studyOf({ A: logOf(times(5, () => ({ quality: 0, hdop: 50 }))) }));
    expect(textOf(html)).toContain('There was no fix');
    expect(chartsOf(html)).toEqual(['Satellites used', 'Fix state']);
  });

  test.each([
    ['no epoch', { A: '' }],
    ['one fix', { A: burst(0) }],
    ['failed trials alone', { A: trialRecords(0, [null]) }],
    ['one silent module of two', { A: '', B: run(44) }],
    ['a journey', { A: logOf(times(30, (n) => ({ east: 10 * n, knots: 19 }))) }],
  ])('%s gives a page with no stray value', async (_, sessions) => {
    expectNoStrayValue(htmlOf(await studyOf(sessions)));
  });
});

test.skipIf(!hasCaptures)('every real capture gives a page with charts and no stray value', async () => {
  for (const file of readdirSync(CAPTURES).filter((name) => name.endsWith('.log'))) {
    const html = htmlOf(await studyOf({ [file]: readCapture(file.slice(0, -4)) }));
    expect(chartsOf(html)).toContain('Fix state');
    expectNoStrayValue(html);
  }
});
