export const DAY_MS = 86_400_000;
export const WEEK_MS = 7 * DAY_MS;
export const ROLLOVER_MS = 1024 * WEEK_MS;
const GPS_ORIGIN_MS = Date.UTC(1980, 0, 6);

/** GPS − UTC grew by one second at the start of each of these months (IERS list, valid to 2026-06-28). */
const LEAP_SECOND_MONTHS =
  '1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
    .split(' ')
    .map((month) => Date.parse(month));

export interface GpsTime {
  /** The extended week, counted from 1980. */
  week: number;
  towMs: number;
}

export function leapSeconds(utcMs: number): number {
  return LEAP_SECOND_MONTHS.filter((start) => start <= utcMs).length;
}

export function utcToGps(utcMs: number): GpsTime {
  const sinceOrigin = utcMs - GPS_ORIGIN_MS + leapSeconds(utcMs) * 1000;
  const week = Math.floor(sinceOrigin / WEEK_MS);
  return { week, towMs: sinceOrigin - week * WEEK_MS };
}

export function gpsToUtc({ week, towMs }: GpsTime): number {
  const gps = GPS_ORIGIN_MS + week * WEEK_MS + towMs;
  return gps - leapSeconds(gps - leapSeconds(gps) * 1000) * 1000;
}

/** Midnight UTC of a date, or null where there is no such date. */
export function midnightOf(year: number, month: number, day: number): number | null {
  if (year < 1980 || year > 9999 || month < 1 || month > 12 || day < 1) return null;
  const midnight = Date.UTC(year, month - 1, day);
  return day <= 28 || midnight < Date.UTC(year, month, 1) ? midnight : null;
}

/** Milliseconds since midnight, or null where there is no such time. Only 23:59 has a second 60. */
export function timeOfDayOf(hour: number, minute: number, secondMs: number): number | null {
  const time = (hour * 60 + minute) * 60_000 + secondMs;
  if (hour > 23 || minute > 59) return null;
  return secondMs < 60_000 || (time >= DAY_MS && secondMs < 61_000) ? time : null;
}

export function formatTimeOfDay(timeOfDayMs: number): string {
  if (timeOfDayMs >= DAY_MS) return `23:59:60.${String(timeOfDayMs - DAY_MS).padStart(3, '0')}`;
  return new Date(timeOfDayMs).toISOString().slice(11, 23);
}

export function formatDate(utcMs: number): string {
  return new Date(utcMs).toISOString().slice(0, 10);
}

/** The shortest way from one point of a repeating period to another, with its sign. */
export function wrappedDifference(to: number, from: number, period: number): number {
  const difference = to - from;
  return difference - Math.round(difference / period) * period;
}

/** How many times 1024 weeks a date lies behind the host's clock. Two days of slack cover time zones. */
export function rolloversBehind(reportedMs: number, hostMs: number): number {
  const count = Math.round((hostMs - reportedMs) / ROLLOVER_MS);
  return count > 0 && Math.abs(hostMs - reportedMs - count * ROLLOVER_MS) < 2 * DAY_MS ? count : 0;
}
