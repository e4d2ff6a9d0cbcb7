import { WGS84_DATUM } from '@shared/gnss/datum';
import type { BenchSetting } from '@shared/pipeline/bench-events';
import { settingAfter } from '@shared/pipeline/bench-setting';
import type { SessionEvent } from '@shared/pipeline/events';
import { bytesLine, eventLine, headerLine } from '../skylog/format';
import { isWithin, type ExportContext, type Exporter } from './exporter';

const LASTING_EVENTS = new Set<SessionEvent['type']>(['connected', 'line', 'datum', 'platform', 'firmware']);

/** A range becomes a session of its own, which begins with what was known of the receiver by then. */
export function skylogExporter({ info, range, write }: ExportContext): Exporter {
  const from = Math.max(0, Math.floor(range.from));
  const context = new Map<SessionEvent['type'], SessionEvent>();
  let bench: BenchSetting | null = null;
  let started = false;
  let received = false;

  const start = (): void => {
    if (started) return;
    started = true;
    const line = [...context.values()].find((event) => event.type === 'line')?.line ?? null;
    write(headerLine({ ...info, startedAt: info.startedAt === null ? null : info.startedAt + from }, line));
    for (const event of context.values()) write(eventLine(0, event));
    if (bench) write(eventLine(0, { type: 'bench-setting', setting: bench }));
  };
  const record = (line: string): void => {
    start();
    write(line);
  };

  return {
    message(t, _message, { bytes, start: first, end }) {
      if (!isWithin(range, t)) return;
      record(bytesLine(t - from, '<', bytes, first, end));
      received = true;
    },
    sent(t, bytes) {
      if (isWithin(range, t)) record(bytesLine(t - from, '>', bytes));
    },
    epoch({ valid, datum }) {
      // A datum that was only asked for has by now been taken up, or ignored.
      if (started || !valid) return;
      if (datum === WGS84_DATUM) context.delete('datum');
      else context.set('datum', { type: 'datum', datum });
    },
    event(t, event) {
      if (t < range.from) bench = settingAfter(bench, event);
      if (event.type === 'mark') {
        const at = Math.min(t, range.to);
        if (isWithin(range, t - event.backMs))
          record(eventLine(at - from, { ...event, backMs: event.backMs - (t - at) }));
      } else if (LASTING_EVENTS.has(event.type) && (t < range.from || (t === 0 && !started))) {
        context.set(event.type, event);
      } else if (isWithin(range, t)) record(eventLine(t - from, event));
    },
    finish: () => received,
  };
}
