import { toEcef, type Vector } from '../../gnss/geodesy';
import { DAY_MS, ROLLOVER_MS } from '../../gnss/gps-time';
import { isoTimeOf, type Epoch, type FixedEpoch, type Sky } from '../../navigation/epoch';
import { CLOCK_SLIP_MS } from '../epoch-runs';
import type { FindingList } from '../findings';
import { separation } from '../motion';
import type { RestartRule } from './restart-rule';

/** Firmware starts with the leap seconds of the year it was built in. */
const LEAP_SECONDS_MS = 6000;
const JUMP_M = 50;
const RECENT_MS = 10_000;
const OVERRUN_LOAD = 0.97;
const SIGNAL_DROP_DB = 6;

/** The findings that show from one epoch to the next: in the time, the position, the line and the signals. */
export class StreamRules {
  private lastEpoch: Epoch | null = null;
  private keptPace = false;
  private lastFix: FixedEpoch | null = null;
  private lastPoint: Vector = [0, 0, 0];
  private lastSpeed: number | null = null;
  private loadWindow: { t: number; busyMs: number } | null = null;
  private strongest: { t: number; top4: number; sky: Sky } | null = null;
  private attenuatedAt = -Infinity;

  constructor(
    private readonly timed: boolean,
    private readonly list: FindingList,
    private readonly restarts: RestartRule,
  ) {}

  /** Forgets the past, where the next epoch does not follow the last. */
  interrupt(): void {
    this.lastEpoch = this.lastFix = this.loadWindow = this.strongest = null;
  }

  /** The bench changed the signal's level, which explains what the signals and the position do next. */
  attenuated(t: number): void {
    this.attenuatedAt = t;
  }

  epoch(epoch: Epoch, busyMs: number): void {
    const last = this.lastEpoch;
    this.lastEpoch = epoch;
    if (epoch.rollovers > 0 && !this.list.has('rollover')) {
      const [reported, corrected] = [isoTimeOf(epoch), isoTimeOf(epoch, epoch.rollovers)].map((time) =>
        time?.slice(0, 10),
      );
      this.list.raise(
        'rollover',
        epoch.t,
        `The receiver reports ${reported}, ${1024 * epoch.rollovers} weeks behind the computer's clock. The right date is ${corrected}.`,
      );
    }
    if (last && epoch.elapsed !== null) this.checkClock(last, epoch, epoch.elapsed);
    this.checkLoad(epoch.t, busyMs);
  }

  /** `known` is the fix's place in ECEF, where the caller has that already. */
  fix(epoch: FixedEpoch, known: Vector | null): void {
    const point = known ?? toEcef(epoch.lat, epoch.lon, 0);
    const last = this.lastFix;
    const distance = separation(this.lastPoint, point);
    this.lastFix = epoch;
    this.lastPoint = point;
    const ms =
      last &&
      (epoch.index === last.index + 1 ? Math.max(epoch.elapsed ?? 0, epoch.t - last.t) : epoch.t - last.t);
    if (!last || ms === null || ms > RECENT_MS || this.isExplained(epoch.t)) {
      this.lastSpeed = null;
      return;
    }
    const speed = epoch.speed === null ? this.lastSpeed : Math.max(epoch.speed, last.speed ?? 0);
    this.lastSpeed = (distance / ms) * 1000;
    if (speed !== null && distance > JUMP_M + (1.5 * speed * ms) / 1000) {
      this.list.raise(
        'position-jump',
        epoch.t,
        `The position moved ${distance.toFixed(0)} m in ${(ms / 1000).toFixed(1)} s, which a speed of ${speed.toFixed(1)} m/s does not explain.`,
      );
    }
  }

  sky(t: number, sky: Sky, top4: number | null): void {
    const before = this.strongest;
    const current = before !== null && t - before.t <= RECENT_MS + 1000 && !this.isExplained(t);
    if (current && (top4 ?? 0) <= before.top4 - SIGNAL_DROP_DB) {
      const heard = before.sky.satellites.filter(({ snr }) => snr !== null);
      const fallen = heard.filter(({ system, prn, snr }) => {
        const now = sky.satellites.find((satellite) => satellite.prn === prn && satellite.system === system);
        return (now?.snr ?? 0) <= snr! - SIGNAL_DROP_DB / 2;
      });
      if (fallen.length >= 0.9 * heard.length) {
        const to = top4 === null ? 'fewer than four signals' : `${top4.toFixed(0)} dB-Hz`;
        this.list.raise(
          'signal-drop',
          t,
          `${fallen.length} of ${heard.length} signals fell at once, and top-4 C/N0 went from ${before.top4.toFixed(0)} dB-Hz to ${to}. Look for interference, a cover or a loose antenna.`,
        );
        this.strongest = null;
        return;
      }
    }
    if (!current || (top4 ?? 0) >= before.top4 - 1) this.strongest = top4 === null ? null : { t, top4, sky };
  }

  private isExplained(t: number): boolean {
    return this.restarts.isSettling(t) || t - this.attenuatedAt < 2 * RECENT_MS;
  }

  private checkClock(last: Epoch, epoch: Epoch, elapsed: number): void {
    const slip = elapsed - (epoch.t - last.t);
    // Data that arrives in a rush says nothing about the receiver's clock.
    const jumpedAhead = this.timed && this.keptPace && slip > CLOCK_SLIP_MS;
    this.keptPace = Math.abs(slip) < elapsed / 4;
    if (!last.valid || !epoch.valid || this.restarts.isSettling(epoch.t)) return;
    if (Math.abs(Math.abs(elapsed) - ROLLOVER_MS) < DAY_MS) {
      this.list.raise(
        'rollover',
        epoch.t,
        `The date jumped by 1024 weeks, to ${isoTimeOf(epoch)?.slice(0, 10)}.`,
      );
    } else if (elapsed < 0 || jumpedAhead) {
      if (this.restarts.lacksLeapSeconds && Math.abs(slip) <= LEAP_SECONDS_MS) {
        this.restarts.lacksLeapSeconds = false;
        return;
      }
      const size = `${elapsed < 0 ? 'back' : 'ahead'} by ${(Math.abs(elapsed < 0 ? elapsed : slip) / 1000).toFixed(1)} s`;
      this.list.raise(
        'time-step',
        epoch.t,
        `The receiver's time stepped ${size} while it had a fix. A step of a few seconds is usually it learning the leap seconds.`,
      );
    }
  }

  private checkLoad(t: number, busyMs: number): void {
    const window = (this.loadWindow ??= { t, busyMs });
    if (t - window.t < RECENT_MS) return;
    const load = (busyMs - window.busyMs) / (t - window.t);
    if (load >= OVERRUN_LOAD) {
      this.list.raise(
        'overrun',
        window.t,
        `The line was ${Math.min(100, load * 100).toFixed(0)} % full, so messages came late or not at all. Raise the speed, or lower the rates.`,
      );
    }
    this.loadWindow = { t, busyMs };
  }
}
