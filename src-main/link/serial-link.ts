import { messageOf } from '@shared/errors';
import type { Line } from '@shared/protocol/line';
import { every, type Clock } from '../time/clock';
import type { Link, LinkHandlers } from './link';
import type { OpenPort } from './serial-binding';

const PRESENCE_CHECK_MS = 1500;
const READ_BYTES = 16_384;
const GONE = 'the device went away';

export interface SerialDevice {
  readonly clock: Clock;
  openPort(line: Line): Promise<OpenPort>;
  isPresent(): Promise<boolean>;
}

/** Some Windows drivers for virtual ports cannot drain, and say so with error 1. The port is still there. */
async function drain(port: OpenPort): Promise<void> {
  await port.drain().catch((error: unknown) => {
    if (!messageOf(error).endsWith('(FlushFileBuffers): Unknown error code 1')) throw error;
  });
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
    await this.use(async (port) => {
      await port.write(Buffer.from(bytes));
      await drain(port);
    });
  }

  async setLine(line: Line): Promise<void> {
    await this.use(async (port) => {
      // Opening raises DTR, which resets some boards, so only a change of framing opens the port anew.
      if (line.framing === this.line?.framing) return port.update({ baudRate: line.baud });
      this.port = null;
      await port.close();
      await this.open(line);
    });
  }

  /** A port with no such line refuses this, and is still there. */
  async setDtr(isHigh: boolean): Promise<void> {
    if (!this.port) throw new Error('the port is closed');
    await this.port.set({ dtr: isHigh, rts: true, brk: false, cts: false, dsr: false });
  }

  async close(): Promise<void> {
    const port = this.port;
    this.closed = true;
    this.port = null;
    this.stopWatching?.();
    // Closing a port whose device has gone fails, and frees it all the same.
    await port?.close().catch(() => {});
  }

  private async use(action: (port: OpenPort) => Promise<void>): Promise<void> {
    try {
      if (!this.port) throw new Error('the port is closed');
      await action(this.port);
    } catch (error) {
      this.lose(messageOf(error));
      throw error;
    }
  }

  private async read(port: OpenPort): Promise<void> {
    const buffer = Buffer.alloc(READ_BYTES);
    while (this.port === port) {
      const result = await port.read(buffer, 0, READ_BYTES).catch(() => null);
      if (!result && this.port === port) this.lose(GONE);
      if (!result || this.port !== port) return;
      this.heard = true;
      this.handlers.data(new Uint8Array(buffer.subarray(0, result.bytesRead)));
    }
  }

  /** An unplug often raises no error: reads just give nothing. */
  private async checkPresence(): Promise<void> {
    const port = this.port;
    const wasSilent = !this.heard;
    this.heard = false;
    if (!wasSilent || !port) return;
    const present =
      (await this.device.isPresent()) &&
      (await drain(port).then(
        () => true,
        () => false,
      ));
    if (!present && this.port === port) this.lose(GONE);
  }

  private lose(reason: string): void {
    if (this.closed) return;
    void this.close();
    this.handlers.lost(reason);
  }
}
