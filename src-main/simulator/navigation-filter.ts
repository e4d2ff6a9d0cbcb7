import { fromEcef, LocalFrame, RADIANS } from '@shared/gnss/geodesy';
import type { Epoch, FixedEpoch } from '@shared/navigation/epoch';
import type { Configuration } from './configuration';

/** Static navigation lets go of the position at this speed. */
const PINNING_SPEED = 1.2;
/** Track smoothing is a low-pass filter with this time constant, by which the position then trails. */
const SMOOTHING_S = 2;

/** What a receiver's settings make of its raw solutions: it smooths, pins, withholds and prolongs them. */
export class NavigationFilter {
  private pinned: Epoch | null = null;
  private last: { epoch: FixedEpoch; utc: number } | null = null;

  /** `alwaysPins` is for a faulty module, whose static navigation never lets go. */
  constructor(
    private readonly configuration: () => Configuration,
    private readonly alwaysPins: boolean,
  ) {}

  get lastAltitude(): number | null {
    return this.last?.epoch.altMsl ?? null;
  }

  restart(): void {
    this.pinned = this.last = null;
  }

  /** Whether the DOP mask lets a fix through. GDOP is taken as a tenth over PDOP. */
  passes({ pdop, hdop }: { pdop: number; hdop: number }, is3d: boolean): boolean {
    const { parameters, dopLimits } = this.configuration();
    const mask = parameters.dopMask === 'auto' ? (is3d ? 'pdop' : 'hdop') : parameters.dopMask;
    return mask === 'off' || { pdop, hdop, gdop: 1.1 * pdop }[mask] <= dopLimits[mask];
  }

  filter(epoch: FixedEpoch, utc: number): Epoch {
    const { trackSmoothing, staticNavigation } = this.configuration().parameters;
    if (trackSmoothing && this.last) {
      const frame = new LocalFrame(this.last.epoch);
      const [east, north] = frame.offsetOf(new LocalFrame(epoch).origin);
      const seconds = (utc - this.last.utc) / 1000;
      const share = seconds / (seconds + SMOOTHING_S);
      const { lat, lon } = fromEcef(frame.pointAt([east * share, north * share, 0]));
      Object.assign(epoch, { lat, lon });
    }
    if (staticNavigation && (this.alwaysPins || (epoch.speed ?? 0) < PINNING_SPEED)) {
      const { lat, lon, altMsl, altEllipsoid } = (this.pinned ??= epoch);
      Object.assign(epoch, { lat, lon, altMsl, altEllipsoid, speed: 0 });
    } else this.pinned = null;
    this.last = { epoch, utc };
    return epoch;
  }

  /**
   * An epoch with no solution of its own. The last one is carried on for as long as the settings allow. For the first
   * `coastSeconds` it is still called a fix, as real modules do.
   */
  prolong(epoch: Epoch, usable: readonly number[], utc: number, coastSeconds: number): Epoch {
    if (!this.last) return epoch;
    const { degradedMode, degradedTimeout, deadReckoningTimeout } = this.configuration().parameters;
    const seconds = (utc - this.last.utc) / 1000;
    const fewest = degradedMode === 'off' ? Infinity : degradedMode.includes('then') ? 1 : 2;
    const isDegraded = usable.length >= fewest && usable.length < 3 && seconds <= degradedTimeout;
    const coasts = seconds <= coastSeconds;
    if (!isDegraded && !coasts && seconds > deadReckoningTimeout) return epoch;

    const { speed, course, altMsl, altEllipsoid, horizontalError } = this.last.epoch;
    const [distance, heading] = [(speed ?? 0) * seconds, (course ?? 0) * RADIANS];
    const frame = new LocalFrame(this.last.epoch);
    const { lat, lon } = fromEcef(
      frame.pointAt([distance * Math.sin(heading), distance * Math.cos(heading), 0]),
    );
    const used = isDegraded ? usable : [];
    return Object.assign(epoch, { lat, lon, speed, course, altMsl, altEllipsoid, used }, {
      valid: true,
      fix: isDegraded ? '2d' : coasts ? this.last.epoch.fix : 'dr',
      satellitesUsed: used.length,
      horizontalError: (horizontalError ?? 0) + seconds,
    } satisfies Partial<Epoch>);
  }
}
