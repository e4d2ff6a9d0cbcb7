import { formatCount, formatDuration, formatNumber } from '../../format';
import { distanceBetween, type LatLon, type Point } from '../../gnss/geodesy';
import { pointText } from '../../gnss/reference-text';
import type { Finding } from '../findings';
import { COARSE_M, type Pinning } from '../pinned';
import { errorFigures, type ErrorFigures, type Offsets } from '../position-errors';
import { selectPercentile } from '../statistics';

const WRONG_REFERENCE_M = 200;
/** A receiver on a journey may be this far from a point that is meant. */
const JOURNEY_M = 500_000;
const OUTLIER_M = 50;
const OUTLIER_MEDIANS = 20;

const metres = (distance: number): string =>
  distance < 10_000 ? `${distance.toFixed(0)} m` : `${formatCount(Math.round(distance / 1000))} km`;

/** `staticNavigation` is the receiver's own word on it, where the session has that. */
export function pinnedFinding(
  { share, first }: Pinning,
  staticNavigation: boolean | null,
  resolution: number,
): Finding[] {
  if (!first) return [];
  const cause =
    staticNavigation === true
      ? 'Static navigation is on, as the receiver itself reports,'
      : staticNavigation === false
        ? 'The receiver reports that static navigation is off, so something else holds the position,'
        : resolution >= COARSE_M
          ? `Static navigation is probably on, or steps of ${formatNumber(resolution, 1, 'm')} hide the scatter,`
          : 'Static navigation is probably on,';
  return [
    {
      kind: 'frozen',
      t: first.t,
      times: 1,
      text: `Latitude and longitude did not change by one digit in ${formatCount(first.fixes, 'fix', 'fixes')}, and ${(share * 100).toFixed(0)} % of all fixes are pinned like that. ${cause} which makes precision look better than it is.`,
      ...(staticNavigation !== false && { offer: { kind: 'static-navigation-off' } }),
    },
  ];
}

/** The slips with which a position is usually copied, each with the point that was meant. */
function slipsOf({ lat, lon }: LatLon): [slip: string, meant: LatLon][] {
  const fromMinutes = (angle: number): number => Math.trunc(angle) + ((angle % 1) * 100) / 60;
  const signs = (a: number, b: number, slip: string): [string, LatLon][] =>
    (
      [
        ['', a, b],
        ['the sign of the longitude changed', a, -b],
        ['the sign of the latitude changed', -a, b],
        ['both signs changed', -a, -b],
      ] as const
    ).map(([sign, lat, lon]) => [[slip, sign].filter(Boolean).join(' and '), { lat, lon }]);
  return [
    ...signs(lat, lon, '').slice(1),
    ...signs(lon, lat, 'latitude and longitude swapped'),
    ...signs(fromMinutes(lat), fromMinutes(lon), 'its decimals read as minutes'),
  ].filter(([, meant]) => Math.abs(meant.lat) <= 90);
}

export function referenceFinding(
  t: number,
  point: Point,
  mean: Point,
  precision: ErrorFigures | null,
): Finding[] {
  const distance = distanceBetween(point, mean);
  const plausible = precision ? Math.max(WRONG_REFERENCE_M, 10 * precision.cep95) : JOURNEY_M;
  if (distance <= plausible) return heightFinding(t, point, mean);
  const [slip, meant] = slipsOf(point).reduce((a, b) =>
    distanceBetween(b[1], mean) < distanceBetween(a[1], mean) ? b : a,
  );
  const fits = distanceBetween(meant, mean) <= Math.max(plausible, distance / 1000);
  const offered = { ...point, ...meant };
  const advice = fits
    ? `With ${slip} it would fit: ${pointText(offered)}.`
    : 'Check that it is of this antenna, and on WGS84.';
  const text = `The reference lies ${metres(distance)} from the fixes, so the accuracy figures probably measure a mistake in it. ${advice}`;
  return [
    { kind: 'reference', t, times: 1, text, ...(fits && { offer: { kind: 'reference', point: offered } }) },
  ];
}

/** Surveys give ellipsoid heights, and one that is entered as sea level is off by the geoid's separation. */
function heightFinding(t: number, point: Point, { altMsl, altEllipsoid = null }: Point): Finding[] {
  if (point.altMsl === null || altMsl === null || altEllipsoid === null) return [];
  const geoid = Math.abs(altEllipsoid - altMsl);
  if (geoid < 20 || Math.abs(point.altMsl - altEllipsoid) > geoid / 4) return [];
  const offered = { ...point, altMsl: null, altEllipsoid: point.altMsl };
  const text = `The reference's height is ${metres(Math.abs(point.altMsl - altMsl))} from that of the fixes, which is about the geoid's separation here. As a height above the ellipsoid it would fit: ${pointText(offered)}.`;
  return [{ kind: 'reference', t, times: 1, text, offer: { kind: 'reference', point: offered } }];
}

/** A few fixes far from the rest drag the mean, and so every fix's distance from it. `offsets` are from that mean. */
export function outliersFinding(offsets: Offsets, precision: ErrorFigures): Finding[] {
  if (precision.max < OUTLIER_M) return [];
  const { t, east, north } = offsets;
  const median = (values: Float32Array): number => selectPercentile(values.slice(), 50);
  const [middleEast, middleNorth] = [median(east), median(north)];
  const distances = east.map((value, at) => Math.hypot(value - middleEast, north[at]! - middleNorth));
  const usual = median(distances);
  const limit = Math.max(OUTLIER_M, OUTLIER_MEDIANS * usual);
  const far = [...distances.keys()].filter((at) => distances[at]! > limit);
  const drag = Math.hypot(middleEast, middleNorth);
  if (far.length === 0 || far.length > t.length / 10 || drag < Math.max(0.5, usual / 2)) return [];

  const edges = [-1, ...far, t.length];
  const widest = far.reduce(
    (best, _, at) => (edges[at + 2]! - edges[at + 1]! > edges[best + 1]! - edges[best]! ? at + 1 : best),
    0,
  );
  const range = { from: t[edges[widest]! + 1]!, to: t[edges[widest + 1]! - 1]! };
  const bulk = (values: Float32Array, centre: number): Float32Array =>
    values.filter((_, at) => distances[at]! <= limit).map((value) => value - centre);
  const rest = errorFigures({
    t,
    east: bulk(east, middleEast),
    north: bulk(north, middleNorth),
    up: bulk(offsets.up, 0),
  })!;
  return [
    {
      kind: 'outliers',
      t: t[far[0]!]!,
      times: 1,
      text: `${formatCount(far.length, 'fix lies', 'fixes lie')} up to ${metres(far.reduce((most, at) => Math.max(most, distances[at]!), 0))} from the rest, which drags the mean by ${drag < 10 ? formatNumber(drag, 1, 'm') : metres(drag)} and spoils the precision figures. Half of the others lie within ${formatNumber(rest.cep50, 1, 'm')} of their middle. The longest range without outliers is ${formatDuration(range.from + 999)} to ${formatDuration(range.to)}.`,
      offer: { kind: 'range', range },
    },
  ];
}
