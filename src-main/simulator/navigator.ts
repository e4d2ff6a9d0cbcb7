import { blankEpoch, type Epoch } from '@shared/navigation/epoch';
import { fromEcef, LocalFrame, RADIANS } from '@shared/gnss/geodesy';
import { DAY_MS, ROLLOVER_MS } from '@shared/gnss/gps-time';
import type { Satellite } from '@shared/gnss/satellite';
import { dopOf, sightingsFrom, type Sighting } from './constellation';
import type { SimulatorOptions } from './options';
import { Random } from './random';

const CHANNELS = 12;
const MASK_DEGREES = 5;
const TRACKING_FLOOR = 18;
const GEOID_SEPARATION_M = 10;
const CIRCLE_RADIUS_M = 400;
/** The periodic faults each happen once in this many seconds. */
const FAULT_CYCLE_S = 120;
const MAX_PRN = 32;
const WORST_2D_HDOP = 4;

/** What a receiver at the simulated place would compute: its sky, its fix, and the errors of both. */
export class Navigator {
  /** False while the receiver has been told to ignore the only ephemeris it has. */
  hasEphemeris = true;
  private readonly random: Random;
  private readonly frame: LocalFrame;
  private readonly fading: number[];
  private error = [0, 0, 0];
  private start = { utc: 0, ttffMs: 0, acquiredAt: [0] };
  private held: Epoch | null = null;

  constructor(
    private readonly options: SimulatorOptions,
    private readonly poweredAt: number,
  ) {
    this.random = new Random(options.seed);
    this.frame = new LocalFrame(options);
    this.fading = Array.from({ length: MAX_PRN + 1 }, () => this.random.normal());
  }

  /** Loses every signal. A weak antenna makes the search longer than the data sheet says. */
  restart(utc: number, ttffSeconds: number): void {
    const ttffMs =
      ttffSeconds * 1000 * this.random.between(0.88, 1.06) * (1 + Math.max(0, -this.options.antenna) / 25);
    const acquiredAt = Array.from({ length: MAX_PRN + 1 }, () => ttffMs * this.random.between(0.1, 0.95));
    this.start = { utc, ttffMs, acquiredAt };
    this.error = this.error.map(() => 1.2 * this.random.normal());
    this.held = null;
  }

  epochAt(utc: number): Epoch {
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
        snr: sinceStart >= this.start.acquiredAt[prn]! && snr >= TRACKING_FLOOR ? snr : null,
      };
    });
    const reported = utc - (this.has('rollover') ? ROLLOVER_MS : 0);
    const epoch = blankEpoch(0, 0);
    epoch.timeOfDay = reported % DAY_MS;
    epoch.date = reported - epoch.timeOfDay;
    epoch.sky = { satellites, missing: 0 };
    epoch.satellitesUsed = 0;

    const usable = sightings.filter(
      ({ elevation }, at) => elevation >= MASK_DEGREES && satellites[at]!.snr !== null,
    );
    const sinceFix = sinceStart - this.start.ttffMs;
    if (sinceFix < 0 || usable.length < 3 || !this.hasEphemeris) return epoch;
    // After a search, the first fix is made from the first three satellites, if their geometry allows.
    const three = [usable[0]!, usable[usable.length >> 1]!, usable.at(-1)!];
    const is2d =
      this.start.ttffMs > 3000 &&
      sinceFix < 1000 &&
      dopOf(three.map(({ direction }) => direction)).hdop < WORST_2D_HDOP;
    return this.fix(epoch, is2d ? three : usable, utc, phase);
  }

  private has(fault: SimulatorOptions['faults'][number]): boolean {
    return this.options.faults.includes(fault);
  }

  private signalOf({ prn, elevation, azimuth }: Sighting, phase: number): number {
    const fading = (this.fading[prn] = this.random.drift(this.fading[prn]!, 40));
    if (this.has('dropouts') && phase >= 60 && phase < 68) return 0;
    if (this.has('wall') && azimuth >= 45 && azimuth < 135 && elevation < 50) return 0;
    const jamming = this.has('jamming') && phase >= 90 && phase < 105 ? 12 : 0;
    const height = Math.sin(elevation * RADIANS);
    return 31 + 17 * Math.sqrt(height) + (2 - 1.4 * height) * fading + this.options.antenna - jamming;
  }

  private fix(epoch: Epoch, used: readonly Sighting[], utc: number, phase: number): Epoch {
    const { speed, antenna, alt } = this.options;
    const dop = dopOf(used.map(({ direction }) => direction));
    const rangeError = 2.2 * 10 ** (Math.max(0, -antenna) / 25);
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

    Object.assign(epoch, dop);
    epoch.valid = true;
    epoch.fix = used.length > 3 ? '3d' : '2d';
    epoch.used = used.map(({ prn }) => prn);
    epoch.satellitesUsed = used.length;
    epoch.horizontalError = rangeError * dop.hdop;
    epoch.speed = Math.abs(speed + 0.04 * this.random.normal());
    epoch.course = speed > 0 ? (90 + angle / RADIANS) % 360 : this.random.between(0, 359.9);
    epoch.lat = point.lat;
    epoch.lon = point.lon;
    epoch.altMsl = alt + (epoch.fix === '3d' ? up : 0);
    if (this.has('frozen')) {
      const { lat, lon, altMsl } = (this.held ??= epoch);
      Object.assign(epoch, { lat, lon, altMsl, speed: 0 });
    }
    epoch.altEllipsoid = epoch.altMsl + GEOID_SEPARATION_M;
    return epoch;
  }
}
