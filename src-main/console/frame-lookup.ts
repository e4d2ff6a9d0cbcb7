import { decodeAll } from '@shared/protocol/decoder';
import type { Message } from '@shared/protocol/message';
import type { FrameStore } from './frame-store';
import { addEntry, copyTotals, EntryCursor, IS_FAULTY, noTotals, type Totals } from './frame-page';

/** The number of the last page that starts at or before a time, or -1. */
function pageAt({ data: { pages } }: FrameStore, t: number): number {
  let [low, high] = [0, pages.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pages[middle]!.firstTime <= t) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** How much of something one page holds. */
export function amountIn(
  { data }: FrameStore,
  number: number,
  of: (totals: Totals) => number | undefined,
): number {
  return (of(data.pages[number + 1]?.before ?? data.totals) ?? 0) - (of(data.pages[number]!.before) ?? 0);
}

/** The totals of all that came at or before a time. */
export function totalsAt(frames: FrameStore, t: number): Totals {
  const page = frames.data.pages[pageAt(frames, t)];
  if (!page) return noTotals();
  const totals = copyTotals(page.before);
  for (const entry = new EntryCursor(frames.read(page)); entry.next() && entry.t <= t;)
    addEntry(totals, entry.kind, entry.status, entry.type, entry.end - entry.start);
  return totals;
}

/** When the last line at or before a time came, or -Infinity. */
export function lastLineAt(frames: FrameStore, t: number): number {
  const page = frames.data.pages[pageAt(frames, t)];
  let last = -Infinity;
  if (page)
    for (const entry = new EntryCursor(frames.read(page)); entry.next() && entry.t <= t;) last = entry.t;
  return last;
}

/** Up to `limit` of the last good messages of some types within a stretch of time, oldest first. */
export function lastMessages(
  frames: FrameStore,
  types: readonly string[],
  from: number,
  to: number,
  limit: number,
): { t: number; message: Message }[] {
  const numbers = types.map((type) => frames.data.types.indexOf(type)).filter((number) => number >= 0);
  let found: { t: number; bytes: Buffer }[] = [];
  for (
    let at = pageAt(frames, to), first = Math.max(0, pageAt(frames, from));
    at >= first && found.length < limit;
    at--
  ) {
    if (!numbers.some((number) => amountIn(frames, at, ({ counts }) => counts[number]) > 0)) continue;
    const own = [];
    for (const entry = new EntryCursor(frames.read(frames.data.pages[at]!)); entry.next() && entry.t <= to;) {
      if (entry.t >= from && numbers.includes(entry.type) && !IS_FAULTY[entry.status])
        own.push({ t: entry.t, bytes: entry.bytes.subarray(entry.start, entry.end) });
    }
    found = [...own, ...found];
  }
  return found.slice(-limit).flatMap(({ t, bytes }) => decodeAll(bytes).map((message) => ({ t, message })));
}
