import { realpathSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { framingCodes, PARITIES, type Line } from '@shared/protocol/line';
import type { PortInfo } from '@shared/receiver/receiver-state';
import { systemClock, type Clock } from '../time/clock';
import type { Connector, Link, LinkHandlers } from './link';
import { portAdvice } from './port-advice';
import { listPorts } from './port-list';
import { systemBinding, type OpenPort, type SerialBinding } from './serial-binding';
import { SerialLink, type SerialDevice } from './serial-link';

/** serialport leaves a name of ten characters or more unterminated when it adds the device prefix. */
const WINDOWS_PORT = /^[\w-]{1,9}$/;

/** serialport adds the device prefix itself on Windows, and lists in capitals what may be typed in any case. */
function plainName(name: string, platform: NodeJS.Platform): string {
  if (platform !== 'win32') return name;
  return name.replace(/^\\\\\.\\/, '').replace(/^com(\d+):?$/i, 'COM$1');
}

/** Whether two names lead to one port, such as a link in /dev/serial/by-id and its device. */
export function isSamePort(a: string, b: string, platform = process.platform): boolean {
  const deviceOf = (name: string): string => {
    if (platform === 'win32') return plainName(name, platform);
    const path = platform === 'darwin' ? name.replace(/^\/dev\/tty\./, '/dev/cu.') : name;
    try {
      return realpathSync(path);
    } catch {
      return path;
    }
  };
  return deviceOf(a) === deviceOf(b);
}

export interface SerialHost {
  binding: SerialBinding;
  clock: Clock;
  platform: NodeJS.Platform;
}

export class SerialConnector implements Connector, SerialDevice {
  readonly simulated = false;
  readonly canSetLine = true;
  readonly reportsRefusals: boolean;
  readonly clock: Clock;
  /** For a port whose DTR switches a supply, which must stay on when the port is closed. Windows cannot do that. */
  keepsDtr = false;
  /** As it was last set. It may switch a supply, so a port that is opened again gets it back. */
  private dtr = true;
  /** The adapter's entry in the port list, and the ports that were there beside it. */
  private seen: { adapter: PortInfo | undefined; paths: string[] } | null = null;

  constructor(
    public name: string,
    private readonly host: SerialHost = {
      binding: systemBinding,
      clock: systemClock,
      platform: process.platform,
    },
  ) {
    this.clock = host.clock;
    this.name = plainName(name, host.platform);
    this.reportsRefusals = host.platform === 'win32';
  }

  async open(line: Line, handlers: LinkHandlers): Promise<Link> {
    if (this.seen?.adapter?.usbId) this.followAdapter(this.seen.adapter, this.seen.paths, await this.list());
    const link = new SerialLink(this, handlers);
    await link.open(line);
    void this.list().then((ports) => {
      this.seen = {
        adapter: ports.find(({ path }) => path === this.name),
        paths: ports.map(({ path }) => path),
      };
    });
    return link;
  }

  async openPort({ baud, framing }: Line): Promise<OpenPort> {
    const { dataBits, parity } = framingCodes(framing);
    try {
      // A typed path must not become a way to read or write a file.
      const isDevice = this.isFile
        ? (await stat(this.name)).isCharacterDevice()
        : this.host.platform !== 'win32' || WINDOWS_PORT.test(this.name);
      if (!isDevice) throw new Error('not a character device');
      const port = await this.host.binding.open({
        path: this.name,
        baudRate: baud,
        dataBits,
        parity: PARITIES[parity],
        stopBits: 1,
        ...(this.keepsDtr && this.host.platform !== 'win32' && { hupcl: false }),
      });
      await this.restoreControlLines(port);
      return port;
    } catch (error) {
      throw new Error(await portAdvice(this.name, error), { cause: error });
    }
  }

  async setSpeed(port: OpenPort, baudRate: number): Promise<void> {
    await port.update({ baudRate });
    await this.restoreControlLines(port);
  }

  async setDtr(port: OpenPort, isHigh: boolean): Promise<void> {
    await port.set({ dtr: isHigh, rts: true, brk: false, cts: false, dsr: false });
    this.dtr = isHigh;
  }

  async isPresent(): Promise<boolean> {
    if (this.isFile) return stat(this.name).then(Boolean, () => false);
    // Virtual ports are often missing from the list, and their absence from it says nothing.
    return !this.seen?.adapter || (await this.list()).some(({ path }) => path === this.name);
  }

  /**
   * Opening raises DTR everywhere, and RTS on Linux and macOS. On Windows, serialport has RTS lowered and DTR raised
   * at each change of speed too. A board that honours CTS, or takes its power from RTS, would be silent there.
   */
  private async restoreControlLines(port: OpenPort): Promise<void> {
    // A virtual port has no such lines, and works without them.
    if (this.host.platform === 'win32' || !this.dtr) await this.setDtr(port, this.dtr).catch(() => {});
  }

  /** Whether the port has a node in the file system. */
  private get isFile(): boolean {
    return this.host.platform !== 'win32' && this.host.binding === systemBinding;
  }

  private list(): Promise<PortInfo[]> {
    return listPorts(this.host.binding, this.host.platform).catch(() => []);
  }

  /** An adapter can come back under another name. It is followed only to a port that is new, and alone of its kind. */
  private followAdapter(adapter: PortInfo, earlier: string[], ports: PortInfo[]): void {
    const alike = ports.filter(
      ({ usbId, serialNumber }) => usbId === adapter.usbId && serialNumber === adapter.serialNumber,
    );
    if (alike.some(({ path }) => path === this.name)) return;
    const [only, ...others] = alike.filter(({ path }) => !earlier.includes(path));
    if (only && others.length === 0) this.name = only.path;
  }
}
