import { DAY_MS, formatDate } from './gnss/gps-time';

export const DASH = '–';
export const UNIT_SYSTEMS = ['metric', 'metric-kmh', 'nautical', 'imperial'] as const;
export const COORDINATE_FORMATS = ['degrees', 'minutes', 'seconds'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];
export type CoordinateFormat = (typeof COORDINATE_FORMATS)[number];

/** A unit's symbol, and how many of it make the SI unit. */
export interface Unit {
  symbol: string;
  factor: number;
}

const METRES: Unit = { symbol: 'm', factor: 1 };
export const UNITS: Record<UnitSystem, { height: Unit; speed: Unit }> = {
  metric: { height: METRES, speed: { symbol: 'm/s', factor: 1 } },
  'metric-kmh': { height: METRES, speed: { symbol: 'km/h', factor: 3.6 } },
  nautical: { height: METRES, speed: { symbol: 'kn', factor: 3600 / 1852 } },
  imperial: {
    height: { symbol: 'ft', factor: 1 / 0.3048 },
    speed: { symbol: 'mph', factor: 3600 / 1609.344 },
  },
};

export function formatNumber(value: number | null | undefined, decimals: number, unit = ''): string {
  if (value === null || value === undefined || Number.isNaN(value)) return DASH;
  return `${value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '')}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
}

export function formatCount(count: number, singular = '', plural = `${singular}s`): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return singular ? `${digits} ${count === 1 ? singular : plural}` : digits;
}

function twoDigits(value: number): string {
  return String(Math.floor(value)).padStart(2, '0');
}

/** Rounds before splitting, so that 59.99999′ carries into the degrees. */
export function formatCoordinate(
  angle: number | null,
  hemispheres: 'NS' | 'EW',
  format: CoordinateFormat,
): string {
  if (angle === null) return DASH;
  const letter = hemispheres[angle < 0 ? 1 : 0]!;
  const size = Math.abs(angle);
  if (format === 'degrees') return `${size.toFixed(6)}° ${letter}`;
  const perDegree = format === 'minutes' ? 600_000 : 360_000;
  const counts = Math.round(size * perDegree);
  const [degrees, rest] = [Math.floor(counts / perDegree), counts % perDegree];
  if (format === 'minutes') return `${degrees}° ${(rest / 10_000).toFixed(4).padStart(7, '0')}′ ${letter}`;
  return `${degrees}° ${twoDigits(rest / 6000)}′ ${((rest % 6000) / 100).toFixed(2).padStart(5, '0')}″ ${letter}`;
}

/** `01:02:03`, with days in front where there are any. */
export function formatDuration(ms: number): string {
  const seconds = Math.floor(Math.max(0, ms) / 1000);
  const days = seconds >= 86_400 ? `${Math.floor(seconds / 86_400)} d ` : '';
  return `${days}${twoDigits((seconds / 3600) % 24)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
}

/** Reads `90`, `1:30`, `0:01:30` or `2 d 0:01:30` as milliseconds; null for anything else. */
export function parseDuration(text: string): number | null {
  const match = /^(?:(\d+) ?d ?)?((?:\d+:){0,2}\d+(?:\.\d+)?)$/.exec(text.trim());
  if (!match) return null;
  return (
    (Number(match[1] ?? 0) * 86_400 +
      match[2]!.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)) *
    1000
  );
}

export function formatUtc(utcMs: number): string {
  return `${formatDate(utcMs)} ${new Date(utcMs).toISOString().slice(11, 19)} UTC`;
}

export function formatBytes(bytes: number): string {
  const power = [999.5, 999.5e3, 999.95e6].filter((threshold) => bytes >= threshold).length;
  return `${(bytes / 1000 ** power).toFixed(power > 1 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

/** For text and attribute values in XML and HTML. Characters that XML cannot hold become U+FFFD. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\t\n]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD');
}

/**
 * Reads `2026-03-10 10:15:00`; null for anything else. A time of day alone is on the day of `near`, or on the day
 * before or after if only that puts it `within` a span.
 */
export function parseUtc(text: string, near: number, within?: { from: number; to: number }): number | null {
  const [, date, time] =
    /^(?:(\d{4}-\d\d-\d\d)[ T])?(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC)?$/i.exec(text.trim()) ?? [];
  const day = date ?? formatDate(near);
  const utc = time ? Date.parse(`${day}T${time.replace(/^\d:/, '0$&')}Z`) : NaN;
  // `Date.parse` takes 30 February for a day in March.
  if (Number.isNaN(utc) || formatDate(utc) !== day) return null;
  if (date || !within) return utc;
  return [utc, utc - DAY_MS, utc + DAY_MS].find((at) => at >= within.from && at <= within.to) ?? utc;
}
