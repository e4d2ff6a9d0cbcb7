import { escapeMarkup } from '@shared/format';
import { APP_VERSION } from '../../version';
import { decimal, DEGREE_DECIMALS, type ExportContext, type Exporter } from './exporter';
import { descriptionOf, trackExporter, xmlTimeOf, type TrackPoint } from './track';

function element(name: string, text: string | null): string {
  return text ? `<${name}>${text}</${name}>` : '';
}

/** The elements stand in the order of the GPX 1.1 schema. */
function trackPoint({ epoch, height, ellipsoidal }: TrackPoint): string {
  const { altMsl, altEllipsoid, fix } = epoch;
  // The schema's longitudes stop short of 180.
  const lon = decimal(epoch.lon, DEGREE_DECIMALS).replace(/^180$/, '-180');
  const dimension = fix === '2d' || fix === '3d' ? fix : null;
  const details = [
    element('ele', decimal(height, 3)),
    element('time', xmlTimeOf(epoch)),
    element(
      'geoidheight',
      altMsl === null || altEllipsoid === null ? null : decimal(altEllipsoid - altMsl, 3),
    ),
    element('cmt', ellipsoidal ? 'Height above the ellipsoid' : null),
    element('type', fix === 'dr' ? 'dead reckoning' : null),
    element('fix', epoch.dgps ? 'dgps' : dimension),
    element('sat', decimal(epoch.satellitesUsed, 0)),
    element('hdop', decimal(epoch.hdop, 2)),
    element('vdop', decimal(epoch.vdop, 2)),
    element('pdop', decimal(epoch.pdop, 2)),
  ];
  return `      <trkpt lat="${decimal(epoch.lat, DEGREE_DECIMALS)}" lon="${lon}">${details.join('')}</trkpt>\n`;
}

export function gpxExporter(context: ExportContext): Exporter {
  return trackExporter(context, {
    head: (note) => `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="Skybench ${APP_VERSION}" xmlns="http://www.topografix.com/GPX/1/1">
  <trk>
    <name>${escapeMarkup(context.name)}</name>${element('desc', descriptionOf(context.info, note))}
`,
    segmentStart: () => '    <trkseg>\n',
    point: trackPoint,
    segmentEnd: () => '    </trkseg>\n',
    tail: '  </trk>\n</gpx>\n',
  });
}
