import type { Column } from '../history/column';
import type { TimeRange } from '../history/history';
import { boxAt, overlap, widen, type Box, type Spot } from './projection';
import type { Stretch, TrackIndex } from './track-index';

/** More than an hour at 1 Hz has, so that such a track is always drawn in full. */
export const MAX_PICTURE_POINTS = 4000;
/** A stretch within this many pixels is one stroke. */
const FINE_PX = 1.5;
/** Where points run short, a stretch is still a stroke if it is no larger than this, or nearly straight. */
const COARSE_PX = 8;
const NEARLY_STRAIGHT = 1.3;

export interface Viewport {
  box: Box;
  unitsPerPixel: number;
}

/** A value for each row, and the end of its range that a stroke through several rows has to show. */
export interface Measure {
  column: Column;
  shows: 'min' | 'max';
}

/** As much of a track as one view of it needs. */
export interface TrackPicture {
  /** The x, y and session time of each point in turn. */
  points: Float64Array;
  /** Whether a line leads to each point from the one before. */
  joined: Uint8Array;
  /** The measure on the way to each point; NaN where there is none. */
  values: Float32Array;
  /** Whether some tangle has too many fixes to draw, and is shown as a sample of dots. */
  sampled: boolean;
}

const sizeOf = ({ left, top, right, bottom }: Box): number => Math.max(right - left, bottom - top);

/** The stretches to draw, and the leaves among them to draw fix by fix. Large ones are split first, so no spike is lost. */
function refine(
  root: Stretch,
  view: Viewport,
  isWhole: (stretch: Stretch) => boolean | null,
): Map<Stretch, boolean> {
  const chosen = new Map<Stretch, boolean>();
  /** By size, four ranks to a doubling. */
  const queues: Stretch[][] = [];
  let points = 0;
  const take = (stretch: Stretch): void => {
    const whole = isWhole(stretch);
    if (whole === null) return;
    if (!whole) return split(stretch);
    const pixels = sizeOf(stretch) / view.unitsPerPixel;
    chosen.set(stretch, false);
    points += 2;
    if (pixels > FINE_PX && overlap(stretch, view.box))
      (queues[Math.floor(4 * Math.log2(pixels))] ??= []).push(stretch);
  };
  const split = (stretch: Stretch): void => {
    if (stretch.halves) return stretch.halves.forEach(take);
    chosen.set(stretch, true);
    points += stretch.fixes;
  };
  take(root);
  for (let rank = queues.length - 1; rank >= 0; rank--) {
    for (const stretch of queues[rank] ?? []) {
      if (points >= MAX_PICTURE_POINTS) return chosen;
      chosen.delete(stretch);
      points -= 2;
      split(stretch);
    }
  }
  return chosen;
}

export function pictureOf(
  index: TrackIndex,
  view: Viewport,
  measure: Measure | null = null,
  range: TimeRange | null = null,
): TrackPicture {
  const { history, root } = index;
  const from = range ? history.rowAt(range.from - 1e-6) + 1 : 0;
  const to = range ? history.rowAt(range.to) : Infinity;
  const isWhole = ({ first, last }: Stretch): boolean | null =>
    last < from || first > to ? null : first >= from && last <= to;
  const chosen = root ? [...refine(root, view, isWhole)].sort(([a], [b]) => a.first - b.first) : [];

  const [points, joined, values]: [number[], number[], number[]] = [[], [], []];
  let before: { spot: Spot; row: number; isKept: boolean } | null = null;
  let sampled = false;
  const keep = (spot: Spot, row: number, isJoined: boolean, since: number): void => {
    const extreme = measure?.column.extent(since, row + 1)[measure.shows] ?? NaN;
    points.push(spot.x, spot.y, history.timeAt(row));
    joined.push(Number(isJoined));
    values.push(Number.isFinite(extreme) ? extreme : NaN);
  };
  /** `bridges` tells whether a line leads over the rows since the last point; without it, there are none. */
  const add = (row: number, bridges?: boolean): void => {
    const spot = index.spotAt(row);
    const last = before && (bridges ?? index.step(before.spot, spot, row) < Infinity) ? before : null;
    const reach = boxAt(spot);
    if (last) widen(reach, boxAt(last.spot));
    const isKept = overlap(reach, view.box);
    if (isKept && last && !last.isKept) keep(last.spot, last.row, false, last.row);
    if (isKept) keep(spot, row, last !== null, last ? last.row + 1 : row);
    before = { spot, row, isKept };
  };

  for (const [stretch, isOpened] of chosen) {
    const { first, last, path } = stretch;
    if (isOpened) {
      for (let row = Math.max(first, from); row <= Math.min(last, to); row++)
        if (history.isOnTrack(row)) add(row);
      continue;
    }
    const [start, end] = [index.spotAt(first), index.spotAt(last)];
    const isStroke =
      sizeOf(stretch) <= (path < Infinity ? COARSE_PX : FINE_PX) * view.unitsPerPixel ||
      path <= NEARLY_STRAIGHT * Math.hypot(end.x - start.x, end.y - start.y);
    sampled ||= !isStroke && overlap(stretch, view.box);
    add(first);
    if (last > first) add(last, isStroke);
  }
  return {
    points: Float64Array.from(points),
    joined: Uint8Array.from(joined),
    values: Float32Array.from(values),
    sampled,
  };
}

/** The point of a picture at the nearer end of the line that passes closest to a spot, if one is within `reach`. */
export function nearestPoint(
  { points, joined }: TrackPicture,
  { x, y }: Spot,
  reach: number,
): (Spot & { t: number }) | null {
  let [best, least] = [-1, reach];
  for (let at = 0; at < joined.length; at++) {
    const start = at - joined[at]!;
    const [fromX, fromY] = [points[3 * start]!, points[3 * start + 1]!];
    const [dx, dy] = [points[3 * at]! - fromX, points[3 * at + 1]! - fromY];
    const share = Math.max(0, Math.min(1, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy) || 0));
    const distance = Math.hypot(fromX + share * dx - x, fromY + share * dy - y);
    if (distance <= least) [best, least] = [share < 0.5 ? start : at, distance];
  }
  return best < 0 ? null : { x: points[3 * best]!, y: points[3 * best + 1]!, t: points[3 * best + 2]! };
}
