import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { burst, logOf, times } from '../support/bench-log';
import { binaryMessage } from '../support/binary';
import { CAPTURES, hasCaptures } from '../support/captures';
import { joined, sentences } from '../support/decode';

function filesIn(folder: string, extension: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(extension));
  return names.map((name) => readFileSync(join(folder, name), 'latin1').slice(0, 6000));
}
const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const NMEA = logOf(times(5, (east) => ({ east, snr: [44, 40, 38, null, 30] })));
const FRAMES = times(4, (second) =>
  binaryMessage(2, 41, [1, 4, 6_378_137], [19, 1, 4], [24, 4, second * 100]),
);

export const STREAMS: string[] = [
  NMEA,
  sentences('PSRFTXT,Version:GSW3.2.4', 'GPZDA,101500,10,03,2026,,', 'PSRF151,3,1485,147236.3,0x43002732') +
    burst(0),
  Buffer.from(joined(...FRAMES, binaryMessage(41, 91), binaryMessage(4, 188))).toString('latin1'),
  ...(hasCaptures ? filesIn(CAPTURES, '.log') : []),
];

export const LOGS: string[] = [
  ...STREAMS.slice(0, 3),
  ...filesIn(beside('../fixtures'), '.skylog'),
  ...[
    '[2026-03-10 10:15:00.021] $&',
    '[10:15:00] $&',
    '03-10 10:15:00.120  812  901 D Tag : $&',
    'Mar 10 10:15:00 bench gps[812]: $&',
    '3/10/2026 10:15:00.120 AM $&',
    '10.03.2026 10:15:00,120 [RX] - $&',
    '1773137700.5,$&',
    'NMEA,$&,1773137700000',
    '\\c:1773137700*00\\$&',
  ].map((form) => NMEA.replace(/[^\r\n]+/g, form)),
  FRAMES.map(
    (frame) => `21/06/2014 00:02:23.287 (0) ${Buffer.from(frame).toString('hex').replace(/../g, '$& ')}\n`,
  ).join(''),
];

const hexOf = (text: string): string => Buffer.from(text, 'latin1').toString('hex');

/** As a spreadsheet, a careless logger or a terminal's hex mode leaves a log. */
export const ALTERED: string[] = [
  NMEA.replaceAll(',', ';'),
  NMEA.replaceAll(',', '\t'),
  NMEA.replaceAll('$', ''),
  ...[NMEA, STREAMS[2]!].flatMap((log) => [
    hexOf(log),
    hexOf(log).replace(/../g, '$& ').replace(/.{48}/g, '$&\r\n'),
    hexOf(log).replace(
      /.{1,32}/g,
      (row, at: number) =>
        `${(at / 2).toString(16).padStart(8, '0')}: ${row.replace(/.{4}/g, '$& ')} ................\n`,
    ),
  ]),
];

export const TRACKS: string[] = [
  `<?xml version="1.0"?>\n<gpx version="1.1"><trk><trkseg>\n${times(
    5,
    (at) =>
      `<trkpt lat="12.5" lon="-34.2${at}"><ele>15</ele><time>2026-03-10T10:15:0${at}Z</time><fix>3d</fix><sat>8</sat></trkpt>\n`,
  ).join('')}</trkseg></trk></gpx>\n`,
  `%  GPST  latitude(deg) longitude(deg) height(m) Q ns\n${times(5, (at) => `2026/03/10 10:15:1${at}.000 12.5 -34.2${at} 25.0 1 9\n`).join('')}`,
  `%  UTC  x-ecef(m) y-ecef(m) z-ecef(m) Q ns vx(m/s) vy(m/s) vz(m/s)\n${times(5, (at) => `2409 20970${at}.000 6378137.0 ${at}.0 0.0 2 9 0.0 1.0 0.0\n`).join('')}`,
];

export const PLANS: string[] = filesIn(beside('../../assets/plans'), '.yaml');
