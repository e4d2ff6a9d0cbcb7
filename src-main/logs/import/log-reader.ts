/** Takes a log piece by piece, and gives its records to a sink. */
export interface LogReader {
  push(chunk: Buffer): void;
  end(): void;
}

/** Why a log is refused, as the end of a sentence that begins with its name. */
export class UnreadableLog extends Error {}
