import type { ListedPort, OpenPort, SerialBinding } from '@main/link/serial-binding';
import { SerialConnector } from '@main/link/serial-connector';
import type { LineChoice } from '@main/receiver/receiver';
import { parseSimulatorOptions } from '@main/simulator/options';
import { Random } from '@main/simulator/random';
import { SimulatedReceiver } from '@main/simulator/simulated-receiver';
import { garble } from '@main/simulator/uart';
import { VirtualClock } from '@main/time/virtual-clock';
import { framingFromCodes, PARITIES, sameLine, type Line } from '@shared/protocol/line';
import { START, VirtualBench } from './virtual-bench';

export const SYSTEMS = ['linux', 'darwin', 'win32'] as const;
export type System = (typeof SYSTEMS)[number];

export const ADAPTER = { path: '/dev/ttyUSB0', vendorId: '067B', productId: '2303', serialNumber: 'T1' };

const UNIX_ERRORS = {
  missing: (path: string) => `Error: No such file or directory, cannot open ${path}`,
  busy: () => 'Error Resource temporarily unavailable Cannot lock port',
  cancelled: 'Canceled',
};

/** Names and error texts, after serialport_unix.cpp, serialport_win.cpp and poller.js of serialport's binding. */
const HABITS = {
  // A hung-up tty reads as empty, which the binding tries again for ever.
  linux: { ...UNIX_ERRORS, listed: ADAPTER.path, path: ADAPTER.path, unplugged: null },
  darwin: {
    ...UNIX_ERRORS,
    listed: '/dev/tty.usbserial-T1',
    path: '/dev/cu.usbserial-T1',
    unplugged: 'ENXIO: no such device or address, read',
  },
  win32: {
    listed: 'COM7',
    path: 'COM7',
    missing: (path: string) => `Opening ${path}: File not found`,
    busy: (path: string) => `Opening ${path}: Access denied`,
    cancelled: 'Reading from COM port (ReadIOCompletion): Operation aborted',
    unplugged: 'Reading from COM port (ReadIOCompletion): Access denied',
  },
};

interface Handle {
  input: Buffer[];
  /** What the read that is waiting, and every later one, fails with. */
  failure: string | null;
  isGone: boolean;
  wake(): void;
}

/**
 * serialport's binding for one system, over a USB adapter at its worst: a drain returns while the bytes are still
 * leaving, and a change of speed throws those away.
 *
 * Linux and macOS raise RTS at opening, throw input away at a change of speed, and keep quiet about a line that the
 * driver cannot do. Windows reports such a line, keeps its input, lowers RTS and raises DTR whenever the line is set,
 * drops DTR at every close, and reads a burst's first byte by itself, or nothing at all.
 */
export class FakeSerial implements SerialBinding {
  readonly clock = new VirtualClock(START);
  /** The adapter's port, as a user would name it. */
  readonly path: string;
  listed: ListedPort[];
  openError: string | null = null;
  /** The lines that the driver cannot do. */
  refuses: (line: Line) => boolean = () => false;
  readonly opened: string[] = [];
  /** Each level that DTR was set to. */
  readonly dtr: boolean[] = [];
  readonly pins = { dtr: false, rts: false };
  line: Line = { baud: 0, framing: '8N1' };
  onOpen = (): void => {};
  /** Gets what the host wrote, once it has crossed the wire. */
  onWire: (bytes: Uint8Array) => void = () => {};
  private handle: Handle | null = null;

  constructor(readonly system: System = 'linux') {
    this.path = HABITS[system].path;
    this.listed = [{ ...ADAPTER, path: HABITS[system].listed }];
  }

  get baud(): number {
    return this.line.baud;
  }

  list(): Promise<ListedPort[]> {
    return Promise.resolve(this.listed);
  }

  async open(options: Parameters<SerialBinding['open']>[0]): Promise<OpenPort> {
    const { path, baudRate, dataBits, parity, hupcl = true } = options;
    const habits = HABITS[this.system];
    const isWindows = this.system === 'win32';
    const listedAs = isWindows ? path.toUpperCase() : path.replace('/dev/cu.', '/dev/tty.');
    if (this.openError) throw new Error(this.openError);
    if (!this.listed.some((port) => port.path === listedAs)) throw new Error(habits.missing(path));
    if (this.handle && this.opened.at(-1) === path) throw new Error(habits.busy(path));

    const framing = framingFromCodes(dataBits, PARITIES.indexOf(parity));
    const setLine = (baud: number, call: string): void => {
      if (!this.refuses({ baud, framing })) this.line = { baud, framing };
      else if (isWindows) throw new Error(`${call} (SetCommState): The parameter is incorrect`);
      if (isWindows) Object.assign(this.pins, { dtr: hupcl, rts: false });
    };
    setLine(baudRate, 'Open');
    if (!isWindows) Object.assign(this.pins, { dtr: true, rts: true });

    const handle: Handle = (this.handle = { input: [], failure: null, isGone: false, wake() {} });
    let leaving: (() => void)[] = [];
    let isOpen = true;
    const whileOpen =
      <Argument>(action: (argument: Argument) => unknown) =>
      async (argument?: Argument): Promise<void> => {
        if (!isOpen) throw new Error('Port is not open');
        action(argument!);
      };
    this.opened.push(path);
    this.onOpen();
    return {
      read: async (buffer) => {
        while (handle.input.length === 0 && !handle.failure)
          await new Promise<void>((resolve) => (handle.wake = resolve));
        if (handle.failure) throw new Error(handle.failure);
        return { bytesRead: handle.input.shift()!.copy(buffer) };
      },
      write: whileOpen((bytes: Buffer) => {
        const cross = (): void => void (this.handle === handle && this.onWire(bytes));
        leaving.push(this.clock.after((bytes.length * 10_000) / this.baud, cross));
      }),
      set: whileOpen(({ dtr, rts }: { dtr: boolean; rts: boolean }) => {
        this.dtr.push(dtr);
        Object.assign(this.pins, { dtr, rts });
      }),
      drain: whileOpen(() => {}),
      update: whileOpen(({ baudRate }: { baudRate: number }) => {
        if (handle.isGone && isWindows) throw new Error('Update (GetCommState): Access denied');
        setLine(baudRate, 'Update');
        for (const discard of leaving) discard();
        leaving = [];
        if (!isWindows) handle.input.length = 0;
      }),
      close: whileOpen(() => {
        isOpen = false;
        handle.failure = habits.cancelled;
        handle.wake();
        if (this.handle !== handle) return;
        this.handle = null;
        if (isWindows || hupcl) Object.assign(this.pins, { dtr: false, rts: false });
      }),
    };
  }

  /** Bytes for the host. Text has one character per byte. */
  emit(bytes: Uint8Array | string): void {
    const all = typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : Buffer.from(bytes);
    const reads = this.system === 'win32' ? [all.subarray(0, 0), all.subarray(0, 1), all.subarray(1)] : [all];
    this.handle?.input.push(...reads);
    this.handle?.wake();
  }

  /** Fails the read that is waiting. */
  failRead(text: string | null): void {
    if (!this.handle) return;
    this.handle.failure = text;
    this.handle.wake();
  }

  unplug(): void {
    this.listed = [];
    this.failRead(HABITS[this.system].unplugged);
    if (this.handle) this.handle.isGone = true;
    this.handle = null;
  }

  /** Wires a simulated module to the adapter. With `needsRts`, its board honours CTS. */
  attach(options = '', { needsRts = false } = {}): SimulatedReceiver {
    const random = new Random(1);
    const module = new SimulatedReceiver(parseSimulatorOptions(options), this.clock, (bytes, line) => {
      if (needsRts && !this.pins.rts) return;
      this.emit(sameLine(line, this.line) ? bytes : garble(bytes, line, this.line, random));
    });
    this.onWire = (bytes) => void (sameLine(module.line, this.line) && module.receive(bytes));
    return module;
  }

  connector(path = this.path): SerialConnector {
    return new SerialConnector(path, { binding: this, clock: this.clock, platform: this.system });
  }

  async bench(baud: LineChoice['baud'] = 'auto', seconds = 0): Promise<VirtualBench> {
    const bench = new VirtualBench(this.clock, this.connector(), baud);
    await bench.receiver.open();
    await bench.wait(seconds);
    return bench;
  }
}
