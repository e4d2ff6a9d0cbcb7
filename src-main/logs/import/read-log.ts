import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RecordSink, SessionInfo } from '@shared/pipeline/pipeline';
import { throwIfCancelled } from '../../time/clock';
import type { ReadOptions } from '../record-source';
import { trackAsSentences, trackFormOf } from '../tracks/track-forms';
import { GpsDataCheck, JUNK_LIMIT } from './gps-data-check';
import { fromHex, hexLayoutOf } from './hex-dump';
import { formOf, isEnoughToJudge, isSimulated, sampleOf, type LogForm } from './log-form';
import { UnreadableLog } from './log-reader';
import { PlainReader } from './plain-reader';
import { repairSentences, spreadsheetDamage } from './sentence-repair';
import { StampedReader } from './stamped-reader';
import { peek, unpack, type Chunks } from './unpack';

/** About a hundred days at 1 Hz. */
export const MAX_LOG_BYTES = 4e9;
export const TOO_LARGE = `it is larger than ${MAX_LOG_BYTES / 1e9} GB, which is the limit. Split it first`;
const MAX_HEAD_BYTES = 1 << 20;

async function withHead(chunks: Chunks): Promise<[head: string, chunks: Chunks]> {
  const textOf = (bytes: Buffer): string => bytes.toString('latin1', 0, MAX_HEAD_BYTES);
  const [head, all] = await peek(
    chunks,
    (bytes) => bytes.length >= MAX_HEAD_BYTES || isEnoughToJudge(textOf(bytes)),
  );
  return [textOf(head), all];
}

/** Undoes what a terminal, a spreadsheet or a logger did to the receiver's bytes. */
async function restore(
  [head, chunks]: [head: string, chunks: Chunks],
  wants: ReadOptions['wants'],
): Promise<[head: string, chunks: Chunks]> {
  if (head.startsWith('#skylog ')) return [head, chunks];
  const layout = hexLayoutOf(sampleOf(head));
  if (layout) [head, chunks] = await withHead(fromHex(chunks, layout));
  const damage = wants === 'gps' ? spreadsheetDamage(sampleOf(head)) : null;
  if (damage) throw new UnreadableLog(damage);
  // Where a log has whole messages, its bytes are the receiver's own, lost `$` and all.
  if (wants === 'bytes' && /\$[A-Z]{5},|\xa0\xa2/.test(sampleOf(head))) return [head, chunks];
  return withHead(repairSentences(chunks));
}

/** Plays a log of any form into a sink. */
export async function readLog(
  file: Chunks,
  open: (info: SessionInfo) => RecordSink,
  { signal, ready, wants = 'gps', warn = () => {} }: ReadOptions = {},
): Promise<void> {
  const [start, unpacked] = await withHead(await unpack(file, warn));
  const track = start.startsWith('#skylog ') ? null : trackFormOf(sampleOf(start));
  const [head, chunks] = track
    ? [start, trackAsSentences(unpacked, track, warn)]
    : await restore([start, unpacked], wants);
  const form: LogForm = track
    ? {
        kind: 'plain',
        info: { timed: false, startedAt: null, source: track.name, simulated: isSimulated(head) },
      }
    : formOf(head);
  if (form.kind === 'stamped' && form.warning) warn(form.warning);
  const exact = wants === 'bytes';
  const recorded = form.kind === 'skylog';
  const acceptable = wants === 'gps' ? 'gps' : recorded && exact ? 'anything' : 'messages';
  // A recording may well begin with a night at the wrong speed.
  const check = new GpsDataCheck(open(form.info), acceptable, recorded ? JUNK_LIMIT.run : JUNK_LIMIT.start);
  // The checks on a session's events take a while to load, and other logs have no events.
  const reader =
    form.kind === 'stamped'
      ? new StampedReader(check, form.firstStamp, form.info.startedAt !== null, form.hex)
      : recorded
        ? new (await import('../skylog/reader')).SkylogReader(check, exact, warn)
        : new PlainReader(check, exact);

  let total = 0;
  for await (const chunk of chunks) {
    throwIfCancelled(signal);
    if ((total += chunk.length) > MAX_LOG_BYTES) throw new UnreadableLog(TOO_LARGE);
    reader.push(chunk);
    check.passed(chunk.length, head);
    await ready?.();
    await nextTurn();
  }
  throwIfCancelled(signal);
  reader.end();
  if (acceptable !== 'anything') check.end(head);
}
