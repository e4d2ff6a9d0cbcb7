/** The part of serialport's binding that Skybench uses. Tests hand in one of their own. */
export interface SerialBinding {
  list(): Promise<ListedPort[]>;
  open(options: {
    path: string;
    baudRate: number;
    dataBits: 7 | 8;
    parity: 'none' | 'odd' | 'even';
    stopBits: 1;
    /** Whether closing the port drops DTR. */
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

export const systemBinding: SerialBinding = {
  list: async () => (await nativeBinding()).list(),
  open: async (options) => (await nativeBinding()).open(options),
};
