import type { Figures } from '@shared/analysis/analyser';
import { caveatsOf, figureGroups, formatReading, type FigureGroup } from '@shared/analysis/figure-table';
import { FINDING_TITLES } from '@shared/analysis/findings';
import { formatCoordinate, formatCount, formatDuration, formatNumber, formatUtc } from '@shared/format';
import { describeLine } from '@shared/protocol/line';

const LABEL_WIDTH = 20;
const VALUE_WIDTH = 14;

function summary(figures: Figures): string[] {
  const { epochs, fixes, seconds, utc, mean, reference, firmware, line, link } = figures;
  const rows = {
    Simulated: figures.simulated && 'yes: these are not the figures of a real receiver',
    Epochs: `${formatCount(epochs)}, of which ${formatCount(fixes)} with a fix`,
    Length: formatDuration(seconds * 1000),
    Fixes: utc && `${formatUtc(utc.from)} to ${formatUtc(utc.to)}`,
    'Mean position':
      mean &&
      `${formatCoordinate(mean.lat, 'NS', 'degrees')}, ${formatCoordinate(mean.lon, 'EW', 'degrees')}, ${formatNumber(mean.altMsl, 1, 'm above sea level')}`,
    Reference: reference?.name,
    Firmware: firmware,
    Line: line && describeLine(line),
    'Without a checksum': link.unchecked > 0 && formatCount(link.unchecked, 'sentence'),
    Skipped: link.noiseBytes > 0 && `${formatCount(link.noiseBytes, 'byte')} outside any message`,
  };
  return Object.entries(rows).flatMap(([label, text]) =>
    text ? `${label.padEnd(LABEL_WIDTH + 2)}${text}` : [],
  );
}

function groupLines({ name, rows }: FigureGroup, definitions: boolean): string[] {
  return [
    name,
    ...rows.flatMap(({ spec, readings }) => {
      const reading = readings[0]!;
      const value = formatReading(spec, reading).padEnd(VALUE_WIDTH);
      const line = `  ${spec.label.padEnd(LABEL_WIDTH)}${value} n = ${formatCount(reading.count)} ${spec.of}`;
      return definitions ? [line, `      ${spec.definition}`] : line;
    }),
  ];
}

/** The figures as `stats` prints them for people. */
export function statsText(figures: Figures, definitions: boolean): string {
  const findings = figures.findings.map(
    ({ t, kind, text, times }) =>
      `  ${formatDuration(t)}  ${FINDING_TITLES[kind]}${times > 1 ? ` (${times} times)` : ''}: ${text}`,
  );
  return [
    summary(figures),
    caveatsOf(figures),
    ...figureGroups([figures]).map((group) => groupLines(group, definitions)),
    findings.length > 0 ? ['Findings', ...findings] : [],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
