import type { ListedPort, OpenPort, SerialBinding } from '@main/link/serial-binding';
import { SerialConnector } from '@main/link/serial-connector';
import type { LineChoice } from '@main/receiver/receiver';
import { parseSimulatorOptions } from '@main/simulator/options';
import { Random } from '@main/simulator/random';
import { SimulatedReceiver } from '@main/simulator/simulated-receiver';
import { garble } from '@main/simulator/uart';
import { VirtualClock } from '@main/time/virtual-clock';
import { START, VirtualBench } from './virtual-bench';

export const ADAPTER = { path: '/dev/ttyUSB0', vendorId: '067B', productId: '2303', serialNumber: 'T1' };

/**
 * A USB adapter at its worst: a drain returns while the bytes are still leaving, a change of speed
 * throws those away, and an unplug raises no error.
 */
export class FakeSerial implements SerialBinding {
  readonly clock = new VirtualClock(START);
  listed: ListedPort[] = [ADAPTER];
  openError: string | null = null;
  readonly opened: string[] = [];
  /** Each level that DTR was set to. */
  readonly dtr: boolean[] = [];
  baud = 0;
  onOpen = (): void => {};
  /** Gets what the host wrote, once it has crossed the wire. */
  onWire: (bytes: Uint8Array) => void = () => {};
  private input: Buffer[] | null = null;
  private wake = (): void => {};

  list(): Promise<ListedPort[]> {
    return Promise.resolve(this.listed);
  }

  open({ path, baudRate }: { path: string; baudRate: number }): Promise<OpenPort> {
    const isListed = this.listed.some((port) => port.path === path);
    const error =
      this.openError ?? (isListed ? null : `Error: No such file or directory, cannot open ${path}`);
    if (error) return Promise.reject(new Error(error));
    const input: Buffer[] = (this.input = []);
    let leaving: (() => void)[] = [];
    this.baud = baudRate;
    this.opened.push(path);
    this.onOpen();
    return Promise.resolve({
      read: async (buffer) => {
        while (input.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
        return { bytesRead: input.shift()!.copy(buffer) };
      },
      write: (bytes) => {
        const cross = (): void => void (this.input === input && this.onWire(bytes));
        leaving.push(this.clock.after((bytes.length * 10_000) / this.baud, cross));
        return Promise.resolve();
      },
      set: ({ dtr }) => Promise.resolve(void this.dtr.push(dtr)),
      drain: () => Promise.resolve(),
      update: (options) => {
        for (const discard of leaving) discard();
        leaving = [];
        this.baud = options.baudRate;
        return Promise.resolve();
      },
      close: () => Promise.resolve(void (this.input === input && (this.input = null))),
    });
  }

  /** Bytes for the host. Text has one character per byte. */
  emit(bytes: Uint8Array | string): void {
    this.input?.push(typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : Buffer.from(bytes));
    this.wake();
  }

  unplug(): void {
    this.listed = [];
    this.input = null;
  }

  /** Wires a simulated module to the adapter. */
  attach(options = ''): SimulatedReceiver {
    const random = new Random(1);
    const module = new SimulatedReceiver(parseSimulatorOptions(options), this.clock, (bytes, line) =>
      this.emit(line.baud === this.baud ? bytes : garble(bytes, line, { ...line, baud: this.baud }, random)),
    );
    this.onWire = (bytes) => void (module.line.baud === this.baud && module.receive(bytes));
    return module;
  }

  connector(path = ADAPTER.path, platform: NodeJS.Platform = 'linux'): SerialConnector {
    return new SerialConnector(path, { binding: this, clock: this.clock, platform });
  }

  async bench(baud: LineChoice['baud'] = 'auto', seconds = 0): Promise<VirtualBench> {
    const bench = new VirtualBench(this.clock, this.connector(), baud);
    await bench.receiver.open();
    await bench.wait(seconds);
    return bench;
  }
}
