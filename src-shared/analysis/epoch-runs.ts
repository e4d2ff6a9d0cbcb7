import type { Epoch } from '../navigation/epoch';
import { medianOf, Samples, selectPercentile } from './statistics';

/** A receiver cannot really have been silent for this much longer than the host waited. */
const IMPOSSIBLE_SILENCE_MS = 86_400_000;
export const CLOCK_SLIP_MS = 1500;

/** A run's flags are its epochs' `openers`, and these above them. `OWN_GAP` is a gap that the receiver's clock gave. */
export const FLAG = { OPENERS: 0xff, VALID: 0x100, COVERED: 0x200, OWN_GAP: 0x400 } as const;

/** Epochs in runs that are alike. A steady receiver's day is a few runs, so its figures take no pass over each epoch. */
export interface Runs {
  /** Each epoch's session time. */
  t: Float64Array;
  /** For each run: the number of its first epoch, the time before each of its epochs or NaN, and its flags. */
  starts: Float64Array;
  gaps: Float64Array;
  flags: Uint16Array;
}

/** Keeps when each epoch came, and what kind it was. */
export class EpochRuns {
  private readonly t = new Samples();
  private readonly starts = new Samples();
  private readonly flags = new Samples();
  private readonly gaps = new Samples();
  private readonly elapsed = new Samples();
  private readonly last = { t: NaN, waited: NaN, gap: NaN, elapsed: NaN, flags: -1 };

  constructor(private readonly timed: boolean) {}

  add(epoch: Epoch, covered: boolean): void {
    const { last, timed } = this;
    const elapsed = epoch.elapsed ?? NaN;
    const waited = epoch.t - last.t;
    const isOwn = epoch.elapsed !== null && !epoch.clockStep && !(timed && this.gainsOnHost(elapsed, waited));
    // Across a clock step only the host's clock can tell of silence.
    const gap = isOwn ? elapsed : timed ? waited : NaN;
    const flags =
      epoch.openers |
      (epoch.valid ? FLAG.VALID : 0) |
      (covered ? FLAG.COVERED : 0) |
      (isOwn ? FLAG.OWN_GAP : 0);
    if (elapsed !== last.elapsed || gap !== last.gap || flags !== last.flags) {
      this.starts.push(this.t.length);
      this.flags.push((last.flags = flags));
      this.gaps.push((last.gap = gap));
      this.elapsed.push((last.elapsed = elapsed));
    }
    last.waited = waited;
    this.t.push((last.t = epoch.t));
  }

  /** Takes back every fix so far. */
  voidAll(): void {
    this.flags.values.forEach((flags, run, all) => (all[run] = flags & ~FLAG.VALID));
    this.last.flags &= ~FLAG.VALID;
  }

  get values(): Runs {
    const { t, starts, gaps, flags } = this;
    return { t: t.values, starts: starts.values, gaps: gaps.values, flags: new Uint16Array(flags.values) };
  }

  /** The median time between covered epochs: by the receiver's clock, or else by the host's. */
  medianInterval(): number | null {
    const [t, starts, flags] = [this.t.values, this.starts.values, this.flags.values];
    const [own, waited] = [new Map<number, number>(), new Samples()];
    this.elapsed.values.forEach((elapsed, run) => {
      if (!(flags[run]! & FLAG.COVERED)) return;
      const from = starts[run]! + (run > 0 && flags[run - 1]! & FLAG.COVERED ? 0 : 1);
      const to = starts[run + 1] ?? t.length;
      if (elapsed > 0 && from < to) own.set(elapsed, (own.get(elapsed) ?? 0) + to - from);
      else for (let at = from; at < to; at++) waited.push(t[at]! - t[at - 1]!);
    });
    const median = waited.length > 0 ? selectPercentile(waited.values, 50) : null;
    return medianOf(own) ?? (median && Math.max(1, median));
  }

  /** Data that keeps pace with the host, and then gains on it at a stroke, has stepped its clock. */
  private gainsOnHost(elapsed: number, waited: number): boolean {
    const { last } = this;
    const keptPace = Math.abs(last.gap - last.waited) < last.gap / 4;
    return elapsed - waited > (keptPace && waited > last.gap / 2 ? CLOCK_SLIP_MS : IMPOSSIBLE_SILENCE_MS);
  }
}
