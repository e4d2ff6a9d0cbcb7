import { lotCharts } from '@shared/charts/lot-charts';
import { PALETTES } from '@shared/charts/palette';
import { DASH } from '@shared/format';
import { failuresOf, lotCaveats, type Lot, type Tested } from '@shared/lot/lot';
import { lotHeadline, lotSpan, lotTables } from '@shared/lot/tables';
import { markup, section, table, type Content } from '../report/markup';
import { chartFigure, page } from '../report/page';
import { badge } from '../report/verdict-section';

function unitRow(tested: Tested): Content[] {
  const { name, folder, operator, passed, standing } = tested;
  const result =
    standing === 'stopped'
      ? 'Stopped'
      : [badge(passed), standing === 'retested' && markup`<small>Tested again</small>`];
  return [
    name,
    [folder, operator && markup`<small>${operator}</small>`],
    (standing !== 'stopped' && failuresOf(tested).join('; ')) || DASH,
    result,
  ];
}

export function lotHtml(lot: Lot, createdAt: number): string {
  const simulated = lot.tested.some(({ figures }) => figures.simulated);
  const charts = lotCharts(PALETTES.light, lot).map((chart) => chartFigure(chart));
  return page({ kind: 'GPS module lot report', title: lot.plan, createdAt, simulated }, [
    markup`<p class="aside">${lotSpan(lot)}</p>`,
    markup`<dl class="tiles">${lotHeadline(lot).map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`,
    lotCaveats(lot).map((text) => markup`<p class="notice">${text}</p>`),
    lotTables(lot).map(({ title, columns, rows, remark }) =>
      section(title, [
        rows.length > 0 && table('numbers lot', columns, rows),
        markup`<p class="aside">${remark}</p>`,
      ]),
    ),
    charts.length > 0 && section('Distributions', markup`<div class="charts">${charts}</div>`),
    section('Every unit', table('units', ['Unit', 'Run', 'What failed', 'Result'], lot.tested.map(unitRow))),
  ]);
}
