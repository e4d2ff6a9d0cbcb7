import { formatCoordinate, formatDuration, formatNumber } from '../format';
import type { Point } from '../gnss/geodesy';
import { describeValue, SETTING_KEYS, SETTINGS } from '../receiver/settings/table';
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

/** Each setting that the receiver reported, as a label and its value. One that changed says when, and from what. */
export function describeSettings({ settings, settingChanges }: Figures): [label: string, value: string][] {
  return SETTING_KEYS.filter((key) => settings?.[key] !== undefined).map((key) => {
    const change = settingChanges.findLast((each) => each.key === key);
    const before = change ? ` (${describeValue(key, change.from)} until ${formatDuration(change.t)})` : '';
    return [SETTINGS[key].label, `${describeValue(key, settings![key])}${before}`];
  });
}
