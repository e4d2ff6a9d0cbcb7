import { formatCount } from '@shared/format';
import { DateBackfill } from '@shared/history/date-backfill';
import type { Epoch } from '@shared/navigation/epoch';
import type { Observer, SessionInfo } from '@shared/pipeline/pipeline';
import { throwIfCancelled } from '../time/clock';
import { decodeSource, type ReadOptions, type RecordSource } from './record-source';

/** How long epochs from a pipe wait for the first date. The time limit keeps a live feed with no dates flowing. */
const HOLD = { epochs: 100_000, ms: 5000 };

/** Reads up to the first date, which in most logs is in the first lines. */
async function findFirstDate(source: RecordSource, { signal }: ReadOptions): Promise<DateBackfill> {
  const backfill = new DateBackfill();
  const stop = new AbortController();
  const ready = (): Promise<void> => {
    if (backfill.hasDate || signal?.aborted) stop.abort();
    return Promise.resolve();
  };
  // A fault in the log is met again by the reading proper, after all that comes before it has been used.
  await decodeSource(source, () => backfill, { signal: stop.signal, ready }).catch(() => {});
  throwIfCancelled(signal);
  return backfill;
}

/** As `decodeSource`, for an observer of epochs alone. Those before the log's first date are dated backwards from it. */
export async function decodeDated<Seen extends Pick<Observer, 'epoch'>>(
  source: RecordSource,
  observe: (info: SessionInfo) => Seen,
  options: ReadOptions = {},
): Promise<Seen> {
  const backfill = source.readsOnce ? new DateBackfill() : await findFirstDate(source, options);
  let held: Epoch[] | null = source.readsOnce ? [] : null;
  let heldSince: number | null = null;
  let undated = 0;
  const pass = (seen: Seen, epoch: Epoch): void => {
    if (!backfill.hasDate && epoch.date === null) undated++;
    seen.epoch?.(backfill.dated(epoch));
  };
  const release = (seen: Seen): void => {
    for (const epoch of held ?? []) pass(seen, epoch);
    held = null;
  };

  const { seen } = await decodeSource(
    source,
    (info) => {
      const seen = observe(info);
      return {
        seen,
        message: (t, message): void => backfill.message(t, message),
        epoch(epoch): void {
          if (source.readsOnce) backfill.epoch(epoch);
          if (!held) return pass(seen, epoch);
          heldSince ??= performance.now();
          held.push(epoch);
          const isOverdue = held.length >= HOLD.epochs || performance.now() - heldSince > HOLD.ms;
          if (backfill.hasDate || isOverdue) release(seen);
        },
      };
    },
    options,
  );
  release(seen);
  if (undated > 0 && backfill.hasDate)
    options.warn?.(
      `The first date came too late for ${formatCount(undated, 'epoch')} from a pipe. Give the log as a file to date them all.`,
    );
  return seen;
}
