import { toWgs84, WGS84_DATUM } from '../gnss/datum';
import type { FixedEpoch } from './epoch';
import { distanceBetween, type Geodetic } from '../gnss/geodesy';

/** Datums nearer to each other than this cannot be told apart by the jump that they cause. */
const TELLTALE_SHIFT_M = 100;
const FRESH_FIX_MS = 10_000;
const EPOCHS_TO_OBEY = 6;

/**
 * Knows which datum positions are in. NMEA does not say, and PSRF106 has no answer, so a change that
 * was asked for takes hold at the first position that fits the track better in the new datum.
 */
export class DatumTracker {
  private datum = WGS84_DATUM;
  private asked: { datum: number; t: number; epochsLeft: number } | null = null;
  private lastFix: FixedEpoch | null = null;

  set(datum: number): void {
    this.datum = datum;
    this.asked = null;
  }

  expect(datum: number, t = -Infinity): void {
    this.asked = datum === this.datum ? null : { datum, t, epochsLeft: EPOCHS_TO_OBEY };
  }

  get current(): number {
    return this.datum;
  }

  /** Brings a position to WGS84, and changes nothing here. `stated` is the datum that its message names. */
  convert(epoch: FixedEpoch, stated: number | null): void {
    epoch.datum = stated ?? this.datum;
    if (epoch.datum === WGS84_DATUM && !this.asked) return;
    const reported: Geodetic = { lat: epoch.lat, lon: epoch.lon, height: epoch.altMsl ?? 0 };
    let point = toWgs84(reported, epoch.datum);
    // The epoch that was open when the command left cannot have obeyed it.
    if (this.asked && stated === null && epoch.t >= this.asked.t) {
      const other = toWgs84(reported, this.asked.datum);
      const last = this.lastFix;
      const canTell =
        last && epoch.t - last.t < FRESH_FIX_MS && distanceBetween(point, other) > TELLTALE_SHIFT_M;
      if (!canTell || distanceBetween(other, last) < distanceBetween(point, last)) {
        epoch.datum = this.asked.datum;
        point = other;
      }
    }
    epoch.lat = point.lat;
    epoch.lon = point.lon;
  }

  commit(epoch: FixedEpoch, stated: number | null): void {
    this.lastFix = epoch;
    if (!this.asked || stated !== null) return;
    if (epoch.datum === this.asked.datum) this.set(epoch.datum);
    else if (--this.asked.epochsLeft === 0) this.asked = null;
  }
}
