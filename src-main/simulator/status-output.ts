import { encodePayload } from '@shared/protocol/sirf-binary/encode';
import { SBAS_USER_PRN } from '@shared/protocol/sirf-binary/setting-codes';
import type { Configuration } from './configuration';
import type { SimulatorOptions } from './options';
import type { Snapshot } from './snapshot';

const USUAL_SBAS_PRN = 131;
const SBAS_TIMEOUT_S = 18;
/** As on a real SiRFstarIV with a harmonic of its host's clock in the band. */
const SPUR = { frequency: 1_574_973_000, level: 59 };
const [NO_FIX_TO_SAVE, VCO_LOST_LOCK] = [4107, 4097];

export function parametersPayload({ parameters, trickleSeconds, trickleOnTime }: Configuration): Uint8Array {
  return encodePayload('MID19', {
    ...parameters,
    threeSatelliteFix: true,
    trickleOnTime: trickleSeconds > 0 ? trickleOnTime : 1000,
    trickleInterval: 1000 * (trickleSeconds || 1),
    longestSearch: 120_000,
    longestSleep: 30_000,
  });
}

/** A search takes more of the processor than tracking does. */
export function cpuLoad({ epoch, utc }: Snapshot): Uint8Array {
  const average = epoch.valid ? 0.1 + 0.005 * epoch.used.length : 0.4;
  const latency = 0.12 + 0.02 * Math.sin(utc / 3000);
  return encodePayload('MID9', {
    trackerMaximum: 2.5 * average,
    latency,
    average,
    lastMillisecond: 500 + 1000 * average,
  });
}

export function dgpsStatus(
  { epoch, utc, hasCorrections }: Snapshot,
  { parameters }: Configuration,
): Uint8Array {
  const corrections = (hasCorrections ? epoch.used : []).map((prn) => ({
    prn,
    correction: 0.5 + 0.4 * Math.sin(prn + utc / 600_000),
    age: 1 + (Math.floor(utc / 1000) % 6),
  }));
  return encodePayload('MID27', { source: parameters.dgpsSource, corrections });
}

export function sbasStatus({ hasCorrections }: Snapshot, { sbas }: Configuration): Uint8Array {
  return encodePayload('MID50', {
    prn: sbas.prn || (hasCorrections ? USUAL_SBAS_PRN : null),
    integrity: sbas.integrity,
    timeout: SBAS_TIMEOUT_S,
    flags: (sbas.flags & ~SBAS_USER_PRN) | (sbas.prn > 0 ? SBAS_USER_PRN : 0),
  });
}

export function interference({ utc }: Snapshot, faults: SimulatorOptions['faults']): Uint8Array {
  const wobble = Math.sin(utc / 7000);
  const peak = { frequency: SPUR.frequency + 60 * wobble, level: SPUR.level + 0.4 * wobble };
  return encodePayload('MID92,1', { peaks: faults.includes('spur') ? [peak] : [] });
}

/** Errors have no rate: they come when they happen. */
export function errors({ epoch }: Snapshot, cycle: number, faults: SimulatorOptions['faults']): Uint8Array[] {
  const ids = [
    ...(!epoch.valid && cycle % 10 === 9 ? [NO_FIX_TO_SAVE] : []),
    ...(faults.includes('crystal') && cycle % 60 === 30 ? [VCO_LOST_LOCK] : []),
  ];
  return ids.map((id) => encodePayload('MID10', { id }));
}
