import type { Column } from '../history/column';

/** A healthy module at four decimals of a minute repeats itself for some seconds, but not for this long. */
const PINNED = { ms: 30_000, fixes: 10 };

/** In steps this coarse, a free position too can stand on one value for minutes. */
export const COARSE_M = 0.5;

/** Whether one latitude and longitude says nothing, since the steps are coarse and static navigation is known to be off. */
export function hidesPinning(
  resolution: number | null,
  staticNavigation: boolean | null | undefined,
): boolean {
  return staticNavigation === false && (resolution ?? 0) >= COARSE_M;
}

export interface Pinning {
  /** Of all fixes. */
  share: number;
  /** The first pinned run. */
  first: { t: number; fixes: number } | null;
}

export const NOT_PINNED: Pinning = { share: 0, first: null };

/** Finds the long runs of one latitude and longitude. A short track that never moves at all is one. */
export function pinningOf(t: Float64Array, lat: Column, lon: Column): Pinning {
  let [pinned, start] = [0, 0];
  let first: Pinning['first'] = null;
  for (let at = 1; at <= t.length; at++) {
    if (at < t.length && lat.get(at) === lat.get(start) && lon.get(at) === lon.get(start)) continue;
    const fixes = at - start;
    if (fixes >= PINNED.fixes && (t[at - 1]! - t[start]! >= PINNED.ms || fixes === t.length)) {
      pinned += fixes;
      first ??= { t: t[start]!, fixes };
    }
    start = at;
  }
  return { share: pinned && pinned / t.length, first };
}
