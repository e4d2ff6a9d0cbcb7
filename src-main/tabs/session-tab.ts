import { EPHEMERIS_TYPES, ephemerisReportOf, type EphemerisReport } from '@shared/history/ephemeris-reports';
import { contentsOf } from '@shared/history/contents';
import type { History, TimeRange } from '@shared/history/history';
import type { LiveState, Moment, Tab, Traffic } from '@shared/ipc/state';
import { hasPosition, utcOffsetOf } from '@shared/navigation/epoch';
import type { Geodetic } from '@shared/gnss/geodesy';
import { bytesPerSecond } from '@shared/protocol/line';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import type { Stored } from '../jobs/jobs';
import type { TimelineEvents } from '../timeline/timeline-events';
import { Player, type Playable } from '../timeline/player';
import type { FrameStore } from '../console/frame-store';
import { lastMessages, totalsAt } from '../console/frame-lookup';
import { isTrackSource } from '../logs/tracks/track-forms';
import { SessionDiagnostics } from './session-diagnostics';
import { SessionMap } from './session-map';

const TRAFFIC_EPOCHS = 30;
const STALE_MS = 3000;
const BEACON_MS = 300_000;
const EPHEMERIS_REPORTS = 120;

export interface SessionContent {
  info: SessionInfo;
  history: History;
  frames: FrameStore;
  timeline: TimelineEvents;
}

/** One tab of the window. Live or from a log, it answers the same questions about the time at its cursor. */
export abstract class SessionTab implements Playable {
  abstract readonly isLive: boolean;
  readonly info: SessionInfo;
  readonly history: History;
  readonly frames: FrameStore;
  readonly timeline: TimelineEvents;
  readonly map: SessionMap;
  readonly diagnostics: SessionDiagnostics = new SessionDiagnostics(this);
  readonly player: Player = new Player(this, () => performance.now());
  protected markChanges = 0;

  constructor(
    readonly id: number,
    content: SessionContent,
  ) {
    ({ info: this.info, history: this.history, frames: this.frames, timeline: this.timeline } = content);
    this.map = new SessionMap(this.history);
  }

  abstract get title(): string;
  abstract get extent(): TimeRange;
  abstract get live(): LiveState | null;
  /** How a worker can read the session. */
  abstract get stored(): Stored;
  /** The file that a report on this session names. */
  abstract get recordingPath(): string | null;
  abstract addMark(t: number, note: string): void;
  abstract removeMark(t: number): void;
  /** The note of the mark at exactly this time, if that mark can be changed. */
  abstract changeableNoteAt(t: number): string | null;

  get tab(): Tab {
    const { id, title, extent, live } = this;
    const { simulated, source } = this.info;
    const trackFile = isTrackSource(source) ? source : null;
    return { id, title, simulated, trackFile, extent, selection: this.player.selection, live };
  }

  get row(): number {
    return this.history.rowAt(this.player.state.cursor);
  }

  get moment(): Moment {
    const { history, frames } = this;
    const player = this.player.state;
    const row = history.rowAt(player.cursor);
    const epoch = row < 0 ? null : history.epochAt(row);
    const ageMs = epoch ? player.cursor - epoch.t : 0;
    const usualMs =
      row > 1
        ? Math.min(epoch!.t - history.timeAt(row - 1), history.timeAt(row - 1) - history.timeAt(row - 2))
        : 0;
    const beacon = lastMessages(frames, ['MSS'], player.cursor - BEACON_MS, player.cursor, 1)[0]?.message;
    const isStale = ageMs > Math.max(STALE_MS, 2.5 * usualMs);
    const { lines, ...traffic } = this.trafficAt(player.cursor, row, isStale);
    const lastKnown = epoch?.valid === false ? history.columns.lat.lastValueRow(row) : -1;
    return {
      id: this.id,
      player,
      epoch,
      lastKnown: lastKnown < 0 ? null : history.epochAt(lastKnown),
      satelliteStyles: history.styles.at(row),
      contents: contentsOf(history),
      epochKey: `${this.id} ${row} ${epoch?.span} ${epoch?.sky.satellites.length}`,
      staleMs: isStale ? ageMs : null,
      utcOffset: epoch ? utcOffsetOf(epoch) : history.utcOffsetAt(player.cursor),
      beacon: beacon?.fields && beacon.type === 'MSS' ? beacon.fields : null,
      traffic,
      lines,
      landmarksKey: `${this.timeline.landmarks.length} ${this.markChanges}`,
      benchChanges: this.timeline.bench?.length ?? 0,
      changeableNote: this.changeableNoteAt(player.cursor),
    };
  }

  get ephemerisReports(): EphemerisReport[] {
    const messages = lastMessages(this.frames, EPHEMERIS_TYPES, 0, this.extent.to, EPHEMERIS_REPORTS);
    return messages.flatMap(({ t, message }) => ephemerisReportOf(t, message) ?? []);
  }

  get lastFix(): Geodetic | null {
    const { history } = this;
    const row = history.columns.lat.lastValueRow(history.length - 1);
    const epoch = row < 0 ? null : history.epochAt(row);
    return epoch && hasPosition(epoch)
      ? { lat: epoch.lat, lon: epoch.lon, height: epoch.altEllipsoid ?? epoch.altMsl ?? 0 }
      : null;
  }

  close(): Promise<void> {
    this.map.close();
    this.frames.discard();
    return Promise.resolve();
  }

  /** Rates are measured over whole epochs, so that they do not swing with each burst. */
  private trafficAt(cursor: number, row: number, isStale: boolean): Traffic & { lines: number } {
    const { history, frames } = this;
    const overEpochs = row > 1 && !isStale;
    const to = overEpochs ? history.timeAt(row) - 0.001 : cursor;
    const from = overEpochs
      ? history.timeAt(Math.max(1, row - TRAFFIC_EPOCHS)) - 0.001
      : Math.max(0, cursor - STALE_MS);
    const [start, end, now] = [totalsAt(frames, from), totalsAt(frames, to), totalsAt(frames, cursor)];
    const seconds = Math.max(0.1, (to - from) / 1000);
    const rate = (end.receivedBytes - start.receivedBytes) / seconds;
    const line = this.timeline.lines.findLast(({ t }) => t <= cursor)?.line;
    return {
      lines: now.lines,
      bytesPerSecond: rate,
      load: line ? rate / bytesPerSecond(line) : null,
      faults: now.faults,
      types: now.counts.flatMap((count, number) =>
        count
          ? {
              type: frames.data.types[number]!,
              count,
              perSecond: ((end.counts[number] ?? 0) - (start.counts[number] ?? 0)) / seconds,
            }
          : [],
      ),
    };
  }
}
