import { SIMULATED_LABEL } from '@shared/logs/export-formats';
import type { SessionInfo } from '@shared/pipeline/pipeline';
import { readHeader } from '../skylog/header';
import { unwrapLine } from './stamped-line';
import { linesOf } from './stamped-reader';

export type LogForm =
  | { kind: 'skylog' | 'plain'; info: SessionInfo }
  | { kind: 'stamped'; info: SessionInfo; firstStamp: number };

const LINES_TO_JUDGE = 16;
/** The last choice is a stamp of GnssLogger's on a line of its own. */
const HOLDS_MESSAGE = /\$[A-Z]{2}[A-Z0-9]{1,8},|\xa0\xa2|A0 ?A2|^,\d{13}/i;
const HOUR_MS = 3_600_000;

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

/** Tells the kind of log from its start. */
export function formOf(start: string): LogForm {
  const head = judgedPart(start) ?? `${start}\n`;
  const header = readHeader(head);
  if (header) return { kind: 'skylog', info: header };

  const simulated = head.slice(0, 256).includes(SIMULATED_LABEL);
  const sample = [...linesOf(`${head}\n`)].filter((line) => HOLDS_MESSAGE.test(line)).map(unwrapLine);
  const wrapped = sample.filter((line) => line !== null);
  if (wrapped.length === 0 || wrapped.length * 8 < sample.length)
    return { kind: 'plain', info: { timed: false, startedAt: null, source: 'Receiver log', simulated } };

  const { form, dated } = wrapped[0]!;
  const stamps = wrapped.flatMap((line) => (line.dated === dated ? (line.stamp ?? []) : []));
  // The very first stamp may be a damaged one.
  const first = stamps.find((stamp, at) => Math.abs((stamps[at + 1] ?? stamp) - stamp) < HOUR_MS);
  const info = {
    timed: first !== undefined,
    startedAt: dated ? (first ?? null) : null,
    source: form,
    simulated,
  };
  return { kind: 'stamped', info, firstStamp: first ?? 0 };
}
