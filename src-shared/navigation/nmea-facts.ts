import type { SentenceFields } from '../protocol/nmea/sentences';
import { systemOf } from '../protocol/nmea/talkers';
import { RANK, type EpochDraft } from './epoch-draft';
import { KNOT } from '../gnss/geodesy';
import { nmeaResolution } from './resolution';
import { satelliteKey, type SatelliteKey } from '../gnss/satellite';

function placeWithAltitude(draft: EpochDraft, fix: SentenceFields['GGA'] | SentenceFields['GNS']): void {
  if (!draft.place(RANK.withAltitude, fix.lat, fix.lon, nmeaResolution(fix.minuteDecimals))) return;
  draft.altMsl = fix.altMsl;
  if (fix.altMsl !== null && fix.geoidSeparation !== null)
    draft.altEllipsoid = Math.round((fix.altMsl + fix.geoidSeparation) * 1e4) / 1e4;
}

/** GNS has a mode letter for each system. One that follows for a single system has no position, and no say. */
export function applyGns(draft: EpochDraft, gns: SentenceFields['GNS']): void {
  if (gns.lat === null && draft.positionRank === RANK.withAltitude) return;
  placeWithAltitude(draft, gns);
  const modes = gns.modes?.replaceAll('N', '');
  if (modes === '') draft.denied = true;
  else if (modes) draft.calledFix = true;
  if (modes?.includes('D')) draft.dgps = true;
  if (modes && /^E+$/.test(modes)) draft.deadReckoning = true;
  draft.satellitesUsed ??= gns.satellitesUsed;
  draft.hdop ||= gns.hdop;
}

export function applyGga(draft: EpochDraft, gga: SentenceFields['GGA']): void {
  placeWithAltitude(draft, gga);
  if (gga.quality === 0) draft.denied = true;
  else if (gga.quality !== null) draft.calledFix = true;
  if (gga.quality === 2) draft.dgps = true;
  if (gga.quality === 6) draft.deadReckoning = true;
  draft.satellitesUsed ??= gga.satellitesUsed;
  draft.hdop ||= gga.hdop;
}

export function applyGll(draft: EpochDraft, gll: SentenceFields['GLL']): void {
  applyStatus(draft, gll);
  // Before NMEA 2.0 it had no status, and a receiver with no fix left the position out.
  if (gll.status === null && gll.lat !== null) draft.calledFix = true;
}

/** GLL, and the part of RMC that is like it. */
function applyStatus(draft: EpochDraft, fix: SentenceFields['GLL']): void {
  const { status, mode } = fix;
  draft.place(RANK.basic, fix.lat, fix.lon, nmeaResolution(fix.minuteDecimals));
  if (status === 'V' || mode === 'N') draft.denied = true;
  else if (status === 'A') draft.calledFix = true;
  if (mode === 'D') draft.dgps = true;
  if (mode === 'E') draft.deadReckoning = true;
}

export function applyRmc(draft: EpochDraft, rmc: SentenceFields['RMC']): void {
  applyStatus(draft, rmc);
  draft.date ??= rmc.date;
  if (rmc.speedKnots !== null) draft.speed = rmc.speedKnots * KNOT;
  draft.course = rmc.course ?? draft.course;
}

export function applyVtg(draft: EpochDraft, { speedKnots, speedKmh, course }: SentenceFields['VTG']): void {
  draft.speed ??= speedKnots !== null ? speedKnots * KNOT : speedKmh !== null ? speedKmh / 3.6 : null;
  draft.course ??= course;
}

/** The key of a GPS satellite is its PRN, so the usual list serves as it is. */
function keysOf({ used, systemId }: SentenceFields['GSA'], talker: string): readonly SatelliteKey[] {
  let isGps = talker === 'GP' && systemId === null;
  for (let at = 0; isGps && at < used.length; at++) isGps = used[at]! <= 32;
  return isGps ? used : used.map((prn) => satelliteKey(systemOf(talker, prn, systemId), prn));
}

/** Each system sends a GSA of its own: their satellites add up, and their DOPs are one sample. */
export function applyGsa(draft: EpochDraft, gsa: SentenceFields['GSA'], talker: string): void {
  const keys = keysOf(gsa, talker);
  draft.used = draft.used === null ? keys : [...new Set([...draft.used, ...keys])];
  if (gsa.fixType === 3) draft.dimension = '3d';
  else if (gsa.fixType === 2 && draft.dimension !== '3d') draft.dimension = '2d';
  else draft.dimension ??= 'unknown';
  if (draft.dimension !== 'unknown') draft.calledFix = true;
  // GSA's HDOP replaces GGA's, so that all three DOPs are of one solution.
  if (!draft.pdop) draft.hdop = gsa.hdop || draft.hdop;
  draft.pdop ||= gsa.pdop;
  draft.vdop ||= gsa.vdop;
}
