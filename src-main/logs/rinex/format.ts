import { WEEK_MS } from '@shared/gnss/gps-time';
import { SIMULATED_LABEL } from '@shared/logs/export-formats';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import { APP_VERSION } from '../../version';

export const WEEK_S = WEEK_MS / 1000;
const GPS_ORIGIN_MS = Date.UTC(1980, 0, 6);

/** `tow` is in seconds, and may lie outside its week. The two stay apart, since their sum would lose the 100 ns. */
export interface RinexTime {
  week: number;
  tow: number;
}

/** RINEX is read by column, so text is cut or padded to its width, and holds only printable ASCII. */
export function text(value: string, width: number): string {
  return value
    .replace(/[^ -~]/g, '?')
    .slice(0, width)
    .padEnd(width);
}

export function fixed(value: number, width: number, decimals: number): string {
  return value.toFixed(decimals).padStart(width);
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

export function headerLine(content: string, label: string): string {
  return `${text(content, 60)}${text(label, 20)}\n`;
}

export function headerStart(type: string, { simulated }: SessionInfo): string {
  const written = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', ' ');
  return [
    headerLine(`${fixed(3.04, 9, 2).padEnd(20)}${text(type, 20)}G: GPS`, 'RINEX VERSION / TYPE'),
    headerLine(`${text(`Skybench ${APP_VERSION}`, 20).padEnd(40)}${written} UTC`, 'PGM / RUN BY / DATE'),
    simulated ? headerLine(SIMULATED_LABEL, 'COMMENT') : '',
  ].join('');
}

/** The year, month, day, hour and minute on the GPS time scale, and the seconds to 100 ns. */
export function calendarOf({ week, tow }: RinexTime): { parts: number[]; seconds: number } {
  const ticks = Math.round(tow * 1e7);
  const minutes = Math.floor(ticks / 6e8);
  const iso = new Date(GPS_ORIGIN_MS + week * WEEK_MS + minutes * 60_000).toISOString();
  return { parts: iso.split(/\D/, 5).map(Number), seconds: (ticks - minutes * 6e8) / 1e7 };
}
