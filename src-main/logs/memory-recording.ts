import type { Receiver } from '../receiver/receiver';
import { contextOf } from './recorder';
import { SkylogEncoder } from './skylog/encoder';
import { headerLine } from './skylog/format';

export interface MemoryRecording {
  /** Those of a session file, without their ends. */
  readonly lines: readonly string[];
  stop(): void;
}

/** Records a receiver from now on, and keeps the first `maxBytes` of that. */
export function recordInMemory(receiver: Receiver, maxBytes: number): MemoryRecording {
  const { info, clock, now } = receiver;
  const lines: string[] = [];
  let bytes = 0;
  const keep = (line: string): void => {
    if ((bytes += line.length) <= maxBytes) lines.push(line.slice(0, -1));
  };
  const context = contextOf(receiver);
  const line = context.find((event) => event.type === 'line')?.line ?? null;
  keep(headerLine({ ...info, startedAt: Math.round(clock.wall()) }, line));
  const encoder = new SkylogEncoder(now, keep);
  for (const event of context) encoder.event(now, event);
  receiver.sinks.add(encoder);
  return {
    lines,
    stop(): void {
      encoder.flush();
      receiver.sinks.delete(encoder);
    },
  };
}
