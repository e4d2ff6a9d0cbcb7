import type { SessionInfo } from '@shared/pipeline/pipeline';
import { UnreadableLog } from '../import/log-reader';

export const VERSION = 1;
const FIRST_LINE = /^#skylog (\d+)(?: (.*))?/;
const RECORD = /^\d+\.\d{3} (?:[<>] [ -~]*\\[nx]|! \{"type")/gm;

function headerFields(json: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    return { simulated: json.includes('"simulated":true') };
  }
}

/** Null unless `head` begins a session file. One that has lost its first line is known by its records. */
export function readHeader(head: string): SessionInfo | null {
  const match = FIRST_LINE.exec(head);
  if (!match && (head.slice(0, 16_384).match(RECORD)?.length ?? 0) < 2) return null;
  if (Number(match?.[1]) > VERSION) {
    throw new UnreadableLog(
      `it is a session file of version ${match![1]!.slice(0, 9)}, and this Skybench reads version ${VERSION}. Open it with a newer Skybench`,
    );
  }
  const { started, port, simulated, timed } = headerFields(match?.[2] ?? head.slice(0, 1024));
  const startedAt = typeof started === 'string' ? Date.parse(started) : NaN;
  return {
    timed: timed !== false,
    startedAt: Number.isNaN(startedAt) ? null : startedAt,
    source: typeof port === 'string' ? port : 'Session file',
    simulated: simulated === true,
  };
}
