/** The part of serialport's binding that Skybench uses. Tests hand in one of their own. */
export interface SerialBinding {
  list(): Promise<ListedPort[]>;
  open(options: {
    path: string;
    baudRate: number;
    dataBits: 7 | 8;
    parity: 'none' | 'odd' | 'even';
    stopBits: 1;
    /** Whether closing the port drops DTR. On Windows it means something else: whether opening raises it. */
    hupcl?: boolean;
  }): Promise<OpenPort>;
}

export type ListedPort = { path: string } & Partial<
  Record<'manufacturer' | 'serialNumber' | 'vendorId' | 'productId' | 'friendlyName', string>
>;

export interface OpenPort {
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  drain(): Promise<void>;
  update(options: { baudRate: number }): Promise<void>;
  set(lines: Record<'dtr' | 'rts' | 'brk' | 'cts' | 'dsr', boolean>): Promise<void>;
  close(): Promise<void>;
}

/** Loaded on first use, so that work on files never waits for the native module. */
async function nativeBinding(): Promise<SerialBinding> {
  // serialport's own type for its binding does not resolve under a bundler's module resolution.
  return (await import('serialport')).SerialPort.binding as SerialBinding;
}

/**
 * serialport settles a read or a write from outside any of Node's callback scopes. From Node 26.4, whatever awaits
 * it then runs only at the next timer, and bytes get that timer's time. An immediate ends each turn of the event loop
 * with such a scope, and one that is not referenced wakes nothing. Electron runs its microtasks by itself.
 */
function resumePromisesEachTurn(): () => void {
  if (process.versions.electron) return () => {};
  const again = (): void => void (immediate = setImmediate(again).unref());
  let immediate = setImmediate(again).unref();
  return () => clearImmediate(immediate);
}

export const systemBinding: SerialBinding = {
  list: async () => (await nativeBinding()).list(),
  async open(options) {
    const port = await (await nativeBinding()).open(options);
    const stop = resumePromisesEachTurn();
    const close = port.close.bind(port);
    return Object.assign(port, { close: () => close().finally(stop) });
  },
};
