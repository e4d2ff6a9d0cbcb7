import type { PowerEntry } from '@shared/bench/bench-file';
import { quoted, type Model, type PowerSwitch } from './instrument';
import type { InstrumentPort } from './instrument-port';
import { scpiCommon } from './scpi';

type Models = { [Entry in PowerEntry as Entry['kind']]: Model<Entry, InstrumentPort, PowerSwitch> };

const LCUS_START = 0xa0;

export const POWER_SWITCHES: Models = {
  lcus: {
    baud: 9600,
    lineEnd: '',
    drive: (port, { channel }) => ({
      set: (on) =>
        port.send(Uint8Array.of(LCUS_START, channel, Number(on), LCUS_START + channel + Number(on))),
      reach: () => port.open(),
    }),
  },

  numato: {
    baud: 19_200,
    lineEnd: '\r',
    drive(port, { channel }) {
      const relay = channel.toString(36).toUpperCase();
      // It echoes each command, and the echo of "relay on" is no answer.
      const isState = (line: string): boolean => /^(on|off)$/i.test(line);
      return {
        set: (on) => port.send(`relay ${on ? 'on' : 'off'} ${relay}`),
        read: async () => (await port.ask(`relay read ${relay}`, isState)).toLowerCase() === 'on',
        identify: async () => `firmware ${await port.ask('ver')}`,
      };
    },
  },

  scpi: {
    baud: 9600,
    lineEnd: '\n',
    drive(port, { channel, query, ...commands }) {
      const select = async (): Promise<unknown> => channel && port.send(`INST:NSEL ${channel}`);
      return {
        async set(on) {
          await select();
          await port.send(on ? commands.on : commands.off);
        },
        async read() {
          await select();
          const answer = await port.ask(query);
          if (!/^(\+?[01]|on|off)$/i.test(answer))
            throw new Error(`It answered ${quoted(answer)} to ${query}, which is neither on nor off.`);
          return /1|on/i.test(answer);
        },
        ...scpiCommon(port),
      };
    },
  },

  dtr: {
    baud: 9600,
    lineEnd: '',
    drive: (port) => ({ set: (on) => port.setDtr(on), reach: () => port.open() }),
  },
};
