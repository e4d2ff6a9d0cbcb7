import {
  outlineOf,
  SIMULATED_OUTLINE,
  type AttenuatorEntry,
  type BenchFile,
  type PowerEntry,
} from '@shared/bench/bench-file';
import { InvalidInput } from '@shared/errors';
import type { Connector } from '../link/link';
import { isSamePort, SerialConnector } from '../link/serial-connector';
import { isTcpAddress, tcpConnector } from '../link/tcp-link';
import type { Receiver } from '../receiver/receiver';
import { isSimulatorConnector, type Surroundings } from '../simulator/simulator-link';
import { systemClock } from '../time/clock';
import { ATTENUATORS } from './attenuators';
import { Bench, type Instruments } from './bench';
import type { Attenuator, Model, PowerSwitch } from './instrument';
import { InstrumentPort } from './instrument-port';
import { POWER_SWITCHES } from './power-switches';

type Receivers = () => readonly Receiver[];

function instrumentConnector({ kind, port }: AttenuatorEntry | PowerEntry): Connector {
  if (isTcpAddress(port)) return tcpConnector(port, 'instrument');
  return Object.assign(new SerialConnector(port), { keepsDtr: kind === 'dtr' });
}

function inverted(power: PowerSwitch): PowerSwitch {
  return {
    ...power,
    set: (on) => power.set(!on),
    ...(power.read && { read: async () => !(await power.read!()) }),
  };
}

/** The bench of a bench file. This opens nothing, and no address but the file's is ever used. */
export function wiredBench(file: BenchFile, receivers: Receivers, connectorOf = instrumentConnector): Bench {
  const ports: InstrumentPort[] = [];
  const receiverAt = (port: string): Receiver | undefined =>
    receivers().find(({ connector }) => isSamePort(connector.name, port));

  function drive<Entry extends AttenuatorEntry | PowerEntry, Instrument>(
    entry: Entry,
    model: Model<Entry, InstrumentPort, Instrument>,
  ): Instrument {
    if (entry.kind !== 'dtr' && receiverAt(entry.port))
      throw new InvalidInput(
        `The bench file has an instrument at ${entry.port}, which is a receiver's port.`,
      );
    if (entry.kind === 'dtr' && isTcpAddress(entry.port))
      throw new InvalidInput(`Only a serial port has a DTR line, and ${entry.port} is none.`);
    ports.push(new InstrumentPort(connectorOf(entry), entry.baud ?? model.baud, model.lineEnd));
    return model.drive(ports.at(-1)!, entry);
  }

  function powerOf(entry: PowerEntry): PowerSwitch {
    // The table ties each kind to its entry, which a look-up by kind hides from the compiler.
    const own = drive(entry, POWER_SWITCHES[entry.kind] as Model<PowerEntry, InstrumentPort, PowerSwitch>);
    // A port cannot be opened twice, so a receiver's own DTR is switched through its link.
    const receiver = (): Receiver | undefined => (entry.kind === 'dtr' ? receiverAt(entry.port) : undefined);
    const power: PowerSwitch = {
      ...own,
      set: (on) => receiver()?.connection.setDtr(on) ?? own.set(on),
      reach: async () => receiver() ?? own.reach?.(),
    };
    return entry.invert ? inverted(power) : power;
  }

  const { attenuator, power } = file;
  if (attenuator && power && isSamePort(attenuator.port, power.port) && !isTcpAddress(attenuator.port))
    throw new InvalidInput(`The bench file has both instruments at ${attenuator.port}.`);
  const instruments: Instruments = {
    outline: outlineOf(file),
    attenuator: attenuator
      ? {
          ...drive(
            attenuator,
            ATTENUATORS[attenuator.kind] as Model<AttenuatorEntry, InstrumentPort, Attenuator>,
          ),
          step: attenuator.step,
        }
      : null,
    power: power ? powerOf(power) : null,
    clock: systemClock,
    close: async () => void (await Promise.all(ports.map((port) => port.close()))),
  };
  return new Bench(instruments, receivers);
}

/** A bench that acts on simulated receivers. */
export function simulatedBench(receivers: Receivers): Bench {
  const all = (): Surroundings[] =>
    receivers().map(({ connector }) => {
      if (isSimulatorConnector(connector)) return connector.surroundings;
      throw new InvalidInput(
        `The simulated bench acts only on simulated receivers, and ${connector.name} is none.`,
      );
    });
  all();
  const instruments: Instruments = {
    outline: SIMULATED_OUTLINE,
    attenuator: {
      step: 0.25,
      set: (db) => Promise.resolve(all().forEach((each) => each.attenuate(db))),
      read: () => Promise.resolve(all()[0]?.attenuation ?? 0),
    },
    power: {
      set: (on) => Promise.resolve(all().forEach((each) => each.supply(on))),
      read: () => Promise.resolve(all()[0]?.isPowered ?? true),
    },
    clock: systemClock,
    close: () => Promise.resolve(),
  };
  return new Bench(instruments, receivers);
}
