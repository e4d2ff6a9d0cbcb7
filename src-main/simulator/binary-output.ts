import { toEcef } from '@shared/gnss/geodesy';
import { utcToGps } from '@shared/gnss/gps-time';
import { L1_HZ, LIGHT_SPEED } from '@shared/gnss/signal';
import { hasPosition, type Epoch } from '@shared/navigation/epoch';
import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import type { Configuration } from './configuration';
import type { SimulatorOptions } from './options';
import { measurements, satelliteStates, subframes } from './raw-output';
import { velocityOf, type Snapshot } from './snapshot';
import { cpuLoad, dgpsStatus, interference, parametersPayload, sbasStatus } from './status-output';

/** What receivers report as their DOP without a fix. */
const WORST_DOP = 50;
const LAST_AZIMUTH = 358.5;
const [DEAD_RECKONING, DGPS] = [7, 0x80];

/** What a binary message is made from. */
export interface Source {
  snapshot: Snapshot;
  /** The epoch in the datum that the receiver was told to use. */
  inDatum: Epoch;
  configuration: Configuration;
  faults: SimulatorOptions['faults'];
}

interface Time {
  week: number;
  tow: number;
}

function mode1(epoch: Epoch): number {
  const solution =
    epoch.fix === '3d' ? 4 : epoch.fix === 'dr' ? DEAD_RECKONING : Math.min(3, epoch.used.length);
  return solution | (epoch.dgps ? DGPS : 0);
}

function navigation(epoch: Epoch, { week, tow }: Time): Uint8Array {
  const { used } = epoch;
  const [x, y, z] = hasPosition(epoch) ? toEcef(epoch.lat, epoch.lon, epoch.altEllipsoid ?? 0) : [];
  const [vx, vy, vz] = velocityOf(epoch);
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

function tracker({ epoch: { sky }, states }: Snapshot, { week, tow }: Time): Uint8Array {
  const satellites = sky.satellites.map(({ prn, azimuth, elevation, snr }) => ({
    prn,
    azimuth: Math.min(LAST_AZIMUTH, azimuth ?? 0),
    elevation: elevation ?? 0,
    snr,
    state: states.get(prn),
  }));
  return encodePayload('MID4', { week: week % 1024, tow, satellites });
}

function geodetic(epoch: Epoch, { clock }: Snapshot, time: Time): Uint8Array {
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
    verticalError: ((epoch.horizontalError ?? 0) * (epoch.vdop ?? 1)) / (epoch.hdop ?? 1),
    clockDrift: (clock.drift * LIGHT_SPEED) / L1_HZ,
    satellitesUsed: epoch.used.length,
    hdop: Math.min(WORST_DOP, epoch.hdop ?? 0),
  });
}

function clockStatus({ epoch, clock }: Snapshot, time: Time): Uint8Array {
  const [clockDrift, clockBias] = [clock.drift, clock.bias * 1e9];
  return encodePayload('MID7', {
    ...time,
    satellitesUsed: epoch.used.length,
    clockDrift,
    clockBias,
    gpsTime: time.tow,
  });
}

function visibleList({ sky }: Epoch): Uint8Array {
  const satellites = sky.satellites.map(({ prn, azimuth, elevation }) => ({
    prn,
    azimuth: azimuth ?? 0,
    elevation: elevation ?? 0,
  }));
  return encodePayload('MID13', { satellites });
}

const PAYLOADS: Record<number, (source: Source, time: Time) => Uint8Array | Uint8Array[]> = {
  2: ({ snapshot }, time) => navigation(snapshot.epoch, time),
  4: ({ snapshot }, time) => tracker(snapshot, time),
  7: ({ snapshot }, time) => clockStatus(snapshot, time),
  8: ({ snapshot }) => subframes(snapshot),
  9: ({ snapshot }) => cpuLoad(snapshot),
  13: ({ snapshot }) => visibleList(snapshot.epoch),
  19: ({ configuration }) => parametersPayload(configuration),
  27: ({ snapshot, configuration }) => dgpsStatus(snapshot, configuration),
  28: ({ snapshot }) => measurements(snapshot),
  30: ({ snapshot }) => satelliteStates(snapshot),
  41: ({ snapshot, inDatum }, time) => geodetic(inDatum, snapshot, time),
  50: ({ snapshot, configuration }) => sbasStatus(snapshot, configuration),
  92: ({ snapshot, faults }) => interference(snapshot, faults),
};

/** The payloads that a MID has for this cycle; null for one that the simulator does not have. */
export function payloadsOf(mid: number, source: Source): Uint8Array[] | null {
  const { week, towMs } = utcToGps(source.snapshot.utc);
  const payloads = PAYLOADS[mid]?.(source, { week, tow: towMs / 1000 });
  return payloads === undefined ? null : [payloads].flat();
}
