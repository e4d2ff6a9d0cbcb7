import { InvalidInput } from '@shared/errors';
import type { TimeRange } from '@shared/history/history';
import { trustedUtcOf, type Epoch } from '@shared/navigation/epoch';
import type { ReadOptions, RecordSource } from '../../logs/record-source';
import type { RangeOptions } from './file-options';

/** The session times that `--from` and `--to` stand for. A bound in UTC takes a first pass over the log. */
export async function rangeOf(
  source: RecordSource,
  { from, to }: RangeOptions,
  options: ReadOptions,
): Promise<TimeRange | undefined> {
  if (!from && !to) return undefined;
  if (from && from.scale === to?.scale && from.ms > to.ms)
    throw new InvalidInput('--from is later than --to.');
  const range = { from: from?.ms ?? 0, to: to?.ms ?? Infinity };
  if (from?.scale !== 'utc' && to?.scale !== 'utc') return range;
  if (source.path === '-')
    throw new InvalidInput('A range in UTC needs a file. For the standard input, give times from the start.');

  if (from?.scale === 'utc') range.from = Infinity;
  if (to?.scale === 'utc') range.to = -Infinity;
  const epoch = (seen: Epoch): void => {
    const utc = trustedUtcOf(seen);
    if (utc === null) return;
    if (from?.scale === 'utc' && utc >= from.ms) range.from = Math.min(range.from, seen.t);
    if (to?.scale === 'utc' && utc <= to.ms) range.to = seen.t + seen.span;
  };
  const { decodeDated } = await import('../../logs/dated-source');
  await decodeDated(source, () => ({ epoch }), options);
  if (range.from > range.to) throw new Error('The range has no epoch.');
  return range;
}
