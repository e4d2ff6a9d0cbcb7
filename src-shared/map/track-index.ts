import type { History } from '../history/history';
import {
  boxAt,
  crossesCut,
  emptyBox,
  project,
  widen,
  type Box,
  type Projection,
  type Spot,
} from './projection';

const LEAF_ROWS = 64;

/** The fixes of consecutive rows, and the box that holds them. */
export interface Stretch extends Box {
  /** The rows of its first and last fix. */
  first: number;
  last: number;
  fixes: number;
  /** The length of the line through them; infinite where an outage breaks it. */
  path: number;
  /** Null for a leaf. */
  halves: [Stretch, Stretch] | null;
}

/** A tree of boxes over a session's track, so that a view of it costs the same however long the session is. */
export class TrackIndex {
  /** From the leaves up. A stretch with no fix is null. */
  private readonly levels: (Stretch | null)[][] = [[]];

  constructor(
    readonly history: History,
    readonly projection: Projection,
  ) {}

  /** The whole track, with the rows that have come since the last call. */
  get root(): Stretch | null {
    const { levels, history } = this;
    // The last row of a live session is rewritten until its epoch is complete.
    let changed = Math.max(0, levels[0]!.length - 1);
    for (let at = changed; at * LEAF_ROWS < history.length; at++) levels[0]![at] = this.leaf(at * LEAF_ROWS);
    for (let level = 1; levels[level - 1]!.length > 1; level++) {
      const [below, stretches] = [levels[level - 1]!, (levels[level] ??= [])];
      changed >>= 1;
      for (let at = changed; 2 * at < below.length; at++)
        stretches[at] = this.joined(below[2 * at] ?? null, below[2 * at + 1] ?? null);
    }
    return levels.at(-1)![0] ?? null;
  }

  spotAt(row: number): Spot {
    const { lat, lon } = this.history.columns;
    return project(this.projection, lat.get(row), lon.get(row));
  }

  /** The length of the line to a row's fix from the fix before it; infinite where there is no such line. */
  step(from: Spot, to: Spot, row: number): number {
    return this.history.continuesTrack(row) && !crossesCut(this.projection, from, to)
      ? Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2)
      : Infinity;
  }

  private leaf(start: number): Stretch | null {
    const { left, top, right, bottom } = emptyBox();
    const leaf: Stretch = { left, top, right, bottom, first: -1, last: -1, fixes: 0, path: 0, halves: null };
    let before: Spot | null = null;
    for (let row = start; row < start + LEAF_ROWS; row++) {
      if (!this.history.isOnTrack(row)) continue;
      const spot = this.spotAt(row);
      widen(leaf, boxAt(spot));
      if (before) leaf.path += this.step(before, spot, row);
      else leaf.first = row;
      leaf.last = row;
      leaf.fixes++;
      before = spot;
    }
    return before && leaf;
  }

  private joined(early: Stretch | null, late: Stretch | null): Stretch | null {
    if (!early || !late) return early ?? late;
    const between = this.step(this.spotAt(early.last), this.spotAt(late.first), late.first);
    const both: Stretch = {
      ...early,
      last: late.last,
      fixes: early.fixes + late.fixes,
      path: early.path + between + late.path,
      halves: [early, late],
    };
    widen(both, late);
    return both;
  }
}
