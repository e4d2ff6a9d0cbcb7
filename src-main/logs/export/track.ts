import { percentile } from '@shared/analysis/statistics';
import { hasPosition, utcOf, type Epoch, type FixedEpoch } from '@shared/navigation/epoch';
import { SIMULATED_LABEL } from '@shared/logs/export-formats';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import { isWithin, type ExportContext, type Exporter } from './exporter';

export interface TrackPoint {
  epoch: FixedEpoch;
  height: number | null;
  /** Whether the height is above the ellipsoid, for want of one above sea level. */
  ellipsoidal: boolean;
}

/** How a track format writes its parts. */
export interface TrackMarkup {
  /** `note` says what the heights are, where they are not above sea level. */
  head(note: string | null): string;
  /** `alone` is true where the segment has no other point. */
  segmentStart(first: TrackPoint, alone: boolean): string;
  point(point: TrackPoint): string;
  segmentEnd(alone: boolean): string;
  tail: string;
}

/** A track survives one missed epoch, and no more. */
const GAP_INTERVALS = 2.5;
/** Stands in before an interval has been seen: trickle power can sleep for minutes. */
const FIRST_INTERVAL_MS = 120_000;
/** A log may begin between a receiver's two messages, so this many fixes wait for a height above sea level. */
const HELD_FIXES = 100;

/** XML's dates have no second 60, so a leap second reads as the first of the next day. */
export function xmlTimeOf(epoch: Epoch): string | null {
  const utc = epoch.dateTrusted ? utcOf(epoch) : null;
  return utc === null ? null : new Date(utc).toISOString();
}

export const ELLIPSOID_NOTE =
  'Heights are above the WGS84 ellipsoid, not sea level, while the receiver gives no other.';

export function descriptionOf({ simulated }: SessionInfo, note: string | null): string {
  return [simulated && SIMULATED_LABEL, note].filter(Boolean).join('. ');
}

/** Writes the valid epochs, in segments that end at a loss of fix or a silence. */
export function trackExporter({ range, write }: ExportContext, markup: TrackMarkup): Exporter {
  const intervals: number[] = [];
  let lastT: number | null = null;
  let first: TrackPoint | null = null;
  let points = 0;
  let wrote = false;
  let hadSeaLevel = false;
  let held: { epoch: FixedEpoch; afterBreak: boolean }[] | null = [];
  let afterBreak = false;

  const isAfterGap = ({ t, elapsed, clockStep }: Epoch): boolean => {
    const interval = lastT === null ? null : elapsed === null || clockStep ? t - lastT : elapsed;
    lastT = t;
    if (interval === null) return false;
    const usual =
      intervals.length > 0
        ? percentile(
            [...intervals].sort((a, b) => a - b),
            50,
          )
        : FIRST_INTERVAL_MS;
    if (intervals.push(interval) > 5) intervals.shift();
    return interval > usual * GAP_INTERVALS;
  };
  const endSegment = (): void => {
    if (first && points === 1) write(markup.segmentStart(first, true) + markup.point(first));
    if (first) write(markup.segmentEnd(points === 1));
    first = null;
    points = 0;
  };

  const addPoint = (epoch: FixedEpoch, startsSegment: boolean): void => {
    const ellipsoidal = !hadSeaLevel && epoch.altEllipsoid !== null;
    const point = { epoch, ellipsoidal, height: ellipsoidal ? epoch.altEllipsoid : epoch.altMsl };
    // The two heights differ by up to 100 m, which within a segment would look like a climb.
    if (startsSegment || (first?.ellipsoidal && hadSeaLevel)) endSegment();
    first ??= point;
    if (++points === 2) write(markup.segmentStart(first, false) + markup.point(first));
    if (points >= 2) write(markup.point(point));
    wrote = true;
  };
  const release = (): void => {
    if (!held) return;
    const ellipsoidal = !hadSeaLevel && held.some(({ epoch }) => epoch.altEllipsoid !== null);
    write(markup.head(ellipsoidal ? ELLIPSOID_NOTE : null));
    for (const fix of held) addPoint(fix.epoch, fix.afterBreak);
    held = null;
  };

  return {
    epoch(epoch) {
      if (isAfterGap(epoch) || !epoch.valid) afterBreak = true;
      if (!hasPosition(epoch) || !isWithin(range, epoch.t)) return;
      hadSeaLevel ||= epoch.altMsl !== null;
      if (!held) addPoint(epoch, afterBreak);
      else if (held.push({ epoch, afterBreak }) === HELD_FIXES || hadSeaLevel) release();
      afterBreak = false;
    },
    finish() {
      release();
      endSegment();
      write(markup.tail);
      return wrote;
    },
  };
}
