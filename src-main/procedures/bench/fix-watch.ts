import type { Epoch } from '@shared/navigation/epoch';
import { SatelliteFixes } from '@shared/navigation/satellite-fix';
import { topFour } from '@shared/navigation/top-four';
import type { Observer } from '@shared/pipeline/pipeline';

export interface SeenEpoch {
  t: number;
  /** Whether it had a fix from satellites. */
  isFix: boolean;
  top4: number | null;
}

/** Judges each epoch of a live receiver once it has closed, since only then is its sky known. */
export class FixWatch implements Observer {
  /** Those since the last call of `forget`, after the one before that. */
  seen: SeenEpoch[] = [];
  private readonly fixes = new SatelliteFixes();
  private open: Epoch | null = null;

  /** When the latest epoch began. All before it are in `seen`. */
  get openSince(): number {
    return this.open?.t ?? -Infinity;
  }

  get hasFix(): boolean {
    return this.seen.at(-1)?.isFix ?? false;
  }

  epoch(epoch: Epoch): void {
    const closed = this.open;
    this.open = epoch;
    if (!closed || closed.index === epoch.index || closed.secondClock) return;
    const sky = closed.skyReports.at(-1);
    this.seen.push({ t: closed.t, isFix: this.fixes.has(closed), top4: sky ? topFour(sky) : null });
  }

  forget(): void {
    this.seen = this.seen.slice(-1);
  }

  between(from: number, to = Infinity): SeenEpoch[] {
    return this.seen.filter(({ t }) => t >= from && t < to);
  }
}
