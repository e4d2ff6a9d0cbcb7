import type { Point } from '../gnss/geodesy';
import type { Outage } from './availability';
import { distanceAcross, distanceOf } from './distance';
import { outliersFinding, pinnedFinding, referenceFinding } from './finding-rules/position-rules';
import type { Finding } from './findings';
import type { FixTrack } from './fix-track';
import { motionErrors, type MotionErrors } from './motion-errors';
import { hidesPinning, MOSTLY_PINNED, NOT_PINNED } from './pinned';
import { errorFigures, type ErrorFigures } from './position-errors';
import { ReferenceTrack } from './reference-track';
import type { Height, Reference } from './track-data';

export interface PositionFigures {
  mean: Point | null;
  /** Null for a receiver that moved. */
  precision: ErrorFigures | null;
  /** Against a track it has the errors in motion too. */
  accuracy: (ErrorFigures & Partial<MotionErrors>) | null;
  moving: boolean;
  reference: { name: string; point: Point | null } | null;
  /** The share of fixes that lie in long runs of one latitude and longitude. */
  pinned: number;
  /** The step of the reported position, in metres. */
  resolution: number | null;
  /** The kind of height that the vertical figures are of. */
  heights: { precision: Height | null; accuracy: Height | null };
  /** Metres. */
  distance: number;
  distanceWithoutFix: number;
}

export function positionFigures(
  track: FixTrack,
  reference: Reference | null,
  outages: readonly Outage[],
  staticNavigation: boolean | null,
): PositionFigures & { findings: Finding[] } {
  const { moving, resolution } = track;
  const mean = track.mean();
  const point = reference?.kind === 'point' ? reference.point : null;
  const pinning = hidesPinning(resolution, staticNavigation) ? NOT_PINNED : track.pinning;
  const fromMean = moving ? null : track.offsets(null);
  const precision = fromMean && errorFigures(fromMean);
  const outliers = precision ? outliersFinding(fromMean, precision) : [];
  const fromReference = reference && track.offsets(reference);
  const accuracy = fromReference && errorFigures(fromReference);
  const inMotion =
    reference?.kind === 'track' && motionErrors(track.data, new ReferenceTrack(reference.track)).figures;
  return {
    mean,
    precision,
    accuracy: accuracy && { ...accuracy, ...inMotion },
    moving,
    reference: reference && { name: reference.name, point },
    pinned: pinning.share,
    resolution,
    heights: { precision: track.heightFor(null), accuracy: reference && track.heightFor(reference) },
    distance: moving ? distanceOf(track.data) : 0,
    distanceWithoutFix: moving ? distanceAcross(track.data, outages) : 0,
    findings: [
      // On a drive, holding the position at a stop is what static navigation is for.
      ...(moving && pinning.share <= MOSTLY_PINNED
        ? []
        : pinnedFinding(pinning, staticNavigation, resolution ?? 0)),
      ...outliers,
      ...(point && mean && outliers.length === 0
        ? referenceFinding(track.start, point, mean, precision)
        : []),
    ],
  };
}
