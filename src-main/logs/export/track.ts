import { percentile } from '@shared/analysis/statistics';
import { hasPosition, utcOf, type Epoch, type FixedEpoch } from '@shared/navigation/epoch';
import { isWithin, type ExportContext, type Exporter } from './exporter';

/** How a track format writes its parts. */
export interface TrackMarkup {
  head: string;
  /** `alone` is true where the segment has no other point. */
  segmentStart(first: FixedEpoch, alone: boolean): string;
  point(epoch: FixedEpoch): string;
  segmentEnd(alone: boolean): string;
  tail: string;
}

/** A track survives one missed epoch, and no more. */
const GAP_INTERVALS = 2.5;
/** Stands in before an interval has been seen: trickle power can sleep for minutes. */
const FIRST_INTERVAL_MS = 120_000;

/** XML's dates have no second 60, so a leap second reads as the first of the next day. */
export function xmlTimeOf(epoch: Epoch): string | null {
  const utc = epoch.dateTrusted ? utcOf(epoch) : null;
  return utc === null ? null : new Date(utc).toISOString();
}

/** Writes the valid epochs, in segments that end at a loss of fix or a silence. */
export function trackExporter({ range, write }: ExportContext, markup: TrackMarkup): Exporter {
  const intervals: number[] = [];
  let lastT: number | null = null;
  let first: FixedEpoch | null = null;
  let points = 0;
  let wrote = false;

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

  write(markup.head);
  return {
    epoch(epoch) {
      if (isAfterGap(epoch) || !epoch.valid) endSegment();
      if (!hasPosition(epoch) || !isWithin(range, epoch.t)) return;
      first ??= epoch;
      if (++points === 2) write(markup.segmentStart(first, false) + markup.point(first));
      if (points >= 2) write(markup.point(epoch));
      wrote = true;
    },
    finish() {
      endSegment();
      write(markup.tail);
      return wrote;
    },
  };
}
