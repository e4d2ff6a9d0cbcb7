import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { Analyser, type Figures } from '@shared/analysis/analyser';
import type { Reference } from '@shared/analysis/track-data';
import { MAX_SUBJECTS, type Alignment, type Study, type Subject } from '@shared/analysis/study';
import { UtcSpan } from '@shared/analysis/utc-span';
import { Cancelled, InvalidInput } from '@shared/errors';
import { formatUtc } from '@shared/format';
import type { Point } from '@shared/gnss/geodesy';
import type { TimeRange } from '@shared/history/history';
import type { Observer, SessionInfo } from '@shared/pipeline/pipeline';
import { logSource } from '../logs/log-source';
import { decodeSource, type ReadOptions, type RecordSource } from '../logs/record-source';

export interface SubjectRequest {
  name: string;
  /** The stored session: a log's path, unless `sourceOf` reads it otherwise. */
  path: string;
  /** The file whose name and SHA-256 the report gives. */
  recording: string | null;
  /** Whether that file is still being recorded. */
  isLive?: boolean;
  ranges: readonly TimeRange[] | null;
}

/** Plain data, so that it can pass to a worker. */
export interface StudyRequest {
  subjects: SubjectRequest[];
  reference:
    { kind: 'point'; name: string; point: Point } | { kind: 'track'; name: string; path: string } | null;
  alignment: Alignment;
  /** Takes trials and findings from outside a subject's ranges too. */
  wholeRun?: boolean;
}

/** One pass over a stored session. */
type Read = <Seen extends Observer>(path: string, observe: (info: SessionInfo) => Seen) => Promise<Seen>;

/** Analyses up to eight sessions, or ranges of them. Several that are aligned by UTC are cut to the time they share. */
export async function buildStudy(
  request: StudyRequest,
  options: ReadOptions = {},
  sourceOf: (path: string) => RecordSource = logSource,
): Promise<Study> {
  const { alignment, wholeRun } = request;
  const { signal, progress } = options;
  const count = request.subjects.length;
  if (count < 1 || count > MAX_SUBJECTS)
    throw new InvalidInput(`Choose 1 to ${MAX_SUBJECTS} sessions, not ${count}.`);

  const sharesUtc = alignment === 'utc' && count > 1;
  const passes = count * (sharesUtc ? 2 : 1) + (request.reference?.kind === 'track' ? 1 : 0);
  let done = 0;
  const read: Read = async (path, observe) => {
    if (signal?.aborted) throw new Cancelled();
    const seen = await decodeSource(sourceOf(path), observe, {
      ...options,
      progress: (share) => progress?.((done + share) / passes),
    });
    progress?.(++done / passes);
    return seen;
  };

  const reference = await referenceOf(request.reference, read);
  const utcRange = sharesUtc ? await commonUtc(request.subjects, read) : undefined;
  const subjects: Subject[] = [];
  for (const { name, path, recording, isLive = false, ranges } of request.subjects) {
    const analysis = { reference, ranges: ranges ?? undefined, utcRange, wholeRun, plots: true };
    const analyser = await read(path, (info) => new Analyser(info, analysis));
    const figures = analyser.figures();
    refuseUnlessTimeIsShared(name, figures, reference);
    subjects.push({
      name: unusedName(name, subjects),
      source: analyser.info.source,
      ranges,
      recording: recording === null ? null : await identify(recording, isLive, signal),
      figures,
      plots: analyser.plots(figures),
    });
  }
  return { subjects, alignment };
}

export async function referenceOf(wanted: StudyRequest['reference'], read: Read): Promise<Reference | null> {
  if (wanted?.kind !== 'track') return wanted;
  const { data } = (await read(wanted.path, (info) => new Analyser(info))).track;
  if (data.utc.every(Number.isNaN))
    throw new Error(`${wanted.name} has no fix with a date and time, so it cannot be a reference track.`);
  return { kind: 'track', name: wanted.name, track: data };
}

/** A reference of another day, or on another time scale, would give no accuracy and no word of why. */
export function refuseUnlessTimeIsShared(
  name: string,
  { fixes, accuracy, utc }: Figures,
  reference: Reference | null,
): void {
  if (reference?.kind !== 'track' || fixes === 0 || accuracy) return;
  const known = reference.track.utc.filter((time) => !Number.isNaN(time)).sort();
  const span = (from: number, to: number): string => `from ${formatUtc(from)} to ${formatUtc(to)}`;
  const own = utc ? `runs ${span(utc.from, utc.to)}` : 'has no fix with a date and time';
  const overlaps = utc && utc.from <= known.at(-1)! && utc.to >= known[0]!;
  throw new Error(
    `The reference does not overlap the session in time. ${name} ${own}, and ${reference.name} runs ${span(known[0]!, known.at(-1)!)}.${overlaps ? ' Where they overlap, the fixes of the reference are over 2 s apart.' : ''}`,
  );
}

async function commonUtc(subjects: readonly SubjectRequest[], read: Read): Promise<TimeRange> {
  const advice = 'Align by start instead.';
  const spans: (TimeRange & { name: string })[] = [];
  for (const { name, path, ranges } of subjects) {
    const { span } = await read(path, () => new UtcSpan(ranges));
    if (!span)
      throw new Error(`${name} has no fix with a date and time, so it cannot be aligned by UTC. ${advice}`);
    spans.push({ ...span, name });
  }
  const latest = spans.reduce((a, b) => (b.from > a.from ? b : a));
  const earliest = spans.reduce((a, b) => (b.to < a.to ? b : a));
  if (latest.from <= earliest.to) return { from: latest.from, to: earliest.to };
  throw new Error(
    `The sessions have no time in common: ${earliest.name} ends at ${formatUtc(earliest.to)}, and ${latest.name} begins at ${formatUtc(latest.from)}. ${advice}`,
  );
}

/** A chart's legend would merge two subjects of one name. */
function unusedName(wanted: string, subjects: readonly Subject[]): string {
  let name = wanted;
  for (let copy = 2; subjects.some((subject) => subject.name === name); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** A file that cannot be read has no hash: the figures of a live session outlast its recording. */
async function identify(
  path: string,
  isLive: boolean,
  signal: AbortSignal | undefined,
): Promise<Subject['recording']> {
  const [name, hash] = [basename(path), createHash('sha256')];
  try {
    const stream = createReadStream(path, { signal, highWaterMark: 1 << 20 });
    for await (const chunk of stream) hash.update(chunk as Buffer);
    return { name, sha256: hash.digest('hex'), ...(isLive && { firstBytes: stream.bytesRead }) };
  } catch {
    if (signal?.aborted) throw new Cancelled();
    return { name, sha256: null };
  }
}
