import { PLOT_MARGINS } from '@shared/charts/base';
import type { TitledChart } from '@shared/charts/curves';
import { drawingSvg } from '@shared/charts/drawing';
import { chartSvg } from '@shared/charts/engine';
import { formatUtc } from '@shared/format';
import { Markup, markup, type Content } from './markup';
import { REPORT_STYLE } from './report-style';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
/** Two charts stand side by side on A4. */
const CHART = { width: 360, height: 200 };
const WIDE_CHART = { width: 740, height: 440 };

/** The page's own `legend` wraps, where that of ECharts would run into the plot. */
export function chartFigure(
  { title, caption, option = {}, draw, isWide }: TitledChart,
  legend: Content = false,
): Markup {
  const bare = {
    ...option,
    legend: { show: false },
    ...(option.grid && { grid: { ...option.grid, top: PLOT_MARGINS.top } }),
  };
  const { width, height } = isWide ? WIDE_CHART : CHART;
  const svg = new Markup(
    draw ? drawingSvg(draw({ width, height }), width, height, 'none') : chartSvg(bare, width, height),
  );
  return markup`<figure${isWide && markup` class="wide"`}><h3>${title}</h3>${legend}<div role="img" aria-label="${title}">${svg}</div><figcaption>${caption}</figcaption></figure>\n`;
}

export interface Masthead {
  kind: string;
  title: string;
  operator?: string;
  /** Unix milliseconds. */
  createdAt: number;
  simulated: boolean;
}

/** One self-contained page with no script, laid out for the screen and for A4. */
export function page({ kind, title, operator, createdAt, simulated }: Masthead, body: Content): string {
  return markup`<!doctype html>
<html lang="en" class="${simulated && 'has-simulated'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${kind}: ${title}</title>
<style>${new Markup(REPORT_STYLE)}</style>
</head>
<body>
<main>
<header>
<div class="masthead"><span>${kind}</span><span>${operator && `${operator} · `}Skybench · ${formatUtc(createdAt)}</span></div>
<h1>${title}</h1>
</header>
${body}
</main>
</body>
</html>
`.source;
}
