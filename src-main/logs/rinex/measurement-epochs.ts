import { wrappedDifference } from '@shared/gnss/gps-time';
import { L1_WAVELENGTH_M, LIGHT_SPEED } from '@shared/gnss/signal';
import { hasState } from '@shared/protocol/sirf-binary/channel-state';
import type { BinaryFields } from '@shared/protocol/sirf-binary/messages';
import { WEEK_S, type RinexTime } from './format';

type Measurement = BinaryFields['MID28'];
type ClockStatus = BinaryFields['MID7'];

/** One satellite's observation, with the receiver's clock taken out. */
export interface Observation {
  prn: number;
  /** Metres. */
  pseudorange: number;
  /** Cycles. */
  phase: number | null;
  /** Hz, positive for a satellite that approaches. */
  doppler: number | null;
  snr: number | null;
  /** The phase does not continue from the epoch before. */
  lostLock: boolean;
  /** Until a preamble is found, the phase may be half a cycle out. */
  halfCycle: boolean;
}

export interface ObservationEpoch extends RinexTime {
  observations: Observation[];
}

/** Why a measurement is in no epoch. */
export type Omission = 'other-system' | 'no-clock' | 'no-range' | 'out-of-order';

/** MID 7 rounds its time of week to this. */
const PAIRING_S = 0.01;
/** With fewer, the receiver has not solved for its clock. */
const SATELLITES_FOR_A_FIX = 3;
/** From a satellite overhead of an aircraft, to one under the horizon. */
const RANGE_M = { min: 1.9e7, max: 2.8e7 };

/** Joins the MID 28s of an epoch to the MID 7 that follows them. The bias wraps, so no other epoch's will do. */
export class MeasurementEpochs {
  readonly omitted = new Map<Omission, number>();
  private readonly waiting = new Map<number, Measurement>();
  /** The time in track of each satellite that had a phase in the last epoch. */
  private locked = new Map<number, number>();
  private lastSeconds = -Infinity;

  measurement(measurement: Measurement): void {
    if (measurement.system !== 'gps' || measurement.prn < 1 || measurement.prn > 32)
      return this.omit('other-system', 1);
    if (this.waiting.has(measurement.prn)) this.omit('no-clock', 1);
    this.waiting.set(measurement.prn, measurement);
  }

  clock(status: ClockStatus): ObservationEpoch | null {
    const offsetOf = ({ receiverTime }: Measurement): number =>
      wrappedDifference(receiverTime - status.clockBias / 1e9, status.tow, WEEK_S);
    const waiting = [...this.waiting.values()].sort((a, b) => a.prn - b.prn);
    this.waiting.clear();
    const hasFix = status.satellitesUsed >= SATELLITES_FOR_A_FIX;
    const paired = waiting.filter((measurement) => hasFix && Math.abs(offsetOf(measurement)) <= PAIRING_S);
    this.omit('no-clock', waiting.length - paired.length);
    if (!paired[0]) return null;

    const time = { week: status.week, tow: status.tow + offsetOf(paired[0]) };
    const seconds = time.week * WEEK_S + time.tow;
    if (seconds <= this.lastSeconds + PAIRING_S) {
      this.omit('out-of-order', paired.length);
      return null;
    }
    const gapMs = 1000 * (seconds - this.lastSeconds);
    const locked = new Map<number, number>();
    const observations = paired.flatMap((measurement) => {
      const observation = this.observationOf(measurement, status, gapMs);
      if (observation?.phase != null) locked.set(measurement.prn, measurement.timeInTrack);
      return observation ?? [];
    });
    this.omit('no-range', paired.length - observations.length);
    this.locked = locked;
    this.lastSeconds = seconds;
    return observations.length > 0 ? { ...time, observations } : null;
  }

  end(): void {
    this.omit('no-clock', this.waiting.size);
    this.waiting.clear();
  }

  private observationOf(measurement: Measurement, status: ClockStatus, gapMs: number): Observation | null {
    const { prn, state, snr, timeInTrack } = measurement;
    const biasM = (status.clockBias / 1e9) * LIGHT_SPEED;
    const pseudorange = measurement.pseudorange - biasM;
    if (!hasState(state, 'acquired') || !(pseudorange > RANGE_M.min && pseudorange < RANGE_M.max))
      return null;
    const phase = (measurement.carrierPhase - biasM) / L1_WAVELENGTH_M;
    // The receiver's frequency follows the range rate, which has the other sign.
    const doppler = status.clockDrift - measurement.carrierFrequency / L1_WAVELENGTH_M;
    return {
      prn,
      pseudorange,
      // RINEX has 14 columns for a value.
      phase: measurement.phaseValid && Math.abs(phase) < 1e9 ? phase : null,
      doppler: measurement.frequencyValid && Math.abs(doppler) < 1e9 ? doppler : null,
      snr,
      lostLock: timeInTrack < Math.max(this.locked.get(prn) ?? Infinity, gapMs - 1000 * PAIRING_S),
      halfCycle: !hasState(state, 'frameSync'),
    };
  }

  private omit(why: Omission, count: number): void {
    if (count > 0) this.omitted.set(why, (this.omitted.get(why) ?? 0) + count);
  }
}
