import { blankEpoch, utcOf, type Epoch } from '@shared/navigation/epoch';
import { fromEcef, LocalFrame, RADIANS } from '@shared/gnss/geodesy';
import { DAY_MS, ROLLOVER_MS } from '@shared/gnss/gps-time';
import type { Satellite } from '@shared/gnss/satellite';
import { CHANNEL_STATES, type ChannelState } from '@shared/protocol/sirf-binary/channel-state';
import type { Configuration } from './configuration';
import { dopOf, sightingsFrom, type Sighting } from './constellation';
import { NavigationFilter } from './navigation-filter';
import type { SimulatorOptions } from './options';
import { clockStateAt } from './oscillator';
import { Random } from './random';
import { SignalLocks } from './signal-locks';
import type { Snapshot } from './snapshot';

const CHANNELS = 12;
const GEOID_SEPARATION_M = 10;
const CIRCLE_RADIUS_M = 400;
/** The periodic faults each happen once in this many seconds. */
const FAULT_CYCLE_S = 120;
const MAX_PRN = 32;
const WORST_2D_HDOP = 4;
/** A start that is longer than this has to hear its ephemerides first. */
const LONGEST_HOT_START_S = 10;
/** With ephemerides loaded, a start needs only one subframe, for the time. */
const AIDED_START_MS = 6000;
const SBAS_DELAY_MS = 20_000;
const SBAS_ERROR_SHARE = 0.6;
const SPUR_LOSS_DB = 3;
/** A receiver whose crystal is off has a wider band to search. */
const BAD_CRYSTAL_SEARCH = 1.5;
/** The share of the time from a signal's acquisition to the fix after which each state is reached. */
const STATE_SHARES: Record<ChannelState, number> = {
  acquired: 0,
  codeLock: 0,
  carrierLock: 0.05,
  phaseValid: 0.1,
  bitSync: 0.2,
  frameSync: 0.4,
  ephemeris: 0.9,
};

/** What a receiver at the simulated place would compute: its sky, its fix, and the errors of both. */
export class Navigator {
  /** False while the receiver has been told to ignore the only ephemeris it has. */
  hasEphemeris = true;
  /** dB that the bench takes from every signal. */
  attenuation = 0;
  private readonly locks: SignalLocks;
  private readonly random: Random;
  private readonly frame: LocalFrame;
  private readonly fading: number[];
  private error = [0, 0, 0];
  private start = { utc: 0, ttffMs: 0, acquiredAt: [0], isHot: true };
  private readonly filter: NavigationFilter;
  private sbasSince: number | null = null;

  constructor(
    private readonly options: SimulatorOptions,
    private readonly poweredAt: number,
    private readonly configuration: () => Configuration,
  ) {
    this.filter = new NavigationFilter(configuration, this.has('frozen'));
    this.locks = new SignalLocks(options);
    this.random = new Random(options.seed);
    this.frame = new LocalFrame(options);
    this.fading = Array.from({ length: MAX_PRN + 1 }, () => this.random.normal());
  }

  /** Loses every signal. A weak antenna makes the search longer than the data sheet says. */
  restart(utc: number, ttffSeconds: number): void {
    const search = this.has('crystal') ? BAD_CRYSTAL_SEARCH : 1;
    const ttffMs =
      search *
      ttffSeconds *
      1000 *
      this.random.between(0.88, 1.06) *
      (1 + Math.max(0, -this.options.antenna) / 25);
    const acquiredAt = Array.from({ length: MAX_PRN + 1 }, () => ttffMs * this.random.between(0.1, 0.95));
    this.start = { utc, ttffMs, acquiredAt, isHot: ttffSeconds <= LONGEST_HOT_START_S };
    this.error = this.error.map(() => 1.2 * this.random.normal());
    this.locks.restart(!this.start.isHot);
    this.filter.restart();
    this.sbasSince = null;
  }

  /** Cuts a start short, as loaded ephemerides do. */
  aid(utc: number): void {
    const { start } = this;
    const ttffMs = Math.min(start.ttffMs, utc - start.utc + AIDED_START_MS);
    this.start = { ...start, ttffMs, acquiredAt: start.acquiredAt.map((at) => (at * ttffMs) / start.ttffMs) };
  }

  snapshotAt(utc: number): Snapshot {
    const listensToSbas = this.configuration().parameters.dgpsSource === 'sbas';
    this.sbasSince = listensToSbas
      ? (this.sbasSince ?? Math.max(utc, this.start.utc + this.start.ttffMs))
      : null;
    const hasCorrections = this.sbasSince !== null && utc - this.sbasSince >= SBAS_DELAY_MS;
    const epoch = this.epochAt(utc, hasCorrections);
    const sinceStartMs = utc - this.start.utc;
    return {
      epoch,
      utc: utcOf(epoch) ?? utc,
      sinceStartMs,
      states: new Map(
        epoch.sky.satellites.map((satellite) => [satellite.prn, this.stateOf(satellite, sinceStartMs)]),
      ),
      clock: clockStateAt((utc - this.poweredAt) / 1000, this.options.faults),
      hasCorrections,
    };
  }

  private stateOf({ prn, snr }: Satellite, sinceStart: number): number {
    const { acquiredAt, ttffMs, isHot } = this.start;
    const share = (sinceStart - acquiredAt[prn]!) / (ttffMs - acquiredAt[prn]!);
    const isReached = (state: ChannelState): boolean =>
      state === 'ephemeris'
        ? this.hasEphemeris && (isHot || share >= STATE_SHARES[state])
        : snr !== null && share >= STATE_SHARES[state];
    const states = Object.keys(STATE_SHARES) as ChannelState[];
    return states.filter(isReached).reduce((bits, state) => bits | CHANNEL_STATES[state].bit, 0);
  }

  private epochAt(utc: number, hasCorrections: boolean): Epoch {
    const sinceStart = utc - this.start.utc;
    const phase = ((utc - this.poweredAt) / 1000) % FAULT_CYCLE_S;
    const sightings = sightingsFrom(this.frame, utc).slice(0, CHANNELS);
    const satellites = sightings.map((sighting): Satellite => {
      const { prn, elevation, azimuth } = sighting;
      const snr = this.signalOf(sighting, phase);
      return {
        system: 'gps',
        prn,
        elevation,
        azimuth,
        snr:
          sinceStart >= this.start.acquiredAt[prn]! && this.locks.holds(prn, snr, utc, this.attenuation > 0)
            ? snr
            : null,
      };
    });
    const reported = utc - (this.has('rollover') ? ROLLOVER_MS : 0);
    const epoch = blankEpoch(0, 0);
    epoch.timeOfDay = reported % DAY_MS;
    epoch.date = reported - epoch.timeOfDay;
    epoch.sky = { satellites, missing: 0 };
    epoch.satellitesUsed = 0;

    const { elevationMask, powerMask, altitudeHold, dgpsMode } = this.configuration().parameters;
    const usable = sightings.filter(
      ({ elevation }, at) => elevation >= elevationMask && (satellites[at]!.snr ?? -1) >= powerMask,
    );
    const sinceFix = sinceStart - this.start.ttffMs;
    if (sinceFix < 0 || !this.hasEphemeris || (dgpsMode === 'exclusive' && !hasCorrections)) return epoch;
    const prolonged = (): Epoch =>
      this.filter.prolong(
        epoch,
        usable.map(({ prn }) => prn),
        utc,
        this.attenuation > 0 ? this.options.coast : 0,
      );
    if (usable.length < (altitudeHold === 'never' ? 4 : 3)) return prolonged();
    // After a search, the first fix is made from the first three satellites, if their geometry allows.
    const three = [usable[0]!, usable[usable.length >> 1]!, usable.at(-1)!];
    const is2d =
      altitudeHold !== 'never' &&
      this.start.ttffMs > 3000 &&
      sinceFix < 1000 &&
      dopOf(three.map(({ direction }) => direction)).hdop < WORST_2D_HDOP;
    const used = is2d ? three : usable;
    const dop = dopOf(used.map(({ direction }) => direction));
    const is3d = used.length > 3 && altitudeHold !== 'always';
    if (!this.filter.passes(dop, is3d)) return epoch;
    Object.assign(epoch, dop, { fix: is3d ? '3d' : '2d', dgps: hasCorrections && dgpsMode !== 'never' });
    return this.fix(epoch, used, dop, utc, phase);
  }

  private has(fault: SimulatorOptions['faults'][number]): boolean {
    return this.options.faults.includes(fault);
  }

  private signalOf({ prn, elevation, azimuth }: Sighting, phase: number): number {
    const fading = (this.fading[prn] = this.random.drift(this.fading[prn]!, 40));
    if (this.has('dropouts') && phase >= 60 && phase < 68) return 0;
    if (this.has('wall') && azimuth >= 45 && azimuth < 135 && elevation < 50) return 0;
    const jamming = this.has('jamming') && phase >= 90 && phase < 105 ? 12 : 0;
    const loss = this.attenuation + jamming + (this.has('spur') ? SPUR_LOSS_DB : 0);
    const height = Math.sin(elevation * RADIANS);
    return 31 + 17 * Math.sqrt(height) + (2 - 1.4 * height) * fading + this.options.antenna - loss;
  }

  private fix(
    epoch: Epoch,
    used: readonly Sighting[],
    dop: { hdop: number; vdop: number },
    utc: number,
    phase: number,
  ): Epoch {
    const { speed, antenna, alt } = this.options;
    const rangeError = 2.2 * 10 ** (Math.max(0, -antenna) / 25) * (epoch.dgps ? SBAS_ERROR_SHARE : 1);
    this.error = this.error.map((value) => this.random.drift(value, 60));
    const [east = 0, north = 0, up = 0] = this.error.map(
      (value, axis) => value * rangeError * (axis < 2 ? dop.hdop / Math.SQRT2 : dop.vdop),
    );
    const angle = (speed * (utc - this.poweredAt)) / 1000 / CIRCLE_RADIUS_M;
    const jump = this.has('jumps') && phase >= 30 && phase < 33 ? 200 : 0;
    const point = fromEcef(
      this.frame.pointAt([
        CIRCLE_RADIUS_M * Math.sin(angle) + east + jump,
        CIRCLE_RADIUS_M * (Math.cos(angle) - 1) + north,
        0,
      ]),
    );

    this.locks.fixed();
    epoch.valid = true;
    epoch.used = used.map(({ prn }) => prn);
    epoch.satellitesUsed = used.length;
    epoch.horizontalError = rangeError * dop.hdop;
    epoch.speed = Math.abs(speed + 0.04 * this.random.normal());
    epoch.course = speed > 0 ? (90 + angle / RADIANS) % 360 : this.random.between(0, 359.9);
    epoch.altMsl = epoch.fix === '3d' ? alt + up : this.heldAltitude();
    epoch.altEllipsoid = epoch.altMsl + GEOID_SEPARATION_M;
    return this.filter.filter(Object.assign(epoch, { lat: point.lat, lon: point.lon }), utc);
  }

  private heldAltitude(): number {
    const { altitudeHold, altitudeSource, fixedAltitude } = this.configuration().parameters;
    if (altitudeSource === 'fixed') return fixedAltitude;
    return (altitudeHold === 'always' ? this.filter.lastAltitude : null) ?? this.options.alt;
  }
}
