import { trustedUtcOf } from '@shared/navigation/epoch';
import { SIMULATED_LABEL } from '@shared/logs/export-formats';
import { Pipeline, type SessionInfo } from '@shared/pipeline/pipeline';
import { readHeader } from '../skylog/header';
import { quoteLine } from './log-reader';
import type { DateDoubt } from './stamp-date';
import { unwrapLine, type StampedLine } from './stamped-line';
import { linesOf } from './stamped-reader';

export type LogForm =
  | { kind: 'skylog' | 'plain'; info: SessionInfo }
  | { kind: 'stamped'; info: SessionInfo; firstStamp: number; hex: boolean; warning: string | null };

const LINES_TO_JUDGE = 16;
/** The last choice is a stamp of GnssLogger's on a line of its own. */
const HOLDS_MESSAGE = /\$[A-Z]{2}[A-Z0-9]{1,8},|\xa0\xa2|A0 ?A2|24 ?(?:47|50) ?[45]\d|^,\d{13}/i;
const HOUR_MS = 3_600_000;
/** No zone is further from UTC than 14 hours. */
const ZONE_REACH_MS = 15 * HOUR_MS;
const DOUBTS: Record<DateDoubt, string> = {
  'no-year': 'name no year',
  order: 'do not show the order of day, month and year',
};

/** The log up to the last line that is judged, so that the verdict does not depend on how much has been read. */
function judgedPart(head: string): string | null {
  let [length, count] = [0, 0];
  for (const line of linesOf(head)) {
    length += line.length;
    if (line.startsWith('#skylog ') && length === line.length) return line;
    if (HOLDS_MESSAGE.test(line) && ++count === LINES_TO_JUDGE) return head.slice(0, length);
  }
  return null;
}

export function isEnoughToJudge(head: string): boolean {
  return judgedPart(head) !== null;
}

/** The first lines of a log, by which its form is judged. */
export function sampleOf(head: string): string {
  return judgedPart(head) ?? `${head}\n`;
}

/** The first date and time that the receiver itself gave in some lines. */
function receiverUtc(lines: StampedLine[]): number | null {
  let utc: number | null = null;
  const pipeline = new Pipeline(
    { timed: false, startedAt: null },
    { epoch: (epoch) => (utc ??= trustedUtcOf(epoch)) },
  );
  const bytes = Buffer.from(lines.map(({ payload }) => payload).join(''), 'latin1');
  pipeline.received(0, Uint8Array.from(bytes), 0, bytes.length);
  pipeline.end();
  return utc;
}

/** Skybench's exports of a simulated receiver say so in their first lines. */
export function isSimulated(head: string): boolean {
  return head.slice(0, 512).includes(SIMULATED_LABEL);
}

/** Tells the kind of log from its start. */
export function formOf(start: string): LogForm {
  const head = sampleOf(start);
  const header = readHeader(head);
  if (header) return { kind: 'skylog', info: header };

  const simulated = isSimulated(head);
  const lines = [...linesOf(`${head}\n`)];
  const sample = lines.filter((line) => HOLDS_MESSAGE.test(line));
  const hex = !sample.some((line) => /\$[A-Z]{2}|\xa0\xa2/.test(line));
  const unwrap = (some: string[], near: number | null): StampedLine[] =>
    some.flatMap((line) => unwrapLine(line, { near, hex }) ?? []);
  let wrapped = unwrap(sample, null);
  if (wrapped.length === 0 || wrapped.length * 8 < sample.length)
    return { kind: 'plain', info: { timed: false, startedAt: null, source: 'Receiver log', simulated } };

  // A date in doubt is used only if one way to read it agrees with the receiver's own.
  const near = wrapped[0]!.doubt ? receiverUtc(unwrap(lines, null)) : null;
  const settled = near === null ? [] : unwrap(sample, near);
  if (Math.abs((settled[0]?.stamp ?? Infinity) - (near ?? 0)) < ZONE_REACH_MS) wrapped = settled;

  const { form, dated, doubt } = wrapped[0]!;
  const warning = doubt
    ? `the time stamps ${DOUBTS[doubt]}, and the receiver's first date does not settle it, so only their time of day is used. One such line: ${quoteLine(sample.find((line) => unwrap([line], null).length > 0)!)}`
    : null;
  const stamps = wrapped.flatMap((line) => (line.dated === dated ? (line.stamp ?? []) : []));
  // The very first stamp may be a damaged one.
  const first = stamps.find((stamp, at) => Math.abs((stamps[at + 1] ?? stamp) - stamp) < HOUR_MS);
  const info = {
    timed: first !== undefined,
    startedAt: dated ? (first ?? null) : null,
    source: form,
    simulated,
  };
  return { kind: 'stamped', info, firstStamp: first ?? 0, hex, warning };
}
