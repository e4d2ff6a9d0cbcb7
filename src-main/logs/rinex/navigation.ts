import { wrappedDifference } from '@shared/gnss/gps-time';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import type { HeardEphemeris } from './broadcast-ephemerides';
import { calendarOf, headerLine, headerStart, twoDigits, WEEK_S } from './format';

/** IS-GPS-200 has its own value of π for semicircles. */
const GPS_PI = 3.1415926535898;
const UNKNOWN_TRANSMISSION_TIME = 0.9999e9;
const USUAL_FIT_HOURS = 4;

export function navigationHeader(info: SessionInfo): string {
  return headerStart('N: GNSS NAV DATA', info) + headerLine('', 'END OF HEADER');
}

function exponential(value: number): string {
  const [digits, power] = value.toExponential(12).split('e') as [string, string];
  return `${digits}E${power[0]}${power.slice(1).padStart(2, '0')}`.padStart(19);
}

function accuracyOf(uraIndex: number): number {
  return uraIndex <= 6 ? Number((2 ** (1 + uraIndex / 2)).toFixed(1)) : 2 ** (uraIndex - 2);
}

/** `week` is the full week that the time of the ephemeris lies in. */
export function navigationRecord({ ephemeris: e, sentAt }: HeardEphemeris, week: number): string {
  const nearToe = (tow: number): number => e.toe + wrappedDifference(tow, e.toe, WEEK_S);
  const { parts, seconds } = calendarOf({ week, tow: nearToe(e.toc) });
  const rows = [
    [e.af0, e.af1, e.af2],
    [e.iode, e.crs, e.deltaN * GPS_PI, e.m0 * GPS_PI],
    [e.cuc, e.eccentricity, e.cus, e.sqrtA],
    [e.toe, e.cic, e.omega0 * GPS_PI, e.cis],
    [e.i0 * GPS_PI, e.crc, e.omega * GPS_PI, e.omegaDot * GPS_PI],
    [e.iDot * GPS_PI, e.codesOnL2, week, Number(e.noDataOnL2P)],
    [accuracyOf(e.uraIndex), e.health, e.tgd, e.iodc],
    [sentAt === null ? UNKNOWN_TRANSMISSION_TIME : nearToe(sentAt), e.longFit ? 0 : USUAL_FIT_HOURS],
  ];
  const head = `G${twoDigits(e.prn)} ${[...parts, seconds].map(twoDigits).join(' ')}`;
  return rows.map((row, at) => `${at === 0 ? head : '    '}${row.map(exponential).join('')}\n`).join('');
}
