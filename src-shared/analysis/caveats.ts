import { formatCount } from '../format';
import type { Figures } from './analyser';
import { COARSE_M, MOSTLY_PINNED } from './pinned';

/** A position drifts over minutes, so a shorter sample shows only a part of its scatter. */
const TELLING_FIXES = 30;

/** What a reader must know to take the figures rightly, and why some are missing. */
export function caveatsOf(figures: Figures): string[] {
  const { fixes, moving, reference, accuracy, precision, resolution, heights, link } = figures;
  const vertical = [precision?.vertical && heights.precision, accuracy?.vertical && heights.accuracy];
  return [
    fixes === 0 && 'There was no fix, so there is no position to measure.',
    moving &&
      reference?.point !== null &&
      'The receiver moved, so it has no static precision. Measure it against a reference track.',
    moving &&
      reference?.point &&
      'Its distance from a fixed reference point is mostly its journey, not its error.',
    fixes > 0 && reference && !accuracy && `No fix falls at a time that ${reference.name} has a fix for.`,
    precision &&
      figures.pinned > MOSTLY_PINNED &&
      'Most fixes are pinned to one position, so their scatter could not be measured.',
    precision &&
      precision.count < TELLING_FIXES &&
      `Only ${formatCount(precision.count, 'fix was', 'fixes were')} measured, which is too few to show a receiver's whole scatter.`,
    (precision || accuracy) &&
      resolution! >= COARSE_M &&
      `Positions come in steps of ${Number(resolution!.toPrecision(3))} m, so no distance finer than that is given.`,
    vertical.includes('altEllipsoid') && 'Heights are above the ellipsoid, not above sea level.',
    accuracy &&
      !accuracy.vertical &&
      heights.precision === 'altEllipsoid' &&
      typeof reference?.point?.altMsl === 'number' &&
      'This receiver gives only heights above the ellipsoid. To measure them, give the reference as one, as in "25 m ellipsoid".',
    figures.placeholders > 0 &&
      `${formatCount(figures.placeholders, 'epoch')} gave 0°, 0° as a fix. That is a placeholder, and counts as no fix.`,
    fixes > 0 &&
      figures.beforeFirstFix > figures.expectedEpochs / 100 &&
      `Availability counts the ${formatCount(figures.beforeFirstFix, 'epoch')} before the first fix as lost.`,
    link.checksumErrorsElsewhere > 0 &&
      `${formatCount(link.checksumErrorsElsewhere, 'message')} outside the dwells had a wrong checksum.`,
  ].filter((text) => typeof text === 'string');
}
