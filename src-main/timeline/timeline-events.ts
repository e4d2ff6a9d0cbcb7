import type { BenchChange } from '@shared/history/bench-stretches';
import type { TimeRange } from '@shared/history/history';
import type { Landmark } from '@shared/ipc/state';
import type { Line } from '@shared/protocol/line';
import { settingAfter } from '@shared/pipeline/bench-setting';
import { describeEvent, type SessionEvent } from '@shared/pipeline/events';

/** Beyond this, events are still in the console, and the timeline shows only marks. */
const MAX_LANDMARKS = 100_000;

const KINDS: Partial<Record<SessionEvent['type'], Landmark['kind']>> = {
  reset: 'reset',
  command: 'command',
  connected: 'link',
  lost: 'link',
  power: 'power',
};

/** The events of a session that the timeline and the status bar need. It is plain data, to pass between threads. */
export interface TimelineEvents {
  landmarks: Landmark[];
  lines: { t: number; line: Line }[];
  /** Absent from a session that no bench has touched. */
  bench?: BenchChange[];
}

export function addEvent(timeline: TimelineEvents, t: number, event: SessionEvent): void {
  const { landmarks, lines, bench = [] } = timeline;
  const before = bench.at(-1) ?? null;
  const setting = settingAfter(before, event);
  if (setting && setting !== before && bench.length < MAX_LANDMARKS) {
    // Past the limit nothing is drawn, since the last level kept would be a wrong one.
    const isLast = bench.length === MAX_LANDMARKS - 1;
    bench.push(isLast ? { t, level: null, isPowered: null } : { t, ...setting });
    timeline.bench = bench;
  }

  const kind = KINDS[event.type];
  if (event.type === 'mark')
    landmarks.push({ t: Math.max(0, t - event.backMs), kind: 'mark', text: event.note });
  else if (event.type === 'line' && lines.length < MAX_LANDMARKS) lines.push({ t, line: event.line });
  else if (kind && landmarks.length < MAX_LANDMARKS) landmarks.push({ t, kind, text: describeEvent(event) });
}

/** The landmarks in a range, with at most one of a kind in each bucket, but every mark. */
export function landmarksIn(
  { landmarks }: TimelineEvents,
  { from, to }: TimeRange,
  buckets: number,
): Landmark[] {
  const taken = new Set<string>();
  return landmarks
    .filter(({ t, kind }) => {
      if (t < from || t > to) return false;
      const place = `${kind} ${Math.floor(((t - from) / (to - from)) * buckets)}`;
      return kind === 'mark' || (!taken.has(place) && taken.add(place));
    })
    .sort((a, b) => a.t - b.t);
}
