import type { SimulatorOptions } from './options';

/** A signal that was lost must be this much stronger than one that is held, to be found again. */
const REGAIN_DB = 3;
/** Finding a signal again takes this share of the time that the bench kept it away, up to a limit. */
const SEARCH = { share: 0.03, longestMs: 5000 };

/** Which signals a receiver holds. It takes more to find one than to keep it, and most to start cold with it. */
export class SignalLocks {
  private readonly locked = new Set<number>();
  /** For each signal that the bench took away: since when, and when it will have been found again. */
  private readonly blocked = new Map<number, { since: number; foundAt: number | null }>();
  private isSearchingCold = false;

  constructor(private readonly thresholds: Pick<SimulatorOptions, 'tracking' | 'acquisition'>) {}

  restart(isCold: boolean): void {
    this.locked.clear();
    this.blocked.clear();
    this.isSearchingCold = isCold;
  }

  /** With a fix, the receiver knows where to look for the rest. */
  fixed(): void {
    this.isSearchingCold = false;
  }

  holds(prn: number, snr: number, utc: number, isAttenuated: boolean): boolean {
    const { tracking, acquisition } = this.thresholds;
    if (this.locked.has(prn)) {
      if (snr >= tracking) return true;
      this.locked.delete(prn);
      if (isAttenuated) this.blocked.set(prn, { since: utc, foundAt: null });
      return false;
    }
    const block = this.blocked.get(prn);
    if (snr < (this.isSearchingCold ? acquisition : tracking + REGAIN_DB)) {
      if (block) block.foundAt = null;
      return false;
    }
    if (
      block &&
      utc < (block.foundAt ??= utc + Math.min(SEARCH.longestMs, SEARCH.share * (utc - block.since)))
    )
      return false;
    this.blocked.delete(prn);
    this.locked.add(prn);
    return true;
  }
}
