import { CHART_FONT } from '@shared/charts/base';
import { PALETTES } from '@shared/charts/palette';

const ink = PALETTES.light;
const MONOSPACE = "'Cascadia Mono', Consolas, Menlo, 'DejaVu Sans Mono', monospace";
const FOOT = `font: 8pt ${CHART_FONT}; color: ${ink.muted};`;

export const REPORT_STYLE = `
* { box-sizing: border-box; }
html { color-scheme: light; font: 13px/1.45 ${CHART_FONT}; color: ${ink.text}; background: ${ink.canvas};
  font-variant-numeric: tabular-nums; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { margin: 0; }
main { max-width: 880px; margin: 24px auto; padding: 48px 56px; background: ${ink.surface}; border: 1px solid ${ink.border}; overflow-wrap: anywhere; }
p { margin: 0 0 .5em; }
h1 { margin: .55em 0 .6em; font-size: 2rem; line-height: 1.2; letter-spacing: -.01em; }
h2 { margin: 1.7em 0 .6em; font-size: 1.25rem; break-after: avoid; }
h3 { margin: 1.2em 0 .3em; font-size: 1rem; break-after: avoid; }
h2 + h3, h2 + div > h3 { margin-top: 0; }
small { display: block; font-size: .9rem; font-weight: 400; color: ${ink.muted}; }
code, pre { font-family: ${MONOSPACE}; font-size: .88rem; }
pre { margin: 0; padding: 1em; background: ${ink.raised}; border-radius: 4px; }
pre, .notes { white-space: pre-wrap; }
.whole, tr, figure, .verdict, .notice { break-inside: avoid; }
.masthead { display: flex; justify-content: space-between; gap: 1em; padding-bottom: .6em; border-bottom: 2px solid ${ink.accent}; color: ${ink.muted}; }
.masthead :first-child { color: ${ink.accent}; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; }
.method { font-size: .9rem; color: ${ink.muted}; break-after: avoid; }
.aside { margin-top: .6em; font-size: .9rem; color: ${ink.muted}; }
table + .aside { break-before: avoid; }
.notice { margin: .8em 0; padding: .55em 1em; border-radius: 4px; color: ${ink.warn}; background: ${ink.warnSoft}; }
.notice.simulated { color: ${ink.simulated}; background: ${ink.simulatedSoft}; }
.pass { color: ${ink.good}; background: ${ink.goodSoft}; }
.fail { color: ${ink.bad}; background: ${ink.badSoft}; }
.verdict { display: flex; align-items: center; gap: 1.5em; margin: .8em 0; padding: .9em 1.2em; border-radius: 4px; }
.verdict strong { flex: none; font-size: 2rem; letter-spacing: .04em; }
.verdict p { margin: 0; color: ${ink.text}; }
.badge { padding: .1em .6em; border-radius: 3px; font-size: .88rem; font-weight: 700; white-space: nowrap; }
h3 .badge { margin-left: .4em; }
.tiles { display: flex; gap: .8em; margin: 1em 0; }
.tiles div { flex: 1; padding: .7em .9em; border: 1px solid ${ink.border}; border-radius: 4px; }
.tiles dt { font-size: .9rem; color: ${ink.muted}; }
.tiles dd { margin: 0; font-size: 1.5rem; font-weight: 700; white-space: nowrap; }
.settings { columns: 2; column-gap: 2.5em; margin: 0; }
.settings div { display: flex; justify-content: space-between; gap: 1em; padding: .26em .6em; border-bottom: 1px solid ${ink.grid}; break-inside: avoid; }
.settings dt { color: ${ink.muted}; }
.settings dd { margin: 0; text-align: right; }
.swatch { display: inline-block; width: .75em; height: .75em; margin-right: .45em; border-radius: 2px; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1.2em; margin: 0; font-size: .88rem; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
table + table { margin-top: 1em; }
th, td { padding: .26em .6em; border-bottom: 1px solid ${ink.grid}; font-weight: 400; text-align: left; vertical-align: baseline; }
thead th { border-bottom-color: ${ink.outline}; font-size: .9rem; font-weight: 700; color: ${ink.muted}; vertical-align: bottom; }
.numbers tr > :not(:first-child), .limits tr > :not(:first-child), .steps tr > :last-child { text-align: right; }
.headline { margin: 1.2em 0; }
.headline tbody tr > * { padding-block: .45em; font-weight: 700; }
.headline tr > :first-child { width: 28%; }
.figures thead th:first-child { width: 19%; }
.figures.defined thead th:nth-child(2n) { width: 15%; }
.figures.defined thead tr > th:last-child { width: auto; }
.figures.defined tr:not(.group) > :last-child { padding-left: 1.8em; text-align: left; }
.figures.defined td:last-child { font-size: .88rem; line-height: 1.3; color: ${ink.muted}; }
.setup tr > :first-child { width: 18%; color: ${ink.muted}; }
.recordings tr > :first-child { width: 28%; }
.limits tr > :first-child, .steps tr > :first-child { width: 40%; }
.limits tr > :nth-child(4), .limits tr > :last-child, .steps tr > :last-child { width: 9%; }
.lot { table-layout: auto; overflow-wrap: normal; }
.lot tbody th { overflow-wrap: anywhere; }
.units tr > :first-child { width: 18%; }
.units tr > :last-child { width: 13%; text-align: right; }
.findings tr > :first-child { width: 28%; font-weight: 700; }
.figures td:nth-child(odd) { font-size: .9rem; color: ${ink.muted}; }
.figures thead th:nth-child(2n + 3) { width: 8%; }
.figures .group th { font-weight: 700; background: ${ink.raised}; }
.group span { margin-left: .6em; font-size: .9rem; font-weight: 400; color: ${ink.muted}; }
.numbers.trials tr > :nth-child(-n + 3) { text-align: left; }
.charts { font-size: 0; orphans: 1; widows: 1; }
figure { display: inline-block; width: 48.5%; margin: 0 0 1rem; font-size: 1rem; vertical-align: top; }
figure:nth-child(odd), .wide ~ figure:nth-child(even) { margin-right: 3%; }
figure.wide, .wide ~ figure:nth-child(odd) { margin-right: 0; }
figure.wide { width: 100%; }
figure h3 { margin: 0 0 .3em; }
figure svg { display: block; width: 100%; height: auto; }
figcaption { margin-top: .2em; font-size: .88rem; color: ${ink.muted}; }
.definitions { columns: 2; column-gap: 2em; font-size: .88rem; }
.definitions h3 { margin: 0; padding: .7em 0 .2em; font-size: .95rem; color: ${ink.accent}; }
.definitions p { margin-bottom: .2em; }
.sign { display: grid; grid-template-columns: 2fr 1fr 2fr; gap: 0 2em; }
.sign div { margin-top: 2.8em; padding-top: .2em; border-top: 1px solid ${ink.muted}; font-size: .9rem; color: ${ink.muted}; }
@media screen and (max-width: 640px) {
  main { margin: 0; padding: 16px; }
  figure { width: 100%; margin-right: 0 !important; }
  .tiles { flex-wrap: wrap; }
  .definitions { columns: 1; }
}
@page { size: A4; margin: 15mm 15mm 17mm;
  @bottom-left { content: 'Skybench'; ${FOOT} }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${FOOT} } }
@page simulated { @bottom-center { content: 'Simulated data'; ${FOOT} color: ${ink.simulated}; } }
@media print {
  html { font-size: 9pt; background: none; }
  .has-simulated { page: simulated; }
  main { max-width: none; margin: 0; padding: 0; border: 0; }
}
`;
