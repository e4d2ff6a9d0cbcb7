import { formatCount } from '@shared/format';
import { Pipeline, type Observer, type RecordSink, type SessionInfo } from '@shared/pipeline/pipeline';
import { isTrackSource } from './tracks/track-forms';
import { withEllipsoidHeights } from './tracks/track-point';

export interface ReadOptions {
  signal?: AbortSignal;
  /** Called now and then with the share that is done, from 0 to 1. */
  progress?: (share: number) => void;
  /** Told of damage that the reading got past. */
  warn?: (message: string) => void;
  /** Awaited between pieces of the input, so that a slow consumer holds the reading back. */
  ready?: () => Promise<void>;
  /**
   * What the reader is after. `messages` also takes a log with only unknown or damaged ones. `bytes` wants
   * the received bytes exactly: nothing is mended, and a recording of noise will do.
   */
  wants?: 'gps' | 'messages' | 'bytes';
}

/** A stored session. Each call plays all its records, in order, into the sink that `open` gives. */
export interface RecordSource {
  (open: (info: SessionInfo) => RecordSink, options?: ReadOptions): Promise<void>;
  /** The file that it reads, which no output may replace. */
  readonly path?: string;
  /** True for a pipe, which cannot be played a second time. */
  readonly readsOnce?: boolean;
}

/** Takes a stored session through the pipeline, and gives back the observer that saw it. */
export async function decodeSource<Seen extends Observer>(
  source: RecordSource,
  observe: (info: SessionInfo) => Seen,
  options?: ReadOptions,
): Promise<Seen> {
  let opened = null as { observer: Seen; pipeline: Pipeline } | null;
  await source((info) => {
    const observer = observe(info);
    opened = {
      observer,
      pipeline: new Pipeline(info, isTrackSource(info.source) ? withEllipsoidHeights(observer) : observer),
    };
    return opened.pipeline;
  }, options);
  if (!opened) throw new Error('The session is empty.');
  opened.pipeline.end();
  const { damaged } = opened.pipeline;
  if (damaged > 0 && (options?.wants ?? 'gps') === 'gps')
    options?.warn?.(
      `Left out ${formatCount(damaged, 'message')} with a wrong checksum or an unreadable field.`,
    );
  return opened.observer;
}
