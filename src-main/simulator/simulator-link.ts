import { sameLine, wireTimeMs } from '@shared/protocol/line';
import type { SimulatorOptions } from './options';
import { Random } from './random';
import { SimulatedReceiver } from './simulated-receiver';
import { garble } from './uart';
import { sleep, type Clock } from '../time/clock';
import type { Connector, Link } from '../link/link';

/** The simulator on the other end of a wire: at the wrong speed it is noise, and hears nothing. */
export function simulatorConnector(options: SimulatorOptions, clock: Clock): Connector {
  return {
    name: options.name,
    simulated: true,
    canSetLine: true,
    clock,
    open(firstLine, handlers): Promise<Link> {
      let line = firstLine;
      const random = new Random(options.seed);
      const receiver = new SimulatedReceiver(options, clock, (bytes, sentAt) => {
        handlers.data(sameLine(line, sentAt) ? bytes : garble(bytes, sentAt, line, random));
      });
      return Promise.resolve({
        async write(bytes) {
          const writtenAt = line;
          await sleep(clock, wireTimeMs(bytes.length, line));
          if (line === writtenAt && sameLine(line, receiver.line)) receiver.receive(bytes);
        },
        setLine(next) {
          line = next;
          return Promise.resolve();
        },
        close: () => Promise.resolve(receiver.stop()),
      });
    },
  };
}
