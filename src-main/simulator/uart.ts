import { bytesPerSecond, wireTimeMs, type Line } from '@shared/protocol/line';
import type { Clock } from '../time/clock';
import type { Random } from './random';

const BUFFER_BYTES = 1024;
/** Firmware that runs a faster line has the room for a second of it, which raw measurements need. */
const BUFFER_S = 1;
const LONGEST_ANSWER_BYTES = 8192;
/** Bytes reach the host in pieces of about this long, as they do through a USB adapter. */
const PIECE_MS = 30;

/** What a UART at the wrong speed makes of some bytes. */
export function garble(bytes: Uint8Array, sentAt: Line, readAt: Line, random: Random): Uint8Array {
  const length = Math.ceil(bytes.length * Math.min(2, readAt.baud / sentAt.baud));
  return Uint8Array.from({ length }, () => Math.floor(random.next() * 256));
}

/** Lets bytes out no faster than the line carries them. A message that finds the buffer full is dropped. */
export class Uart {
  private readonly waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  private freeAt = 0;
  private cancel: (() => void) | null = null;

  constructor(
    public line: Line,
    private readonly clock: Clock,
    private readonly output: (bytes: Uint8Array, line: Line) => void,
  ) {}

  /** How long the bytes that wait will take to leave. */
  get backlogMs(): number {
    return wireTimeMs(this.waitingBytes, this.line);
  }

  send(message: Uint8Array, mustGo = false): void {
    const room =
      Math.max(BUFFER_BYTES, BUFFER_S * bytesPerSecond(this.line)) + (mustGo ? LONGEST_ANSWER_BYTES : 0);
    if (this.waitingBytes + message.length > room) return;
    this.waiting.push(message);
    this.waitingBytes += message.length;
    if (this.cancel) return;
    this.freeAt = this.clock.now();
    this.sendPiece();
  }

  /** Drops what waits, even in the middle of a message. */
  clear(): void {
    this.cancel?.();
    this.cancel = null;
    this.waiting.length = this.waitingBytes = 0;
  }

  private sendPiece(): void {
    const message = this.waiting.shift();
    this.cancel = null;
    if (!message) return;
    const piece = message.subarray(0, Math.max(24, Math.floor(PIECE_MS / wireTimeMs(1, this.line))));
    if (piece.length < message.length) this.waiting.unshift(message.subarray(piece.length));
    this.freeAt += wireTimeMs(piece.length, this.line);
    this.cancel = this.clock.after(this.freeAt - this.clock.now(), () => {
      this.waitingBytes -= piece.length;
      this.sendPiece();
      this.output(piece, this.line);
    });
  }
}
