import type { Figures } from '@shared/analysis/analyser';
import { caveatsOf } from '@shared/analysis/caveats';
import { figureGroups, formatReading, type FigureGroup } from '@shared/analysis/figure-table';
import { titleWithTimes } from '@shared/analysis/findings';
import {
  describePoint,
  describeResolution,
  describeSettings,
  utcOrigin,
} from '@shared/analysis/session-facts';
import { formatCount, formatDuration, formatUtc } from '@shared/format';
import { describeLine } from '@shared/protocol/line';

const LABEL_WIDTH = 20;
const VALUE_WIDTH = 14;

function summary(figures: Figures): string[] {
  const { epochs, fixes, seconds, utc, mean, reference, firmware, line, link } = figures;
  const rows = {
    Simulated: figures.simulated && 'yes: these are not the figures of a real receiver',
    Unit: figures.unit,
    Epochs: `${formatCount(epochs)}, of which ${formatCount(fixes)} with a fix`,
    Length: formatDuration(Math.round(seconds) * 1000),
    Fixes: utc && `${formatUtc(utc.from)} to ${formatUtc(utc.to)}${utcOrigin(figures)}`,
    'Mean position': mean && !figures.moving && describePoint(mean),
    Resolution: describeResolution(figures),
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
      const line = `  ${spec.label.padEnd(LABEL_WIDTH - 1)} ${value} n = ${formatCount(reading.count)} ${spec.of}`;
      return definitions ? [line, `      ${spec.definition}`] : line;
    }),
  ];
}

/** The figures as `stats` prints them for people. */
export function statsText(figures: Figures, definitions: boolean): string {
  const findings = figures.findings.map(
    ({ t, kind, text, times }) => `  ${formatDuration(t)}  ${titleWithTimes({ kind, times })}: ${text}`,
  );
  const settings = describeSettings(figures).map(
    ([label, value]) => `  ${label.padEnd(LABEL_WIDTH + VALUE_WIDTH)} ${value}`,
  );
  return [
    summary(figures),
    caveatsOf(figures),
    ...figureGroups([figures]).map((group) => groupLines(group, definitions)),
    settings.length > 0 ? ['Settings', ...settings] : [],
    findings.length > 0 ? ['Findings', ...findings] : [],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
