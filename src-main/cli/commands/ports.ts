import { listPorts } from '../../link/port-list';
import { print, tell } from '../terminal/terminal';

export async function ports(json: boolean): Promise<void> {
  const found = await listPorts();
  if (json) return print(JSON.stringify(found));
  if (found.length === 0) tell('No serial port was found. Plug the adapter in, or try --port sim.');
  const width = Math.max(...found.map(({ path }) => path.length));
  for (const { path, adapter, usbId, serialNumber } of found)
    print([path.padEnd(width), adapter, usbId, serialNumber].filter(Boolean).join('  ').trimEnd());
}
