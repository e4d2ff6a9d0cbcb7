import { WGS84_DATUM } from '../gnss/datum';
import type { Dop } from '../gnss/dop';
import { formatDate, formatTimeOfDay, ROLLOVER_MS } from '../gnss/gps-time';
import { satelliteKey, type Satellite, type SatelliteKey } from '../gnss/satellite';

export const FIXES = ['none', 'unknown', 'dr', '2d', '3d'] as const;
export type Fix = (typeof FIXES)[number];
export const FIX_NAMES: Record<Fix, string> = {
  none: 'No fix',
  unknown: 'Fix',
  dr: 'Dead reckoning',
  '2d': '2D fix',
  '3d': '3D fix',
};

export interface Sky {
  satellites: readonly Satellite[];
  /** How many satellites the receiver announced in parts that never came. */
  missing: number;
}

export const EMPTY_SKY: Sky = { satellites: [], missing: 0 };

/** All that a receiver said about one instant. Degrees on WGS84, metres, m/s and milliseconds. */
export interface Epoch {
  index: number;
  /** The session's monotonic time when the epoch began. It grows strictly from epoch to epoch. */
  t: number;
  /** How long after `t` its last message arrived. */
  span: number;
  /** Midnight UTC of the receiver's date. */
  date: number | null;
  /** Since midnight UTC. A leap second goes past 24 h. */
  timeOfDay: number | null;
  /** False for a power-on default date. */
  dateTrusted: boolean;
  /** Whether UTC was computed from the GPS week and time of week, with the table of leap seconds. */
  timeDerived: boolean;
  /** How many times 1024 weeks the date is behind the host's clock. */
  rollovers: number;
  /** The receiver's own time since the epoch before; null where either has no time. */
  elapsed: number | null;
  /** Whether `elapsed` may be the receiver setting its clock, and not time that passed. */
  clockStep: boolean;
  /** The messages that gave it its time, as bits by `OPENER`. Each of them has a rate of its own. */
  openers: number;
  /** Further fixes that came with the same time and another position, and were left out. */
  repeatedFixes: number;
  /** Whether it is on another clock than the epochs round it, as a second receiver's in the stream are. */
  secondClock: boolean;

  valid: boolean;
  fix: Fix;
  dgps: boolean;
  lat: number | null;
  lon: number | null;
  /** The step of the reported position, in metres. */
  resolution: number | null;
  /** Whether the receiver called 0°, 0° a fix in a track that lies elsewhere. Such an epoch is not valid. */
  placeholder: boolean;
  altMsl: number | null;
  altEllipsoid: number | null;
  /** The datum that the receiver reported in. The position has been brought back to WGS84. */
  datum: number;
  speed: number | null;
  course: number | null;
  pdop: number | null;
  hdop: number | null;
  vdop: number | null;
  /** From the geometry of the satellites used, where the receiver gave no PDOP or no VDOP. */
  computedDop: Dop | null;
  /** The receiver's own estimate. */
  horizontalError: number | null;

  satellitesUsed: number | null;
  used: readonly SatelliteKey[];
  /** The latest sky, which may be from an earlier epoch. */
  sky: Sky;
  /** The sky reports that were completed during this epoch. */
  skyReports: readonly Sky[];
}

export type FixedEpoch = Epoch & { lat: number; lon: number };
const NONE: readonly never[] = [];

export function blankEpoch(index: number, t: number): Epoch {
  return {
    index,
    t,
    span: 0,
    date: null,
    timeOfDay: null,
    dateTrusted: false,
    timeDerived: false,
    rollovers: 0,
    elapsed: null,
    clockStep: false,
    openers: 0,
    repeatedFixes: 0,
    secondClock: false,
    valid: false,
    fix: 'none',
    dgps: false,
    lat: null,
    lon: null,
    resolution: null,
    placeholder: false,
    altMsl: null,
    altEllipsoid: null,
    datum: WGS84_DATUM,
    speed: null,
    course: null,
    pdop: null,
    hdop: null,
    vdop: null,
    computedDop: null,
    horizontalError: null,
    satellitesUsed: null,
    used: NONE,
    sky: EMPTY_SKY,
    skyReports: NONE,
  };
}

export function hasPosition(epoch: Epoch): epoch is FixedEpoch {
  return epoch.valid;
}

/** A fix from satellites. Dead reckoning is valid, but counts for neither TTFF nor accuracy. */
export function isMeasuredFix(epoch: Epoch): epoch is FixedEpoch {
  return epoch.valid && epoch.fix !== 'dr';
}

/** Whether a fix lies so far from 0°, 0° that one exactly there can only be a placeholder. */
export function isFarFromZero({ lat, lon }: FixedEpoch): boolean {
  return Math.abs(lat) > 1 || Math.abs(lon) > 1;
}

export function utcOf(epoch: Epoch): number | null {
  return epoch.date === null || epoch.timeOfDay === null ? null : epoch.date + epoch.timeOfDay;
}

/** UTC for lining sessions up: a default date gives none, and a known rollover is undone. */
export function trustedUtcOf(epoch: Epoch): number | null {
  const utc = epoch.dateTrusted ? utcOf(epoch) : null;
  return utc === null ? null : utc + epoch.rollovers * ROLLOVER_MS;
}

/** What to add to session times near an epoch to read them as the receiver's UTC; null where it gave none. */
export function utcOffsetOf(epoch: Epoch): number | null {
  const utc = trustedUtcOf(epoch);
  return utc === null ? null : utc - epoch.t;
}

export function isoTimeOf({ date, timeOfDay }: Epoch, rollovers = 0): string | null {
  if (date === null || timeOfDay === null) return null;
  return `${formatDate(date + rollovers * ROLLOVER_MS)}T${formatTimeOfDay(timeOfDay)}Z`;
}

export function isUsed(epoch: Epoch, satellite: Satellite): boolean {
  return epoch.used.includes(satelliteKey(satellite.system, satellite.prn));
}

function inHundredths({ pdop, hdop, vdop }: Dop): Dop {
  const round = (dop: number): number => Math.round(dop * 100) / 100;
  return { pdop: round(pdop), hdop: round(hdop), vdop: round(vdop) };
}

/** One line of `decode`. */
export function epochJson(epoch: Epoch): object {
  const {
    valid,
    fix,
    lat,
    lon,
    altMsl,
    speed,
    course,
    pdop,
    hdop,
    vdop,
    altEllipsoid,
    dgps,
    satellitesUsed,
    datum,
  } = epoch;
  return {
    time: isoTimeOf(epoch),
    timeOfDay: epoch.timeOfDay === null ? null : formatTimeOfDay(epoch.timeOfDay),
    valid,
    fix,
    lat,
    lon,
    altMsl,
    speed,
    course,
    pdop,
    hdop,
    vdop,
    satellites: epoch.sky.satellites.map((satellite) => {
      const { system, prn, elevation, azimuth, snr, signals } = satellite;
      return {
        system,
        prn,
        elevation,
        azimuth,
        snr,
        used: isUsed(epoch, satellite),
        ...(signals && { signals }),
      };
    }),
    altEllipsoid,
    dgps,
    satellitesUsed,
    datum,
    dateTrusted: epoch.dateTrusted,
    ...(epoch.computedDop && { computedDop: inHundredths(epoch.computedDop) }),
    ...(epoch.timeDerived && { timeDerived: true }),
    ...(epoch.repeatedFixes > 0 && { repeatedFixes: epoch.repeatedFixes }),
    ...(epoch.secondClock && { secondClock: true }),
    ...(epoch.sky.missing > 0 && { satellitesMissing: epoch.sky.missing }),
    ...(epoch.rollovers > 0 && { correctedTime: isoTimeOf(epoch, epoch.rollovers) }),
  };
}
