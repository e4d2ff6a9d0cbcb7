import type { SentenceFields } from '../protocol/nmea/sentences';
import { systemOf } from '../protocol/nmea/talkers';
import { RANK, type EpochDraft } from './epoch-draft';
import { KNOT } from '../gnss/geodesy';
import { satelliteKey, type SatelliteKey } from '../gnss/satellite';

export function applyGga(draft: EpochDraft, gga: SentenceFields['GGA']): void {
  if (draft.place(RANK.withAltitude, gga.lat, gga.lon)) {
    draft.altMsl = gga.altMsl;
    if (gga.altMsl !== null && gga.geoidSeparation !== null) {
      draft.altEllipsoid = Math.round((gga.altMsl + gga.geoidSeparation) * 1e4) / 1e4;
    }
  }
  if (gga.quality === 0) draft.denied = true;
  else if (gga.quality !== null) draft.calledFix = true;
  if (gga.quality === 2) draft.dgps = true;
  if (gga.quality === 6) draft.deadReckoning = true;
  draft.satellitesUsed ??= gga.satellitesUsed;
  draft.hdop ||= gga.hdop;
}

/** GLL, and the part of RMC that is like it. */
export function applyStatus(draft: EpochDraft, { lat, lon, status, mode }: SentenceFields['GLL']): void {
  draft.place(RANK.basic, lat, lon);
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
