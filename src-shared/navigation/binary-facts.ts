import type { BinaryFields } from '../protocol/sirf-binary/messages';
import { DATUMS, WGS84_DATUM } from '../gnss/datum';
import { RANK, type EpochDraft } from './epoch-draft';
import { fromEcef, LocalFrame, RADIANS } from '../gnss/geodesy';
import { RESOLUTION } from './resolution';
import { satelliteKey, systemOfNumber, type SatelliteKey } from '../gnss/satellite';

/** ECEF positions nearer to the Earth's centre than this are placeholders. */
const MIN_RADIUS_M = 6_000_000;

/**
 * In MID 67,1 this bit of the validity only says that the fix is not yet overdetermined: real logs have it on 3D fixes
 * from a dozen satellites. No real frame has any other bit set, so a message that has is not trusted.
 */
const NOT_OVERDETERMINED = 1;

function applyMode(draft: EpochDraft, mode1: number): void {
  const solution = mode1 & 7;
  draft.calledFix = solution !== 0;
  draft.deadReckoning = solution === 7;
  draft.dimension = solution === 4 || solution === 6 ? '3d' : '2d';
  draft.dgps = (mode1 & 0x80) !== 0;
}

function keysOf(ids: readonly number[]): SatelliteKey[] {
  return ids.map((id) => satelliteKey(systemOfNumber(id), id));
}

export function applyEcef(draft: EpochDraft, fix: BinaryFields['MID2']): void {
  if (draft.positionRank < RANK.gnss) draft.used = keysOf(fix.used);
  if (draft.positionRank > RANK.basic) return;
  applyMode(draft, fix.mode1);
  draft.satellitesUsed = fix.satellitesUsed;
  draft.hdop = fix.dop;
  if (Math.hypot(fix.x, fix.y, fix.z) < MIN_RADIUS_M) return;

  const point = fromEcef([fix.x, fix.y, fix.z]);
  if (!draft.place(RANK.basic, point.lat, point.lon, RESOLUTION.ecef)) return;
  const [east, north] = new LocalFrame(point).rotate([fix.vx, fix.vy, fix.vz]);
  draft.altEllipsoid = point.height;
  draft.datum = WGS84_DATUM;
  draft.speed = Math.hypot(east, north);
  draft.course = draft.speed > 0 ? (Math.atan2(east, north) / RADIANS + 360) % 360 : null;
}

export function applyGeodetic(draft: EpochDraft, fix: BinaryFields['MID41'] | BinaryFields['MID67,1']): void {
  if (fix.date === null) return;
  const isGnss = 'pdop' in fix;
  if (isGnss && (fix.validity & ~NOT_OVERDETERMINED) !== 0) return;
  const rank = isGnss ? RANK.gnss : RANK.geodetic;
  if (rank <= draft.positionRank) return;
  draft.date = fix.date;
  draft.timeOfDay = fix.time;
  applyMode(draft, fix.mode1);
  if (Math.abs(fix.lat) > 90 || Math.abs(fix.lon) > 180) return;

  draft.place(rank, fix.lat, fix.lon, RESOLUTION.geodetic);
  draft.altMsl = fix.altMsl;
  draft.altEllipsoid = fix.altEllipsoid;
  draft.datum = DATUMS.has(fix.datum) ? fix.datum : null;
  draft.speed = fix.speed;
  draft.course = fix.course;
  draft.hdop = fix.hdop;
  draft.horizontalError = fix.horizontalError || null;
  draft.satellitesUsed = fix.satellitesUsed;
  if (isGnss) {
    draft.pdop = fix.pdop;
    draft.vdop = fix.vdop;
    draft.used = keysOf([...fix.used, ...fix.usedGlonass]);
  } else draft.used ??= keysOf(fix.used);
}
