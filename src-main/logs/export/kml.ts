import { escapeMarkup } from '@shared/format';
import { SIMULATED_LABEL } from '@shared/logs/export-formats';
import { decimal, DEGREE_DECIMALS, type ExportContext, type Exporter } from './exporter';
import { trackExporter, xmlTimeOf } from './track';

/** One placemark per segment: a line, or a point where one fix stands alone, since a line needs two. */
export function kmlExporter(context: ExportContext): Exporter {
  const description = context.info.simulated ? `<description>${SIMULATED_LABEL}</description>` : '';
  let segments = 0;
  return trackExporter(context, {
    head: `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
  <Document>
    <name>${escapeMarkup(context.name)}</name>${description}
    <Style id="track"><LineStyle><color>ffd07a1f</color><width>3</width></LineStyle></Style>
`,
    segmentStart(first, alone) {
      const time = xmlTimeOf(first);
      return `    <Placemark>
      <name>Part ${++segments}${time ? `, from ${time}` : ''}</name>
      <styleUrl>#track</styleUrl>
      ${alone ? '<Point>' : '<LineString><tessellate>1</tessellate>'}<coordinates>
`;
    },
    point: ({ lat, lon, altMsl }) =>
      `        ${decimal(lon, DEGREE_DECIMALS)},${decimal(lat, DEGREE_DECIMALS)}${altMsl === null ? '' : `,${decimal(altMsl, 3)}`}\n`,
    segmentEnd: (alone) => `      </coordinates></${alone ? 'Point' : 'LineString'}>\n    </Placemark>\n`,
    tail: '  </Document>\n</kml>\n',
  });
}
