import type { Sky } from '../navigation/epoch';
import {
  hasDirection,
  satelliteKey,
  satelliteName,
  type Satellite,
  type SatelliteKey,
} from '../gnss/satellite';
import { Tally, type Spread } from './statistics';

export const ELEVATION_STEP = 10;
export const AZIMUTH_STEP = 15;
const RINGS = 90 / ELEVATION_STEP;
const SECTORS = 360 / AZIMUTH_STEP;

export interface SatelliteFigures {
  key: SatelliteKey;
  name: string;
  /** Sky reports that list it, and those in which it was used. */
  reports: number;
  used: number;
  snr: Spread | null;
  meanElevation: number | null;
}

/** A patch of sky, by its lower elevation and azimuth. */
export interface SkyCell {
  elevation: number;
  azimuth: number;
  sightings: number;
  heard: number;
  meanSnr: number | null;
}

export interface SignalFigures {
  reports: number;
  top4: Spread | null;
  satellites: SatelliteFigures[];
  byElevation: { elevation: number; snr: Spread }[];
  cells: SkyCell[];
}

export interface UnheardSatellite {
  name: string;
  elevation: number;
  azimuth: number;
}

/** Higher than this, an open sky gives a signal. */
const CLEAR_ELEVATION = 10;
const TELLING_REPORTS = 8;

function cellOf(elevation: number, azimuth: number): number {
  const ring = Math.min(RINGS - 1, Math.floor(elevation / ELEVATION_STEP));
  return ring * SECTORS + (Math.floor(Math.abs(azimuth) / AZIMUTH_STEP) % SECTORS);
}

class SatelliteTallies {
  reports = 0;
  used = 0;
  readonly snr = new Tally();
  /** The reports that gave its direction, and the sum of their elevations. */
  sightings = 0;
  elevations = 0;
  /** The reports in which it stood clear of the horizon and was not heard during a fix, and the last of them. */
  unheard = 0;
  unheardAt: Satellite | null = null;
  /** A satellite keeps its direction for a minute or so. Its signals in that time are gathered here, and counted at once. */
  stay = new Tally();
  elevation: number | null = null;
  azimuth: number | null = null;
}

class CellTallies {
  sightings = 0;
  readonly snr = new Tally();
}

export class SignalMeter {
  private reports = 0;
  private readonly top4 = new Tally();
  /** By satellite key. It starts with room for GPS, and grows for other systems. */
  private readonly satellites = new Array<SatelliteTallies | undefined>(33);
  /** Ring by ring, from the horizon up. */
  private readonly cells = Array.from({ length: RINGS * SECTORS }, () => new CellTallies());

  add({ satellites }: Sky, top4: number | null, used: readonly SatelliteKey[], hasFix = true): void {
    this.reports++;
    this.top4.add(top4);
    for (let at = 0; at < satellites.length; at++) {
      const satellite = satellites[at]!;
      const key = satelliteKey(satellite.system, satellite.prn);
      const tallies = this.satellites[key] ?? this.enter(key);
      tallies.reports++;
      if (satellite.elevation !== tallies.elevation || satellite.azimuth !== tallies.azimuth) {
        this.endStay(tallies);
        tallies.elevation = satellite.elevation;
        tallies.azimuth = satellite.azimuth;
      }
      if (satellite.snr === null) this.addSilent(tallies, satellite, hasFix);
      else tallies.stay.add(satellite.snr);
    }
    for (let at = 0; at < used.length; at++) {
      const tallies = this.satellites[used[at]!];
      if (tallies !== undefined && tallies.used < tallies.reports) tallies.used++;
    }
  }

  result(): SignalFigures {
    this.endStays();
    const rings = Array.from({ length: RINGS }, () => new Tally());
    this.cells.forEach(({ snr }, cell) => rings[Math.floor(cell / SECTORS)]!.include(snr));
    return {
      reports: this.reports,
      top4: this.top4.spread,
      satellites: this.satellites.flatMap((tallies, key) =>
        tallies
          ? {
              key,
              name: satelliteName(key),
              reports: tallies.reports,
              used: tallies.used,
              snr: tallies.snr.spread,
              meanElevation: tallies.sightings > 0 ? tallies.elevations / tallies.sightings : null,
            }
          : [],
      ),
      byElevation: rings.flatMap(({ spread }, ring) =>
        spread ? { elevation: ring * ELEVATION_STEP, snr: spread } : [],
      ),
      cells: this.cells
        .map(({ sightings, snr }, cell) => ({
          elevation: Math.floor(cell / SECTORS) * ELEVATION_STEP,
          azimuth: (cell % SECTORS) * AZIMUTH_STEP,
          sightings,
          heard: snr.count,
          meanSnr: snr.spread?.mean ?? null,
        }))
        .filter(({ sightings }) => sightings > 0),
    };
  }

  /** Those that were mostly silent. A receiver lists SBAS satellites whether it listens to them or not. */
  unheard(): UnheardSatellite[] {
    this.endStays();
    return this.satellites.flatMap((tallies, key) => {
      const last = tallies?.unheardAt;
      return last && last.system !== 'sbas' && tallies.unheard >= Math.max(TELLING_REPORTS, tallies.snr.count)
        ? { name: satelliteName(key), elevation: last.elevation!, azimuth: last.azimuth! }
        : [];
    });
  }

  private addSilent(tallies: SatelliteTallies, satellite: Satellite, hasFix: boolean): void {
    if (!hasDirection(satellite)) return;
    tallies.sightings++;
    tallies.elevations += satellite.elevation;
    // A receiver with no fix is still searching, so what it does not hear need not be blocked.
    if (!hasFix) return;
    this.cells[cellOf(satellite.elevation, satellite.azimuth)]!.sightings++;
    if (satellite.elevation < CLEAR_ELEVATION) return;
    tallies.unheard++;
    tallies.unheardAt = satellite;
  }

  private endStay(tallies: SatelliteTallies): void {
    const { stay } = tallies;
    if (stay.count === 0) return;
    tallies.stay = new Tally();
    tallies.snr.include(stay);
    if (!hasDirection(tallies)) return;
    tallies.sightings += stay.count;
    tallies.elevations += stay.count * tallies.elevation;
    const cell = this.cells[cellOf(tallies.elevation, tallies.azimuth)]!;
    cell.sightings += stay.count;
    cell.snr.include(stay);
  }

  private endStays(): void {
    this.satellites.forEach((tallies) => this.endStay(tallies!));
  }

  private enter(key: SatelliteKey): SatelliteTallies {
    return (this.satellites[key] = new SatelliteTallies());
  }
}
