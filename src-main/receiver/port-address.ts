import { isSimulatorAddress, parseSimulatorAddress, type SimulatorOptions } from '../simulator/options';
import { systemClock, type Clock } from '../time/clock';
import { WarpClock } from '../time/virtual-clock';
import type { Connector } from '../link/link';
import { SerialConnector } from '../link/serial-connector';
import { simulatorConnector } from '../simulator/simulator-link';
import { isTcpAddress, tcpConnector } from '../link/tcp-link';

/** A port is a device, `tcp://HOST:PORT`, or `sim` with its options. */
export function connectorFor(port: string): Connector {
  if (isTcpAddress(port)) return tcpConnector(port);
  if (!isSimulatorAddress(port)) return new SerialConnector(port);
  const options = parseSimulatorAddress(port);
  return simulatorConnector(options, clockFor(options));
}

/** Simulators of one warp share a clock while it runs, so that a second on the bench is as long for each of them. */
const warpClocks = new Map<number, WarpClock>();

export function clockFor({ warp }: SimulatorOptions): Clock {
  if (warp === 1) return systemClock;
  if (warpClocks.get(warp)?.hasStopped !== false) warpClocks.set(warp, new WarpClock(warp));
  return warpClocks.get(warp)!;
}
