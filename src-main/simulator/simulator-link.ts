import { sameLine, wireTimeMs, type Line } from '@shared/protocol/line';
import type { SimulatorOptions } from './options';
import { Random } from './random';
import { SimulatedReceiver } from './simulated-receiver';
import { garble } from './uart';
import { sleep, type Clock } from '../time/clock';
import type { Connector, Link, LinkHandlers } from '../link/link';

/** What a simulated bench can do to a simulated receiver. */
export interface Surroundings {
  readonly attenuation: number;
  readonly isPowered: boolean;
  attenuate(db: number): void;
  supply(on: boolean): void;
}

export interface SimulatorConnector extends Connector {
  surroundings: Surroundings;
}

export function isSimulatorConnector(connector: Connector): connector is SimulatorConnector {
  return 'surroundings' in connector;
}

/** The simulator on the other end of a wire: at the wrong speed it is noise, and hears nothing. */
export function simulatorConnector(options: SimulatorOptions, clock: Clock): SimulatorConnector {
  const random = new Random(options.seed);
  let receiver: SimulatedReceiver | null = null;
  let host: { line: Line; handlers: LinkHandlers } | null = null;

  const surroundings = {
    attenuation: 0,
    isPowered: true,
    attenuate(db: number): void {
      receiver?.attenuate((this.attenuation = db));
    },
    supply(on: boolean): void {
      if (on === this.isPowered) return;
      this.isPowered = on;
      if (on) return receiver?.powerOn();
      receiver?.stop();
      if (!options.usb) return;
      const unplugged = host;
      host = null;
      unplugged?.handlers.lost('the device went away');
    },
  };

  return {
    name: options.name,
    simulated: true,
    canSetLine: true,
    clock,
    surroundings,
    open(firstLine, handlers): Promise<Link> {
      if (options.usb && !surroundings.isPowered) return Promise.reject(new Error('It has no power.'));
      const end = (host = { line: firstLine, handlers });
      const module = (receiver ??= new SimulatedReceiver(options, clock, (bytes, sentAt) => {
        host?.handlers.data(sameLine(host.line, sentAt) ? bytes : garble(bytes, sentAt, host.line, random));
      }));
      return Promise.resolve({
        async write(bytes) {
          const writtenAt = end.line;
          await sleep(clock, wireTimeMs(bytes.length, end.line));
          if (end.line === writtenAt && sameLine(end.line, module.line)) module.receive(bytes);
        },
        setLine(next) {
          end.line = next;
          return Promise.resolve();
        },
        close() {
          receiver = host = null;
          return Promise.resolve(module.stop());
        },
      });
    },
  };
}
