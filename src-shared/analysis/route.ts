import type { Outage } from './availability';
import { firstAtLeast, type TrackData } from './track-data';

const ROUTE_POINTS = 3000;

/** A track for drawing: x, y and z in ECEF in turn, thinned, with three NaN at each outage. */
export function routeOf({ t, x, y, z }: TrackData, outages: readonly Outage[]): Float64Array {
  const longest = [...outages].sort((a, b) => b.seconds - a.seconds).slice(0, ROUTE_POINTS / 10);
  const resumes = new Set(longest.map((outage) => firstAtLeast(t, outage.t)));
  const stride = Math.ceil(t.length / ROUTE_POINTS);
  const points: number[] = [];
  for (let at = 0; at < t.length; at++) {
    if (resumes.has(at)) points.push(NaN, NaN, NaN);
    if (at % stride === 0 || at === t.length - 1 || resumes.has(at) || resumes.has(at + 1))
      points.push(x[at]!, y[at]!, z[at]!);
  }
  return Float64Array.from(points);
}
