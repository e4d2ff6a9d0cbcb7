import { WGS84_DATUM } from '@shared/gnss/datum';
import type { RatedSentence } from '@shared/protocol/commands/nmea-commands';
import type { PortSetting } from '@shared/protocol/line';
import type { Settings } from '@shared/receiver/settings/table';
import type { SimulatorOptions } from './options';

/** The settings that MID 19 reports as they were set, with the bits whose meaning is not known. */
export type Parameters = Required<
  Omit<Settings, 'dopLimit' | 'sbasPrn' | 'sbasMode' | 'tricklePower' | 'trickleOnTime' | 'trickleInterval'>
> & { positionFlags: number; trackingFlags: number };

/** What a receiver keeps in battery-backed memory, and loses in a factory reset. Rates count cycles; 0 is off. */
export interface Configuration {
  port: PortSetting;
  sentences: Record<RatedSentence, { rate: number; checksum: boolean }>;
  binaryRates: Map<number, number>;
  datum: number;
  developmentData: boolean;
  /** Seconds per trickle-power cycle; 0 at full power. */
  trickleSeconds: number;
  trickleOnTime: number;
  parameters: Parameters;
  dopLimits: { gdop: number; pdop: number; hdop: number };
  sbas: { prn: number; integrity: boolean; flags: number };
  beacon: { frequency: number; bitRate: number };
  rate140: number;
  ignoreBroadcastEphemeris: boolean;
  hasExtendedEphemeris: boolean;
}

export function factoryConfiguration(port: PortSetting, faults: SimulatorOptions['faults']): Configuration {
  const at = (rate: number): { rate: number; checksum: boolean } => ({ rate, checksum: true });
  return {
    port,
    sentences: {
      GGA: at(1),
      GLL: at(0),
      GSA: at(1),
      GSV: at(1),
      RMC: at(1),
      VTG: at(0),
      MSS: at(0),
      ZDA: at(0),
    },
    binaryRates: new Map([
      [2, 1],
      [41, 1],
      [4, 1],
      // Measurements go before the clock status of their epoch, as on real modules.
      [8, 0],
      [28, 0],
      [30, 0],
      [7, 1],
      [9, 5],
      [27, 5],
      [50, 5],
      [92, 5],
      [13, 20],
    ]),
    datum: WGS84_DATUM,
    developmentData: false,
    trickleSeconds: 0,
    trickleOnTime: 300,
    parameters: {
      staticNavigation: faults.includes('frozen'),
      trackSmoothing: false,
      elevationMask: 5,
      powerMask: 8,
      dopMask: 'off',
      altitudeHold: 'auto',
      altitudeSource: 'last',
      fixedAltitude: 0,
      degradedMode: 'off',
      degradedTimeout: 0,
      deadReckoningTimeout: 0,
      dgpsSource: 'none',
      dgpsMode: 'auto',
      dgpsTimeout: 0,
      positionFlags: 0,
      trackingFlags: 0,
    },
    dopLimits: { gdop: 0, pdop: 0, hdop: 0 },
    sbas: { prn: 0, integrity: true, flags: 0 },
    beacon: { frequency: 318, bitRate: 100 },
    rate140: 0,
    ignoreBroadcastEphemeris: false,
    hasExtendedEphemeris: false,
  };
}

export interface Firmware {
  version: string;
  /** The version string of its banner. Those that name XTrac, SiRFDRive, SiRFLoc or SiRFDirect are made up. */
  banner: string;
  /** Data-sheet seconds to a first fix. */
  ttff: { hot: number; warm: number; cold: number };
}

const STAR_II = { hot: 8, warm: 38, cold: 45 };
const STAR_III = { hot: 1, warm: 38, cold: 42 };

export const FIRMWARES: Record<SimulatorOptions['platform'], Firmware> = {
  gsw2: { version: '2.5.0', banner: '2.5.0-GSW2-simulated', ttff: STAR_II },
  drive: { version: '2.0', banner: 'SiRFDRive2.0-simulated', ttff: STAR_II },
  xtrac: { version: '2.3.0', banner: 'XTrac2.3.0-simulated', ttff: STAR_II },
  loc: { version: '3.0', banner: 'SiRFLoc3.0-simulated', ttff: STAR_III },
  gsw3: { version: '3.2.4', banner: 'GSW3.2.4_simulated', ttff: STAR_III },
  direct: { version: '3.5', banner: 'SiRFDirect3.5-simulated', ttff: STAR_III },
};
