/** Takes a log piece by piece, and gives its records to a sink. */
export interface LogReader {
  push(chunk: Buffer): void;
  end(): void;
}

/** Why a log is refused, as the end of a sentence that begins with its name. */
export class UnreadableLog extends Error {}

const QUOTED_CHARACTERS = 120;

/** A line of a log, made fit to stand in a message. */
export function quoteLine(line: string): string {
  const text = line.trim().replace(/[^\x20-\x7e]/g, (character) => (character === '\t' ? '\\t' : '?'));
  return `"${text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text}"`;
}
