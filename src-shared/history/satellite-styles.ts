import { satelliteKey, type SatelliteKey } from '../gnss/satellite';
import type { Sky } from '../navigation/epoch';

/** As many as can be told apart. Further styles have the same colours again, with dashed lines. */
export const SATELLITE_COLOURS = 12;

/** Each satellite's style, by its key. */
export type SatelliteStyles = Partial<Record<SatelliteKey, number>>;
export type StyleChanges = Map<SatelliteKey, { row: number; style: number }[]>;

/**
 * Gives satellites that are heard together different styles. A colour fixed by the PRN cannot do that: within
 * a day most pairs share the sky. One keeps its style unless another has needed it while it was not heard.
 */
export class StyleAssignment {
  private readonly holders: { key: SatelliteKey; heardAt: number }[] = [];
  private lastSky: Sky | null = null;
  private skies = 0;

  constructor(readonly changes: StyleChanges = new Map()) {}

  add(row: number, sky: Sky): void {
    if (sky === this.lastSky) return;
    this.lastSky = sky;
    const now = ++this.skies;
    const risen: SatelliteKey[] = [];
    for (const { system, prn, snr } of sky.satellites) {
      if (snr === null) continue;
      const key = satelliteKey(system, prn);
      const holder = this.holders[this.changes.get(key)?.at(-1)!.style ?? -1];
      if (holder?.key === key) holder.heardAt = now;
      else risen.push(key);
    }
    for (const key of risen) {
      const style = this.freeStyle(now);
      const changes = this.changes.get(key) ?? [];
      this.holders[style] = { key, heardAt: now };
      changes.push({ row, style });
      this.changes.set(key, changes);
    }
  }

  /** A satellite that is first heard later has the style that it will then get. */
  at(row: number): SatelliteStyles {
    return Object.fromEntries(
      [...this.changes].map(([key, changes]) => [
        key,
        (changes.findLast((change) => change.row <= row) ?? changes[0]!).style,
      ]),
    );
  }

  /** The one that has been out of use for longest, in the first round of colours that has one. */
  private freeStyle(now: number): number {
    const heardAt = (style: number): number => this.holders[style]?.heardAt ?? 0;
    for (let first = 0; ; first += SATELLITE_COLOURS) {
      let best = first;
      for (let style = first; style < first + SATELLITE_COLOURS; style++)
        if (heardAt(style) < heardAt(best)) best = style;
      if (heardAt(best) < now) return best;
    }
  }
}
