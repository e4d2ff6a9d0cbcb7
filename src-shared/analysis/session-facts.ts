import { formatCoordinate, formatNumber } from '../format';
import type { Point } from '../gnss/geodesy';
import type { Figures } from './analyser';
import { HEIGHT_NAMES } from './track-data';

export function describePoint(point: Point): string {
  const parts = [formatCoordinate(point.lat, 'NS', 'degrees'), formatCoordinate(point.lon, 'EW', 'degrees')];
  const height = (['altMsl', 'altEllipsoid'] as const).find((kind) => typeof point[kind] === 'number');
  if (height) parts.push(`${formatNumber(point[height], 1, 'm')} ${HEIGHT_NAMES[height]}`);
  return parts.join(', ');
}

/** What to put after a session's UTC, where the receiver did not give it as it stands. */
export function utcOrigin({ utcDerived }: Figures): string {
  if (utcDerived === null) return '';
  return utcDerived === 'gps-time' ? ' (derived from GPS time)' : ' (dated backwards from a later date)';
}

export function describeResolution({ resolution }: Figures): string | null {
  return resolution === null ? null : `Positions in steps of ${Number(resolution.toPrecision(2))} m`;
}
