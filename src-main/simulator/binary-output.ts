import { utcOf, type Epoch } from '@shared/navigation/epoch';
import { LocalFrame, RADIANS, toEcef } from '@shared/gnss/geodesy';
import { utcToGps } from '@shared/gnss/gps-time';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';

/** What receivers report as their DOP without a fix. */
const WORST_DOP = 50;
const LAST_AZIMUTH = 358.5;
const FULL_LOCK = 0xbf;
const CLOCK_DRIFT_HZ = 96_000;

interface Time {
  week: number;
  tow: number;
}

function mode1(epoch: Epoch): number {
  return epoch.fix === '3d' ? 4 : epoch.fix === '2d' ? 3 : 0;
}

function navigation(epoch: Epoch, { week, tow }: Time): Uint8Array {
  const { lat, lon, altEllipsoid, used } = epoch;
  const placed = lat !== null && lon !== null;
  const [x, y, z] = placed ? toEcef(lat, lon, altEllipsoid ?? 0) : [];
  const [speed, heading] = [epoch.speed ?? 0, (epoch.course ?? 0) * RADIANS];
  const [vx, vy, vz] = placed
    ? new LocalFrame({ lat, lon }).unrotate([speed * Math.sin(heading), speed * Math.cos(heading), 0])
    : [];
  const dop = Math.min(WORST_DOP, epoch.hdop ?? WORST_DOP);
  const motion = { x, y, z, vx, vy, vz };
  return encodePayload('MID2', {
    ...motion,
    mode1: mode1(epoch),
    dop,
    week: week % 1024,
    tow,
    satellitesUsed: used.length,
    used,
  });
}

function tracker({ sky }: Epoch, { week, tow }: Time): Uint8Array {
  const satellites = sky.satellites.map(({ prn, azimuth, elevation, snr }) => ({
    prn,
    azimuth: Math.min(LAST_AZIMUTH, azimuth ?? 0),
    elevation: elevation ?? 0,
    snr,
    state: snr ? FULL_LOCK : 0,
  }));
  return encodePayload('MID4', { week: week % 1024, tow, satellites });
}

function geodetic(epoch: Epoch, time: Time): Uint8Array {
  return encodePayload('MID41', {
    ...time,
    validity: epoch.valid ? 0 : 1,
    mode1: mode1(epoch),
    date: epoch.date,
    time: epoch.timeOfDay,
    used: epoch.used,
    lat: epoch.lat ?? 0,
    lon: epoch.lon ?? 0,
    altEllipsoid: epoch.altEllipsoid ?? 0,
    altMsl: epoch.altMsl ?? 0,
    datum: epoch.datum,
    speed: epoch.speed ?? 0,
    course: epoch.course ?? 0,
    horizontalError: epoch.horizontalError ?? 0,
    satellitesUsed: epoch.used.length,
    hdop: Math.min(WORST_DOP, epoch.hdop ?? 0),
  });
}

/** The payload of a message that describes an epoch; null for a MID that the simulator does not have. */
export function epochPayload(mid: number, wgs84: Epoch, inDatum: Epoch): Uint8Array | null {
  const { week, towMs } = utcToGps(utcOf(wgs84) ?? 0);
  const time = { week, tow: towMs / 1000 };
  switch (mid) {
    case 2:
      return navigation(wgs84, time);
    case 4:
      return tracker(wgs84, time);
    case 7:
      return encodePayload('MID7', {
        ...time,
        satellitesUsed: wgs84.used.length,
        clockDrift: CLOCK_DRIFT_HZ,
        gpsTime: time.tow,
      });
    case 13:
      return encodePayload('MID13', {
        satellites: wgs84.sky.satellites.map(({ prn, azimuth, elevation }) => ({
          prn,
          azimuth: azimuth ?? 0,
          elevation: elevation ?? 0,
        })),
      });
    case 41:
      return geodetic(inDatum, time);
    default:
      return null;
  }
}
