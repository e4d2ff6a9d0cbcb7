import { InvalidInput } from '@shared/errors';
import type { History, TimeRange } from '@shared/history/history';
import { SPEEDS, type PlayerAction } from '@shared/ipc/contract';
import type { PlayerState } from '@shared/ipc/state';
import { DAY_MS, ROLLOVER_MS } from '@shared/gnss/gps-time';
import type { TimelineEvents } from './timeline-events';
import type { FrameStore } from '../console/frame-store';
import { lastLineAt } from '../console/frame-lookup';

/** Unknown and damaged lines are no part of an epoch's span, but belong to its burst if they follow this soon. */
const TRAILING_MS = 1000;
/** Less than any two epochs lie apart. */
const INSTANT_MS = 1 / 4096;
const NEAR_UTC_MS = 60_000;

/** What a player moves over. */
export interface Playable {
  readonly history: History;
  readonly frames: FrameStore;
  readonly timeline: TimelineEvents;
  readonly extent: TimeRange;
  readonly isLive: boolean;
}

/** The cursor of a session. It is worked out from the clock when asked for, so playing costs no timer. */
export class Player {
  selection: TimeRange | null = null;
  /** Null keeps to the end of the session, which for a live one is the present. */
  private cursor: number | null = null;
  private playingSince: number | null = null;
  private speed = 1;
  private looping = false;

  constructor(
    private readonly session: Playable,
    private readonly now: () => number,
  ) {}

  get state(): PlayerState {
    this.catchUp();
    const { speed, looping, session } = this;
    const following = session.isLive && this.cursor === null;
    return {
      cursor: this.cursor ?? session.extent.to,
      following,
      playing: following || this.playingSince !== null,
      speed,
      looping,
    };
  }

  act(action: PlayerAction): void {
    const { cursor, following, playing } = this.state;
    const { extent, history } = this.session;
    switch (action.kind) {
      case 'play': {
        if (following) return;
        const { from, to } = this.loop ?? extent;
        this.cursor = cursor >= to || cursor < from ? from : cursor;
        this.playingSince = this.now();
        return;
      }
      case 'pause':
        return this.stopAt(cursor);
      case 'toggle-play':
        return this.act({ kind: playing ? 'pause' : 'play' });
      case 'start':
        return this.seek(history.length > 0 ? this.endOfEpoch(0) : extent.from);
      case 'end':
        this.cursor = this.playingSince = null;
        return;
      case 'seek':
        return this.seek(action.t);
      case 'seek-utc':
        return this.seek(this.endOfEpoch(this.rowOfUtc(action.utc)));
      case 'step': {
        const row = Math.max(0, Math.min(history.length - 1, history.rowAt(cursor) + action.epochs));
        const t = history.length > 0 ? this.endOfEpoch(row) : cursor;
        return this.stopAt(action.epochs < 0 ? Math.min(t, cursor) : Math.max(t, cursor));
      }
      case 'previous-landmark':
      case 'next-landmark': {
        const times = this.session.timeline.landmarks.map(({ t }) => t).sort((a, b) => a - b);
        const found =
          action.kind === 'next-landmark' ? times.find((t) => t > cursor) : times.findLast((t) => t < cursor);
        return found === undefined ? undefined : this.stopAt(found);
      }
      case 'speed':
        this.speed = action.speed;
        return;
      case 'slower':
        this.speed = SPEEDS.findLast((speed) => speed < this.speed) ?? this.speed;
        return;
      case 'faster':
        this.speed = SPEEDS.find((speed) => speed > this.speed) ?? this.speed;
        return;
      case 'toggle-loop':
        this.looping = !this.looping;
        return;
      case 'select-from': {
        const { to } = this.selection && this.selection.to > cursor ? this.selection : extent;
        return this.act({ kind: 'select', range: { from: cursor, to } });
      }
      case 'select-to': {
        const { from } = this.selection && this.selection.from < cursor ? this.selection : extent;
        return this.act({ kind: 'select', range: { from, to: cursor } });
      }
      case 'select': {
        const [from, to] = [this.within(action.range?.from ?? 0), this.within(action.range?.to ?? 0)];
        this.selection = from < to ? { from, to } : null;
      }
    }
  }

  private get loop(): TimeRange | null {
    return this.looping ? (this.selection ?? this.session.extent) : null;
  }

  private within(t: number): number {
    const { from, to } = this.session.extent;
    return Math.max(from, Math.min(to, t));
  }

  private seek(t: number): void {
    this.cursor = this.within(t);
  }

  private stopAt(t: number): void {
    this.seek(t);
    this.playingSince = null;
  }

  /** When the last line of an epoch's burst had come, so that the console shows all of it and no more. */
  private endOfEpoch(row: number): number {
    const { history, frames } = this.session;
    const start = history.timeAt(row);
    const next = row + 1 < history.length ? history.timeAt(row + 1) : Infinity;
    const latest = Math.min(next - INSTANT_MS, start + history.columns.span.get(row) + TRAILING_MS);
    return Math.max(start, lastLineAt(frames, latest));
  }

  /** A receiver's clock can step back, so this looks at every row. A date may be as reported, or corrected. */
  private rowOfUtc(utc: number): number {
    const { history } = this.session;
    const { day, timeOfDay, rollovers } = history.columns;
    let [best, least] = [-1, Infinity];
    for (let row = 0; row < history.length; row++) {
      const ahead = day.get(row) * DAY_MS + timeOfDay.get(row) - utc;
      const distance = Math.min(Math.abs(ahead), Math.abs(ahead + rollovers.get(row) * ROLLOVER_MS));
      if (distance < least) [best, least] = [row, distance];
    }
    if (least > NEAR_UTC_MS) throw new InvalidInput('The session has no epoch within a minute of that time.');
    return best;
  }

  private catchUp(): void {
    if (this.playingSince === null || this.cursor === null) return;
    const [now, { loop }] = [this.now(), this];
    this.cursor += (now - this.playingSince) * this.speed;
    this.playingSince = now;
    if (loop && loop.to > loop.from && this.cursor >= loop.to)
      this.cursor = loop.from + ((this.cursor - loop.from) % (loop.to - loop.from));
    else if (this.cursor >= this.session.extent.to) this.cursor = this.playingSince = null;
  }
}
