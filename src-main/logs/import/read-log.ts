import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RecordSink, SessionInfo } from '@shared/pipeline/pipeline';
import { throwIfCancelled } from '../../time/clock';
import type { ReadOptions } from '../record-source';
import { GpsDataCheck, JUNK_LIMIT } from './gps-data-check';
import { formOf, isEnoughToJudge } from './log-form';
import { UnreadableLog } from './log-reader';
import { PlainReader } from './plain-reader';
import { StampedReader } from './stamped-reader';
import { peek, unpack, type Chunks } from './unpack';

/** About a hundred days at 1 Hz. */
export const MAX_LOG_BYTES = 4e9;
export const TOO_LARGE = `it is larger than ${MAX_LOG_BYTES / 1e9} GB, which is the limit. Split it first`;
const MAX_HEAD_BYTES = 1 << 20;

/** Plays a log of any form into a sink. */
export async function readLog(
  file: Chunks,
  open: (info: SessionInfo) => RecordSink,
  { signal, ready, wants = 'gps', warn = () => {} }: ReadOptions = {},
): Promise<void> {
  const textOf = (bytes: Buffer): string => bytes.toString('latin1', 0, MAX_HEAD_BYTES);
  const [headBytes, chunks] = await peek(
    await unpack(file, warn),
    (bytes) => bytes.length >= MAX_HEAD_BYTES || isEnoughToJudge(textOf(bytes)),
  );
  const head = textOf(headBytes);
  const form = formOf(head);
  const exact = wants === 'bytes';
  const recorded = form.kind === 'skylog';
  const acceptable = wants === 'gps' ? 'gps' : recorded && exact ? 'anything' : 'messages';
  // A recording may well begin with a night at the wrong speed.
  const watch = new GpsDataCheck(open(form.info), acceptable, recorded ? JUNK_LIMIT.run : JUNK_LIMIT.start);
  // The checks on a session's events take a while to load, and other logs have no events.
  const reader =
    form.kind === 'stamped'
      ? new StampedReader(watch, form.firstStamp, form.info.startedAt !== null)
      : recorded
        ? new (await import('../skylog/reader')).SkylogReader(watch, exact, warn)
        : new PlainReader(watch, exact);

  let total = 0;
  for await (const chunk of chunks) {
    throwIfCancelled(signal);
    if ((total += chunk.length) > MAX_LOG_BYTES) throw new UnreadableLog(TOO_LARGE);
    reader.push(chunk);
    watch.passed(chunk.length, head);
    await ready?.();
    await nextTurn();
  }
  throwIfCancelled(signal);
  reader.end();
  if (acceptable !== 'anything') watch.end(head);
}
