import type { FixedEpoch } from '../navigation/epoch';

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

/** With more of its fixes pinned than this, a session's scatter was not measured. */
export const MOSTLY_PINNED = 0.5;

export const NOT_PINNED: Pinning = { share: 0, first: null };

/** For a view, which does not know the receiver's settings. Whole metres repeat by themselves. */
export function looksPinned({ share }: Pinning, resolution: number | null): boolean {
  return (resolution ?? 0) < 1 && share > MOSTLY_PINNED;
}

/** Finds the long runs of one latitude and longitude. A short track that never moves at all is one. */
export class PinningMeter {
  private fixes = 0;
  private pinned = 0;
  private first: Pinning['first'] = null;
  private readonly run = { lat: NaN, lon: NaN, from: NaN, to: NaN, fixes: 0 };

  add({ t, lat, lon }: FixedEpoch): void {
    const { run } = this;
    if (lat !== run.lat || lon !== run.lon) {
      if (this.isPinned(false)) {
        this.pinned += run.fixes;
        this.first ??= { t: run.from, fixes: run.fixes };
      }
      run.lat = lat;
      run.lon = lon;
      run.from = t;
      run.fixes = 0;
    }
    run.to = t;
    run.fixes++;
    this.fixes++;
  }

  result(): Pinning {
    const { run, fixes, pinned, first } = this;
    return this.isPinned(run.fixes === fixes)
      ? { share: (pinned + run.fixes) / fixes, first: first ?? { t: run.from, fixes: run.fixes } }
      : { share: pinned && pinned / fixes, first };
  }

  private isPinned(isWholeTrack: boolean): boolean {
    const { from, to, fixes } = this.run;
    return fixes >= PINNED.fixes && (to - from >= PINNED.ms || isWholeTrack);
  }
}
