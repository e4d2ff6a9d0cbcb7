import type { Fix } from './epoch';
import type { SatelliteKey } from '../gnss/satellite';

/** How much a message is trusted for an epoch's position: a higher rank replaces a lower one. */
export const RANK = { none: 0, basic: 1, withAltitude: 2, geodetic: 3, gnss: 4 } as const;

/** The sentences that can open an epoch. */
export const OPENER = { GGA: 0, RMC: 1, GLL: 2 } as const;
export type Opener = (typeof OPENER)[keyof typeof OPENER];

/** What has been said so far about the epoch that is open. */
export class EpochDraft {
  timeOfDay: number | null = null;
  /** A date stated in this epoch, not one carried over. */
  date: number | null = null;
  /** GPS time of week, in binary only. */
  towMs: number | null = null;
  lastMessageAt: number;
  /** The talker of each opening sentence seen, to tell a repeat while times are blank. */
  readonly openers: Record<Opener, string | null> = [null, null, null];

  positionRank: number = RANK.none;
  lat: number | null = null;
  lon: number | null = null;
  altMsl: number | null = null;
  altEllipsoid: number | null = null;
  /** The datum that the position's own message names. */
  datum: number | null = null;

  calledFix = false;
  denied = false;
  deadReckoning = false;
  dgps = false;
  dimension: Fix | null = null;
  used: readonly SatelliteKey[] | null = null;
  satellitesUsed: number | null = null;

  speed: number | null = null;
  course: number | null = null;
  pdop: number | null = null;
  hdop: number | null = null;
  vdop: number | null = null;
  horizontalError: number | null = null;

  constructor(
    readonly index: number,
    readonly t: number,
  ) {
    this.lastMessageAt = t;
  }

  /** Takes a position if its source outranks the one held, and says whether it did. */
  place(rank: number, lat: number | null, lon: number | null): boolean {
    if (lat === null || lon === null || rank <= this.positionRank) return false;
    this.positionRank = rank;
    this.lat = lat;
    this.lon = lon;
    return true;
  }
}
