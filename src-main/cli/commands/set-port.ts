import { InvalidInput } from '@shared/errors';
import { portCommands } from '@shared/protocol/commands/port-commands';
import { NMEA_DEFAULT, type Framing, type Protocol } from '@shared/protocol/line';
import { changePort, rescue } from '../../procedures/port-setup';
import { receiverOn, withReceiver } from '../receivers/open-receiver';
import type { PortOptions } from '../options/port-options';
import { print } from '../terminal/terminal';

export interface SetPortOptions extends PortOptions {
  toProtocol?: Protocol;
  toBaud?: string;
  toFraming?: Framing;
  rescue?: boolean;
}

export async function setPort(options: SetPortOptions): Promise<void> {
  const { port, toProtocol: protocol, toBaud, toFraming: framing } = options;
  if (!(protocol ?? toBaud ?? framing ?? options.rescue))
    throw new InvalidInput('Say what to change: --to-protocol, --to-baud, --to-framing or --rescue.');
  // This refuses a pair that no receiver takes, before the port is opened.
  if (protocol && framing) portCommands(NMEA_DEFAULT, { ...NMEA_DEFAULT, protocol, framing });
  const wanted = { protocol, framing, baud: toBaud === undefined ? undefined : Number(toBaud) };
  const { ok, summary } = await withReceiver(receiverOn(port, options), (context) =>
    options.rescue ? rescue(context) : changePort(context, wanted),
  );
  if (!ok) throw new Error(summary);
  print(summary);
}
