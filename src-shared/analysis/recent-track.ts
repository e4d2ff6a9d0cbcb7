import { FixTrack, type Scatter } from './fix-track';
import { blankEpoch, FIXES, isMeasuredFix } from '../navigation/epoch';
import { toEcef } from '../gnss/geodesy';
import type { History } from '../history/history';
import { looksPinned } from './pinned';
import { percentile } from './statistics';

export const DEVIATION_EPOCHS = 1800;
/** A fix is an outsider at this many times the distance that holds three in four. Normal noise never gets there. */
const OUTSIDER_FACTOR = 5;

/** What Monitor draws of the latest fixes. */
export type RecentFixes =
  | {
      kind: 'still';
      scatter: Scatter;
      /** Whether most fixes repeat one position, so that their spread measures nothing. */
      isPinned: boolean;
      /** The fixes that lie far from the rest. `reach` holds all the others. */
      outsiders: { count: number; furthest: number; reach: number } | null;
    }
  /** `route` is ECEF x, y and z in turn, with three NaN at each outage. */
  | { kind: 'moving'; count: number; route: Float64Array };

const firstRecentRow = (row: number): number => Math.max(0, row - DEVIATION_EPOCHS + 1);

/** The fixes of the latest epochs up to a row. `keeps` is asked about each by its place among them. */
export function recentTrack(history: History, row: number, keeps?: (place: number) => boolean): FixTrack {
  const { lat, lon, speed, fix, resolution } = history.columns;
  const track = new FixTrack();
  for (let at = firstRecentRow(row), place = 0; at <= row; at++) {
    if (!history.isOnTrack(at)) continue;
    const epoch = blankEpoch(at, history.timeAt(at));
    epoch.fix = FIXES[fix.get(at)]!;
    epoch.valid = true;
    epoch.lat = lat.get(at);
    epoch.lon = lon.get(at);
    epoch.speed = Number.isNaN(speed.get(at)) ? null : speed.get(at);
    epoch.resolution = resolution.get(at) || null;
    if (isMeasuredFix(epoch) && (keeps?.(place++) ?? true)) track.add(epoch);
  }
  return track;
}

function recentRoute(history: History, row: number): Float64Array {
  const { lat, lon } = history.columns;
  const points: number[] = [];
  for (let at = firstRecentRow(row); at <= row; at++) {
    if (!history.isOnTrack(at)) continue;
    if (points.length > 0 && !history.continuesTrack(at)) points.push(NaN, NaN, NaN);
    points.push(...toEcef(lat.get(at), lon.get(at), 0));
  }
  return Float64Array.from(points);
}

function distancesFrom({ points }: Scatter, east: number, north: number): Float64Array {
  return Float64Array.from({ length: points.length / 2 }, (_, at) =>
    Math.hypot(points[2 * at]! - east, points[2 * at + 1]! - north),
  );
}

/** For a receiver at rest, the fixes about the mean of their bulk: a few wild ones would drag the mean of all. */
export function recentFixes(history: History, row: number): RecentFixes | null {
  const track = recentTrack(history, row);
  if (track.moving) return { kind: 'moving', count: track.length, route: recentRoute(history, row) };
  const all = track.scatter(null);
  if (!all) return null;
  const median = (axis: number): number =>
    percentile(all.points.filter((_, at) => at % 2 === axis).sort(), 50);
  const distances = distancesFrom(all, median(0), median(1));
  const fence = OUTSIDER_FACTOR * Math.max(1, all.resolution ?? 0, percentile(distances.slice().sort(), 75));
  const isInBulk = (place: number): boolean => distances[place]! <= fence;
  const count = distances.filter((distance) => distance > fence).length;
  const isPinned = looksPinned(track.pinning, all.resolution);
  if (count === 0) return { kind: 'still', scatter: all, isPinned, outsiders: null };

  const point = recentTrack(history, row, isInBulk).mean()!;
  const scatter: Scatter = { ...track.scatter({ kind: 'point', name: '', point })!, about: 'mean' };
  const fromMean = distancesFrom(scatter, 0, 0);
  // A hair more, so that rounding leaves the outermost of the bulk inside.
  const reach = 1e-6 + Math.max(...fromMean.filter((_, place) => isInBulk(place)));
  return { kind: 'still', scatter, isPinned, outsiders: { count, furthest: Math.max(...fromMean), reach } };
}
