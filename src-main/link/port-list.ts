import { readdir } from 'node:fs/promises';
import type { PortInfo } from '@shared/receiver/receiver-state';
import { systemBinding, type ListedPort, type SerialBinding } from './serial-binding';

/** By USB vendor id. */
const ADAPTER_MAKERS: Record<string, string> = {
  '067b': 'Prolific',
  '0403': 'FTDI',
  '10c4': 'Silicon Labs',
  '1a86': 'WCH',
};

function describe(port: ListedPort, platform: NodeJS.Platform): PortInfo {
  const { vendorId, productId, serialNumber } = port;
  const maker =
    port.friendlyName?.replace(/ \(COM\d+\)$/, '') ??
    port.manufacturer ??
    ADAPTER_MAKERS[vendorId?.toLowerCase() ?? ''];
  const usbId = vendorId && productId ? `${vendorId}:${productId}`.toLowerCase() : null;
  return {
    // macOS lists dial-in names, and some adapters deliver data only on the call-out twin.
    path: platform === 'darwin' ? port.path.replace(/^\/dev\/tty\./, '/dev/cu.') : port.path,
    adapter: maker ?? (usbId && 'USB serial adapter'),
    usbId,
    serialNumber: serialNumber ?? null,
  };
}

/** serialport needs udevadm on Linux, which containers and small systems lack. */
async function listWithoutUdev(): Promise<ListedPort[]> {
  const names = await readdir('/dev');
  return names
    .filter((name) => /^(tty(USB|ACM|AMA|S)|rfcomm)\d+$/.test(name))
    .map((name) => ({ path: `/dev/${name}` }));
}

/** Named adapters come first, since a PC lists many built-in ports that lead nowhere. */
export async function listPorts(
  binding: SerialBinding = systemBinding,
  platform = process.platform,
): Promise<PortInfo[]> {
  const listed = await binding.list().catch((error: unknown) => {
    if (platform === 'linux') return listWithoutUdev();
    throw error;
  });
  return listed
    .filter(({ path }) => path !== '')
    .map((port) => describe(port, platform))
    .sort(
      (a, b) =>
        Number(!a.adapter) - Number(!b.adapter) || a.path.localeCompare(b.path, 'en', { numeric: true }),
    );
}
