import { Analyser } from '@shared/analysis/analyser';
import type { Finding } from '@shared/analysis/findings';
import type { Study } from '@shared/analysis/study';
import { History, type HistoryData, type TimeRange } from '@shared/history/history';
import type { RecordingSummary } from '@shared/ipc/state';
import type { ExportFormat } from '@shared/logs/export-formats';
import type { Observer, SessionInfo } from '@shared/pipeline/pipeline';
import { lotsOf, type Lot } from '@shared/lot/lot';
import { readRuns } from '../lot/read-runs';
import { buildStudy, type StudyRequest } from '../report/build-study';
import type { Report } from '../report/report-html';
import { exportSession } from '../logs/export/export-session';
import { archivedLogs, logSource } from '../logs/log-source';
import { decodeSource, type ReadOptions, type RecordSource } from '../logs/record-source';
import { GPX_SOURCE } from '../logs/tracks/track-forms';
import { addEvent, type TimelineEvents } from '../timeline/timeline-events';
import { FrameStore, frameStoreSource, type FrameStoreData } from '../console/frame-store';
import { filedAs } from '../console/log-comments';

/** Where a worker finds a session. */
export type Stored =
  { kind: 'log'; path: string } | { kind: 'frames'; frames: FrameStoreData; info: SessionInfo };

export interface OpenedLog {
  info: SessionInfo;
  history: HistoryData;
  frames: FrameStoreData;
  timeline: TimelineEvents;
  /** The session time of its last record. */
  end: number;
  warnings: string[];
}

const MAX_WARNINGS = 3;

function sourceOf(stored: Stored): RecordSource {
  return stored.kind === 'log' ? logSource(stored.path) : frameStoreSource(stored.frames, stored.info);
}

async function open(
  { path, framesPath }: { path: string; framesPath: string },
  options: ReadOptions,
): Promise<OpenedLog> {
  const [history, frames] = [new History(), new FrameStore(framesPath)];
  const timeline: TimelineEvents = { landmarks: [], lines: [] };
  const warnings: string[] = [];
  const warn = (text: string): unknown => warnings.length < MAX_WARNINGS && warnings.push(text);
  frames.onFailure = (reason) => warn(`The console cannot show all of this log (${reason}).`);
  const observe = (info: SessionInfo): Observer & { info: SessionInfo } => {
    history.isIrregular = info.source === GPX_SOURCE;
    return {
      info,
      message(t, message, frame): void {
        frames.message(t, filedAs(message, frame), frame);
        history.dates.message(t, message);
      },
      sent: frames.sent.bind(frames),
      epoch: history.add.bind(history),
      event(t, event): void {
        frames.event(t, event);
        addEvent(timeline, t, event);
      },
    };
  };
  try {
    // Only the reader's warnings are wanted: the frame store counts what could not be decoded.
    const { info } = await decodeSource(
      (open, reading) => logSource(path)(open, { ...reading, warn }),
      observe,
      options,
    );
    if (!history.dates.hasDate) history.dateBackwards();
    const end = Math.max(frames.lastTime, history.length > 0 ? history.timeAt(history.length - 1) : 0);
    const data = frames.seal();
    frames.close();
    return { info, history: history.toData(), frames: data, timeline, end, warnings };
  } catch (error) {
    frames.discard();
    throw error;
  }
}

async function summarise(path: string, options: ReadOptions): Promise<RecordingSummary> {
  const analyser = await decodeSource(logSource(path), (info) => new Analyser(info), options);
  const { seconds, availability, firmware, utc } = analyser.figures();
  const { startedAt, source, simulated } = analyser.info;
  const receiver = firmware === null ? source : `${source} · ${firmware}`;
  return { startedAt: startedAt ?? utc?.from ?? null, receiver, simulated, seconds, availability };
}

/** Gives the warnings of what was left out. Those of reading the log were shown when it was opened. */
async function exportStored(
  {
    stored,
    ...request
  }: { stored: Stored; format: ExportFormat; output: string; range?: TimeRange; name: string },
  options: ReadOptions,
): Promise<string[]> {
  const warnings = new Set<string>();
  const warn = (text: string): unknown => warnings.size < MAX_WARNINGS && warnings.add(text);
  const source: RecordSource = (open, reading) => sourceOf(stored)(open, { ...reading, warn: undefined });
  await exportSession(source, { ...request, overwrite: true }, { ...options, warn });
  return [...warnings];
}

/** The work that is too long for the main thread. Arguments and results are plain data. */
export const JOBS = {
  open,
  listArchive: archivedLogs,
  summarise,
  findings: async (stored: Stored, options: ReadOptions): Promise<Finding[]> =>
    (await decodeSource(sourceOf(stored), (info) => new Analyser(info), options)).figures().findings,
  /** The request's paths are keys of `stored`, or else logs. */
  study: (
    { request, stored }: { request: StudyRequest; stored: Record<string, Stored> },
    options: ReadOptions,
  ): Promise<Study> =>
    buildStudy(request, options, (path) => sourceOf(stored[path] ?? { kind: 'log', path })),
  async lots(folder: string, options: ReadOptions): Promise<{ lots: Lot[]; warnings: string[] }> {
    const warnings: string[] = [];
    const warn = (text: string): unknown => warnings.length < MAX_WARNINGS && warnings.push(text);
    return { lots: lotsOf(await readRuns([folder], { ...options, warn }, true)), warnings };
  },
  // Only these two need the chart library, which each worker would otherwise load.
  lotReport: async (lot: Lot): Promise<string> => (await import('../lot/lot-html')).lotHtml(lot, Date.now()),
  report: async (report: Report): Promise<string> =>
    (await import('../report/report-html')).reportHtml(report),
  export: exportStored,
};

export type JobName = keyof typeof JOBS;
export type JobArgument<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export type JobRunner = <Name extends JobName>(
  name: Name,
  argument: JobArgument<Name>,
  options: ReadOptions,
) => Promise<JobResult<Name>>;

/** Does a job on this thread. The table ties each name to its types, which a look-up by name hides from the compiler. */
export const runHere: JobRunner = <Name extends JobName>(
  name: Name,
  argument: JobArgument<Name>,
  options: ReadOptions,
) =>
  (JOBS[name] as (argument: JobArgument<Name>, options: ReadOptions) => Promise<JobResult<Name>>)(
    argument,
    options,
  );
