import { escapeMarkup } from '@shared/format';
import { decimal, DEGREE_DECIMALS, type ExportContext, type Exporter } from './exporter';
import { descriptionOf, trackExporter, xmlTimeOf } from './track';

function description(text: string): string {
  return text && `<description>${text}</description>`;
}

/** One placemark per segment: a line, or a point where one fix stands alone, since a line needs two. */
export function kmlExporter(context: ExportContext): Exporter {
  let segments = 0;
  return trackExporter(context, {
    head: (note) => `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
  <Document>
    <name>${escapeMarkup(context.name)}</name>${description(descriptionOf(context.info, note))}
    <Style id="track"><LineStyle><color>ffd07a1f</color><width>3</width></LineStyle></Style>
`,
    segmentStart(first, alone) {
      const time = xmlTimeOf(first.epoch);
      return `    <Placemark>
      <name>Part ${++segments}${time ? `, from ${time}` : ''}</name>${description(first.ellipsoidal ? 'Heights above the ellipsoid' : '')}
      <styleUrl>#track</styleUrl>
      ${alone ? '<Point>' : '<LineString><tessellate>1</tessellate>'}<coordinates>
`;
    },
    point: ({ epoch: { lat, lon }, height }) =>
      `        ${decimal(lon, DEGREE_DECIMALS)},${decimal(lat, DEGREE_DECIMALS)}${height === null ? '' : `,${decimal(height, 3)}`}\n`,
    segmentEnd: (alone) => `      </coordinates></${alone ? 'Point' : 'LineString'}>\n    </Placemark>\n`,
    tail: '  </Document>\n</kml>\n',
  });
}
