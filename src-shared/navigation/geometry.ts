import { directionOf, dopOf, type Dop } from '../gnss/dop';
import { LocalFrame, type Vector } from '../gnss/geodesy';
import { positionOnOrbit, secondsSinceToe, type Orbit } from '../gnss/kepler';
import { hasDirection, satelliteKey, type Satellite, type SatelliteKey } from '../gnss/satellite';
import type { FixedEpoch, Sky } from './epoch';

/** A satellite moves half a degree a minute, and receivers list the visible ones every two. */
const LIST_HOLDS_MS = 600_000;
const EPHEMERIS_HOLDS_S = 4 * 3600;
const RESULT_HOLDS_MS = 10_000;
/** Receivers report no DOP above this. Whole degrees of direction decide a larger one. */
const LARGEST_DOP = 50;

function directionIn(satellites: readonly Satellite[], key: SatelliteKey): Vector | null {
  const found = satellites.find(({ system, prn }) => satelliteKey(system, prn) === key);
  return found && hasDirection(found) ? directionOf(found) : null;
}

/** Computes the DOPs that a receiver does not report, from whatever has told where its satellites are. */
export class Geometry {
  private visible: { t: number; satellites: readonly Satellite[] } | null = null;
  private readonly orbits = new Map<SatelliteKey, Orbit>();
  private last: { t: number; sky: Sky; used: readonly SatelliteKey[]; dop: Dop | null } | null = null;

  learnVisible(t: number, satellites: readonly Satellite[]): void {
    this.visible = { t, satellites };
    this.last = null;
  }

  learnOrbit(prn: number, orbit: Orbit): void {
    if (orbit.sqrtA > 0) this.orbits.set(prn, orbit);
    this.last = null;
  }

  /** Null unless every satellite that was used has a direction: a part of them would give too large a DOP. */
  dopOf(epoch: FixedEpoch, tow: number | null): Dop | null {
    const { t, sky, used } = epoch;
    if (used.length < 4 || used.length < (epoch.satellitesUsed ?? 0)) return null;
    const { last } = this;
    const isSame =
      last?.sky === sky && last.used.length === used.length && used.every((key, at) => key === last.used[at]);
    if (isSame && t - last.t < RESULT_HOLDS_MS) return last.dop;

    const listed = this.visible && t - this.visible.t < LIST_HOLDS_MS ? this.visible.satellites : [];
    const directions = used.map(
      (key) =>
        this.fromOrbit(key, epoch, tow) ?? directionIn(sky.satellites, key) ?? directionIn(listed, key),
    );
    const found = directions.every((direction) => direction !== null) ? dopOf(directions) : null;
    const dop = found && found.pdop <= LARGEST_DOP ? found : null;
    this.last = { t, sky, used, dop };
    return dop;
  }

  private fromOrbit(key: SatelliteKey, epoch: FixedEpoch, tow: number | null): Vector | null {
    const orbit = this.orbits.get(key);
    if (!orbit || tow === null || Math.abs(secondsSinceToe(orbit, tow)) > EPHEMERIS_HOLDS_S) return null;
    const [east, north, up] = new LocalFrame(epoch).offsetOf(positionOnOrbit(orbit, tow));
    const range = Math.hypot(east, north, up);
    return up > 0 ? [east / range, north / range, up / range] : null;
  }
}
