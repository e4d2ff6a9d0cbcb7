import { isoTimeOf, type Epoch, type FixedEpoch, type Sky } from '../navigation/epoch';
import type { Vector } from '../gnss/geodesy';
import { DAY_MS, ROLLOVER_MS } from '../gnss/gps-time';
import { separation } from './motion';

export const FINDING_TITLES = {
  rollover: 'Week rollover',
  'time-step': 'Time step',
  'position-jump': 'Position jump',
  restart: 'Unexpected restart',
  overrun: 'Overrun line',
  'signal-drop': 'All signals fell together',
  frozen: 'Frozen position',
};

export interface Finding {
  kind: keyof typeof FINDING_TITLES;
  t: number;
  text: string;
  /** How often it happened, each time within a minute of the last. */
  times: number;
}

const MAX_FINDINGS_OF_A_KIND = 50;
const SAME_FINDING_MS = 60_000;
const EXPLAINED_RESTART_MS = 15_000;
const CLOCK_SLIP_MS = 1500;
const JUMP_M = 50;
const RECENT_MS = 10_000;
const OVERRUN_LOAD = 0.97;
const SIGNAL_DROP_DB = 6;
const FROZEN_FIXES = 60;

/** Watches a session for what an engineer should be told about. docs/figures.md gives each rule. */
export class FindingsWatch {
  readonly findings: Finding[] = [];
  private readonly latest = new Map<Finding['kind'], { finding: Finding; t: number; count: number }>();
  private lastEpoch: Epoch | null = null;
  private keptPace = false;
  private lastFix: FixedEpoch | null = null;
  private lastPoint: Vector = [0, 0, 0];
  private lastSpeed: number | null = null;
  private frozen = { since: 0, fixes: 0 };
  private resetAt = -Infinity;
  private restartAt = -Infinity;
  private loadWindow: { t: number; busyMs: number } | null = null;
  private strongest: { t: number; top4: number; sky: Sky } | null = null;

  constructor(private readonly timed: boolean) {}

  /** Forgets the past, where the next epoch does not follow the last. */
  interrupt(): void {
    this.lastEpoch = this.lastFix = this.loadWindow = this.strongest = null;
  }

  reset(t: number): void {
    this.resetAt = t;
  }

  banner(t: number): void {
    this.restarted(t, 'printed its start-up banner');
  }

  epoch(epoch: Epoch, busyMs: number): void {
    const last = this.lastEpoch;
    this.lastEpoch = epoch;
    if (epoch.rollovers > 0 && !this.latest.has('rollover')) {
      const [reported, corrected] = [isoTimeOf(epoch), isoTimeOf(epoch, epoch.rollovers)].map((time) =>
        time?.slice(0, 10),
      );
      this.raise(
        'rollover',
        epoch.t,
        `The receiver reports ${reported}, ${1024 * epoch.rollovers} weeks behind the computer's clock. The right date is ${corrected}.`,
      );
    }
    if (last?.dateTrusted && epoch.date !== null && !epoch.dateTrusted)
      this.restarted(epoch.t, 'went back to its power-on date');
    if (last && epoch.elapsed !== null) this.checkClock(last, epoch, epoch.elapsed);
    this.checkLoad(epoch.t, busyMs);
  }

  fix(epoch: FixedEpoch, point: Vector): void {
    const last = this.lastFix;
    const distance = separation(this.lastPoint, point);
    this.lastFix = epoch;
    this.lastPoint = point;
    const ms =
      last &&
      (epoch.index === last.index + 1 ? Math.max(epoch.elapsed ?? 0, epoch.t - last.t) : epoch.t - last.t);
    if (!last || ms === null || ms > RECENT_MS || this.isRestarting(epoch.t)) {
      this.lastSpeed = null;
      this.frozen = { since: epoch.t, fixes: 1 };
      return;
    }
    const speed = epoch.speed === null ? this.lastSpeed : Math.max(epoch.speed, last.speed ?? 0);
    this.lastSpeed = (distance / ms) * 1000;
    if (speed !== null && distance > JUMP_M + (1.5 * speed * ms) / 1000) {
      this.raise(
        'position-jump',
        epoch.t,
        `The position moved ${distance.toFixed(0)} m in ${(ms / 1000).toFixed(1)} s, which a speed of ${speed.toFixed(1)} m/s does not explain.`,
      );
    }
    if (distance > 0 || epoch.altMsl !== last.altMsl || epoch.speed) {
      this.frozen.since = epoch.t;
      this.frozen.fixes = 1;
    } else if (++this.frozen.fixes === FROZEN_FIXES) {
      this.raise(
        'frozen',
        this.frozen.since,
        `The position did not change by one digit in ${FROZEN_FIXES} fixes or more. Static navigation is probably on, and makes precision look better than it is.`,
      );
    }
  }

  sky(t: number, sky: Sky, top4: number | null): void {
    const before = this.strongest;
    const current = before !== null && t - before.t <= RECENT_MS + 1000 && !this.isRestarting(t);
    if (current && (top4 ?? 0) <= before.top4 - SIGNAL_DROP_DB) {
      const heard = before.sky.satellites.filter(({ snr }) => snr !== null);
      const fallen = heard.filter(({ system, prn, snr }) => {
        const now = sky.satellites.find((satellite) => satellite.prn === prn && satellite.system === system);
        return (now?.snr ?? 0) <= snr! - SIGNAL_DROP_DB / 2;
      });
      if (fallen.length >= 0.9 * heard.length) {
        const to = top4 === null ? 'fewer than four signals' : `${top4.toFixed(0)} dB-Hz`;
        this.raise(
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

  private restarted(t: number, sign: string): void {
    if (this.lastEpoch && !this.isRestarting(t)) {
      this.raise(
        'restart',
        t,
        `The receiver ${sign}, and this session holds no command that asked it to restart. Check its power and reset line.`,
      );
    }
    this.restartAt = t;
  }

  private isRestarting(t: number): boolean {
    return t - Math.max(this.resetAt, this.restartAt) < EXPLAINED_RESTART_MS;
  }

  private checkClock(last: Epoch, epoch: Epoch, elapsed: number): void {
    const slip = elapsed - (epoch.t - last.t);
    // Data that arrives in a rush says nothing about the receiver's clock.
    const jumpedAhead = this.timed && this.keptPace && slip > CLOCK_SLIP_MS;
    this.keptPace = Math.abs(slip) < elapsed / 4;
    if (!last.valid || !epoch.valid || this.isRestarting(epoch.t)) return;
    if (Math.abs(Math.abs(elapsed) - ROLLOVER_MS) < DAY_MS) {
      this.raise('rollover', epoch.t, `The date jumped by 1024 weeks, to ${isoTimeOf(epoch)?.slice(0, 10)}.`);
    } else if (elapsed < 0 || jumpedAhead) {
      const size = `${elapsed < 0 ? 'back' : 'ahead'} by ${(Math.abs(elapsed < 0 ? elapsed : slip) / 1000).toFixed(1)} s`;
      this.raise(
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
      this.raise(
        'overrun',
        window.t,
        `The line was ${Math.min(100, load * 100).toFixed(0)} % full, so messages came late or not at all. Raise the speed, or lower the rates.`,
      );
    }
    this.loadWindow = { t, busyMs };
  }

  private raise(kind: Finding['kind'], t: number, text: string): void {
    const latest = this.latest.get(kind);
    if (latest && (t - latest.t < SAME_FINDING_MS || latest.count === MAX_FINDINGS_OF_A_KIND)) {
      latest.finding.times++;
      latest.t = t;
      return;
    }
    const finding = { kind, t, text, times: 1 };
    this.findings.push(finding);
    this.latest.set(kind, { finding, t, count: (latest?.count ?? 0) + 1 });
  }
}
