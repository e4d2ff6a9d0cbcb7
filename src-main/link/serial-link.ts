import { messageOf } from '@shared/errors';
import { describeLine, wireTimeMs, type Line } from '@shared/protocol/line';
import { every, waitFor, type Clock } from '../time/clock';
import { LineRefused, type Link, type LinkHandlers } from './link';
import { transferProblem } from './port-advice';
import type { OpenPort } from './serial-binding';

const PRESENCE_CHECK_MS = 1500;
const READ_BYTES = 16_384;
/** Beyond the wire time. serialport sets no limit, and a Bluetooth or virtual port can hold a write for ever. */
const WRITE_LIMIT_MS = 10_000;
const GONE = 'the device went away';

export interface SerialDevice {
  readonly clock: Clock;
  openPort(line: Line): Promise<OpenPort>;
  setSpeed(port: OpenPort, baud: number): Promise<void>;
  setDtr(port: OpenPort, isHigh: boolean): Promise<void>;
  isPresent(): Promise<boolean>;
}

/** Some Windows drivers for virtual ports cannot drain, and say so with error 1. The port is still there. */
async function drain(port: OpenPort): Promise<void> {
  await port.drain().catch((error: unknown) => {
    if (!messageOf(error).endsWith('(FlushFileBuffers): Unknown error code 1')) throw error;
  });
}

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}

/** Works on serialport's binding, not its stream, whose writes wait for ever on a port that has closed. */
export class SerialLink implements Link {
  private port: OpenPort | null = null;
  private line: Line | null = null;
  private closed = false;
  private heard = false;
  private stopWatching: (() => void) | null = null;

  constructor(
    private readonly device: SerialDevice,
    private readonly handlers: LinkHandlers,
  ) {}

  async open(line: Line): Promise<void> {
    const port = await this.device.openPort(line);
    if (this.closed) return port.close();
    this.port = port;
    this.line = line;
    void this.read(port);
    this.stopWatching ??= every(this.device.clock, PRESENCE_CHECK_MS, () => void this.checkPresence());
  }

  async write(bytes: Uint8Array): Promise<void> {
    const { port, line } = this.opened;
    const limitMs = WRITE_LIMIT_MS + wireTimeMs(bytes.length, line);
    try {
      const hasLeft = await waitFor<true>(this.device.clock, limitMs, undefined, (resolve, reject) => {
        port
          .write(Buffer.from(bytes))
          .then(() => drain(port))
          .then(() => resolve(true), reject);
        return () => {};
      });
      if (!hasLeft) throw new Error(`the port took no data for ${WRITE_LIMIT_MS / 1000} s`);
    } catch (error) {
      const problem = transferProblem('writing', error);
      this.lose(problem);
      throw new Error(`The link was lost (${problem}).`, { cause: error });
    }
  }

  async setLine(line: Line): Promise<void> {
    const { port, line: before } = this.opened;
    // Opening raises DTR, which resets some boards, so only a change of framing opens the port anew.
    const reopens = line.framing !== before.framing;
    try {
      if (reopens) {
        this.port = null;
        await port.close();
        await this.open(line);
      } else await this.device.setSpeed(port, line.baud);
      this.line = line;
    } catch (error) {
      const cause = messageOf((error instanceof Error && error.cause) || error);
      if (await (reopens ? succeeds(this.open(before)) : this.isThere(port)))
        throw new LineRefused(`The port's driver refuses ${describeLine(line)} (${cause}).`);
      this.lose(`${GONE}: ${cause}`);
      throw error;
    }
  }

  /** A port with no such line refuses this, and is still there. */
  async setDtr(isHigh: boolean): Promise<void> {
    await this.device.setDtr(this.opened.port, isHigh);
  }

  async close(): Promise<void> {
    const port = this.port;
    this.closed = true;
    this.port = null;
    this.stopWatching?.();
    // Closing a port whose device has gone fails, and frees it all the same.
    await port?.close().catch(() => {});
  }

  private get opened(): { port: OpenPort; line: Line } {
    const { port, line } = this;
    if (!port || !line) throw new Error('The port is closed.');
    return { port, line };
  }

  private async read(port: OpenPort): Promise<void> {
    const buffer = Buffer.alloc(READ_BYTES);
    while (this.port === port) {
      const result = await port.read(buffer, 0, READ_BYTES).catch((error: unknown) => ({ error }));
      if (this.port !== port) return;
      if ('error' in result) {
        const { error } = result;
        const isThere = await this.isThere(port);
        if (this.port === port)
          this.lose(isThere ? transferProblem('reading', error) : `${GONE}: ${messageOf(error)}`);
        return;
      }
      // Some Windows drivers end a read with nothing.
      if (result.bytesRead === 0) continue;
      this.heard = true;
      this.handlers.data(new Uint8Array(buffer.subarray(0, result.bytesRead)));
    }
  }

  /** An unplug often raises no error: reads just give nothing. */
  private async checkPresence(): Promise<void> {
    const port = this.port;
    const wasSilent = !this.heard;
    this.heard = false;
    if (wasSilent && port && !(await this.isThere(port)) && this.port === port) this.lose(GONE);
  }

  private async isThere(port: OpenPort): Promise<boolean> {
    return (await this.device.isPresent()) && succeeds(drain(port));
  }

  private lose(reason: string): void {
    if (this.closed) return;
    void this.close();
    this.handlers.lost(reason);
  }
}
