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

export interface SerialHost {
  binding: SerialBinding;
  clock: Clock;
  platform: NodeJS.Platform;
}

export class SerialConnector implements Connector, SerialDevice {
  readonly simulated = false;
  readonly canSetLine = true;
  readonly clock: Clock;
  /** For a port whose DTR switches a supply, which must stay on when the port is closed. Windows cannot do that. */
  keepsDtr = false;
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
    // serialport adds the device prefix itself on Windows.
    if (host.platform === 'win32') this.name = name.replace(/^\\\\\.\\/, '');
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
      return await this.host.binding.open({
        path: this.name,
        baudRate: baud,
        dataBits,
        parity: PARITIES[parity],
        stopBits: 1,
        ...(this.keepsDtr && this.host.platform !== 'win32' && { hupcl: false }),
      });
    } catch (error) {
      throw new Error(await portAdvice(this.name, error), { cause: error });
    }
  }

  async isPresent(): Promise<boolean> {
    if (this.isFile) return stat(this.name).then(Boolean, () => false);
    // Virtual ports are often missing from the list, and their absence from it says nothing.
    return !this.seen?.adapter || (await this.list()).some(({ path }) => path === this.name);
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
