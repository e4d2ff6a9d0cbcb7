import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { ChannelLane } from '@shared/diagnostics/channel-history';
import {
  DIAGNOSTIC_TYPES,
  Diagnostics,
  type Accuracy,
  type DiagnosticChart,
  type DiagnosticsAt,
} from '@shared/diagnostics/diagnostics';
import { holdOf, SWITCHED_OFF_MS } from '@shared/diagnostics/report-table';
import type { LatLon } from '@shared/gnss/geodesy';
import type { Column } from '@shared/history/column';
import type { History, TimeRange } from '@shared/history/history';
import { pointsOf, type Series } from '@shared/history/series';
import { parseEvent } from '@shared/pipeline/events';
import { Decoder } from '@shared/protocol/decoder';
import { Framer } from '@shared/protocol/framer';
import { protocolOfType, type Message } from '@shared/protocol/message';
import { lastMessages } from '../console/frame-lookup';
import { EntryCursor, EVENT, IS_FAULTY, SENT } from '../console/frame-page';
import type { FrameStore } from '../console/frame-store';
import type { SessionMap } from './session-map';

type Truth = LatLon | History;

interface Session {
  history: History;
  frames: FrameStore;
  map: SessionMap;
  isLive: boolean;
}

/**
 * What the Receiver view asks of one session. Nothing is worked out before it is first asked for. The frame store is
 * then read once, a page at a time, and each later question reads only what has come since.
 */
export class SessionDiagnostics {
  private diagnostics: Diagnostics | null = null;
  /** How far the frame store and the history have been read. */
  private readonly next = { page: 0, offset: 0, row: 0 };

  constructor(private readonly session: Session) {}

  /** Null for a session with no SiRF binary in it. */
  async at(cursor: number, reference: Truth | null = null): Promise<DiagnosticsAt | null> {
    const diagnostics = await this.caughtUp();
    if (!diagnostics) return null;
    const { history, frames } = this.session;
    // The other views show the epoch at the cursor whole, so the rest of its messages count here too.
    const row = history.rowAt(cursor);
    const t = row < 0 ? cursor : Math.max(cursor, history.timeAt(row) + history.columns.span.get(row));
    const latest = (type: string): Message | null => {
      const [last, before] = lastMessages(frames, [type], t - SWITCHED_OFF_MS, t, 2).reverse();
      return last && t - last.t <= holdOf(before ? last.t - before.t : null) ? last.message : null;
    };
    const [dgps, sbas] = [latest('MID27'), latest('MID50')];
    const { measured, basis } = this.errorsFrom(reference, diagnostics);
    return {
      ...diagnostics.at(t, {
        corrections: this.holds((type) => type === 'MID27' || type === 'MID50'),
        accuracy: history.columns.horizontalError.hasValues,
      }),
      accuracy: {
        estimated: history.columns.horizontalError.value(row),
        measured: measured?.value(row) ?? null,
        basis,
        isPinned: diagnostics.mean.isPinned,
      },
      dgps: dgps?.fields && dgps.type === 'MID27' ? dgps.fields : null,
      sbas: sbas?.fields && sbas.type === 'MID50' ? sbas.fields : null,
    };
  }

  async lanes(range: TimeRange, buckets: number): Promise<ChannelLane[]> {
    return (await this.caughtUp())?.channels.lanes(range, buckets) ?? [];
  }

  async series(
    chart: DiagnosticChart,
    range: TimeRange,
    buckets: number,
    reference: Truth | null = null,
  ): Promise<Series[]> {
    const diagnostics = await this.caughtUp();
    if (!diagnostics) return [];
    if (chart !== 'accuracy') return diagnostics.series(chart, range, buckets);
    const { history } = this.session;
    const { measured } = this.errorsFrom(reference, diagnostics);
    return [
      { name: 'Estimated', points: pointsOf(history, history.columns.horizontalError, range, buckets) },
      ...(measured ? [{ name: 'Measured', points: pointsOf(history, measured, range, buckets) }] : []),
    ];
  }

  /** Without a reference, a receiver at rest is measured from its own mean. */
  private errorsFrom(
    reference: Truth | null,
    { mean }: Diagnostics,
  ): { measured: Column | null; basis: Accuracy['basis'] } {
    const { history, map } = this.session;
    const own = reference ? null : mean.position;
    const truth = reference ?? own;
    if (!truth || !history.columns.horizontalError.hasValues)
      return { measured: null, basis: { kind: mean.moving ? 'moving' : 'none' } };
    return {
      measured: map.measure('error', truth)!.column,
      basis: own ? { kind: 'mean', fixes: own.fixes } : { kind: 'reference' },
    };
  }

  private holds(isWanted: (type: string) => boolean): boolean {
    const { types, totals } = this.session.frames.data;
    return types.some((type, number) => isWanted(type) && (totals.counts[number] ?? 0) > 0);
  }

  /** Questions that overlap share the work, since each page is read in one go. */
  private async caughtUp(): Promise<Diagnostics | null> {
    const { frames, history, isLive } = this.session;
    if (!this.diagnostics && !this.holds((type) => protocolOfType(type) === 'binary')) return null;
    const diagnostics = (this.diagnostics ??= new Diagnostics());
    for (;;) {
      if (frames.isClosed) return null;
      this.readPage(diagnostics);
      if (this.next.page === frames.data.pages.length - 1) break;
      this.next.page++;
      this.next.offset = 0;
      await yieldTurn();
    }
    // A live session's last epoch may still change.
    while (this.next.row < history.length - Number(isLive)) diagnostics.epoch(history.fixAt(this.next.row++));
    return diagnostics;
  }

  private readPage(diagnostics: Diagnostics): void {
    const { next, session } = this;
    const { frames, history } = session;
    const isWanted = frames.data.types.map((type) => DIAGNOSTIC_TYPES.has(type));
    const entry = new EntryCursor(frames.read(frames.data.pages[next.page]!));
    const decoder = new Decoder();
    const framer = new Framer((frame) => diagnostics.message(entry.t, decoder.decode(frame)));
    for (entry.end = next.offset; entry.next(); next.offset = entry.end) {
      const { t, kind, bytes, start, end } = entry;
      // As in the pipeline, an epoch is whole once the next has begun.
      while (next.row + 1 < history.length && history.timeAt(next.row + 1) <= t)
        diagnostics.epoch(history.fixAt(next.row++));
      if (kind === SENT) diagnostics.starts.sent(t, bytes.subarray(start, end));
      else if (kind === EVENT) {
        const event = parseEvent(bytes.toString('latin1', start, end));
        if (event) diagnostics.starts.event(t, event);
      } else if (isWanted[entry.type] && !IS_FAULTY[entry.status]) {
        framer.push(bytes, start, end);
        framer.flush();
      }
    }
  }
}
